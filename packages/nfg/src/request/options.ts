import {
  checkChoice,
  checkCoreOptions,
  checkWhole,
  type CoreOptions,
  InputError,
} from "@lutsmith/hdl";
import type { Point } from "../reference/measured.js";

export const ARCHITECTURES = [
  "table",
  "multipartite",
  "linear",
  "quadratic",
  "polynomial",
] as const;
export const SEGMENTATIONS = ["uniform", "hierarchical", "free", "chebyshev"] as const;

/** A structure for a function of one variable. */
export type Architecture = (typeof ARCHITECTURES)[number];
/** Where polynomial segments may start and end. */
export type Segmentation = (typeof SEGMENTATIONS)[number];

export const MAX_FRACTION_BITS = 40;
export const MAX_INPUT_BITS = 52;
/** With its guard bits, every intermediate value is then exact in a double. */
export const MAX_OUTPUT_BITS = 44;
export const DEFAULT_MAX_DEGREE = 4;
const MAX_DEGREE = 8;
const MAX_EXACT_INPUTS = 64;

/** An input at which the output must be the nearest to the true value. */
export interface ExactInput {
  /** A number or a constant formula that the input port can carry. */
  readonly x: number | string;
  /** The true value there, in place of the formula's; as for 0 in `sin(x)/x`. */
  readonly value?: number | string;
}

/** What a function generator must compute, and how. */
export interface NfgOptions extends CoreOptions {
  /**
   * A formula in `x`; or a JavaScript function, whose results count as the true values; or measured
   * points, which are joined by straight lines.
   */
  readonly formula: string | ((x: number) => number) | readonly Point[];
  /** `A..B` leaves B out and `A..=B` includes it. The bounds are constant formulas. */
  readonly x: string;
  /** The input's fraction bits. */
  readonly inFrac: number;
  /** The output's fraction bits. */
  readonly outFrac: number;
  /** `auto`, the default, keeps the cheapest for the goal. */
  readonly architecture?: Architecture | "auto";
  /** `auto`, the default, tries all but `chebyshev`. Any other choice rules out pure tables. */
  readonly segmentation?: Segmentation | "auto";
  /** The highest polynomial degree to try; 4 by default, and at most 8. 0 leaves only tables. */
  readonly maxDegree?: number;
  /** The one polynomial degree to use. */
  readonly degree?: number;
  /** A polynomial takes one multiplier for each degree. */
  readonly maxMultipliers?: number;
  /** `faithful`, the default, errs by less than one unit in the last place; `nearest` by half. */
  readonly rounding?: "faithful" | "nearest";
  /** Another bound on the error, in units of the last place; above one half. */
  readonly maxErrorUlp?: number;
  /** The output of a rising function never falls, and that of a falling one never rises. */
  readonly monotone?: boolean;
  readonly exact?: readonly ExactInput[];
  /** Fixes the output's format. Values beyond it become its least or its greatest. */
  readonly saturate?: { readonly width: number; readonly signed: boolean };
}

export function checkOptions(options: NfgOptions): void {
  const { architecture = "auto", segmentation = "auto", rounding, maxErrorUlp, saturate } = options;
  checkCoreOptions(options);
  checkWhole(
    "the number of input fraction bits",
    options.inFrac,
    -MAX_FRACTION_BITS,
    MAX_FRACTION_BITS,
  );
  checkWhole(
    "the number of output fraction bits",
    options.outFrac,
    -MAX_FRACTION_BITS,
    MAX_FRACTION_BITS,
  );
  checkChoice("the architecture", architecture, ["auto", ...ARCHITECTURES]);
  checkChoice("the segmentation", segmentation, ["auto", ...SEGMENTATIONS]);
  checkChoice("the rounding", rounding ?? "faithful", ["faithful", "nearest"]);
  checkWhole("the highest degree", options.maxDegree ?? 0, 0, MAX_DEGREE);
  checkWhole("the degree", options.degree ?? 1, 1, MAX_DEGREE);
  checkWhole("the number of multipliers", options.maxMultipliers ?? 0, 0, Number.MAX_SAFE_INTEGER);
  checkWhole("the number of exact inputs", options.exact?.length ?? 0, 0, MAX_EXACT_INPUTS);
  if (saturate) checkWhole("the output's width", saturate.width, 1, MAX_OUTPUT_BITS);
  if (maxErrorUlp === undefined) return;
  if (rounding === "nearest")
    throw new InputError(
      "rounding to nearest leaves no choice of the largest error; give one of the two",
    );
  if (!(maxErrorUlp > 0.5 && maxErrorUlp <= 2 ** 32)) {
    throw new InputError(
      `the largest error counts units of the output's last place (${2 ** -options.outFrac} each), ` +
        `and must be above 0.5 and at most 2^32, not ${maxErrorUlp}`,
    );
  }
}
