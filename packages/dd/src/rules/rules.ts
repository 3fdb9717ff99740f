import type { Store } from "../store/store.js";

/** The kinds of diagram over binary variables. */
export type BinaryKind = "bdd" | "zdd" | "mtbdd" | "bmd" | "evbdd";

/** What sets one kind of binary diagram apart: how a node is reduced, and how it is read. */
export interface Rules {
  readonly name: BinaryKind;
  /** The kind in a node's header. */
  readonly code: number;
  /** The top variable, or -1. */
  top(store: Store, edge: number): number;
  /** The reduced diagram with these children, which lie below `variable`. */
  make(store: Store, variable: number, low: number, high: number): number;
  /** The children with respect to a variable that is not below the top one. */
  low(store: Store, edge: number, variable: number): number;
  high(store: Store, edge: number, variable: number): number;
}

/** The upper of two variables, either of which may be -1 for none. */
export function upperOf(store: Store, a: number, b: number): number {
  return store.levelOf(a) <= store.levelOf(b) ? a : b;
}

/** The top variable of two diagrams. */
export function topOf(store: Store, rules: Rules, f: number, g: number): number {
  return upperOf(store, rules.top(store, f), rules.top(store, g));
}
