// Two oscillators, a mixer and a low-pass filter that keeps the lower tone.
import { mkdirSync, writeFileSync } from "node:fs";
import { designFilter, fir } from "@lutsmith/cascade";
import {
  module,
  picturePage,
  pipeline,
  Simulator,
  sint,
  toVerilog,
  toVhdl,
  ufixed,
  uint,
  verify,
} from "@lutsmith/hdl";
import { nfg } from "@lutsmith/nfg";

const PHASE_BITS = 16;
const SAMPLES = 2048;
/** In cycles over all samples, so that each tone falls on one line of the spectrum. */
const TONES = [101, 701];
const TAPS = 33;

const sine = await nfg({ formula: "sin(2*pi*x)", x: "0..1", inFrac: PHASE_BITS, outFrac: 13 });
const coefficients = designFilter({ kind: "low-pass", taps: TAPS, cutoffs: [0.15], beta: 7 });
const filter = fir({ coefficients, coefficientBits: 16, inBits: 16 });
await verify(sine);
await verify(filter, { samples: 8192 });

const synthesiser = pipeline(
  module("synthesiser", (m) => {
    const tones = TONES.map((_, k) => {
      const phase = m.register(`phase_${k}`, uint(PHASE_BITS));
      phase.next(phase.value.add(m.input(`tuning_${k}`, uint(PHASE_BITS))).wrap(uint(PHASE_BITS)));
      return m.instance(sine, { x: phase.value.reinterpret(ufixed(0, PHASE_BITS)) }, `tone_${k}`).f;
    });
    const mixed = m.sum(tones).scale(13).wrap(sint(16));
    m.output("mixed", mixed);
    m.output("filtered", m.instance(filter, { x: mixed }, "filter").y.round(0));
  }),
);

const settling = synthesiser.latency + TAPS;
const held = (value: number): Float64Array => new Float64Array(settling + SAMPLES).fill(value);
const [low, high] = TONES.map((tone) => held((tone * 2 ** PHASE_BITS) / SAMPLES));
const outputs = new Simulator(synthesiser).run(
  { rst: held(0), tuning_0: low, tuning_1: high },
  settling + SAMPLES,
);

const lines = Array.from({ length: SAMPLES / 2 }, (_, line) => line);
const series = ["mixed", "filtered"].map((name) => {
  const samples = Array.from<number | bigint>(outputs[name]).slice(settling).map(Number);
  return {
    name,
    x: lines.map((line) => line / SAMPLES),
    y: lines.map((line) => decibels(samples, line)),
  };
});
const spectrum = await picturePage({
  title: "Synthesiser",
  pictures: series.map((each) => ({
    kind: "plot",
    title: `The ${each.name} signal`,
    xLabel: "cycles a sample",
    yLabel: "dB from one tone",
    series: [each],
  })),
});

mkdirSync("out/synthesiser", { recursive: true });
for (const [name, text] of Object.entries({
  ...toVerilog(synthesiser),
  ...toVhdl(synthesiser),
  "spectrum.html": spectrum,
}))
  writeFileSync(`out/synthesiser/${name}`, text);
const [kept, stopped] = TONES.map((tone) => series[1].y[tone].toFixed(1));
console.log(`kept ${kept} dB\nstopped ${stopped} dB\nfiles out/synthesiser`);

/** One line of the discrete Fourier transform, against a tone at full level. */
function decibels(samples: readonly number[], line: number): number {
  const part = (wave: (angle: number) => number): number =>
    samples.reduce((sum, sample, k) => sum + sample * wave((2 * Math.PI * line * k) / SAMPLES), 0);
  return Math.max(
    20 * Math.log10((2 * Math.hypot(part(Math.cos), part(Math.sin))) / SAMPLES / 2 ** 13),
    -130,
  );
}
