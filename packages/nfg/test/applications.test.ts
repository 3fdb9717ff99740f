import { verify } from "@lutsmith/hdl";
import { nfg } from "@lutsmith/nfg";
import { expect, test } from "vitest";
import { expectFaithful, memoryBits, normal, outputsOf } from "./support.js";

test("no table space goes to the flat tail of exp(-x)", async () => {
  const decay = { formula: "exp(-x)", inFrac: 12, outFrac: 16 };
  const core = await nfg({ ...decay, x: "0..16" });
  expectFaithful(core, (x) => Math.exp(-x));
  expect(core.figures.reductions).toBe("high tail");
  const table = { ...decay, inFrac: 6, architecture: "table" };
  expect(memoryBits(await nfg({ ...table, x: "0..1024" }))).toBe(
    memoryBits(await nfg({ ...table, x: "0..32" })),
  );
});

test("exp(x) for a softmax", async () => {
  expectFaithful(await nfg({ formula: "exp(x)", x: "-32..=0", inFrac: 2, outFrac: 8 }), Math.exp);
});

test.each([
  ["gelu(x)", (x) => x * normal(x)],
  ["silu(x)", (x) => x / (1 + Math.exp(-x))],
])("%s is computed on one side of zero", async (formula, truth) => {
  const core = await nfg({ formula, x: "-8..8", inFrac: 12, outFrac: 12 });
  expectFaithful(core, truth);
  expect(core.figures.reductions).toMatch(/even symmetry/);
});

test("a gamma curve is monotone, and exact at its ends", async () => {
  const core = await nfg({
    formula: "65535*(x/255)^2.2",
    x: "0..=255",
    inFrac: 0,
    outFrac: 0,
    monotone: true,
  });
  const outputs = [...outputsOf(core).outputs];
  expect([outputs[0], outputs[255]]).toEqual([0, 65535]);
  expect(outputs).toEqual(outputs.toSorted((a, b) => a - b));
  expectFaithful(core, (x) => 65535 * (x / 255) ** 2.2);
});

test("an oscillator's spurs are 100 dB down, in at most 18 Kbit", async () => {
  const core = await nfg({ formula: "sin(2*pi*x)", x: "0..1", inFrac: 18, outFrac: 15 });
  const [mean, tone, ...others] = spectrum(outputsOf(core).outputs);
  expect(20 * Math.log10(tone / others.reduce((a, b) => Math.max(a, b), mean))).toBeGreaterThan(
    100,
  );
  expect(memoryBits(core)).toBeLessThanOrEqual(18 * 1024);
});

test.each([
  ["sqrt(x)", "0..1", 20, 20, Math.sqrt],
  ["1/x", "1/65536..1", 16, 4, (x) => 1 / x],
  ["log2(x)", "1/65536..1", 16, 16, Math.log2],
])("%s over many octaves is normalised", async (formula, x, inFrac, outFrac, truth) => {
  const core = await nfg({ formula, x, inFrac, outFrac });
  expectFaithful(core, truth);
  expect(core.figures.reductions).toMatch(/normalisation/);
});

test("a formula that cancels in doubles is still followed", async () => {
  const core = await nfg({ formula: "(1-cos(x))/x^2", x: "1/65536..1", inFrac: 16, outFrac: 24 });
  expectFaithful(core, (x) => 2 * (Math.sin(x / 2) / x) ** 2);
  expect(await verify(core)).toMatchObject({ method: "exhaustive", cases: 65535n });
});

/** The magnitudes of the lower half of a radix-2 FFT. */
function spectrum(samples) {
  const size = samples.length;
  let [re, im] = [Float64Array.from(samples), new Float64Array(size)];
  for (let length = 1, stride = size / 2; stride >= 1; length *= 2, stride /= 2) {
    const [nextRe, nextIm] = [new Float64Array(size), new Float64Array(size)];
    for (let k = 0; k < length; k++) {
      const [cos, sin] = [Math.cos((Math.PI * k) / length), -Math.sin((Math.PI * k) / length)];
      for (let j = 0; j < stride; j++) {
        const [even, odd, out] = [2 * k * stride + j, (2 * k + 1) * stride + j, k * stride + j];
        const [turnedRe, turnedIm] = [re[odd] * cos - im[odd] * sin, re[odd] * sin + im[odd] * cos];
        [nextRe[out], nextIm[out]] = [re[even] + turnedRe, im[even] + turnedIm];
        [nextRe[out + size / 2], nextIm[out + size / 2]] = [
          re[even] - turnedRe,
          im[even] - turnedIm,
        ];
      }
    }
    [re, im] = [nextRe, nextIm];
  }
  return Array.from({ length: size / 2 }, (_, k) => Math.hypot(re[k], im[k]));
}
