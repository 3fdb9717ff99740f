import { Random, resourcesOf, Simulator, verify } from "@lutsmith/hdl";
import { nfg } from "@lutsmith/nfg";
import { describe, expect, test } from "vitest";
import { expectFaithful, portOf } from "./support.js";

const held = (value, min, max) => Math.min(Math.max(value, min), max);
const S16 = { width: 16, signed: true };

test.each([
  [
    "relu(x)",
    "-4..4",
    24,
    8,
    { saturate: { width: 8, signed: false } },
    (x) => held(x, 0, 255 / 256),
  ],
  ["tanh(x)", "-32..32", 19, 15, { saturate: S16 }, (x) => held(Math.tanh(x), -1, 1 - 2 ** -15)],
  [
    "exp(x)",
    "-32768..32768",
    16,
    6,
    { saturate: { width: 12, signed: false } },
    (x) => held(Math.exp(x), 0, 64 - 2 ** -6),
  ],
  ["sin(2*pi*x)", "0..65536", 16, 12, {}, (x) => Math.sin(2 * Math.PI * (x % 1))],
  [
    "frac(x/4)^2",
    "-70001..99999",
    9,
    8,
    { exact: [{ x: 4099 }] },
    (x) => (x / 4 - Math.floor(x / 4)) ** 2,
  ],
  ["x*x", "-2^21..2^21", 4, 0, { maxErrorUlp: 0.51 }, (x) => x * x],
])("%s on %s is bounded", async (formula, x, inFrac, outFrac, options, truth) => {
  const core = await nfg({ formula, x, inFrac, outFrac, ...options, latency: 0 });
  expect((await verify(core, { samples: 1000 })).method).toBe("bounded");
  const [simulator, random] = [new Simulator(core.module), new Random(7)];
  for (let sample = 0; sample < 4000; sample++) {
    const code =
      random.within(core.specification.ranges.x) >> BigInt(random.below(2) * random.below(16));
    const error =
      Number(simulator.peek({ x: code }).f) - truth(Number(code) / 2 ** inFrac) * 2 ** outFrac;
    expect(Math.abs(error)).toBeLessThan(options.maxErrorUlp ?? 1);
  }
});

test("a bound that doubles cannot show is refused at once, with one that they can", async () => {
  await expect(
    nfg({ formula: "x*x", x: "-2^21..2^21", inFrac: 4, outFrac: 0, maxErrorUlp: 0.502 }),
  ).rejects.toMatchObject({
    name: "LimitError",
    message: expect.stringMatching(/down to 0.5079 ulp/),
  });
});

describe("saturation at a peak", () => {
  test("keeps the quarter wave of a sine, and its multipliers", async () => {
    const sine = { formula: "sin(2*pi*x)", x: "0..1", inFrac: 16, outFrac: 15 };
    const [free, core] = [await nfg(sine), await nfg({ ...sine, saturate: S16 })];
    expect(portOf(core, "f")).toMatchObject(S16);
    expect(core.figures.reductions).toMatch(/half wave, even symmetry/);
    expect(resourcesOf(core.module)).toEqual(resourcesOf(free.module));
    expectFaithful(core, (x) => Math.min(Math.sin(2 * Math.PI * x), 1 - 2 ** -15));
  });
});

test.each(["uniform", "hierarchical", "free", "chebyshev"])(
  "two inputs take %s segments",
  async (segmentation) => {
    const request = { formula: "1/(1+x^2)", x: "0..=1", inFrac: 0, outFrac: 9, segmentation };
    expectFaithful(await nfg({ ...request, architecture: "polynomial" }), (x) => 1 / (1 + x * x));
  },
);
