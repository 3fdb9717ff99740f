import { columnMultiplicities, Manager } from "@lutsmith/dd";
import { bundle, module, resourcesOf, Simulator, uint, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FILTER_WEIGHTS, TABLE_VII } from "../../../bench/cascade/papers.js";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import {
  bitCounter,
  buildWeightedSum,
  planWeightedSum,
  sumBounds,
  sumMultiplicities,
  weightedSum,
} from "../src/index.js";

const ARCHITECTURES = ["cascade", "split", "arithmetic", "tables"] as const;

test.each(TABLE_VII)("Table VII: $name", ({ name, weights, bits, bounds, actual }) => {
  const parts = [{ bits: bits[0] }, { low: bits[0], bits: bits[1] }];
  expect(parts.map((part) => Math.max(...sumMultiplicities(weights, part)))).toEqual(actual);
  const { whole, low, high } = sumBounds(weights, bits[0]);
  // For the ternary converter the table prints 128, but equation 2.3 gives 256 at eight bound bits.
  const printed = name === "8_ter2bin" ? [128, 256] : bounds;
  expect([low, high < whole ? high : whole].map(Number)).toEqual(printed);
});

test("the bounds of the paper's examples 2.3 and 2.4", () => {
  expect(sumBounds([1, 2, 3, 4, 5], 2)).toEqual({ whole: 11n, low: 4n, high: 8n, threshold: 16n });
  expect(sumMultiplicities([1, 2, 3, 4, 5])[2]).toBe(7);
  expect(sumMultiplicities([1, 2, 3, 4, 5], { low: 2 })[3]).toBe(5);
});

test("multiplicities equal those of decision diagrams", () => {
  const weights = fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 2, maxLength: 8 });
  fc.assert(
    fc.property(weights, fc.nat(3), fc.integer({ min: -30, max: 30 }), (list, low, threshold) => {
      const sum = new Manager({ variables: list.length }).mtbdd.weightedSum(list);
      const window = sum.map((value) => (value >> low) & 7);
      expect(sumMultiplicities(list, { low, bits: 3 })).toEqual(
        columnMultiplicities(window).slice(1, -1),
      );
      expect(sumMultiplicities(list, { threshold })).toEqual(
        columnMultiplicities(sum.atLeast(threshold)).slice(1, -1),
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("every architecture sums any digits, with a modulus or a threshold too", () => {
  const value = fc.integer({ min: -60, max: 60 });
  const table = fc.tuple(
    value,
    fc.array(fc.option(value, { nil: undefined }), { minLength: 1, maxLength: 3 }),
  );
  const finish = fc.oneof(
    fc.constant({}),
    fc.record({ modulus: fc.integer({ min: 2, max: 17 }) }),
    fc.record({ threshold: value }),
  );
  const goal = fc.constantFrom(undefined, "memory" as const, "luts" as const);
  fc.assert(
    fc.property(
      fc.array(table, { minLength: 1, maxLength: 5 }),
      finish,
      goal,
      fc.constantFrom(...ARCHITECTURES),
      (drawn, end: { modulus?: number; threshold?: number }, minimize, architecture) => {
        const tables = drawn.map(([first, rest]) => [first, ...rest]);
        fc.pre(
          architecture !== "split" ||
            (Object.keys(end).length === 0 &&
              Math.abs(tables[0][0] ?? 0) > 1 &&
              tables.length === 1) ||
            (Object.keys(end).length === 0 &&
              tables.some(([a, b]) => Math.abs((a ?? 0) - (b ?? a ?? 0)) > 3)),
        );
        const plan = planWeightedSum({
          weights: tables.map((values) => ({ values })),
          architecture,
          minimize,
          ...end,
        });
        const circuit = module("outer", (m) => {
          const inputs = plan.inputBits.map((bits, at) => m.input(`d${at}`, uint(bits)));
          m.output("y", buildWeightedSum(m, plan, inputs, "sum").add(1000));
        });
        let cases = [{ inputs: {}, sum: 0 }];
        tables.forEach((values, at) => {
          cases = cases.flatMap(({ inputs, sum }) =>
            values.flatMap((each, code) =>
              each === undefined
                ? []
                : [{ inputs: { ...inputs, [`d${at}`]: code }, sum: sum + each }],
            ),
          );
        });
        const simulator = new Simulator(circuit);
        for (const { inputs, sum } of cases) {
          const wanted = end.modulus
            ? (sum + 600 * end.modulus) % end.modulus
            : end.threshold === undefined
              ? sum
              : Number(sum >= end.threshold);
          expect(simulator.peek(inputs).y).toBe(BigInt(wanted + 1000));
        }
      },
    ),
    { seed: 2, numRuns: 200 },
  );
});

test.each(["split", "arithmetic", "tables"] as const)(
  "the paper's filter sum as %s is within its 110,592 bits",
  async (architecture) => {
    const core = weightedSum({ weights: FILTER_WEIGHTS, architecture, minimize: "memory" });
    const { memoryBits, memories } = resourcesOf(core.module);
    expect(memoryBits).toBeLessThanOrEqual(110_592);
    expect(Math.max(...memories.map(({ words }) => words))).toBeLessThanOrEqual(4096);
    expect(await verify(core)).toMatchObject({ method: "exhaustive", cases: 2n ** 17n });
  },
);

test.each(["arithmetic", "tables"] as const)(
  "%s converts 25 decimal digits",
  async (architecture) => {
    const weights = Array.from({ length: 25 }, (_, at) => ({
      weight: 10n ** BigInt(at),
      radix: 10,
    }));
    const core = weightedSum({ weights, architecture, fieldBits: 3, cellInputs: 8, latency: 0 });
    expect(new Simulator(core.module).peek({ x: 0x9876543210987654321098765n }).sum).toBe(
      9876543210987654321098765n,
    );
  },
);

test("a wide bit counter and a wide majority are proved", async () => {
  const counter = bitCounter({ bits: 48, latency: 0 });
  expect(new Simulator(counter.module).peek({ x: 0xf0f0_0000_0013 }).sum).toBe(11n);
  expect((await verify(counter, { samples: 64 })).method).toBe("proved");
  const majority = weightedSum({
    weights: Array(41).fill(1),
    threshold: 21,
    architecture: "cascade",
  });
  expect((await verify(majority, { samples: 64 })).method).toBe("proved");
});

test("bad requests name their cause", () => {
  expect(() => weightedSum({ weights: [1, 2.5] })).toThrow(/weight 2 must be a whole number/);
  expect(() => weightedSum({ weights: [0, 0] })).toThrow(/always 0/);
  expect(() =>
    weightedSum({ weights: FILTER_WEIGHTS, architecture: "cascade", cellInputs: 6 }),
  ).toThrow(/at most 6 inputs/);
});

for (const architecture of ARCHITECTURES) {
  testInHdl(`${architecture} runs in Icarus and GHDL`, async () => {
    const weights = [3, -5, 9, 14, -27, 41, 8, 77];
    const { files } = await bundle(
      weightedSum({ weights, architecture, cellInputs: 7, name: "ws" }),
    );
    expectGoodHdl(files, "ws");
  });
}

test("tables of fields give the sum with narrower words", () => {
  const weights = [3001, -555, 999, 1700, -40, 77];
  const core = weightedSum({ weights, architecture: "tables", fieldBits: 2, latency: 0 });
  const simulator = new Simulator(core.module);
  for (let x = 0; x < 64; x++) {
    const sum = weights.reduce((total, weight, at) => total + ((x >> at) & 1) * weight, 0);
    expect(simulator.peek({ x }).sum).toBe(BigInt(sum));
  }
  expect(Math.max(...core.module.netlist.memories.map(({ width }) => width))).toBeLessThanOrEqual(
    5,
  );
});
