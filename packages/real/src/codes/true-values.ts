// True values in units of the output's last place: from doubles where their error bound allows, and
// from MPFR elsewhere.
import { bitLength, clamp, LimitError } from "@lutsmith/base";
import type { RealFunction } from "../values/real-function.js";
import { MAX_OUTPUT_BITS } from "./limits.js";
import { describeInput } from "./range.js";

/** A function from input codes to output codes. */
export interface Scaled {
  readonly source: RealFunction;
  readonly inFrac: number;
  readonly outFrac: number;
}

export interface Listing extends Scaled {
  /** The error that a value may have. */
  readonly doubt: number;
  /** Whether every value must round to the right integer, however near a tie it is. */
  readonly isNearest: boolean;
  /** A value from MPFR, or NaN for an input that does not matter. */
  measured(codes: readonly number[]): number;
}

/** What doubles can promise for values of about this size. */
export function doubtFor(size: number): number {
  return clamp(size * 2 ** -47, 2 ** -12, 2 ** -4);
}

export function measureAt({ source, inFrac, outFrac }: Scaled, codes: readonly number[]): number {
  return source.measure({ point: codes.map((code) => code / 2 ** inFrac), scale: outFrac });
}

/** The integer nearest to the true value. A tie goes up. */
export function nearestAt(scaled: Scaled, codes: readonly number[]): number {
  const below = Math.floor(measureAt(scaled, codes));
  const point = codes.map((code) => code / 2 ** scaled.inFrac);
  return scaled.source.signOf({ point, scale: scaled.outFrac, origin: below, offset: 0.5 }) < 0
    ? below
    : below + 1;
}

/** `columns` holds the codes of each variable. */
export function trueValues(listing: Listing, columns: readonly ArrayLike<number>[]): Float64Array {
  const { source, inFrac, doubt, isNearest } = listing;
  const [step, scale, limit] = [2 ** -inFrac, 2 ** listing.outFrac, 2 ** MAX_OUTPUT_BITS];
  const { values, errors } = source.estimate(columns.map((codes) => scaledBy(codes, step)));
  const result = new Float64Array(values.length);
  const codesAt = (row: number): number[] => columns.map((codes) => codes[row]);
  for (let row = 0; row < result.length; row++) {
    const isSure = errors[row] * scale <= doubt;
    let value = isSure ? values[row] * scale : listing.measured(codesAt(row));
    if (Math.abs(value) >= limit) throw tooLarge(describeInput(codesAt(row), inFrac), value);
    const error = isSure ? errors[row] * scale : doubt;
    if (isNearest && error > 0 && Math.abs(value - Math.floor(value) - 0.5) <= error) {
      const nearest = nearestAt(listing, codesAt(row));
      if (Math.round(value) !== nearest)
        value = nearest + Math.sign(value - nearest) * (0.5 - doubt / 16);
    }
    result[row] = value;
  }
  return result;
}

export function scaledBy(codes: ArrayLike<number>, step: number): Float64Array {
  const points = new Float64Array(codes.length);
  for (let row = 0; row < points.length; row++) points[row] = codes[row] * step;
  return points;
}

function tooLarge(place: string, value: number): LimitError {
  const size = Number.isFinite(value)
    ? `needs ${bitLength(Math.abs(value))} bits`
    : "is beyond all bounds";
  return new LimitError(
    `at ${place} the output ${size}; the limit is ${MAX_OUTPUT_BITS} bits. Narrow the range, take fewer fraction bits, or saturate the output`,
    { option: "outFrac" },
  );
}
