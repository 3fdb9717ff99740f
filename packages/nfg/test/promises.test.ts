import { module, pipelineCore, Simulator, verify } from "@lutsmith/hdl";
import { nfg } from "@lutsmith/nfg";
import { describe, expect, test } from "vitest";
import { expectFaithful, outputsOf, portOf, worstError } from "./support.js";

const ARCHITECTURES = ["table", "multipartite", "linear", "quadratic"];
const sigmoid = (x) => 1 / (1 + Math.exp(-x));

/** The core, with `change` added to its output at one input code. */
async function spoiled(options, code, change) {
  const core = await nfg({ ...options, latency: 0 });
  const [input, output] = [portOf(core, "x"), portOf(core, "f")];
  const wrong = module("spoiled", (m) => {
    const x = m.input("x", input);
    const added = x
      .scale(input.fractionBits)
      .eq(code)
      .select(change, 0)
      .scale(-output.fractionBits);
    m.output("f", m.instance(core, { x }).f.add(added).wrap(output));
  });
  return pipelineCore({ ...core, module: wrong }, { latency: 0 });
}

describe.each(ARCHITECTURES)("with the %s architecture", (architecture) => {
  test("rounding to nearest errs by at most a half", async () => {
    const core = await nfg({
      formula: "atan(x)",
      x: "-2..2",
      inFrac: 9,
      outFrac: 10,
      rounding: "nearest",
      architecture,
    });
    expect(worstError(core, Math.atan)).toBeLessThanOrEqual(0.5);
  });

  test.each([
    ["sigmoid(x)", 1, sigmoid],
    ["exp(-x/4)", -1, (x) => Math.exp(-x / 4)],
  ])("%s is monotone on request", async (formula, direction, truth) => {
    const core = await nfg({
      formula,
      x: "-8..8",
      inFrac: 8,
      outFrac: 8,
      monotone: true,
      architecture,
    });
    const { outputs } = outputsOf(core);
    expect(
      outputs.findIndex((output, k) => k > 0 && (output - outputs[k - 1]) * direction < 0),
    ).toBe(-1);
    expectFaithful(core, truth);
  });

  test("exact inputs give the nearest output, though others may err by more", async () => {
    const points = [0.125, 0.3125, 0.75];
    const core = await nfg({
      formula: "exp(x)",
      x: "0..1",
      inFrac: 10,
      outFrac: 12,
      maxErrorUlp: 6,
      exact: points.map((x) => ({ x })),
      architecture,
    });
    const { outputs } = outputsOf(core);
    expect(points.map((x) => outputs[x * 1024])).toEqual(
      points.map((x) => Math.round(Math.exp(x) * 4096)),
    );
    expect(worstError(core, Math.exp)).toBeGreaterThan(1);
    expect(worstError(core, Math.exp)).toBeLessThan(6);
  });

  test("a saturating output holds values within its format", async () => {
    const core = await nfg({
      formula: "tan(x)",
      x: "0..3",
      inFrac: 8,
      outFrac: 6,
      saturate: { width: 10, signed: true },
      architecture,
    });
    expect(portOf(core, "f")).toMatchObject({ width: 10, signed: true });
    expectFaithful(core, (x) => Math.min(Math.max(Math.tan(x), -8), 511 / 64));
  });
});

describe("other ways to give a function", () => {
  const grid = { x: "0..=4", inFrac: 8, outFrac: 10 };

  test("a given value fills a hole", async () => {
    expectFaithful(await nfg({ ...grid, formula: "sin(x)/x", exact: [{ x: 0, value: 1 }] }), (x) =>
      x === 0 ? 1 : Math.sin(x) / x,
    );
  });

  test("a JavaScript function", async () => {
    const core = await nfg({ ...grid, formula: (x) => Math.log1p(x * x) });
    expectFaithful(core, (x) => Math.log(1 + x * x));
    await expect(nfg({ ...grid, formula: (x) => 1 / (x - 1) })).rejects.toThrow(
      /no value at x = 1: it returns Infinity/,
    );
  });

  test("measured points, in any order", async () => {
    const points = [
      [4, 0],
      [0, 1],
      [1, 3.3],
    ];
    expectFaithful(await nfg({ ...grid, formula: points }), (x) =>
      x < 1 ? 1 + 2.3 * x : 1.1 * (4 - x),
    );
    await expect(nfg({ ...grid, x: "0..5", formula: points })).rejects.toThrow(
      /the range 0..=4 would work/,
    );
  });
});

describe("the check can fail", () => {
  const square = { formula: "x^2", x: "0..1", inFrac: 8, outFrac: 8 };

  test("one unit off a value that is exact is not faithful", async () => {
    await expect(verify(await spoiled(square, 128, 1))).rejects.toThrow(
      /x = 128, f is 65 but must be 64/,
    );
  });

  test("a faithful output that is not the nearest", async () => {
    // 100² / 256 is 39.06.
    await expect(verify(await spoiled({ ...square, rounding: "nearest" }, 100, 1))).rejects.toThrow(
      /f is 40 but must be 39/,
    );
    await expect(
      verify(await spoiled({ ...square, exact: [{ x: "100/256" }] }, 100, 1)),
    ).rejects.toThrow(/f is 40 but must be 39/);
  });

  test("a faithful output that steps back", async () => {
    await expect(
      verify(await spoiled({ ...square, monotone: true, architecture: "table" }, 5, 1)),
    ).rejects.toThrow(/not monotone/);
  });
});

describe("past 2^24 inputs", () => {
  test.each([
    ["sin(2*pi*x)", "0..1", (x) => Math.sin(2 * Math.PI * x)],
    ["sqrt(x)", "0..1", Math.sqrt],
    ["abs(x - 1/3) * exp(x)", "0..1", (x) => Math.abs(x - 1 / 3) * Math.exp(x)],
    // Far too narrow for samples to meet.
    [
      "x/3 + exp(-(2^20*(x - 0.3))^2)/256",
      "0..1",
      (x) => x / 3 + Math.exp(-((2 ** 20 * (x - 0.3)) ** 2)) / 256,
    ],
  ])("the error of %s is bounded, and samples keep below the bound", async (formula, x, truth) => {
    const core = await nfg({
      formula,
      x,
      inFrac: 28,
      outFrac: 14,
      latency: 0,
      architecture: "quadratic",
    });
    const { method, errorBoundUlp } = await verify(core, { samples: 1000 });
    expect(method).toBe("bounded");
    expect(errorBoundUlp).toBeLessThan(1);
    const near = (centre) =>
      Array.from({ length: 4000 }, (_, k) => Math.round(centre * 2 ** 28) + k - 2000);
    const codes = Float64Array.from([
      ...Array.from({ length: 2 ** 16 }, (_, k) => k * 4093),
      ...near(0.3),
      ...near(1 / 3),
      ...near(0.00001),
    ]);
    const { f } = new Simulator(core.module).run({ x: codes }, codes.length);
    const worst = codes.reduce(
      (most, code, k) => Math.max(most, Math.abs(f[k] - truth(code / 2 ** 28) * 2 ** 14)),
      0,
    );
    expect(worst).toBeLessThanOrEqual(errorBoundUlp);
  });

  test("the full check can be forced, and stays within the bound", async () => {
    const core = await nfg({
      formula: "x*x/3",
      x: "0..=1.01",
      inFrac: 24,
      outFrac: 12,
      architecture: "linear",
    });
    const full = await verify(core, { verify: "exhaustive" });
    expect(full).toMatchObject({ method: "exhaustive", cases: 16944989n });
    expect(full.worstErrorUlp).toBeLessThanOrEqual(
      (await verify(core, { samples: 10 })).errorBoundUlp,
    );
  });
});

describe("requests that cannot be met", () => {
  test.each([
    [
      { formula: "1/x", x: "-1..1" },
      "InputError",
      /at x = 0: 1\/x is a division by zero; the range 1\/256..=255\/256 would work/,
    ],
    [
      { formula: "1 + tan(x)", x: "0..2" },
      "InputError",
      /near x = 1.570796\d+: tan\(x\) has a pole there; the range 0..=201\/128 would work/,
    ],
    [{ formula: "ln(abs(x - 1/3))", x: "0..1" }, "InputError", /near x = 0.33333/],
    [
      { formula: "2*sqrt(x - 0.5)", x: "0..1" },
      "InputError",
      /sqrt\(x - 0.5\) is the square root of a negative number; the range 1\/2..=255\/256/,
    ],
    [{ formula: "1/(x - 77/256)", x: "0..1", inFrac: 32 }, "InputError", /at x = 77\/256/],
    [{ formula: "sin(x)", x: "0..3", monotone: true }, "InputError", /falls after x = 201\/128/],
    [{ formula: "x", x: "0..1", exact: [{ x: 0.3 }] }, "InputError", /nearest input is 77\/256/],
    [
      { formula: "x", x: "0..1", maxErrorUlp: 0.001 },
      "InputError",
      /units of the output's last place/,
    ],
    [{ formula: "exp(x)", x: "0..100" }, "LimitError", /the limit is 44 bits/],
    [{ formula: "x", x: "0..1", outFrac: 64 }, "LimitError", /the limit is 40/],
    [
      { formula: "sin(x)", x: "0..1", inFrac: 30, rounding: "nearest" },
      "LimitError",
      /rounding to nearest is 2\^24/,
    ],
    [
      { formula: "sin(x)", x: "0..1", inFrac: 30, outFrac: 30, architecture: "table" },
      "LimitError",
      /2\^22 words/,
    ],
  ])("%j", async (options, name, message) => {
    await expect(nfg({ inFrac: 8, outFrac: 8, ...options })).rejects.toMatchObject({
      name,
      message: expect.stringMatching(message),
    });
  });
});
