import { indices, InputError } from "@lutsmith/base";
import { required } from "@lutsmith/core/describe";
import { checkOptions } from "@lutsmith/core/internal";
import { DESIGN_OPTIONS, FILTER_KINDS, FIR_OPTIONS } from "../options.js";
import { gainAt } from "./response.js";

const MAX_BETA = 100;

/** A linear-phase filter, to be designed by the window method. */
export interface FilterDesign {
  readonly kind: (typeof FILTER_KINDS)[number];
  readonly taps: number;
  /** Where the gain is a half: one frequency, or the two edges of a band. */
  readonly cutoffs: readonly number[];
  /** In the unit of the cut-offs; 1 by default, so that they are cycles per sample. */
  readonly sampleRate?: number;
  /** `kaiser` by default. */
  readonly window?: "kaiser" | "hann";
  /** The shape of the Kaiser window; 5 by default. */
  readonly beta?: number;
}

/** Real coefficients, with a gain of 1 at 0, at half the sample rate, or in the middle of the band. */
export function designFilter(design: FilterDesign): number[] {
  checkDesign(design);
  const { kind, taps, sampleRate = 1, window = "kaiser", beta = 5 } = design;
  const [first, second = 0] = design.cutoffs.map((cutoff) => cutoff / sampleRate);
  const idealAt = (time: number): number => {
    const [below, above] = [first, second].map((cutoff) => 2 * cutoff * sinc(2 * cutoff * time));
    const passed = kind === "low-pass" || kind === "high-pass" ? below : above - below;
    return kind === "low-pass" || kind === "band-pass" ? passed : Number(time === 0) - passed;
  };
  const middle = (taps - 1) / 2;
  const raw = indices(taps).map((tap) => {
    // Both halves come from the same distance, so they are equal to the last bit.
    const time = Math.abs(tap - middle);
    const edge = time / middle;
    const weight =
      window === "hann"
        ? (1 + Math.cos(Math.PI * edge)) / 2
        : bessel(beta * Math.sqrt(1 - edge ** 2)) / bessel(beta);
    return idealAt(time) * weight;
  });
  const unitAt = {
    "low-pass": 0,
    "band-stop": 0,
    "high-pass": 0.5,
    "band-pass": (first + second) / 2,
  };
  const gain = gainAt(raw, unitAt[kind]);
  return raw.map((value) => value / gain);
}

function checkDesign(design: FilterDesign): void {
  const { kind, taps, cutoffs, sampleRate = 1, window, beta } = design;
  const { kind: kinds, taps: counts } = DESIGN_OPTIONS;
  const { sampleRate: rates } = FIR_OPTIONS;
  checkOptions(
    { ...DESIGN_OPTIONS, kind: required(kinds), taps: required(counts), sampleRate: rates },
    design,
  );
  if (beta !== undefined && beta > MAX_BETA) {
    throw new InputError(`beta must be from 0 to ${MAX_BETA}, not ${beta}`, { option: "beta" });
  }
  if (beta !== undefined && window === "hann") {
    throw new InputError("beta shapes the kaiser window, not the hann window", { option: "beta" });
  }
  const isBand = kind.startsWith("band");
  if (cutoffs.length !== (isBand ? 2 : 1) || (isBand && !(cutoffs[0] < cutoffs[1]))) {
    const wanted = isBand ? "two cut-offs, the lower first" : "one cut-off";
    throw new InputError(`a ${kind} filter takes ${wanted}, not "${cutoffs.join(", ")}"`, {
      option: "cutoffs",
    });
  }
  for (const cutoff of cutoffs.filter((each) => !(each > 0 && each < sampleRate / 2))) {
    throw new InputError(
      `the cut-off ${cutoff} must lie between 0 and half the sample rate, which is ${sampleRate}`,
      { option: "cutoffs" },
    );
  }
  if (taps % 2 === 0 && (kind === "high-pass" || kind === "band-stop")) {
    throw new InputError(
      `a ${kind} filter needs an odd number of taps: with ${taps} it blocks half the sample rate`,
    );
  }
}

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** The modified Bessel function I₀, by its power series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}
