import { bitLength, indices, LimitError, modulo } from "@lutsmith/base";
import { MAX_VALUE_BITS } from "./options.js";

export function checkValueBits(count: bigint): void {
  const bits = bitLength(count - 1n);
  if (bits <= MAX_VALUE_BITS) return;
  throw new LimitError(`the value has ${bits} bits; a circuit's limit is ${MAX_VALUE_BITS}`);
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

export function sumOf(values: readonly bigint[]): bigint {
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
