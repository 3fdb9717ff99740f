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
  integerPartitionCircuit,
  randomIntegerPartitionCircuit,
  randomSetPartitionCircuit,
  sequentialSetPartitionCircuit,
  setPartitionCircuit,
} from "../src/circuits/index.js";
import { integerPartitions, setPartitions } from "../src/index.js";

// Butler and Sasao, tables I and V.
const TABLE_I = "0000 0001 0010 0011 0012 0100 0101 0102 0110 0111 0112 0120 0121 0122 0123";
const TABLE_V =
  "11111111 2111111 221111 22211 2222 311111 32111 3221 3311 332 41111 4211 422 431 44 5111 521 53 611 62 71 8";

function validRows(core, codes) {
  const { items: length, itemBits } = core.figures;
  return Array.from({ length: codes }, (_, index) => resultOf(core, { index: BigInt(index) }))
    .filter(({ invalid }) => invalid === 0n)
    .map(({ items }) => itemsOf(items, length, itemBits).join(""));
}

describe.each(["divider", "search", "comparators", "single-stage", "table"])(
  "index to set partition by %s",
  (architecture) => {
    test("gives the paper's table, and then invalid", () => {
      expect(validRows(setPartitionCircuit(4, { architecture }), 16).join(" ")).toBe(TABLE_I);
    });

    test("is right at every index up to n = 8", async () => {
      for (let n = 1; n <= 8; n++) {
        expect((await verify(setPartitionCircuit(n, { architecture }))).method).toBe("exhaustive");
      }
    });

    testInHdl("runs in Icarus and GHDL", () =>
      expectGoodBundle(setPartitionCircuit(6, { architecture })),
    );
  },
);

test("the last of the 10,480,142,147 set partitions of 16 has 16 blocks", () => {
  const core = setPartitionCircuit(16);
  expect(resultOf(core, { index: 10480142146n })).toEqual({
    items: 0xfedcba9876543210n,
    invalid: 0n,
  });
  expect(resultOf(core, { index: 10480142147n }).invalid).toBe(1n);
});

test.each([
  [32, "divider"],
  [18, "search"],
  [18, "comparators"],
])("set partitions of %i by %s are right in every state", async (n, architecture) => {
  const { corners } = await verify(setPartitionCircuit(n, { architecture }), { samples: 500 });
  expect(corners).toBeGreaterThan(n * n);
});

describe.each(["search", "comparators", "table"])(
  "index to integer partition by %s",
  (architecture) => {
    test("gives the paper's table, padded with zeros", () => {
      const expected = TABLE_V.split(" ").map((row) => row.padEnd(8, "0"));
      expect(validRows(integerPartitionCircuit(8, { architecture }), 32)).toEqual(expected);
    });

    test("is right at every index", async () => {
      for (const n of [1, 2, 3, 4, 5, 6, 7, 9, 12, 14, 16, 25]) {
        expect((await verify(integerPartitionCircuit(n, { architecture }))).method).toBe(
          "exhaustive",
        );
      }
    });

    testInHdl("runs in Icarus and GHDL", () =>
      expectGoodBundle(integerPartitionCircuit(13, { architecture })),
    );
  },
);

test("index to integer partition builds for n = 64", () => {
  const core = integerPartitionCircuit(64, { latency: 0 });
  expect(resultOf(core, { index: 1741629n })).toEqual({ items: 64n, invalid: 0n });
  expect(resultOf(core, { index: 1741630n }).invalid).toBe(1n);
  const parts = itemsOf(resultOf(core, { index: 1000000n }).items, 64, 7).filter(Boolean);
  expect(integerPartitions(64).rank(parts)).toBe(1000000n);
});

describe("the sequential generator", () => {
  test("gives the paper's table, and starts again", () => {
    const rows = codesFrom(sequentialSetPartitionCircuit(4), 16).map((code) =>
      itemsOf(code, 4, 2).join(""),
    );
    expect(rows.join(" ")).toBe(`${TABLE_I} 0000`);
  });

  test("follows its model, also behind a stream", async () => {
    for (const [n, options] of [[2], [3], [7], [33], [5, { interface: "stream" }]]) {
      const { cases } = await verify(sequentialSetPartitionCircuit(n, options), { samples: 2000 });
      expect(cases).toBeGreaterThan(1000n);
    }
  });

  test.each([17, 64])("carries into every position of %i", (n) => {
    const family = setPartitions(n);
    for (let position = 1; position < n; position++) {
      const target = Array.from({ length: n }, (_, at) => (at <= position ? (at + 1) >> 1 : 0));
      const from = family.rank(target) - 2n;
      const core = sequentialSetPartitionCircuit(n, { from });
      const shown = codesFrom(core, 40).map((code) => itemsOf(code, n, core.figures.itemBits));
      expect(shown).toEqual([...family.range({ from, to: from + 40n })]);
    }
  });

  testInHdl("runs in Icarus and GHDL", () => expectGoodBundle(sequentialSetPartitionCircuit(6)));
});

describe.each([
  ["set partitions", randomSetPartitionCircuit, 7, 877],
  ["integer partitions", randomIntegerPartitionCircuit, 20, 627],
])("random %s", (_, make, n, count) => {
  test("pass a chi-square test, and report a small bias", () => {
    const core = make(n, { seed: 1 });
    expect(Math.abs(chiSquareScore(codesFrom(core, 2 ** 15), count))).toBeLessThan(3.5);
    expect(core.figures.bias).toBeLessThanOrEqual(2 ** -12);
  });

  testInHdl("run in Icarus and GHDL", () => expectGoodBundle(make(n)));
});

test("sizes past the limits are refused at once", () => {
  expect(() => setPartitionCircuit(65)).toThrow(/limit is 64/);
  expect(() => setPartitionCircuit(10, { architecture: "single-stage" })).toThrow(/limit is 9/);
  expect(() => integerPartitionCircuit(2.5)).toThrow(/whole number/);
  expect(() => sequentialSetPartitionCircuit(4, { from: 15 })).toThrow(/out of range/);
});
