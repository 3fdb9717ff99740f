import { blaming, checkWhole, InputError } from "@lutsmith/base";
import { checkCoreOptions, type CoreOptions } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import type { Point } from "@lutsmith/real";
import { MAX_OUTPUT_BITS } from "@lutsmith/real/internal";
import { ARCHITECTURES, MAX_EXACT_INPUTS, NFG_OPTIONS, SEGMENTATIONS } from "./option-table.js";

/** `table` and `evmdd` serve one variable or two; `planar`, `planar-uniform` and `composed` two. */
export type NfgArchitecture = (typeof ARCHITECTURES)[number];
/** Where polynomial segments may start and end. */
export type Segmentation = (typeof SEGMENTATIONS)[number];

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

export function checkNfgOptions(options: NfgOptions): void {
  const { rounding, maxErrorUlp, saturate } = options;
  checkCoreOptions(options);
  checkOptions(NFG_OPTIONS, options);
  for (const [key, what] of [
    ["exact", "exact"],
    ["dontCare", "don't-care"],
  ] as const) {
    blaming(key, () => {
      checkWhole(`the number of ${what} inputs`, options[key]?.length ?? 0, 0, MAX_EXACT_INPUTS);
    });
  }
  checkCombination(options);
  blaming("saturate", () => {
    if (saturate) checkWhole("the output's width", saturate.width, 1, MAX_OUTPUT_BITS);
  });
  if (maxErrorUlp === undefined) return;
  const fault = { option: "maxErrorUlp" };
  if (rounding === "nearest") {
    throw new InputError(
      "rounding to nearest leaves no choice of the largest error; give one of the two",
      fault,
    );
  }
  if (maxErrorUlp > 0.5 && maxErrorUlp <= 2 ** 32) return;
  throw new InputError(
    `the largest error counts units of the output's last place (${2 ** -options.outFrac} each), ` +
      `and must be above 0.5 and at most 2^32, not ${maxErrorUlp}`,
    fault,
  );
}

function checkCombination(options: NfgOptions): void {
  const { architecture = "auto", segmentation = "auto" } = options;
  const hasY = options.y !== undefined;
  const suited = hasY
    ? ["planar", "planar-uniform", "composed"]
    : ["multipartite", "linear", "quadratic", "polynomial"];
  const choices = ["auto", "table", ...suited, "evmdd"];
  if (!choices.includes(architecture)) {
    const problem = `the ${architecture} architecture is not for ${hasY ? "two variables" : "one variable"}`;
    throw new InputError(`${problem}; choose from ${choices.join(", ")}`, {
      option: "architecture",
    });
  }
  if (hasY && options.monotone) {
    throw new InputError("only a function of one variable can be made monotone", {
      option: "monotone",
    });
  }
  if (hasY && segmentation !== "auto") {
    throw new InputError(
      "two variables are segmented by the planar and planar-uniform architectures",
      { option: "segmentation" },
    );
  }
  if (!hasY && options.dontCare?.length) {
    throw new InputError(
      "don't-care inputs are for two variables; give the value at this input instead",
      { option: "dontCare" },
    );
  }
}
