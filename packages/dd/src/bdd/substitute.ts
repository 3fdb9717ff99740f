import { highOf, lowOf, makeBdd } from "../rules/kinds.js";
import { upperOf } from "../rules/rules.js";
import { CONSTRAIN, INTERSECTS, RESTRICT } from "../store/cache.js";
import { fold } from "../store/graph.js";
import { FALSE, NONE, TRUE } from "../store/layout.js";
import { MAX_DEPTH, solve, type Call } from "../store/recursion.js";
import type { Store } from "../store/store.js";
import { ite, or } from "./apply.js";

export function literal(store: Store, variable: number): number {
  return makeBdd(store, variable, FALSE, TRUE);
}

/** Replaces variables by functions, all at once. */
export function compose(
  store: Store,
  root: number,
  functions: ReadonlyMap<number, number>,
): number {
  return fold<number>(store, root, {
    terminal: () => FALSE,
    complement: (edge) => edge ^ 1,
    inner(edge, low, high) {
      const variable = store.label(edge);
      const replacement = functions.get(variable);
      if (replacement === undefined && low === store.low(edge) && high === store.high(edge)) {
        return edge;
      }
      return ite(store, replacement ?? literal(store, variable), high, low);
    },
  });
}

/** The generalised cofactor (Coudert, Berthet and Madre, 1989). `care` is not false. */
export function constrain(store: Store, f: number, care: number): number {
  return solve(simplify(store, f, care, CONSTRAIN));
}

/** Like `constrain`, but brings in no variable that `f` lacks (Coudert and Madre, 1990). */
export function restrict(store: Store, f: number, care: number): number {
  return solve(simplify(store, f, care, RESTRICT));
}

function* simplify(store: Store, f: number, care: number, tag: number): Call {
  if (care === TRUE || f <= TRUE) return f;
  if (f === care) return TRUE;
  if (f === (care ^ 1)) return FALSE;
  let result = store.cache.get(f, care, tag);
  if (result !== NONE) return result;
  const top = upperOf(store, store.label(f), store.label(care));
  const careLow = lowOf(store, care, top);
  const careHigh = highOf(store, care, top);
  if (careLow === FALSE) {
    result = yield simplify(store, highOf(store, f, top), careHigh, tag);
  } else if (careHigh === FALSE) {
    result = yield simplify(store, lowOf(store, f, top), careLow, tag);
  } else if (tag === RESTRICT && store.label(f) !== top) {
    result = yield simplify(store, f, or(store, careLow, careHigh), tag);
  } else {
    const low = yield simplify(store, lowOf(store, f, top), careLow, tag);
    const high = yield simplify(store, highOf(store, f, top), careHigh, tag);
    result = makeBdd(store, top, low, high);
  }
  return store.cache.put(f, care, tag, result);
}

/** Whether two functions have a common solution. Makes no node. */
export function intersects(store: Store, f: number, g: number, depth = 0): boolean {
  const known = knownOverlap(store, f, g);
  if (known !== NONE) return known === TRUE;
  if (depth > MAX_DEPTH) return solve(deepOverlap(store, f, g)) === TRUE;
  const top = upperOf(store, store.label(f), store.label(g));
  const found =
    intersects(store, lowOf(store, f, top), lowOf(store, g, top), depth + 1) ||
    intersects(store, highOf(store, f, top), highOf(store, g, top), depth + 1);
  store.cache.put(f, g, INTERSECTS, found ? TRUE : FALSE);
  return found;
}

function knownOverlap(store: Store, f: number, g: number): number {
  if (f === FALSE || g === FALSE || (f ^ g) === 1) return FALSE;
  if (f === TRUE || g === TRUE || f === g) return TRUE;
  return store.cache.get(f, g, INTERSECTS);
}

function* deepOverlap(store: Store, f: number, g: number): Call {
  let found = knownOverlap(store, f, g);
  if (found !== NONE) return found;
  const top = upperOf(store, store.label(f), store.label(g));
  found = yield deepOverlap(store, lowOf(store, f, top), lowOf(store, g, top));
  if (found === FALSE)
    found = yield deepOverlap(store, highOf(store, f, top), highOf(store, g, top));
  return store.cache.put(f, g, INTERSECTS, found);
}
