import { bundle, resourcesOf, Simulator, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FILTERS } from "../../../bench/cascade/papers.js";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import { designFilter, fir } from "../src/index.js";

test("the impulse response is the coefficients, and a reset clears the history", () => {
  const simulator = new Simulator(
    fir({ coefficients: [3, -5, 0, 5, 3], inBits: 4, latency: 0 }).module,
  );
  expect([1, 0, 0, 0, 0, 0, -8, 0].map((x) => Number(simulator.step({ x }).y))).toEqual([
    3, -5, 0, 5, 3, 0, -24, 40,
  ]);
  simulator.step({ rst: 1, x: 7 });
  expect([0, 0, 0].map((x) => simulator.step({ rst: 0, x }).y)).toEqual([0n, 0n, 0n]);
});

test("any small filter equals direct convolution in both architectures", async () => {
  const taps = fc
    .array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 7 })
    .filter((list) => list.some(Boolean));
  const sums = fc.constantFrom("cascade" as const, "arithmetic" as const, "tables" as const);
  await fc.assert(
    fc.asyncProperty(
      taps,
      fc.integer({ min: 2, max: 7 }),
      sums,
      async (coefficients, inBits, sum) => {
        for (const architecture of ["serial", "unrolled"] as const) {
          const core = fir({
            coefficients,
            inBits,
            architecture,
            sum: { architecture: sum, cellInputs: 7 },
          });
          expect((await verify(core, { samples: 1 })).cases).toBeGreaterThan(900n);
        }
      },
    ),
    { seed: 3, numRuns: 40 },
  );
});

test.each(FILTERS)(
  "the $kind stand-in is within the paper's $bits bits",
  async ({ kind, cutoffs, bits }) => {
    const coefficients = designFilter({ kind, cutoffs, taps: 33, sampleRate: 44_100 });
    const core = fir({
      coefficients,
      coefficientBits: 16,
      inBits: 16,
      architecture: "serial",
      sum: { architecture: "arithmetic", fieldBits: 4 },
    });
    expect(resourcesOf(core.module).memoryBits).toBeLessThanOrEqual(bits);
    expect(core.figures.branches).toBeLessThanOrEqual(17);
    expect((await verify(core, { samples: 1 })).clocksPerResult).toBe(17);
  },
);

test.each(FILTERS)("a $kind design passes and stops what it should", ({ kind, cutoffs }) => {
  for (const window of ["kaiser", "hann"] as const) {
    const taps = designFilter({ kind, cutoffs, window, taps: 101, sampleRate: 44_100 });
    const gain = (hz: number) =>
      taps.reduce(
        (sum, tap, at) => sum + tap * Math.cos((2 * Math.PI * hz * (at - 50)) / 44_100),
        0,
      );
    const wanted = {
      "low-pass": [1, 0, 0],
      "high-pass": [0, 1, 1],
      "band-pass": [0, 1, 0],
      "band-stop": [1, 0, 1],
    }[kind];
    [1000, 7500, 15_000, 5000].forEach((hz, at) =>
      expect(gain(hz)).toBeCloseTo(wanted[at] ?? 0.5, 2),
    );
  }
});

test("real coefficients get the finest scale that fits, and need a width", () => {
  const core = fir({ coefficients: [0.3, -0.5], coefficientBits: 8, inBits: 4, latency: 0 });
  expect(core.module.ports.at(-1)).toMatchObject({ name: "y", signed: true, fractionBits: 8 });
  const simulator = new Simulator(core.module);
  expect([1, 0].map((x) => simulator.step({ x }).y)).toEqual([77n, -128n]);
  expect(() => fir({ coefficients: [1, 0.5], inBits: 4 })).toThrow(/coefficient 2 is 0.5/);
});

for (const architecture of ["serial", "unrolled"] as const) {
  testInHdl(`${architecture} runs in Icarus and GHDL`, async () => {
    const sum = { architecture: "arithmetic", cellInputs: 5, fieldBits: 3 } as const;
    const core = fir({
      coefficients: [7, -21, 45, 90, 13, -45, -21, 7],
      inBits: 5,
      architecture,
      sum,
    });
    expectGoodHdl((await bundle(core, { samples: 1 })).files, "fir");
  });
}

test("a filter whose sums pass 2^53 is checked exactly", async () => {
  const coefficients = [2n ** 50n + 1n, -3n, 2n ** 49n - 1n];
  const core = fir({ coefficients, inBits: 8, architecture: "unrolled", latency: 0 });
  const simulator = new Simulator(core.module);
  expect([127, -128].map((x) => simulator.step({ x }).y)).toEqual([
    127n * coefficients[0],
    -128n * coefficients[0] - 381n,
  ]);
  await verify(core);
  const other = fir({
    coefficients: coefficients.with(1, -2n),
    inBits: 8,
    architecture: "unrolled",
    latency: 0,
  });
  await expect(verify({ ...core, module: other.module })).rejects.toMatchObject({
    name: "CheckError",
  });
});
