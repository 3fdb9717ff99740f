// Symmetries, found from the values themselves: a part of the range gives the outputs of the rest.
import { bitLength } from "@lutsmith/base";
import { samplesOf, type Span } from "@lutsmith/real/internal";
import { adder, type Cost, logic, total } from "../../parts/cost.js";
import { ceilTo, roundestWithin, through } from "../../parts/integers.js";
import { MAX_BOUNDED_PERIODS, type Target, type Window } from "../target/target.js";
import { type Line, lineAt, type Reduced, shiftSlope } from "./reduction.js";

const MIN_INPUTS = 16;
const MAX_PINS = 256;

/**
 * Only the inputs of the span, on one side of `sum` / 2, are approximated. An input x on the other
 * side gives `sign` · f(`sum` − x) + `line`. The centre counts to the high side.
 */
export interface Mirror extends Span {
  readonly kind: "mirror";
  readonly sum: number;
  readonly keepsLow: boolean;
  readonly sign: number;
  readonly line: Line;
}

/**
 * Inputs are taken modulo 2^`bits` into the span. An odd number of periods away, the output is
 * `sign` · f + `line`.
 */
export interface Repeat extends Span {
  readonly kind: "repeat";
  readonly bits: number;
  readonly sign: number;
  readonly line: Line;
}

export function foldPeriods(target: Target): Reduced | undefined {
  for (const bits of through(bitLength(MIN_INPUTS) - 1, bitLength(target.count) - 1)) {
    const first = ceilTo(target.first, 2 ** bits);
    const last = first + 2 ** bits - 1;
    const isTooMany = !target.curve.values && target.count / 2 ** bits > MAX_BOUNDED_PERIODS;
    if (last > target.last || target.count < 1.25 * 2 ** bits || isTooMany) continue;
    const [here, there] = last < target.last ? [first, last + 1] : [last, first - 1];
    for (const sign of [1, -1]) {
      const constant = sign > 0 ? 0 : Math.round(target.curve.at(here) + target.curve.at(there));
      const fold: Repeat = {
        kind: "repeat",
        first,
        last,
        bits,
        sign,
        line: { slope: 0, constant },
      };
      const inner = folded(target, fold);
      if (inner) return { reductions: [fold], inner, cost: turningCost(target, fold) };
    }
  }
  return undefined;
}

export function foldMirror(target: Target): Reduced | undefined {
  if (target.count < MIN_INPUTS) return undefined;
  const { curve, first, last } = target;
  const ends = first + last;
  const roundest = roundestWithin(
    Math.ceil(first + target.count / 5),
    Math.floor(last - target.count / 5),
  );
  const rise = (side: Span): number => Math.abs(curve.at(side.last) - curve.at(side.first));
  for (const sum of new Set([ends, ends + 1, ends - 1, 2 * roundest])) {
    const [low, high] = [
      { first, last: Math.floor(sum / 2) },
      { first: Math.ceil(sum / 2), last },
    ];
    const keepsLow = sum > ends || (sum === ends && rise(low) < rise(high) / 2);
    const [far, near] = keepsLow ? [last, low.last + 1] : [first, high.first - 1];
    for (const sign of [1, -1]) {
      const rest = (code: number): number => curve.at(code) - sign * curve.at(sum - code);
      const slope =
        Math.abs(rest(far) - rest(near)) < 0.5
          ? 0
          : shiftSlope((rest(far) - rest(near)) / (far - near));
      const line = { slope, constant: Math.round(rest(far) - slope * far) };
      const fold: Mirror = {
        kind: "mirror",
        ...(keepsLow ? low : high),
        sum,
        keepsLow,
        sign,
        line,
      };
      const inner =
        Number.isInteger(slope) && Number.isSafeInteger(4 * line.constant)
          ? folded(target, fold)
          : undefined;
      if (inner)
        return {
          reductions: [fold],
          inner,
          cost: total(adder(target.frame.bits * 0.8), turningCost(target, fold)),
        };
    }
  }
  return undefined;
}

/** The input that stands in for `code`. */
function standIn(fold: Mirror | Repeat, code: number, period: number): number {
  if (fold.kind === "mirror") return isTurned(fold, code, period) ? fold.sum - code : code;
  return code - Math.floor((code - fold.first) / period) * period;
}

/** Whether an input's output gets the fold's sign and line. */
function isTurned(fold: Mirror | Repeat, code: number, period: number): boolean {
  if (fold.kind === "mirror") return 2 * code >= fold.sum === fold.keepsLow;
  return (Math.floor((code - fold.first) / period) & 1) === 1;
}

function turningCost(target: Target, { sign, line }: Mirror | Repeat): Cost {
  const outputBits = bitLength(target.max - target.min);
  return sign > 0 && line.slope === 0 && line.constant === 0
    ? logic(0)
    : adder(outputBits * (line.slope === 0 ? 0.8 : 1.3));
}

/** The kept part, with windows narrow enough for every input that it stands in for. */
function folded(target: Target, fold: Mirror | Repeat): Target | undefined {
  const { curve } = target;
  const { sign, line } = fold;
  const period = fold.last - fold.first + 1;
  const samples = samplesOf(target, 251);
  const isLike = (code: number): boolean => {
    const value = curve.at(standIn(fold, code, period));
    return (
      Math.abs(
        (isTurned(fold, code, period) ? sign * value + lineAt(line, code) : value) - curve.at(code),
      ) <=
      2 * curve.doubt
    );
  };
  if (!samples.every(isLike)) return undefined;
  const limits =
    line.slope === 0
      ? [target.min, target.max].map((limit) => sign * (limit - line.constant))
      : [-Infinity, Infinity];
  const [min, max] = [
    Math.max(target.min, Math.min(...limits)),
    Math.min(target.max, Math.max(...limits)),
  ];
  const part = target.part(fold.first, fold.last);
  const pins = new Map<number, Window>(part.pins);
  const inner = part.with({ tolerance: target.tolerance - 2 * curve.doubt, min, max, pins });
  const narrow = (code: number): boolean => {
    const kept = standIn(fold, code, period);
    const turns = isTurned(fold, code, period);
    const own = turns ? lineAt(line, code) : 0;
    const low = turns && sign < 0 ? own - target.highAt(code) : target.lowAt(code) - own;
    const high = turns && sign < 0 ? own - target.lowAt(code) : target.highAt(code) - own;
    const innerLow = inner.lowAt(kept);
    const innerHigh = inner.highAt(kept);
    if (innerLow < low || innerHigh > high)
      pins.set(kept, [Math.max(low, innerLow), Math.min(high, innerHigh)]);
    return Math.max(low, innerLow) <= Math.min(high, innerHigh) && pins.size <= MAX_PINS;
  };
  if (!curve.values) {
    // A band that is no wider than the doubt in the values fits no polynomial, however short.
    if (inner.tolerance - 0.5 < curve.doubt) return undefined;
    const extremes = curve.extremes().filter((code) => code >= target.first && code <= target.last);
    return [...samples, ...extremes, ...target.pins.keys()].every(narrow) ? inner : undefined;
  }
  for (let code = target.first; code <= target.last; code++) if (!narrow(code)) return undefined;
  return inner;
}
