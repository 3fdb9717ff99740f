import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  chiSquareDeviation,
  expectConsistent,
  expectMembers,
  tuples,
} from "../../../test-support/families.js";
import {
  combinations,
  derangements,
  factorial,
  fromFactorialDigits,
  InputError,
  LimitError,
  multisetPermutations,
  permutations,
  toFactorialDigits,
} from "../src/index.js";

const upTo = (n) => Array.from({ length: n }, (_, item) => item);
const allPermutations = (n) => tuples(n, n).filter((list) => new Set(list).size === n);
const digitsOf = (text) => [...text].map(Number);

describe("against a sieve over all tuples", () => {
  test.each(upTo(7))("permutations and derangements of %i", (n) => {
    const all = allPermutations(n);
    expectMembers(permutations(n), all);
    expectMembers(
      derangements(n),
      all.filter((list) => list.every((item, at) => item !== at)),
    );
  });

  test.each(upTo(8))("combinations out of %i", (n) => {
    for (const k of upTo(6)) {
      const rising = tuples(k, n).filter((list) => list.every((x, at) => !at || x > list[at - 1]));
      expectMembers(combinations(n, k), rising, `k = ${k}`);
    }
  });

  test.each(["", "0", "000", "0011", "001222", "0112223"])("the multiset %s", (text) => {
    const same = tuples(text.length, 4).filter((list) => list.toSorted().join("") === text);
    expectMembers(multisetPermutations(digitsOf(text)), same);
  });
});

describe("published values", () => {
  test.each([
    [0, "0000", "0123"],
    [5, "0210", "0321"],
    [11, "1210", "1320"],
    [14, "2100", "2103"],
    [19, "3010", "3021"],
    [23, "3210", "3210"],
  ])("row %i of Butler and Sasao's Table I", (index, digits, permutation) => {
    expect(toFactorialDigits(index, 4)).toEqual(digitsOf(digits));
    expect(fromFactorialDigits(digitsOf(digits))).toBe(BigInt(index));
    expect(permutations(4).unrank(index)).toEqual(digitsOf(permutation));
  });

  test("counts are exact", () => {
    expect(combinations(25, 20).count()).toBe(53130n);
    expect(combinations(100, 50).count()).toBe(100891344545564193334812497256n);
    expect(factorial(32)).toBe(263130836933693530167218012160000000n);
    expect(derangements(20).count()).toBe(895014631192902121n);
    expect(multisetPermutations("mississippi").count()).toBe(34650n);
  });

  test.each([14, 16, 17, 32, 41, 3000])("the last permutation of %i is the reversal", (n) => {
    const family = permutations(n);
    expect(family.unrank(family.count() - 1n)).toEqual(upTo(n).reverse());
    expect(family.rank(upTo(n).reverse())).toBe(family.count() - 1n);
  });

  test("the millionth permutation of ten digits is 2783915460", () => {
    expect(permutations(10).unrank(999_999).join("")).toBe("2783915460");
    let last;
    permutations(10).visit((items) => void (last = items[9] + 10 * items[8]), { to: 1e6 });
    expect(last).toBe(60);
  });

  test("463 takes six factorial digits, and 0 takes one", () => {
    expect(toFactorialDigits(463)).toEqual([3, 4, 1, 0, 1, 0]);
    expect(toFactorialDigits(0)).toEqual([0]);
  });
});

describe("large families", () => {
  test.each(
    [
      permutations(13),
      permutations(30),
      permutations(500),
      derangements(9),
      derangements(301),
      combinations(2 ** 31 - 1, 5),
      combinations(3000, 1500),
      combinations(100_000, 300),
      multisetPermutations(upTo(400).map((item) => item % 7)),
    ].map((family) => [family.name, family]),
  )("%s rank, unrank and step alike", (_, family) => {
    expectConsistent(family, 10);
  });

  test("unranking inverts ranking for any choice", () => {
    const choices = fc.uniqueArray(fc.nat(1e6), { maxLength: 40 });
    const property = fc.property(choices, fc.nat(50), (items, above) => {
      const sorted = items.toSorted((a, b) => a - b);
      const family = combinations((sorted.at(-1) ?? 0) + 1 + above, items.length);
      expect(family.unrank(family.rank(sorted))).toEqual(sorted);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("the user's own items", () => {
  test("keep the order in which they were given", () => {
    const words = (list) => list.map((word) => [...word]);
    expectMembers(permutations("cab"), words(["cab", "cba", "acb", "abc", "bca", "bac"]));
    expectMembers(combinations(new Set("xyz"), 2), words(["xy", "xz", "yz"]));
    expectMembers(derangements(["a", "b", "c"]), words(["bca", "cab"]));
    expectMembers(multisetPermutations("bab"), words(["bba", "bab", "abb"]));
  });

  test("may repeat, but then a list has no one index", () => {
    expect([...permutations("aa")]).toHaveLength(2);
    expect(() => permutations("aa").rank(["a", "a"])).toThrow(/"a" is given twice/);
  });
});

describe("sampling", () => {
  test("is uniform, and repeats with its seed", () => {
    const draw = (seed) => [...permutations(4).samples(24_000, { seed })].map(String);
    expect(chiSquareDeviation(draw(1), 24)).toBeLessThan(4);
    expect(draw(1)).toEqual(draw(1n));
    expect(draw(2)).not.toEqual(draw(1));
  });

  test("is uniform over neighbouring seeds, and past 2^53 members", () => {
    const family = permutations(25);
    const samples = upTo(5000).map((seed) => family.sample({ seed }));
    for (const at of [0, 24]) {
      const items = samples.map((sample) => sample[at]);
      expect(chiSquareDeviation(items, 25)).toBeLessThan(4);
    }
  });
});

describe("bad input", () => {
  test.each([
    [() => permutations(-1), /at least 0, not -1/],
    [() => permutations(2.5), /not 2.5/],
    [() => permutations(NaN), /not NaN/],
    [() => permutations(undefined), /not undefined/],
    [() => permutations(3n), /not the bigint 3/],
    [() => combinations(3, -1), /k must be/],
    [() => permutations(3).unrank(6), /index 6 is out of range: there are 6 permutations of 3/],
    [() => permutations(3).unrank(-1n), /not -1/],
    [() => permutations(3).unrank(0.5), /not 0.5/],
    [() => permutations(3).unrank("1"), /not "1"/],
    [() => permutations(30).unrank(2 ** 53), /pass a bigint/],
    [() => permutations(3).rank([0, 0, 1]), /positions 0 and 1 hold the same item/],
    [() => permutations(3).rank([0, 1]), /2 items, not 3/],
    [() => permutations(3).rank([0, 1, 3]), /3 is past/],
    [() => permutations(3).rank([0, 1.5, 2]), /1.5 is not a whole number/],
    [() => permutations(3).rank(null), /it is null/],
    [() => permutations(3).successor([2, 2, 2]), /same item/],
    [() => permutations("ab").rank(["a", "c"]), /"c" is not one of the items/],
    [() => derangements(3).rank([0, 2, 1]), /own place/],
    [() => combinations(5, 2).rank([3, 1]), /does not come after/],
    [() => multisetPermutations("aab").rank([..."abb"]), /too often/],
    [() => permutations(3).range({ from: 7 }), /start 7 is out of range/],
    [() => permutations(3).range({ to: 7 }), /end 7 is out of range/],
    [() => permutations(3).range({ from: 4, to: 2 }), /before its start/],
    [() => permutations(3).range(2), /a range looks like/],
    [() => combinations(2, 3).sample(), /no combinations of 3 out of 2/],
    [() => toFactorialDigits(24, 4), /below 4!/],
    [() => fromFactorialDigits([2, 0]), /at most 1, not 2/],
  ])("%s is refused", (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });

  test("a size past the limit is refused, endless items too", () => {
    const endless = { [Symbol.iterator]: () => ({ next: () => ({ done: false, value: 1 }) }) };
    expect(() => permutations(1e9)).toThrow(LimitError);
    expect(() => permutations(endless)).toThrow(LimitError);
  });
});
