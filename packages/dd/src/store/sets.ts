import { FALSE, NONE } from "./layout.js";

// An operator says which members it keeps: those only in the first set, only in the second, in both.
export const KEEP_FIRST = 1;
export const KEEP_SECOND = 2;
const KEEP_BOTH = 4;

export const DIFFERENCE = 1;
export const SYMMETRIC_DIFFERENCE = 3;
export const INTERSECTION = 4;
export const UNION = 7;

export type SetOperator =
  typeof DIFFERENCE | typeof SYMMETRIC_DIFFERENCE | typeof INTERSECTION | typeof UNION;

/** The result for two ZDDs or MDDs if they are equal or one is empty, or else `NONE`. */
export function plainResult(operator: SetOperator, f: number, g: number): number {
  if (f === g) return operator & KEEP_BOTH ? f : FALSE;
  if (g === FALSE) return operator & KEEP_FIRST ? f : FALSE;
  if (f === FALSE) return operator & KEEP_SECOND ? g : FALSE;
  return NONE;
}
