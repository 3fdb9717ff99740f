import { bundle, resourcesOf, verify } from "@lutsmith/hdl";
import { exploreNfg, nfg } from "@lutsmith/nfg";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectGoodHdl, testInHdl, testWith } from "../../../test-support/judges.js";
import { countLuts } from "../../../test-support/tools.js";
import { expectFaithful, memoryBits, portOf, worstError } from "./support.js";

const radius = { formula: "sqrt(-ln(x))", x: "1/32..=1", inFrac: 10, outFrac: 10 };
const radiusOf = (x) => Math.sqrt(-Math.log(x));
const wave = { formula: "sin(3*x) - x/3", x: "-2..1.5", inFrac: 9, outFrac: 11 };
const waveOf = (x) => Math.sin(3 * x) - x / 3;

describe.each([
  ["a table", { ...wave, architecture: "table", minimize: "memory" }, waveOf],
  ["multipartite tables", { ...wave, architecture: "multipartite", minimize: "memory" }, waveOf],
  [
    "multipartite tables with a correction",
    { ...wave, architecture: "multipartite", rounding: "nearest" },
    waveOf,
  ],
  ["uniform lines", { ...wave, architecture: "linear", segmentation: "uniform" }, waveOf],
  [
    "hierarchical quadratics",
    { ...radius, architecture: "quadratic", segmentation: "hierarchical" },
    radiusOf,
  ],
  [
    "free cubics",
    { ...radius, architecture: "polynomial", degree: 3, segmentation: "free" },
    radiusOf,
  ],
  [
    "the paper's quadratics",
    { ...radius, architecture: "quadratic", segmentation: "chebyshev" },
    radiusOf,
  ],
  [
    "quartics in logic",
    { ...wave, architecture: "polynomial", degree: 4, minimize: "luts" },
    waveOf,
  ],
  [
    "a quarter wave",
    { formula: "sin(2*pi*x)", x: "0..1", inFrac: 12, outFrac: 11, architecture: "table" },
    (x) => Math.sin(2 * Math.PI * x),
  ],
  [
    "a normalised root",
    { formula: "sqrt(x)", x: "0..1", inFrac: 14, outFrac: 14, architecture: "multipartite" },
    Math.sqrt,
  ],
])("%s", (_title, options, truth) => {
  testInHdl("is faithful, and passes in Icarus, GHDL and Verilator", async () => {
    const core = await nfg(options);
    expect(core.architecture).toBe(options.architecture);
    if (options.segmentation) expect(core.figures.segmentation).toBe(options.segmentation);
    expectFaithful(core, truth);
    const { files, report } = await bundle(core);
    expect(report.verification.method).toBe("exhaustive");
    expectGoodHdl(files, report.top);
  });
});

testWith("yosys")("the LUT goal takes fewer LUTs than FloPoCo's 73 for a 12-bit sine", async () => {
  const core = await nfg({
    formula: "sin(pi*x/4)",
    x: "0..1",
    inFrac: 12,
    outFrac: 12,
    minimize: "luts",
    latency: 0,
  });
  const { files, report } = await bundle(core);
  expect(countLuts(files, report.top)).toBeLessThan(73);
});

test.each([
  ["2^x", "0..=1", 7],
  ["1/x", "1..=2", 11],
  ["sqrt(x)", "1/32..=2", 24],
  ["log2(x)", "1..=2", 10],
  ["sin(pi*x)", "0..=1/2", 12],
  ["tan(pi*x)^2+1", "0..=1/4", 17],
  ["-x*log2(x)-(1-x)*log2(1-x)", "1/256..=255/256", 40],
])(
  "the Chebyshev method needs the paper's number of segments for %s",
  async (formula, x, segments) => {
    const { figures } = await nfg({
      formula,
      x,
      inFrac: 15,
      outFrac: 15,
      architecture: "quadratic",
      segmentation: "chebyshev",
    });
    expect(figures.segmentsBeforeHalving).toBe(segments);
    expect(figures.segments).toBe(2 ** Math.ceil(Math.log2(segments)));
  },
);

describe("awkward functions", () => {
  test.each([
    ["3", "0..1", () => 3],
    ["0", "-1..1", () => 0],
    ["-x", "-4..4", (x) => -x],
    ["x/3", "5..=5", (x) => x / 3],
    ["abs(x - 0.3) * 0.7", "0..1", (x) => Math.abs(x - 0.3) * 0.7],
    ["floor(5*x)/3", "0..1", (x) => Math.floor(5 * x) / 3],
    ["cbrt(x)", "-1..=1", Math.cbrt],
    ["asin(x)", "-1..=1", Math.asin],
    ["sin(x)", "100000..100001", Math.sin],
    ["1000 - ln(-x)", "-3..-1", (x) => 1000 - Math.log(-x)],
    ["exp(-(400*(x - 0.4))^2)", "0..1", (x) => Math.exp(-((400 * (x - 0.4)) ** 2))],
    ["x < 0.5 ? x^2 : cos(x)", "0..1", (x) => (x < 0.5 ? x * x : Math.cos(x))],
  ])("%s on %s works in every architecture", async (formula, x, truth) => {
    for (const architecture of ["table", "multipartite", "linear", "quadratic"]) {
      expectFaithful(await nfg({ formula, x, inFrac: 9, outFrac: 9, architecture }), truth);
    }
  });

  test("random requests give circuits that keep their promise", async () => {
    const functions = fc.constantFrom(
      ["tanh(x)", Math.tanh],
      ["cos(pi*x)", (x) => Math.cos(Math.PI * x)],
      ["x^3/5 - x", (x) => x ** 3 / 5 - x],
      ["sqrt(abs(x))", (x) => Math.sqrt(Math.abs(x))],
      ["max(x, 0) + exp(-x*x)", (x) => Math.max(x, 0) + Math.exp(-x * x)],
    );
    const options = fc.record({
      inFrac: fc.integer({ min: 0, max: 8 }),
      outFrac: fc.integer({ min: -1, max: 14 }),
      architecture: fc.constantFrom("auto", "table", "multipartite", "linear", "quadratic"),
      minimize: fc.constantFrom(undefined, "memory", "luts"),
      maxErrorUlp: fc.constantFrom(undefined, undefined, 0.6, 3),
      maxDegree: fc.constant(2),
    });
    await fc.assert(
      fc.asyncProperty(
        functions,
        fc.integer({ min: -8, max: 3 }),
        fc.integer({ min: 1, max: 12 }),
        options,
        async ([formula, truth], low, span, rest) => {
          const core = await nfg({
            ...rest,
            formula,
            x: `${low}..${span % 2 ? "=" : ""}${low + span}`,
          });
          expect(worstError(core, truth)).toBeLessThan(rest.maxErrorUlp ?? 1);
        },
      ),
      { seed: 3, numRuns: 60 },
    );
  });
});

describe("choices", () => {
  const power = { formula: "2^x", x: "0..1", inFrac: 13, outFrac: 13 };

  test("ports have the bits and the sign that their ranges need", async () => {
    const core = await nfg({ formula: "sin(x)", x: "-pi..pi", inFrac: 6, outFrac: 5 });
    expect(portOf(core, "x")).toMatchObject({ width: 9, signed: true, fractionBits: 6 });
    expect(portOf(core, "f")).toMatchObject({ width: 6, signed: true, fractionBits: 5 });
    expect(portOf(await nfg(power), "f")).toMatchObject({ width: 14, signed: false });
  });

  test("limits on the degree and the multipliers hold", async () => {
    const count = async (limits) =>
      resourcesOf((await nfg({ ...power, minimize: "memory", ...limits })).module).multipliers
        .length;
    expect(await count({})).toBeGreaterThan(2);
    expect(await count({ maxDegree: 2 })).toBe(2);
    expect(await count({ maxMultipliers: 1 })).toBe(1);
    expect(await count({ maxMultipliers: 0 })).toBe(0);
    await expect(nfg({ ...power, architecture: "quadratic", maxMultipliers: 1 })).rejects.toThrow(
      /ruled out/,
    );
  });

  test("each explored alternative is what its choice builds", async () => {
    const { alternatives } = await exploreNfg({ ...power, maxDegree: 3 });
    expect(alternatives.map(({ choice }) => choice.architecture)).toEqual([
      "table",
      "multipartite",
      "linear",
      "quadratic",
      "polynomial",
    ]);
    expect(alternatives.filter(({ isBest }) => isBest)).toHaveLength(1);
    for (const { choice, memoryBits: bits, core } of alternatives) {
      expect(memoryBits(await nfg({ ...power, ...choice }))).toBe(bits);
      expect((await verify(core)).worstErrorUlp).toBeLessThan(1);
    }
  });

  test("work can be cancelled", async () => {
    const controller = new AbortController();
    const work = nfg({
      ...power,
      inFrac: 24,
      outFrac: 24,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    await expect(work).rejects.toThrow(/abort/);
  });
});
