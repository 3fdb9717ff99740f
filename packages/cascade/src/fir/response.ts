import { greatestOf, indices } from "@lutsmith/base";
import type { Plot } from "@lutsmith/core";

const POINTS = 1024;
/** Exact zeros of the response are drawn this far below its peak. */
const FLOOR = 1e-7;

/** The magnitude of the response at a frequency in cycles per sample. */
export function gainAt(coefficients: readonly number[], frequency: number): number {
  let [real, imaginary] = [0, 0];
  coefficients.forEach((value, tap) => {
    real += value * Math.cos(2 * Math.PI * frequency * tap);
    imaginary -= value * Math.sin(2 * Math.PI * frequency * tap);
  });
  return Math.hypot(real, imaginary);
}

/** The gain of each named set of coefficients. */
export function responsePlot(
  filters: Readonly<Record<string, readonly number[]>>,
  sampleRate?: number,
): Plot {
  const frequencies = indices(POINTS + 1).map((point) => point / (2 * POINTS));
  const series = Object.entries(filters).map(([name, coefficients]) => {
    const gains = frequencies.map((frequency) => gainAt(coefficients, frequency));
    const floor = greatestOf(gains) * FLOOR;
    return {
      name,
      x: frequencies.map((frequency) => frequency * (sampleRate ?? 1)),
      y: gains.map((gain) => 20 * Math.log10(Math.max(gain, floor))),
    };
  });
  const xLabel = sampleRate === undefined ? "cycles per sample" : "Hz";
  return { kind: "plot", title: "Frequency response", xLabel, yLabel: "gain, dB", series };
}
