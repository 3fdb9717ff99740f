// Where a function is flat or follows its input toward an end of the range, a comparison serves.
// The last input of a range such as 0..=1, which would double a table, is a flat tail too.
import { bitLength, clamp } from "@lutsmith/base";
import { adder, logic, total } from "../../parts/cost.js";
import { ceilTo, floorTo } from "../../parts/integers.js";
import type { Target } from "../target/target.js";
import { type Line, lineAt, type Reduced, shiftSlope } from "./reduction.js";

/** Edges move outward to this many bits of what is left, for short comparisons. */
const EDGE_BITS = 6;
/** Without a list of values, a tail is tried at samples, and keeps this far inside the windows. */
const SAMPLED_MARGIN_ULP = 0.2;

/** Inputs below `first` follow `low`, and those above `last` follow `high`. */
export interface Tails {
  readonly kind: "tails";
  readonly first: number;
  readonly last: number;
  readonly low?: Line;
  readonly high?: Line;
}

export function cutTails(target: Target): Reduced | undefined {
  const high = longestTail(target, target.last, -1);
  const reach = Math.max(target.last - high.length, target.first);
  const low = longestTail(target.with({ last: reach }), target.first, 1);
  const from = Math.min(target.first + low.length, reach);
  const unit = 2 ** Math.max(bitLength(reach - from) - EDGE_BITS, 0);
  const [first, last] = [
    Math.max(floorTo(from, unit), target.first),
    Math.min(ceilTo(reach + 1, unit) - 1, target.last),
  ];
  // Each tail must pay for its comparison: with a narrower input, or with much of the range.
  const cuts = [target.with({ last }), target.with({ first }), target.with({ first, last })];
  const kept = cuts.reduce(
    (best, cut) => (cut.frame.bits < best.frame.bits || cut.count < best.count * 0.9 ? cut : best),
    target,
  );
  if (kept === target) return undefined;
  const tails: Tails = {
    kind: "tails",
    first: kept.first,
    last: kept.last,
    low: kept.first > target.first ? low.line : undefined,
    high: kept.last < target.last ? high.line : undefined,
  };
  const outputBits = bitLength(Math.min(target.max - target.min, 2 ** 53));
  const costs = [tails.low, tails.high].flatMap((line) =>
    line ? [logic(2 + outputBits / 3), adder(line.slope === 0 ? 0 : outputBits / 2)] : [],
  );
  return {
    reductions: [tails],
    inner: inOrderWith(target.part(kept.first, kept.last), tails),
    cost: total(...costs),
  };
}

/** A monotone middle must not pass the tails beside it. */
function inOrderWith(inner: Target, { first, last, low, high }: Tails): Target {
  if (inner.direction === 0) return inner;
  const levels = [low && lineAt(low, first - 1), high && lineAt(high, last + 1)];
  const [below, above] = inner.direction > 0 ? levels : levels.reverse();
  return inner.with({
    min: Math.max(inner.min, below ?? -Infinity),
    max: Math.min(inner.max, above ?? Infinity),
  });
}

/** The line that is acceptable for the most inputs from `end` on, going by `step`. */
function longestTail(target: Target, end: number, step: number): { line: Line; length: number } {
  const { curve } = target;
  const inward = end + step * Math.min(Math.ceil(target.count / 64), target.count - 1);
  const slopes = new Set([
    0,
    inward === end ? 0 : shiftSlope((curve.at(inward) - curve.at(end)) / (inward - end)),
  ]);
  const [low, high] = [target.lowAt(end), target.highAt(end)];
  const outputs = [...new Set([clamp(Math.round(curve.at(end)), low, high), low, high])];
  const tails = [...slopes]
    .flatMap((slope) =>
      outputs.map((output) => ({ slope, constant: output - Math.floor(slope * end) })),
    )
    .filter(
      ({ slope, constant }) => Number.isSafeInteger(4 * constant) && slope * target.direction >= 0,
    )
    .map((line) => ({
      line,
      length: curve.values
        ? listedLength(target, line, end, step)
        : sampledLength(target, line, end, step),
    }));
  // A slope costs an adder, so it must reach clearly farther than a constant.
  return tails.reduce((best, tail) =>
    tail.length > best.length + (tail.line.slope === best.line.slope ? 0 : target.count / 16)
      ? tail
      : best,
  );
}

function listedLength(target: Target, line: Line, end: number, step: number): number {
  let length = 0;
  for (let code = end; length < target.count; code += step, length++) {
    const output = lineAt(line, code);
    if (output < target.lowAt(code) || output > target.highAt(code)) break;
  }
  return length;
}

/** The bound from analysis has the last word on a tail that was found at the knots. */
function sampledLength(target: Target, line: Line, end: number, step: number): number {
  const { curve } = target;
  const cut = Number.isInteger(line.slope) ? 0 : 0.5;
  const holds = (code: number): boolean => {
    const miss = Math.abs(line.slope * code + line.constant - cut - curve.at(code));
    return miss + cut <= target.tolerance - SAMPLED_MARGIN_ULP && !target.pins.has(code);
  };
  const inside = [...curve.knots, ...target.pins.keys(), target.first, target.last].filter(
    (code) => code >= target.first && code <= target.last,
  );
  let good = end;
  let bad = inside.sort((a, b) => step * (a - b)).find((code) => code !== end && !holds(code));
  if (bad === undefined) return target.count;
  while (Math.abs(bad - good) > 1) {
    const middle: number = good + Math.trunc((bad - good) / 2);
    if (holds(middle) && holds(end + step)) good = middle;
    else bad = middle;
  }
  return Math.abs(good - end) + 1;
}
