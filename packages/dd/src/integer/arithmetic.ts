import type { Rules } from "../rules/rules.js";
import type { Store } from "../store/store.js";

/** The least and the greatest value of a function. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** What one kind of integer-valued diagram can do. Constants are the same edges in all kinds. */
export interface Arithmetic {
  readonly rules: Rules;
  add(store: Store, f: number, g: number): number;
  multiply(store: Store, f: number, g: number): number;
  /** `whenTrue` where the BDD `condition` is 1, and `whenFalse` elsewhere. */
  select(store: Store, condition: number, whenTrue: number, whenFalse: number): number;
  /** The function with these cofactors, neither of which depends on `variable`. */
  split(store: Store, variable: number, low: number, high: number): number;
  cofactor(store: Store, f: number, variable: number, value: boolean): number;
  /** The BDD of `f >= bound`. */
  atLeast(store: Store, f: number, bound: number): number;
  range(store: Store, f: number): Range;
  evaluate(store: Store, f: number, valueOf: (variable: number) => boolean): number;
  toMtbdd(store: Store, f: number): number;
}

export function subtract(store: Store, arithmetic: Arithmetic, f: number, g: number): number {
  return arithmetic.add(store, f, arithmetic.multiply(store, g, store.constant(-1)));
}
