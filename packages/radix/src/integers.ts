import type { Integer } from "@lutsmith/cascade";
import { bitLength, InputError, LimitError } from "@lutsmith/hdl";

/** The widest number that a circuit converts. */
export const MAX_VALUE_BITS = 1024;

/** Throws unless the value is exactly a whole number. */
export function exactInteger(what: string, value: Integer): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value);
  throw new InputError(`${what} must be a whole number, and a bigint past 2^53, not ${value}`);
}

export function checkValueBits(count: bigint): void {
  const bits = bitLength(count - 1n);
  if (bits <= MAX_VALUE_BITS) return;
  throw new LimitError(`the value has ${bits} bits; a circuit's limit is ${MAX_VALUE_BITS}`);
}

/** 0, 1, … up to but not including `count`. */
export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Runs of `size` items; the last may be shorter. */
export function runsOf<T>(items: readonly T[], size: number): T[][] {
  return indices(Math.ceil(items.length / size)).map((at) =>
    items.slice(at * size, (at + 1) * size),
  );
}

export function twoTo(exponent: number): bigint {
  return 1n << BigInt(exponent);
}

export function lesser(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function totalOf(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

export function productOf(values: readonly bigint[]): bigint {
  return values.reduce((product, value) => product * value, 1n);
}

/** The exponent of the greatest power of two that divides a value other than 0. */
export function lowZerosOf(value: bigint): number {
  return bitLength(value & -value) - 1;
}

export function isPowerOfTwo(value: bigint): boolean {
  return (value & (value - 1n)) === 0n;
}

/** The remainder from 0 up, whatever the sign of the value. */
export function modulo(value: bigint, modulus: bigint): bigint {
  return ((value % modulus) + modulus) % modulus;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The inverse of a value that is coprime to the modulus, by Euclid's algorithm. */
export function inverseOf(value: bigint, modulus: bigint): bigint {
  let [rest, nextRest, factor, nextFactor] = [modulus, modulo(value, modulus), 0n, 1n];
  while (nextRest !== 0n) {
    const quotient = rest / nextRest;
    [rest, nextRest] = [nextRest, rest - quotient * nextRest];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return modulo(factor, modulus);
}
