import { InputError } from "@lutsmith/hdl";

/** A whole number. Past 2^53 it must be a `bigint`. */
export type Integer = number | bigint;

/** Throws unless the value is exactly a whole number. */
export function exactInteger(what: string, value: Integer): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value);
  throw new InputError(`${what} must be a whole number, and a bigint past 2^53, not ${value}`);
}

/** 0, 1, … up to but not including `count`. */
export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The positions of the ones in a non-negative integer, the lowest first. */
export function onesOf(mask: Integer): number[] {
  const digits = mask.toString(2);
  return indices(digits.length).filter((bit) => digits[digits.length - 1 - bit] === "1");
}

export function popCount(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export function totalOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function greatestOf(values: Iterable<number>): number {
  let greatest = 0;
  for (const value of values) if (value > greatest) greatest = value;
  return greatest;
}

export function ascending(a: bigint, b: bigint): number {
  return Number(a > b) - Number(a < b);
}

/** The remainder from 0 up, whatever the sign of the value. */
export function modulo(value: bigint, modulus: bigint): bigint {
  return ((value % modulus) + modulus) % modulus;
}
