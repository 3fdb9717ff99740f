import { bundle, Simulator, verify } from "@lutsmith/hdl";
import { exploreNfg, nfg } from "@lutsmith/nfg";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import { expectFaithful, memoryBits, portOf, worstError as worstOnLine } from "./support.js";

/** The largest error against a plain JavaScript function, which gives NaN for a don't-care. */
function worstError(core, truth) {
  const [xs, ys] = ["x", "y"].map((name) => {
    const { min, max } = core.specification.ranges[name];
    return Array.from({ length: Number(max - min) + 1 }, (_, k) => Number(min) + k);
  });
  const points = xs.flatMap((x) => ys.map((y) => [x, y]));
  const padded = [...points, ...Array(core.timing.latency).fill(points[0])];
  const [x, y] = [0, 1].map((axis) => Float64Array.from(padded, (point) => point[axis]));
  const { f } = new Simulator(core.module).run({ x, y }, padded.length);
  const [step, scale] = [2 ** -portOf(core, "x").fractionBits, 2 ** portOf(core, "f").fractionBits];
  return points.reduce(
    (worst, [a, b], k) =>
      Math.max(
        worst,
        Math.abs(f[k + core.timing.latency] - truth(a * step, b * step) * scale) || 0,
      ),
    0,
  );
}

const ripple = { formula: "sin(2*x)*ln(y)", x: "-1..1", y: "1/4..=2", inFrac: 5, outFrac: 7 };
const rippleOf = (x, y) => Math.sin(2 * x) * Math.log(y);
const norm = { formula: "hypot(x, y)", x: "0..1", y: "0..1", inFrac: 6, outFrac: 7 };

describe.each([
  ["planes", { ...ripple, architecture: "planar", maxDegree: 1 }, rippleOf],
  ["second-order patches", { ...ripple, architecture: "planar", minimize: "memory" }, rippleOf],
  ["a folded tree", { ...norm, architecture: "planar" }, Math.hypot],
  ["a folded grid", { ...norm, architecture: "planar-uniform", maxDegree: 1 }, Math.hypot],
  ["a table", { ...ripple, architecture: "table" }, rippleOf],
  ["an unrolled diagram", { ...ripple, architecture: "evmdd" }, rippleOf],
  ["a product of generators", { ...ripple, architecture: "composed" }, rippleOf],
  ["a chain of generators", { ...norm, architecture: "composed" }, Math.hypot],
])("%s", (_title, options, truth) => {
  testInHdl("is faithful, and passes in Icarus, GHDL and Verilator", async () => {
    const core = await nfg(options);
    expect(core.architecture).toBe(options.architecture);
    expect(worstError(core, truth)).toBeLessThan(1);
    const { files, report } = await bundle(core);
    expect(report.verification.method).toBe("exhaustive");
    expect(files["report.html"]).toContain("The error, against a bound");
    expectGoodHdl(files, report.top);
  });
});

describe("the machine that walks a diagram", () => {
  const exact = { ...ripple, architecture: "evmdd", rounding: "nearest", walk: true };

  testInHdl(
    "is a stream of at most six steps, and passes in Icarus, GHDL and Verilator",
    async () => {
      const { files, report } = await bundle(await nfg(exact));
      expect(report.timing.kind).toBe("stream");
      expect(report.verification).toMatchObject({ method: "exhaustive", cases: `${64 * 57}` });
      expect(report.verification.clocksPerResult).toBeLessThanOrEqual(6);
      expectGoodHdl(files, report.top);
    },
  );

  test("takes a step for each bit of an EVBDD", async () => {
    const core = await nfg({ ...exact, groupBits: 1 });
    expect(core.figures.steps).toBe(12);
    expect((await verify(core)).worstErrorUlp).toBeLessThanOrEqual(0.5);
  });

  test.each(["3", "x", "floor(2*x)", "sin(3*x)"])("serves %s, of one variable", async (formula) => {
    const core = await nfg({
      formula,
      x: "-1..1",
      inFrac: 5,
      outFrac: 5,
      architecture: "evmdd",
      walk: true,
    });
    expect(await verify(core)).toMatchObject({ method: "exhaustive", cases: 64n });
  });
});

test("a diagram of one variable is exact", async () => {
  const core = await nfg({
    formula: "sqrt(x)",
    x: "0..=1",
    inFrac: 10,
    outFrac: 10,
    architecture: "evmdd",
    monotone: true,
  });
  expect(worstOnLine(core, Math.sqrt)).toBeLessThanOrEqual(0.5);
  expectFaithful(
    await nfg({ formula: "2", x: "0..1", inFrac: 3, outFrac: 0, architecture: "evmdd" }),
    () => 2,
  );
});

test("symmetry is found, and saves memory", async () => {
  const fine = { ...norm, inFrac: 8, outFrac: 9, architecture: "planar", maxDegree: 1 };
  const [even, uneven] = [await nfg(fine), await nfg({ ...fine, formula: "hypot(x, y) + x/100" })];
  expect([even.figures.reductions, uneven.figures.reductions]).toEqual(["symmetry", undefined]);
  expect(memoryBits(even)).toBeLessThan(0.75 * memoryBits(uneven));
});

test("auto follows the formula's structure where that is cheapest", async () => {
  const options = { formula: "sin(pi*x)*ln(y)", x: "0..1", y: "1/256..1", inFrac: 8, outFrac: 8 };
  const core = await nfg(options);
  expect(core.architecture).toBe("composed");
  // The paper's Table 4.
  expect(memoryBits(core)).toBeLessThan(7104);
  const { alternatives } = await exploreNfg(norm);
  expect(alternatives.map(({ choice }) => choice.architecture)).toEqual([
    "composed",
    "planar",
    "planar-uniform",
    "evmdd",
    "table",
  ]);
});

describe("a singular point", () => {
  const inverse = { formula: "1/sqrt(x^2+y^2)", x: "0..1", y: "0..1", inFrac: 5, outFrac: 5 };

  test("is named", async () => {
    await expect(nfg(inverse)).rejects.toThrow(
      /no value at x = 0, y = 0: 1\/sqrt\(x\^2\+y\^2\) is a division by zero; declare/,
    );
  });

  test.each(["planar", "planar-uniform", "evmdd", "table", "composed"])(
    "can be a don't-care or have a value, with %s",
    async (architecture) => {
      const free = await nfg({ ...inverse, architecture, dontCare: [{ x: 0, y: 0 }] });
      expect(worstError(free, (x, y) => (x + y === 0 ? NaN : 1 / Math.hypot(x, y)))).toBeLessThan(
        1,
      );
      expect((await verify(free)).worstErrorUlp).toBeLessThan(1);
      const given = await nfg({ ...inverse, architecture, exact: [{ x: 0, y: 0, value: 7 }] });
      expect(worstError(given, (x, y) => (x + y === 0 ? 7 : 1 / Math.hypot(x, y)))).toBeLessThan(1);
    },
  );
});

test("random requests give circuits that keep their promise", async () => {
  const functions = fc.constantFrom(
    ["atan2(y, x + 1/64)", (x, y) => Math.atan2(y, x + 1 / 64)],
    ["pow(2 + sin(x), y)", (x, y) => (2 + Math.sin(x)) ** y],
    ["max(x, y)*cos(x*y)", (x, y) => Math.max(x, y) * Math.cos(x * y)],
    ["x - 3", (x) => x - 3],
    [(x, y) => Math.abs(x - y), (x, y) => Math.abs(x - y)],
  );
  const range = fc
    .tuple(fc.integer({ min: -3, max: 1 }), fc.integer({ min: 0, max: 3 }))
    .map(([low, span]) => `${low}..=${low + span}`);
  const options = fc.record({
    x: range,
    y: range,
    inFrac: fc.integer({ min: 0, max: 4 }),
    outFrac: fc.integer({ min: 0, max: 10 }),
    architecture: fc.constantFrom("planar", "planar", "planar-uniform", "evmdd", "table"),
    minimize: fc.constantFrom(undefined, "memory", "luts"),
  });
  const bounds = fc.constantFrom(
    [{}, 1],
    [{ maxErrorUlp: 5 }, 5],
    [{ rounding: "nearest" }, 0.5 + 1e-9],
  );
  await fc.assert(
    fc.asyncProperty(
      functions,
      options,
      bounds,
      async ([formula, truth], rest, [accuracy, bound]) => {
        expect(worstError(await nfg({ ...rest, ...accuracy, formula }), truth)).toBeLessThan(bound);
      },
    ),
    { seed: 5, numRuns: 80 },
  );
});

test.each([
  [{ inFrac: 20 }, "LimitError", /With 14 input fraction bits it would fit/],
  [{ inFrac: 14, architecture: "evmdd" }, "LimitError", /With 10 input fraction bits it would fit/],
  [{ architecture: "quadratic" }, "InputError", /not for two variables/],
  [{ y: undefined, formula: "x", architecture: "planar" }, "InputError", /not for one variable/],
  [{ dontCare: [{ x: 0 }] }, "InputError", /both x and y/],
  [{ formula: "x < y ? x : 0", architecture: "composed" }, "InputError", /try the planar/],
])("%j is refused", async (options, name, message) => {
  await expect(nfg({ ...norm, ...options })).rejects.toMatchObject({
    name,
    message: expect.stringMatching(message),
  });
});

test("a composed quotient is faithful", async () => {
  const core = await nfg({
    formula: "sin(x)/(1 + y*y)",
    x: "0..1",
    y: "0..1",
    inFrac: 5,
    outFrac: 7,
    architecture: "composed",
    latency: 0,
  });
  const simulator = new Simulator(core.module);
  for (let code = 0; code < 1024; code++) {
    const [x, y] = [code & 31, code >> 5];
    const truth = (128 * Math.sin(x / 32)) / (1 + (y / 32) ** 2);
    expect(Math.abs(Number(simulator.peek({ x, y }).f) - truth)).toBeLessThan(1);
  }
});
