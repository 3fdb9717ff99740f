import { InputError, LimitError, quote } from "@lutsmith/base";
import { TERMINAL, WEIGHTED, ZERO } from "../store/layout.js";
import type { Store } from "../store/store.js";

/** Passes on the result of integer arithmetic, unless it may have been rounded. */
export function exact(value: number): number {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value + 0;
  throw new LimitError(`a value or weight of about ${value} is past the limit of ±(2^53 - 1)`);
}

/** Checks a value that a user gave. */
export function toInteger(value: number): number {
  if (Number.isInteger(value)) return exact(value);
  throw new InputError(`a value must be an integer of type number, not ${quote(value)}`);
}

/** The weight on an EVBDD edge: the function's value where every variable is 0. */
export function weightOf(store: Store, edge: number): number {
  const header = store.header(edge);
  if (header === WEIGHTED) return store.value(store.high(edge));
  return header === TERMINAL ? store.value(edge) : 0;
}

/** An EVBDD edge without its weight. */
export function unweighted(store: Store, edge: number): number {
  const header = store.header(edge);
  if (header === WEIGHTED) return store.low(edge);
  return header === TERMINAL ? ZERO : edge;
}

/** An EVBDD plus a constant. */
export function shifted(store: Store, edge: number, amount: number): number {
  if (amount === 0) return edge;
  const node = unweighted(store, edge);
  const weight = exact(weightOf(store, edge) + amount);
  if (node === ZERO) return store.constant(weight);
  return weight === 0 ? node : store.node(WEIGHTED, node, store.constant(weight));
}
