// Puts one segment's coefficients on their grid. Each is rounded from the highest down, and the
// lower ones make up for it by a Chebyshev polynomial, which is the refit that errs least.
import { monicChebyshev, type Polynomial, substituted, valueOf } from "../../parts/polynomial.js";
import {
  Datapath,
  type Model,
  modelOf,
  positionLoss,
  productLoss,
  type Widths,
} from "./datapath.js";
import type { Fit } from "./fitter.js";

const MAX_TROUBLE = 24;
/** Room for a peak of the error between two probes. */
const BETWEEN_PROBES = 2 ** -7;

/** `model` trusts the probes and the worst case of every cut; `exact` tries every input. */
export type Judge = "model" | "exact";

/** The window of 2^`windowBits` inputs from `windowStart` that holds a fit. */
export interface Placed {
  readonly fit: Fit;
  readonly windowStart: number;
  readonly windowBits: number;
}

/** A segment's integers. The constant may be any from `codes[0]` to `greatestConstant`. */
export interface Rounded {
  readonly codes: readonly number[];
  readonly greatestConstant: number;
}

export class Segment {
  /** The fit, as a polynomial in the position. */
  readonly ideal: Polynomial;
  private readonly positions: readonly number[];
  private readonly chebyshev: readonly Polynomial[];
  /** Inputs that decided earlier trials, and so will refute most bad ones at once. */
  private readonly trouble: number[] = [];

  constructor(
    readonly placed: Placed,
    degree: number,
  ) {
    const { fit, windowStart, windowBits } = placed;
    const scale = 2 ** (1 - windowBits);
    this.positions = fit.probes.codes.map((code) => (code - windowStart) * scale - 1);
    const [low, high] = [this.positions[0], this.positions[this.positions.length - 1]];
    const terms = substituted(
      fit.polynomial,
      2 / (high - low || 1),
      -(high + low) / (high - low || 1),
    );
    this.ideal = Array.from({ length: degree + 1 }, (_, k) => terms.at(k) ?? 0);
    this.chebyshev = this.ideal.map((_, k) => monicChebyshev(k, low, high));
  }

  round(widths: Widths, judge: Judge): Rounded | undefined {
    return this.roundFrom(this.ideal.length - 1, this.ideal, [], widths, judge);
  }

  /** Tries the nearest value of coefficient `stage`, and for the top two their neighbours as well. */
  private roundFrom(
    stage: number,
    wanted: Polynomial,
    higher: readonly number[],
    widths: Widths,
    judge: Judge,
  ): Rounded | undefined {
    if (stage === 0) return this.withConstant([0, ...higher], widths, judge);
    const unit = 2 ** -widths.coefficient[stage];
    // Cuts always round down, and the coefficient makes up for their mean.
    const above = higher.length > 0 ? higher[0] / 2 ** widths.coefficient[stage + 1] : 0;
    const bias =
      above === 0
        ? 0
        : (productLoss(widths, stage) +
            above * positionLoss(widths, stage, this.placed.windowBits)) /
          2;
    const exact = (wanted[stage] + bias) / unit;
    const nearest = Math.round(exact) + 0;
    const side = exact >= nearest ? 1 : -1;
    const choices = [nearest, nearest + side, nearest - side].slice(
      0,
      Math.max(3 - higher.length, 1),
    );
    for (const code of choices) {
      const miss = (code - exact) * unit;
      const refitted = this.chebyshev[stage].map((term, k) => wanted[k] + miss * term);
      const rounded = this.roundFrom(stage - 1, refitted, [code, ...higher], widths, judge);
      if (rounded) return rounded;
    }
    return undefined;
  }

  private withConstant(
    codes: readonly number[],
    widths: Widths,
    judge: Judge,
  ): Rounded | undefined {
    const { fit, windowBits } = this.placed;
    const scale = 2 ** widths.coefficient[0];
    const isShort = fit.part.curve.values && fit.probes.codes.length === fit.part.count;
    const path = judge === "exact" || isShort ? new Datapath(widths, codes, windowBits) : undefined;
    const [low, beyond] = path
      ? this.exactRoom(path, scale)
      : this.modelRoom(modelOf(widths, codes, windowBits), scale);
    if (low >= beyond) return undefined;
    if (!path || fit.part.direction === 0)
      return { codes: [low, ...codes.slice(1)], greatestConstant: beyond - 1 };
    for (let constant = low; constant < Math.min(beyond, low + 4); constant++) {
      if (this.isInOrder(path, constant / scale))
        return { codes: [constant, ...codes.slice(1)], greatestConstant: constant };
    }
    return undefined;
  }

  /** The least constant that fits, and the least above it that does not. */
  private modelRoom({ polynomial, noiseUlp }: Model, scale: number): [number, number] {
    const { probes, usage, slackUlp } = this.placed.fit;
    let low = -Infinity;
    let beyond = Infinity;
    for (let k = 0; k < this.positions.length; k++) {
      const value = valueOf(polynomial, this.positions[k]);
      low = Math.max(low, probes.lows[k] - value);
      beyond = Math.min(beyond, probes.highs[k] - value);
    }
    const margin = noiseUlp + Math.min(BETWEEN_PROBES * usage, slackUlp / 4);
    return [this.constantFrom(low + margin, scale), this.constantFrom(beyond - margin, scale)];
  }

  private exactRoom(path: Datapath, scale: number): [number, number] {
    const { fit, windowStart } = this.placed;
    const { part, first } = fit;
    const { origin } = fit.probes;
    let [low, beyond, lowAt, beyondAt] = [-Infinity, Infinity, first, first];
    const known = this.trouble.length;
    const steps = known + part.count;
    for (let step = 0; step < steps; step++) {
      const code = step < known ? this.trouble[step] : first + step - known;
      const value = part.curve.at(code);
      const rest = path.at(code - windowStart);
      const least = part.lowAt(code, value) - origin - rest;
      const most = part.highAt(code, value) + 1 - origin - rest;
      if (least <= low && most >= beyond) continue;
      if (least > low) [low, lowAt] = [least, code];
      if (most < beyond) [beyond, beyondAt] = [most, code];
      if (this.constantFrom(low, scale) < this.constantFrom(beyond, scale)) continue;
      if (step >= known && part.count > MAX_TROUBLE) this.trouble.unshift(lowAt, beyondAt);
      this.trouble.length = Math.min(this.trouble.length, MAX_TROUBLE);
      break;
    }
    return [this.constantFrom(low, scale), this.constantFrom(beyond, scale)];
  }

  /** The least constant's code whose value, less the probes' origin, is at least `edge`. */
  private constantFrom(edge: number, scale: number): number {
    const { origin } = this.placed.fit.probes;
    return scale >= 1
      ? Math.ceil(edge * scale) + origin * scale
      : Math.ceil((Math.ceil(edge) + origin) * scale);
  }

  private isInOrder(path: Datapath, constant: number): boolean {
    const { fit, windowStart } = this.placed;
    let before = -Infinity;
    for (let code = fit.first; code <= fit.last; code++) {
      const output = fit.part.direction * Math.floor(constant + path.at(code - windowStart));
      if (output < before) return false;
      before = output;
    }
    return true;
  }
}
