import { verify } from "@lutsmith/hdl";
import { describe, expect, test } from "vitest";
import { testInHdl } from "../../../test-support/judges.js";
import {
  chiSquareScore,
  codesFrom,
  expectGoodBundle,
  itemsOf,
  resultOf,
} from "../../../test-support/member-circuits.js";
import {
  combinationCircuit,
  permutationCircuit,
  permutationRankCircuit,
  randomCombinationCircuit,
  randomPermutationCircuit,
} from "../src/circuits/index.js";
import { factorial, fromFactorialDigits, permutations, toFactorialDigits } from "../src/index.js";

// Butler and Sasao, table I.
const TABLE_I =
  "0123 0132 0213 0231 0312 0321 1023 1032 1203 1230 1302 1320 2013 2031 2103 2130 2301 2310 3012 3021 3102 3120 3201 3210";

const passes = async (core) =>
  expect((await verify(core, { samples: 500 })).cases).toBeGreaterThan(0n);

describe.each(["estimate", "comparators", "table"])(
  "index to permutation by %s",
  (architecture) => {
    test("gives the paper's table, and then invalid", () => {
      const core = permutationCircuit(4, { architecture });
      const results = Array.from({ length: 32 }, (_, index) =>
        resultOf(core, { index: BigInt(index) }),
      );
      const shown = results
        .filter(({ invalid }) => invalid === 0n)
        .map(({ items }) => itemsOf(items, 4, 2).join(""));
      expect(shown.join(" ")).toBe(TABLE_I);
    });

    test("is right at every index up to n = 8", async () => {
      for (let n = 1; n <= 8; n++) {
        expect((await verify(permutationCircuit(n, { architecture }))).method).toBe("exhaustive");
      }
    });

    testInHdl("runs in Icarus and GHDL", () =>
      expectGoodBundle(permutationCircuit(architecture === "table" ? 5 : 9, { architecture })),
    );
  },
);

test.each([14, 32, 41])("the last permutation of %i comes out, and goes back in", async (n) => {
  const [core, back] = [permutationCircuit(n), permutationRankCircuit(n)];
  const { items, invalid } = resultOf(core, { index: factorial(n) - 1n });
  expect(itemsOf(items, n, core.figures.itemBits)).toEqual(
    Array.from({ length: n }, (_, at) => n - 1 - at),
  );
  expect([invalid, resultOf(core, { index: factorial(n) }).invalid]).toEqual([0n, 1n]);
  expect(resultOf(back, { items })).toEqual({ index: factorial(n) - 1n, invalid: 0n });
  await passes(core);
  await passes(back);
});

test("the ranking circuit refuses every list that is no permutation", async () => {
  for (const n of [1, 2, 3, 5])
    expect((await verify(permutationRankCircuit(n))).method).toBe("exhaustive");
  expect(resultOf(permutationRankCircuit(4), { items: 0b11_01_01_00n }).invalid).toBe(1n);
});

test("factorial digits agree with plain division at every short length", () => {
  for (let n = 1; n <= 42; n++) {
    for (const value of [factorial(n) - 1n, factorial(n) / 3n, factorial(n - 1) % factorial(n)]) {
      const digits = Array.from({ length: n }, (_, at) =>
        Number((value / factorial(n - 1 - at)) % BigInt(n - at)),
      );
      expect(toFactorialDigits(value, n)).toEqual(digits);
      expect(fromFactorialDigits(digits)).toBe(value);
      const pool = digits.map((_, item) => item);
      expect(permutations(n).unrank(value)).toEqual(
        digits.map((digit) => pool.splice(digit, 1)[0]),
      );
    }
  }
});

describe.each(["search", "comparators", "table"])("index to combination by %s", (architecture) => {
  test("is right at every index", async () => {
    for (const [n, k] of [
      [1, 1],
      [4, 1],
      [5, 5],
      [6, 5],
      [9, 2],
      [13, 6],
    ]) {
      expect((await verify(combinationCircuit(n, k, { architecture }))).method).toBe("exhaustive");
    }
  });

  testInHdl("runs in Icarus and GHDL", () =>
    expectGoodBundle(combinationCircuit(9, 4, { architecture })),
  );
});

test("20 of 25 ends at index 53,129", () => {
  const core = combinationCircuit(25, 20);
  const { items, invalid } = resultOf(core, { index: 53129n });
  expect(itemsOf(items, 20, 5)).toEqual(Array.from({ length: 20 }, (_, at) => at + 5));
  expect([invalid, resultOf(core, { index: 53130n }).invalid]).toEqual([0n, 1n]);
});

describe.each(["shuffle", "index"])("random permutations by %s", (architecture) => {
  test("pass a chi-square test, alone and in pairs", () => {
    const codes = codesFrom(randomPermutationCircuit(4, { architecture }), 2 ** 17);
    expect(Math.abs(chiSquareScore(codes, 24))).toBeLessThan(3.5);
    const pairs = codes.flatMap((code, at) => (at % 2 ? [code * 256n + codes[at - 1]] : []));
    expect(Math.abs(chiSquareScore(pairs, 576))).toBeLessThan(3.5);
    const ofSix = codesFrom(randomPermutationCircuit(6, { architecture, seed: 3 }), 2 ** 16);
    expect(Math.abs(chiSquareScore(ofSix, 720))).toBeLessThan(3.5);
  });

  test.each([8, 16])("are derangements of %i one time in e", (n) => {
    const codes = codesFrom(randomPermutationCircuit(n, { architecture }), 2 ** 16);
    const deranged = codes.filter((code) =>
      itemsOf(code, n, Math.log2(n)).every((item, at) => item !== at),
    );
    // 0.0066 is 3.5 standard deviations.
    expect(Math.abs(deranged.length / codes.length - 1 / Math.E)).toBeLessThan(0.0066);
  });

  test("follow their model at any size and behind any interface", async () => {
    for (const n of [1, 2, 20]) await passes(randomPermutationCircuit(n, { architecture }));
    await passes(randomPermutationCircuit(5, { architecture, interface: "stream" }));
    await passes(randomPermutationCircuit(5, { architecture, interface: "axis", latency: 2 }));
  });

  testInHdl("run in Icarus and GHDL", () =>
    expectGoodBundle(randomPermutationCircuit(7, { architecture })),
  );
});

test("random combinations pass a chi-square test", () => {
  expect(
    Math.abs(chiSquareScore(codesFrom(randomCombinationCircuit(7, 3), 2 ** 15), 35)),
  ).toBeLessThan(3.5);
});

testInHdl("the ranking circuit runs in Icarus and GHDL", () =>
  expectGoodBundle(permutationRankCircuit(4)),
);

test("a circuit that cannot be made says why", () => {
  expect(() => permutationCircuit(0)).toThrow(/at least 1/);
  expect(() => permutationCircuit(129)).toThrow(/limit is 128/);
  expect(() => permutationCircuit(9, { architecture: "table" })).toThrow(/362880 words/);
  expect(() => permutationCircuit(4, { architecture: "toString" })).toThrow(/must be one of/);
  expect(() => combinationCircuit(2, 3)).toThrow(/no way to choose 3 of 2/);
  expect(() => randomPermutationCircuit(4, { guardBits: -1 })).toThrow(/guard bits/);
});
