import { checkChoice, checkWhole, InputError } from "@lutsmith/base";
import { checkCoreOptions, type CoreOptions } from "@lutsmith/core";
import type { Point } from "@lutsmith/real";
import { MAX_OUTPUT_BITS } from "@lutsmith/real/internal";

export const ARCHITECTURES = [
  "table",
  "multipartite",
  "linear",
  "quadratic",
  "polynomial",
  "planar",
  "planar-uniform",
  "evmdd",
  "composed",
] as const;
export const SEGMENTATIONS = ["uniform", "hierarchical", "free", "chebyshev"] as const;

/** `table` and `evmdd` serve one variable or two; `planar`, `planar-uniform` and `composed` two. */
export type NfgArchitecture = (typeof ARCHITECTURES)[number];
/** Where polynomial segments may start and end. */
export type Segmentation = (typeof SEGMENTATIONS)[number];

export const MAX_FRACTION_BITS = 40;
export const DEFAULT_MAX_DEGREE = 4;
const MAX_DEGREE = 8;
const MAX_EXACT_INPUTS = 64;
const MAX_GROUP_BITS = 20;

/** One input. Each value is a number or a constant formula that its port can carry. */
export interface Input {
  readonly x: number | string;
  readonly y?: number | string;
}

/** An input at which the output must be the nearest to the true value. */
export interface ExactInput extends Input {
  /** The true value there, in place of the formula's; as for 0 in `sin(x)/x`. */
  readonly value?: number | string;
}

/** What a function generator must compute, and how. */
export interface NfgOptions extends CoreOptions {
  /**
   * A formula in `x`, or in `x` and `y`; or a JavaScript function, whose results count as the true values; or measured
   * points, which are joined by straight lines.
   */
  readonly formula: string | ((x: number, y: number) => number) | readonly Point[];
  /** `A..B` leaves B out and `A..=B` includes it. The bounds are constant formulas. */
  readonly x: string;
  /** The range of a second variable. */
  readonly y?: string;
  /** The fraction bits of each input. */
  readonly inFrac: number;
  /** The output's fraction bits. */
  readonly outFrac: number;
  /** `auto`, the default, keeps the cheapest for the goal. */
  readonly architecture?: NfgArchitecture | "auto";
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
  /** For two variables: inputs at which the output may be anything, such as a singular point. */
  readonly dontCare?: readonly Input[];
  /** For `evmdd`: a small machine that walks the diagram, in place of a pipeline. It is a stream. */
  readonly walk?: boolean;
  /** For `evmdd`: the most input bits that one step reads. With 1 the diagram is an EVBDD. */
  readonly groupBits?: number;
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
  checkWhole("the number of don't-care inputs", options.dontCare?.length ?? 0, 0, MAX_EXACT_INPUTS);
  checkWhole("the number of bits in a step", options.groupBits ?? 1, 1, MAX_GROUP_BITS);
  checkCombination(options);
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

function checkCombination(options: NfgOptions): void {
  const { architecture = "auto", segmentation = "auto" } = options;
  const hasY = options.y !== undefined;
  const suited = hasY
    ? ["planar", "planar-uniform", "composed"]
    : ["multipartite", "linear", "quadratic", "polynomial"];
  const choices = ["auto", "table", ...suited, "evmdd"];
  const fault = [
    !choices.includes(architecture) &&
      `the ${architecture} architecture is not for ${hasY ? "two variables" : "one variable"}; choose from ${choices.join(", ")}`,
    hasY && options.monotone && "only a function of one variable can be made monotone",
    hasY &&
      segmentation !== "auto" &&
      "two variables are segmented by the planar and planar-uniform architectures",
    !hasY &&
      options.dontCare?.length &&
      "don't-care inputs are for two variables; give the value at this input instead",
    architecture !== "evmdd" &&
      (options.walk === true || options.groupBits !== undefined) &&
      "only the evmdd architecture walks a diagram in steps",
  ].find(Boolean);
  if (fault) throw new InputError(fault);
}
