import { indices, type Integer } from "@lutsmith/base";

/** The positions of the ones in a non-negative integer, the lowest first. */
export function onesOf(mask: Integer): number[] {
  const digits = mask.toString(2);
  return indices(digits.length).filter((bit) => digits[digits.length - 1 - bit] === "1");
}

export function ascending(a: bigint, b: bigint): number {
  return Number(a > b) - Number(a < b);
}
