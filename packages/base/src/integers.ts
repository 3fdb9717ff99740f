import { InputError, quote } from "./errors.js";

/** A whole number. Past 2^53 it must be a `bigint`. */
export type Integer = number | bigint;

/** Throws unless the value is exactly a whole number. */
export function exactInteger(what: string, value: Integer): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value);
  throw new InputError(`${what} must be a whole number, and a bigint past 2^53, not ${value}`);
}

/** A whole number from 0 as a `bigint`. A `number` is refused where it may have been rounded. */
export function natural(what: string, value: Integer): bigint {
  if (typeof value === "bigint" && value >= 0n) return value;
  if (typeof value === "bigint" || !Number.isInteger(value) || value < 0) {
    throw new InputError(`${what} must be a whole number of at least 0, not ${quote(value)}`);
  }
  if (!Number.isSafeInteger(value)) {
    throw new InputError(`${what} ${value} is too large to be exact as a number; pass a bigint`);
  }
  return BigInt(value);
}

/** The number of bits in a value's whole part; a value below 1 has none. */
export function bitLength(value: bigint | number): number {
  if (value < 1) return 0;
  if (value <= 0xffffffff) return 32 - Math.clz32(Number(value));
  if (value <= Number.MAX_SAFE_INTEGER) return 64 - Math.clz32(Number(value) / 2 ** 32);
  const digits = value.toString(16);
  return digits.length * 4 - (Math.clz32(parseInt(digits[0], 16)) - 28);
}

/** The bits that tell so many things apart: 0 for one thing, 1 for two, 2 for three or four. */
export function bitsFor(count: number): number {
  return bitLength(count - 1);
}

/** The number of ones in a 32-bit word. */
export function popCount(word: number): number {
  let bits = word - ((word >>> 1) & 0x55555555);
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The greatest common divisor of two values from 0. */
export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The remainder from 0 up, whatever the sign of the value. */
export function modulo(value: bigint, modulus: bigint): bigint {
  return ((value % modulus) + modulus) % modulus;
}

/** The nearest value from `min` to `max`. */
export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** The integers from `min` to `max`, both included. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}
