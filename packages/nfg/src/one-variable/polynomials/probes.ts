// The few inputs at which a search tries a segment. The output is a value rounded down, so an
// input's window [low, high] allows any value from low up to, but not including, high + 1.
import { firstFrom, through } from "../../parts/integers.js";
import { chebyshevCodes } from "../../parts/polynomial.js";
import type { Target } from "../target/target.js";

const ALL_UP_TO = 64;
/** For tight tolerances: from each of this many runs, the input nearest to each edge of its window. */
const RUNS = 96;
const TIGHT_TOLERANCE = 0.55;

export interface Probes {
  /** Ascending. */
  readonly codes: readonly number[];
  /** An integer that is taken off all bands, so that doubles keep their fractions. */
  readonly origin: number;
  readonly lows: readonly number[];
  readonly highs: readonly number[];
}

/** Whether only the inputs' own windows leave room, and no smooth band through them does. */
export function isTight(target: Target): boolean {
  return target.tolerance < TIGHT_TOLERANCE && target.curve.values !== undefined;
}

/** `spread` is the number of probes for a smooth stretch. */
export function probesOf(part: Target, spread: number): Probes {
  const { curve, first, last, tolerance, min, max } = part;
  const usesWindows = part.count <= ALL_UP_TO || isTight(part);
  const codes =
    part.count <= (isTight(part) ? 2 * RUNS : ALL_UP_TO)
      ? through(first, last)
      : chosenCodes(part, spread);
  const values = curve.atAll(codes);
  const origin = Math.round(values[codes.length >> 1]);
  const [lows, highs]: number[][] = [[], []];
  codes.forEach((code, k) => {
    // Between probes, the windows' corners touch a smooth band; only that band is sure to be inside.
    const value = Math.min(Math.max(values[k], min), max);
    const isExact = usesWindows || (part.pins.size > 0 && part.pins.has(code));
    lows.push(
      (isExact ? part.lowAt(code, values[k]) : Math.max(value - tolerance + 1, min)) - origin,
    );
    highs.push(
      (isExact ? part.highAt(code, values[k]) + 1 : Math.min(value + tolerance, max + 1)) - origin,
    );
  });
  return { codes, origin, lows, highs };
}

function chosenCodes(part: Target, spread: number): number[] {
  const { curve, first, last } = part;
  const codes = isTight(part)
    ? [first, last, ...hardestCodes(part)]
    : chebyshevCodes(first, last, spread);
  const knots = isTight(part)
    ? []
    : curve.knots.subarray(firstFrom(curve.knots, first), firstFrom(curve.knots, last));
  if (knots.length + part.pins.size === 0 && !isTight(part)) return codes;
  const all = Float64Array.from(codes.concat(Array.from(knots), [...part.pins.keys()])).sort();
  return Array.from(all).filter((code, k) => k === 0 || code !== all[k - 1]);
}

function hardestCodes(part: Target): number[] {
  const codes: number[] = [];
  const length = Math.ceil(part.count / RUNS);
  for (let start = part.first; start <= part.last; start += length) {
    let [below, above, roomBelow, roomAbove] = [start, start, Infinity, Infinity];
    for (let code = start; code < start + length && code <= part.last; code++) {
      const value = part.curve.at(code);
      if (value - part.lowFor(value) < roomBelow)
        [below, roomBelow] = [code, value - part.lowFor(value)];
      if (part.highFor(value) - value < roomAbove)
        [above, roomAbove] = [code, part.highFor(value) - value];
    }
    codes.push(below, above);
  }
  return codes;
}
