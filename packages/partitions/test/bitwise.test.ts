import { describe, expect, test } from "vitest";
import {
  bitwisePartitions,
  integerPartitions,
  mergeStatistics,
  partitionStatistics,
} from "../src/index.js";

const joined = (pieces) => Array.from(pieces).reduce((all, x) => (all << 32n) | BigInt(x), 0n);

describe("the bit form", () => {
  test("follows Nałęcz and Mazurek's equations 1 to 3", () => {
    const words = bitwisePartitions(6, { width: 8 });
    expect(words.toBits([3, 2, 1])).toBe(0b10100100n);
    expect(words.fromBits(0b10100100n)).toEqual([3, 2, 1]);
    expect(words.unrank(0)).toBe(2n ** 2n);
    expect(words.unrank(10)).toBe(2n ** 8n - 2n ** 2n);
  });

  test.each([0, 1, 2, 12, 32, 33, 64, 127, 300])("steps as lists of parts do, for n = %i", (n) => {
    const family = integerPartitions(n, { order: "descending" });
    const words = bitwisePartitions(n, { width: Math.max(32, 32 * Math.ceil(n / 32)) });
    const ends = [0n, family.count() > 90n ? family.count() - 90n : 0n];
    // Long runs of ones before a large part cross the 32-bit pieces.
    const hooks = [2, 3, 31, 32, 33, 34, 70].filter((part) => part < n);
    const starts = hooks.map((part) => family.rank([part, ...Array(n - part).fill(1)]));
    for (const from of [...ends, ...starts, ...family.chunks(5).map((chunk) => chunk.from)]) {
      const to = from + 90n < family.count() ? from + 90n : family.count();
      const wanted = [...family.range({ from, to })].map((parts) => words.toBits(parts));
      const visited = [];
      words.visit((pieces) => visited.push(joined(pieces)), { from, to });
      expect(visited).toEqual(wanted);
      expect(wanted.slice(0, -1).map((word) => words.successor(word))).toEqual(wanted.slice(1));
    }
    expect(words.successor(words.toBits(Array(n).fill(1)))).toBeUndefined();
  });

  test("cuts the 21 steps for n = 8 into chunks of 6, 5, 5 and 5", () => {
    const words = bitwisePartitions(8);
    expect(words.boundaries(4).map((word) => words.rank(word))).toEqual([0n, 6n, 11n, 16n, 21n]);
  });

  test("refuses a word that is no partition of n", () => {
    const words = bitwisePartitions(4);
    expect(() => words.successor(0b0011n)).toThrow(/largest to smallest/);
    expect(() => words.fromBits(0b1010n)).toThrow(/add up to 3/);
    expect(() => words.rank(0b10001n)).toThrow(/more than 4 bits/);
    expect(() => bitwisePartitions(4, { width: 3 })).toThrow(/at least 4/);
  });
});

describe("statistics", () => {
  const tally = (n, lists) => {
    const by = (measure) =>
      Array.from({ length: n + 1 }, (_, k) => BigInt(lists.filter((l) => measure(l) === k).length));
    return {
      count: BigInt(lists.length),
      byParts: by((parts) => parts.length),
      byLargestPart: by((parts) => parts[0] ?? 0),
      byDistinctSizes: by((parts) => new Set(parts).size),
    };
  };

  test.each([{}, { order: "descending" }, { odd: true }])(
    "tally every range with %j",
    (options) => {
      for (const n of [0, 1, 2, 3, 4, 9]) {
        const all = [...integerPartitions(n, options)];
        for (let to = 0; to <= all.length; to++) {
          for (let from = 0; from <= to; from++) {
            const found = partitionStatistics(n, { ...options, from, to });
            expect(found).toEqual(tally(n, all.slice(from, to)));
          }
        }
      }
    },
  );

  test("of chunks merge into the whole, which conjugation checks", () => {
    const chunks = integerPartitions(70).chunks(3);
    const merged = chunks.map((chunk) => partitionStatistics(70, chunk)).reduce(mergeStatistics);
    expect(merged.count).toBe(4087968n);
    expect(merged.byParts).toEqual(merged.byLargestPart);
    // A partition with one size of part is a divisor of 70.
    expect(merged.byDistinctSizes[1]).toBe(8n);
    expect(merged).toEqual(partitionStatistics(70));
  });

  test("refuse a range past the end, endless work, and a merge of different n", () => {
    expect(() => partitionStatistics(5, { to: 8 })).toThrow(/out of range/);
    expect(() => partitionStatistics(500)).toThrow(/limit is 2\^53/);
    expect(() => mergeStatistics(partitionStatistics(3), partitionStatistics(4))).toThrow(/merge/);
  });
});
