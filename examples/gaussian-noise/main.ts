// A normal sample at every clock, by the Box-Muller transform: sqrt(-2 ln u) · sin(2π v).
import { mkdirSync, writeFileSync } from "node:fs";
import { lfsrCircuit } from "@lutsmith/gf2";
import {
  module,
  picturePage,
  pipeline,
  Simulator,
  toVerilog,
  toVhdl,
  ufixed,
  verify,
} from "@lutsmith/hdl";
import { nfg } from "@lutsmith/nfg";

const FRACTION_BITS = 12;
const SAMPLES = 2 ** 20;
const BIN = 1 / 8;

// The radius takes the middle of each step of u, so that u = 0 has a value too.
const radius = await nfg({ formula: "sqrt(-2*ln(x + 2^-17))", x: "0..1", inFrac: 16, outFrac: 13 });
const sine = await nfg({ formula: "sin(2*pi*x)", x: "0..1", inFrac: 16, outFrac: 15 });
const sources = [89, 127].map((degree) => lfsrCircuit({ degree, step: 16, seed: degree }));
for (const core of [radius, sine, ...sources]) await verify(core);

const noise = pipeline(
  module("gaussian_noise", (m) => {
    const [u, v] = sources.map((source, k) =>
      m.instance(source, { enable: 1 }, `source_${k}`).word.reinterpret(ufixed(0, 16)),
    );
    const product = m
      .instance(radius, { x: u }, "radius")
      .f.mul(m.instance(sine, { x: v }, "sine").f);
    m.output("sample", product.round(FRACTION_BITS));
  }),
);

const cycles = SAMPLES + noise.latency;
const codes = new Simulator(noise)
  .run({ rst: new Float64Array(cycles) }, cycles)
  .sample.slice(noise.latency);
const samples = Array.from<number | bigint>(codes).map((code) => Number(code) / 2 ** FRACTION_BITS);
const [mean, variance, fourth] = [1, 2, 4].map(
  (power) => samples.reduce((sum, sample) => sum + sample ** power, 0) / SAMPLES,
);

const x = Array.from({ length: 10 / BIN + 1 }, (_, bin) => bin * BIN - 5);
const density = x.map(() => 0);
for (const sample of samples) density[Math.round((sample + 5) / BIN)] += 1 / (SAMPLES * BIN);
const series = [
  {
    name: "normal density",
    x,
    y: x.map((value) => Math.exp(-(value ** 2) / 2) / Math.sqrt(2 * Math.PI)),
  },
  { name: "the circuit's samples", x, y: density, dots: true },
];
const histogram = await picturePage({
  title: "Gaussian noise",
  pictures: (["linear", "log"] as const).map((yScale) => ({
    kind: "plot",
    title: `Histogram, ${yScale} scale`,
    xLabel: "sample",
    yLabel: "density",
    yScale,
    series,
  })),
});

mkdirSync("out/gaussian_noise", { recursive: true });
for (const [name, text] of Object.entries({
  ...toVerilog(noise),
  ...toVhdl(noise),
  "histogram.html": histogram,
}))
  writeFileSync(`out/gaussian_noise/${name}`, text);
console.log(
  `mean ${mean.toFixed(4)}\nvariance ${variance.toFixed(4)}\nkurtosis ${(fourth / variance ** 2).toFixed(4)}\nfiles out/gaussian_noise`,
);
