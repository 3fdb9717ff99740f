import { describe, expect, test } from "vitest";
import {
  chiSquareDeviation,
  expectConsistent,
  expectMembers,
  lexicographic,
  tuples,
} from "../../../test-support/families.js";
import { InputError, integerPartitions, LimitError, setPartitions } from "../src/index.js";

const upTo = (n) => Array.from({ length: n }, (_, item) => item);
const rows = (text) => text.split(" ").map((row) => [...row].map(Number));
const BOUNDS = [undefined, 0, 1, 2, 3, 20, { min: 2 }, { max: 3 }, { min: 2, max: 5 }, { min: 4 }];
const allows = (bounds, value) =>
  typeof bounds === "number"
    ? value === bounds
    : value >= (bounds?.min ?? 0) && value <= (bounds?.max ?? Infinity);

describe("set partitions", () => {
  test("of 4 are Butler and Sasao's Table I", () => {
    const table = "0000 0001 0010 0011 0012 0100 0101 0102 0110 0111 0112 0120 0121 0122 0123";
    expectMembers(setPartitions(4), rows(table));
  });

  test.each(upTo(7))("of %i match a sieve under every restriction", (n) => {
    const all = tuples(n, n).filter((list) =>
      list.every((block, at) => block <= Math.max(-1, ...list.slice(0, at)) + 1),
    );
    const sizesOf = (list) => [...new Set(list)].map((b) => list.filter((x) => x === b).length);
    for (const blocks of BOUNDS) {
      for (const blockSize of BOUNDS) {
        const members = all.filter((list) => {
          const sizes = sizesOf(list);
          return allows(blocks, sizes.length) && sizes.every((size) => allows(blockSize, size));
        });
        const options = { blocks, blockSize };
        const family = setPartitions(n, options);
        expectMembers(family, members, JSON.stringify(options));
        expect(all.filter((list) => family.has(list)).length).toBe(members.length);
      }
    }
  });

  test("have the published counts", () => {
    expect(setPartitions(16).count()).toBe(10480142147n);
    expect(setPartitions(32).count()).toBe(128064670049908713818925644n);
    expect(setPartitions(20, { blocks: 10 }).count()).toBe(5917584964655n);
    expect(setPartitions(20, { blockSize: 2 }).count()).toBe(654729075n);
    expect(setPartitions(12, { blockSize: { min: 2 } }).count()).toBe(580317n);
    expect(setPartitions(12, { blockSize: { max: 2 } }).count()).toBe(140152n);
  });

  test.each([
    [64, {}],
    [270, {}],
    [270, { blocks: { min: 100, max: 120 } }],
    [40, { blockSize: { min: 2, max: 6 }, blocks: { max: 12 } }],
    [40, { blockSize: { min: 3 } }],
  ])("of %i with %j rank, unrank and step alike", (n, options) => {
    expectConsistent(setPartitions(n, options));
  });

  test("of the user's items are blocks, which are read in any order", () => {
    const blocks = ["abc", "ab c", "ac b", "a bc", "a b c"].map((text) =>
      text.split(" ").map((block) => [...block]),
    );
    expectMembers(setPartitions("abc"), blocks);
    expect(setPartitions("abc").rank([["b"], ["c", "a"]])).toBe(2n);
  });
});

describe("integer partitions", () => {
  test("of 8 are Butler and Sasao's Table V", () => {
    const table =
      "11111111 2111111 221111 22211 2222 311111 32111 3221 3311 332 41111 4211 422 431 44 " +
      "5111 521 53 611 62 71 8";
    expectMembers(integerPartitions(8), rows(table));
    expectMembers(integerPartitions(8, { order: "descending" }), rows(table).reverse());
  });

  const compositions = (n) =>
    n === 0 ? [[]] : upTo(n).flatMap((rest) => compositions(rest).map((c) => [n - rest, ...c]));

  test.each([0, 1, 2, 3, 6, 9, 12, 15])("of %i match a sieve under every restriction", (n) => {
    const all = compositions(n)
      .filter((parts) => parts.every((part, at) => at === 0 || part <= parts[at - 1]))
      .sort(lexicographic);
    for (const [parts, partSize] of BOUNDS.flatMap((a) => BOUNDS.map((b) => [a, b]))) {
      for (const [distinct, odd] of tuples(2, 2).map((flags) => flags.map(Boolean))) {
        const members = all.filter(
          (list) =>
            allows(parts, list.length) &&
            list.every((part) => allows(partSize, part) && (!odd || part % 2 === 1)) &&
            (!distinct || new Set(list).size === list.length),
        );
        const options = { parts, partSize, distinct, odd };
        const family = integerPartitions(n, options);
        const descending = integerPartitions(n, { ...options, order: "descending" });
        expectMembers(family, members, JSON.stringify(options));
        expectMembers(descending, members.toReversed(), JSON.stringify(options));
        expect(all.filter((list) => family.has(list)).length).toBe(members.length);
      }
    }
  });

  test("have the published counts", () => {
    expect(integerPartitions(127).count()).toBe(3913864295n);
    expect(integerPartitions(1000).count()).toBe(24061467864032622473692149727991n);
    expect(integerPartitions(100, { distinct: true }).count()).toBe(444793n);
    expect(integerPartitions(100, { odd: true }).count()).toBe(444793n);
    // Into three parts: the integer nearest to n² / 12.
    expect(integerPartitions(100_000, { parts: 3 }).count()).toBe(833333333n);
  });

  test.each([
    [127, {}],
    [1100, { order: "descending" }],
    [1100, { distinct: true, odd: true, partSize: { min: 5 } }],
    [300, { parts: { min: 20, max: 40 }, odd: true }],
    [2000, { parts: 4, distinct: true }],
  ])("of %i with %j rank, unrank and step alike", (n, options) => {
    expectConsistent(integerPartitions(n, options));
  });

  test.each(["ascending", "descending"])("are all visited in %s order, or until told", (order) => {
    const family = integerPartitions(50, { order });
    let seen = 0;
    family.visit(() => void seen++);
    expect(seen).toBe(204226);
    family.visit(() => (--seen === 100_000 ? "stop" : undefined));
    expect(seen).toBe(100_000);
  });

  test("are sampled uniformly", () => {
    const samples = [...integerPartitions(10).samples(20_000, { seed: 3 })].map(String);
    expect(chiSquareDeviation(samples, 42)).toBeLessThan(4);
  });
});

describe("bad input", () => {
  test.each([
    [() => setPartitions(-1), /not -1/],
    [() => integerPartitions(1.5), /not 1.5/],
    [() => integerPartitions(5, { parts: -2 }), /number of parts must be/],
    [() => integerPartitions(5, { parts: [1, 2] }), /not a list/],
    [() => integerPartitions(5, { partSize: { min: 3, max: 2 } }), /at least 3 and at most 2/],
    [() => integerPartitions(5, { order: "up" }), /ascending or descending/],
    [() => integerPartitions(5).rank([2, 3]), /largest to smallest/],
    [() => integerPartitions(5).rank([3, 1]), /add up to 4/],
    [() => integerPartitions(5).rank([5, 0]), /a part is 0/],
    [() => integerPartitions(5).unrank(7), /there are 7 integer partitions of 5/],
    [() => setPartitions(3).rank([0, 2, 1]), /names block 2 before block 1/],
    [() => setPartitions("ab").rank([["a"]]), /in no block/],
    [() => setPartitions("ab").rank([["a", "b"], ["a"]]), /twice/],
    [() => setPartitions("ab").rank([["a", "b"], []]), /lists no items/],
  ])("%s is refused", (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });

  test("past the limit of counting, listing still starts", () => {
    const family = setPartitions(50_000);
    expect(() => family.count()).toThrow(LimitError);
    const [, second] = family;
    expect(second.slice(-2)).toEqual([0, 1]);
  });
});

test.each([
  ["integer partitions", integerPartitions(19)],
  ["set partitions", setPartitions(7)],
])("a visit of %s shows what iterating does, wherever it starts and ends", (_, family) => {
  const all = [...family].map(String);
  for (let from = 0; from < all.length; from += 7) {
    for (let to = from; to <= all.length; to += 1 + ((to - from) >> 3)) {
      const seen = [];
      family.visit((items, length) => seen.push(items.slice(0, length).join()), { from, to });
      expect(seen.join("|")).toBe(all.slice(from, to).join("|"));
    }
  }
});
