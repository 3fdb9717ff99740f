import type { Cost } from "../../parts/cost.js";
import type { Target } from "../target/target.js";
import type { Mirror, Repeat } from "./folds.js";
import type { Normalisation } from "./normalise.js";
import type { Tails } from "./tails.js";

/** A step that computes a function from the same function on fewer inputs. */
export type Reduction = Tails | Mirror | Repeat | Normalisation;

/** A target made smaller: whatever meets `inner` meets the whole, through the reductions. */
export interface Reduced {
  readonly reductions: readonly Reduction[];
  readonly inner: Target;
  readonly cost: Cost;
}

/** floor(slope · x) + constant, for an input's code x. The slope is 0 or a signed power of two. */
export interface Line {
  readonly slope: number;
  readonly constant: number;
}

export function lineAt({ slope, constant }: Line, code: number): number {
  return Math.floor(slope * code) + constant;
}

/** The slope of a line that needs no multiplier, nearest to `slope`. */
export function shiftSlope(slope: number): number {
  return Math.abs(slope) < 2 ** -60
    ? 0
    : Math.sign(slope) * 2 ** Math.round(Math.log2(Math.abs(slope)));
}
