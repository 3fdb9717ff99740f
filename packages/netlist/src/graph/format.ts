import { bitLength, checkWhole, type Range } from "@lutsmith/base";

/** How bits are read as a number: the integer that they code, times 2^−`fractionBits`. */
export interface Format {
  readonly width: number;
  /** Two's complement when true. */
  readonly signed: boolean;
  /** May be negative, or larger than the width. */
  readonly fractionBits: number;
}

export type { Range };

export const MAX_WIDTH = 65_536;

/** The builder asks for a range several times for each node, so the usual ones are kept. */
const RANGES = new Map<number, Range>();
const MAX_KEPT_WIDTH = 1024;

export function checkFormat(format: Format): Format {
  checkWhole("a width", format.width, 0, MAX_WIDTH);
  checkWhole("the number of fraction bits", format.fractionBits, -MAX_WIDTH, MAX_WIDTH);
  return { width: format.width, signed: format.signed, fractionBits: format.fractionBits };
}

/** An unsigned integer. */
export function uint(width: number): Format {
  return ufixed(width, 0);
}

/** A two's complement integer. */
export function sint(width: number): Format {
  return sfixed(width, 0);
}

/** An unsigned fixed-point number. */
export function ufixed(integerBits: number, fractionBits: number): Format {
  return checkFormat({ width: integerBits + fractionBits, signed: false, fractionBits });
}

/** A two's complement fixed-point number; `integerBits` includes the sign. */
export function sfixed(integerBits: number, fractionBits: number): Format {
  return checkFormat({ width: integerBits + fractionBits, signed: true, fractionBits });
}

/** The narrowest format that holds every code in `range`. */
export function formatFor({ min, max }: Range, fractionBits = 0): Format {
  if (min >= 0n) return { width: bitLength(max), signed: false, fractionBits };
  const magnitude = max > ~min ? max : ~min;
  return { width: bitLength(magnitude) + 1, signed: true, fractionBits };
}

/** Every code that a format holds. */
export function rangeOf({ width, signed }: Format): Range {
  const key = signed ? -width : width;
  let range = RANGES.get(key);
  if (!range) {
    const min = key < 0 ? -(1n << BigInt(width - 1)) : 0n;
    range = Object.freeze({ min, max: min + (1n << BigInt(width)) - 1n });
    if (width <= MAX_KEPT_WIDTH) RANGES.set(key, range);
  }
  return range;
}

/** The smallest range that holds every value; there must be at least one. */
export function rangeAround(values: readonly bigint[]): Range {
  let min = values[0];
  let max = min;
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.min <= inner.min && inner.max <= outer.max;
}

/** The integer that the low bits of `bits` code in a format. */
export function decode({ width, signed }: Format, bits: bigint): bigint {
  return signed ? BigInt.asIntN(width, bits) : BigInt.asUintN(width, bits);
}

/** A format as it is written in source code, such as `sfixed(2, 14)`. */
export function describeFormat({ width, signed, fractionBits }: Format): string {
  const sign = signed ? "s" : "u";
  if (fractionBits === 0) return `${sign}int(${width})`;
  return `${sign}fixed(${width - fractionBits}, ${fractionBits})`;
}
