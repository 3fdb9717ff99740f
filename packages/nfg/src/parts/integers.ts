// Bit arithmetic on integers held in doubles, which JavaScript's operators would cut to 32 bits.
import { bitLength } from "@lutsmith/base";

export function floorTo(value: number, unit: number): number {
  return Math.floor(value / unit) * unit;
}

export function ceilTo(value: number, unit: number): number {
  return Math.ceil(value / unit) * unit;
}

/** The least power of two that is at least `count`. */
export function powerOfTwoFrom(count: number): number {
  return 2 ** bitLength(count - 1);
}

/** The number of zeros at the low end, but at most `limit`. */
export function trailingZeros(value: number, limit: number): number {
  let zeros = 0;
  while (zeros < limit && value % 2 ** (zeros + 1) === 0) zeros++;
  return zeros;
}

/** The integer from `min` to `max` with the most trailing zeros. */
export function roundestWithin(min: number, max: number): number {
  if (min <= 0 && max >= 0) return 0;
  let unit = 1;
  while (floorTo(max, 2 * unit) >= min) unit *= 2;
  return floorTo(max, unit);
}

/** The integers from `first` to `last`. */
export function through(first: number, last: number): number[] {
  return Array.from({ length: Math.max(last - first + 1, 0) }, (_, step) => first + step);
}

/** The position of the first item that is at least `value`, in a sorted list. */
export function firstFrom(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
