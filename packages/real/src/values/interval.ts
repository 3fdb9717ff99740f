// Intervals of doubles, rounded outward. Where a value may not exist, both ends are NaN.
import type { Elementary } from "../formula/formula.js";
import { TRAITS } from "./elementary.js";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

const EPSILON = 2 ** -52;

export const ZERO = point(0);
export const ONE = point(1);
export const UNKNOWN = point(NaN);

export function point(value: number): Interval {
  return { low: value, high: value };
}

/** An interval from ends that are each wrong by at most `units` times 2^-52 of their size. */
export function widened(low: number, high = low, units = 1): Interval {
  const [less, more] = [1 - units * EPSILON, 1 + units * EPSILON];
  if (Number.isNaN(low) || Number.isNaN(high)) return UNKNOWN;
  return { low: low * (low > 0 ? less : more), high: high * (high > 0 ? more : less) };
}

export function isKnown(a: Interval): boolean {
  return Number.isFinite(a.low) && Number.isFinite(a.high);
}

export function magnitude(a: Interval): number {
  return Math.max(-a.low, a.high);
}

export function hull(a: Interval, b: Interval): Interval {
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) };
}

export function plus(a: Interval, b: Interval): Interval {
  if (a === ZERO || b === ZERO) return a === ZERO ? b : a;
  return widened(a.low + b.low, a.high + b.high);
}

export function negated(a: Interval): Interval {
  return a === ZERO ? a : { low: -a.high, high: -a.low };
}

export function times(a: Interval, b: Interval): Interval {
  if ((a === ZERO && isKnown(b)) || (b === ZERO && isKnown(a))) return ZERO;
  const [p, q, r, s] = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return widened(Math.min(p, q, r, s), Math.max(p, q, r, s));
}

export function reciprocal(a: Interval): Interval {
  return a.low > 0 || a.high < 0 ? widened(1 / a.high, 1 / a.low) : UNKNOWN;
}

export function absolute(a: Interval): Interval {
  return { low: Math.max(a.low, -a.high, 0), high: magnitude(a) };
}

/** The values of an elementary function over an interval. */
export function image(name: Exclude<Elementary, "gamma">, a: Interval): Interval {
  const { at, roundoff, direction, least, greatest, isOpen } = TRAITS[name];
  if (!(a.low >= least && a.high <= greatest) || (isOpen && a.low === least)) return UNKNOWN;
  const atEnd = (x: number): Interval => widened(at(x), at(x), roundoff(x) + 1);
  const ends = hull(atEnd(a.low), atEnd(a.high));
  if (direction !== 0) return ends;
  // A sine or cosine peaks at whole turns from its first peak, and dips half a turn later.
  const firstPeak = name === "sin" ? 1 / 4 : 0;
  const turns = widened(a.low / (2 * Math.PI), a.high / (2 * Math.PI), 4);
  const passes = (phase: number): boolean =>
    !(Math.ceil(turns.low - phase - 1e-9) > turns.high - phase + 1e-9);
  return {
    low: passes(firstPeak + 1 / 2) ? -1 : ends.low,
    high: passes(firstPeak) ? 1 : ends.high,
  };
}
