import type { Span } from "@lutsmith/real/internal";
import type { Polynomial } from "../../parts/polynomial.js";
import type { Target } from "../target/target.js";
import { minimax } from "./minimax.js";
import { isTight, type Probes, probesOf } from "./probes.js";

/** The best polynomial for one segment, before anything is rounded. */
export interface Fit extends Span {
  readonly part: Target;
  readonly probes: Probes;
  /** Over −1 to 1 from the first input to the last, less the probes' origin. */
  readonly polynomial: Polynomial;
  /** The share of the room that the approximation takes; rounding gets the rest. */
  readonly usage: number;
  /** That rest, in units of the last place. */
  readonly slackUlp: number;
}

/** Fits polynomials of one degree to parts of a target, and remembers them. */
export class Fitter {
  /** Beyond this usage, rounding would need more bits than another segment. */
  readonly maxUsage: number;
  private readonly known = new Map<string, Fit>();

  constructor(
    readonly target: Target,
    readonly degree: number,
  ) {
    this.maxUsage = isTight(target) ? 1 - 2 ** -20 : 0.96;
  }

  fit(first: number, last: number): Fit {
    const key = `${first} ${last}`;
    const fit = this.known.get(key) ?? this.fitOnce(first, last);
    this.known.set(key, fit);
    return fit;
  }

  /** As `fit`, for a segment that is not likely to be asked for again. */
  fitOnce(first: number, last: number, degree = this.degree): Fit {
    const part = this.target.part(first, last);
    const probes = probesOf(part, 9 + 12 * this.degree);
    const { codes, lows, highs } = probes;
    const radii = lows.map((low, k) => Math.max((highs[k] - low) / 2, 2 ** -20));
    const xs = codes.map((code) => (2 * (code - first)) / (last - first || 1) - 1);
    const { polynomial, usage } = minimax(
      { xs, radii, centres: lows.map((low, k) => (low + highs[k]) / 2) },
      degree,
    );
    const slackUlp = (1 - usage) * radii.reduce((a, b) => Math.min(a, b));
    return { first, last, part, probes, polynomial, usage, slackUlp };
  }
}
