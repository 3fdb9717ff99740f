// Operations on families of sets (Minato, 1993 and 1994; Coudert, 1997).
import { zddRules as rules } from "../rules/kinds.js";
import { topOf } from "../rules/rules.js";
import { FAMILY } from "../store/cache.js";
import { FALSE, NONE, TRUE } from "../store/layout.js";
import { MAX_DEPTH, solve, type Call } from "../store/recursion.js";
import type { Store } from "../store/store.js";
import { DIFFERENCE, INTERSECTION, plainResult, UNION, type SetOperator } from "../store/sets.js";

const JOIN = FAMILY | 16;
const MEET = FAMILY | 17;
const QUOTIENT = FAMILY | 18;
const SUPERSETS = FAMILY | 19;
const SUBSETS = FAMILY | 20;

/** Union, intersection or a difference. */
export function merge(
  store: Store,
  operator: SetOperator,
  f: number,
  g: number,
  depth = 0,
): number {
  let result = plainResult(operator, f, g);
  if (result === NONE) result = store.cache.get(f, g, FAMILY | operator);
  if (result !== NONE) return result;
  if (depth > MAX_DEPTH) return solve(deepMerge(store, operator, f, g));
  const top = topOf(store, rules, f, g);
  const low = merge(store, operator, rules.low(store, f, top), rules.low(store, g, top), depth + 1);
  const f1 = rules.high(store, f, top);
  const high = merge(store, operator, f1, rules.high(store, g, top), depth + 1);
  return store.cache.put(f, g, FAMILY | operator, rules.make(store, top, low, high));
}

function* deepMerge(store: Store, operator: SetOperator, f: number, g: number): Call {
  let result = plainResult(operator, f, g);
  if (result === NONE) result = store.cache.get(f, g, FAMILY | operator);
  if (result !== NONE) return result;
  const { top, f0, f1, g0, g1 } = split(store, f, g);
  const low = yield deepMerge(store, operator, f0, g0);
  const high = yield deepMerge(store, operator, f1, g1);
  return store.cache.put(f, g, FAMILY | operator, rules.make(store, top, low, high));
}

/** The top variable, and each family's sets without it (0) and with it (1). */
function split(
  store: Store,
  f: number,
  g: number,
): Record<"top" | "f0" | "f1" | "g0" | "g1", number> {
  const top = topOf(store, rules, f, g);
  return {
    top,
    f0: rules.low(store, f, top),
    f1: rules.high(store, f, top),
    g0: rules.low(store, g, top),
    g1: rules.high(store, g, top),
  };
}

/** The unions of a set of `f` and a set of `g`. */
export function* join(store: Store, f: number, g: number): Call {
  if (f <= TRUE) return f === TRUE ? g : FALSE;
  if (g <= TRUE) return g === TRUE ? f : FALSE;
  const known = store.cache.get(f, g, JOIN);
  if (known !== NONE) return known;
  const { top, f0, f1, g0, g1 } = split(store, f, g);
  const low = yield join(store, f0, g0);
  const fromF = yield join(store, f1, merge(store, UNION, g0, g1));
  const high = merge(store, UNION, fromF, yield join(store, f0, g1));
  return store.cache.put(f, g, JOIN, rules.make(store, top, low, high));
}

/** The intersections of a set of `f` and a set of `g`. */
export function* meet(store: Store, f: number, g: number): Call {
  if (f <= TRUE || g <= TRUE) return Math.min(f, g);
  const known = store.cache.get(f, g, MEET);
  if (known !== NONE) return known;
  const { top, f0, f1, g0, g1 } = split(store, f, g);
  const notInF = yield meet(store, f0, merge(store, UNION, g0, g1));
  const low = merge(store, UNION, notInF, yield meet(store, f1, g0));
  return store.cache.put(f, g, MEET, rules.make(store, top, low, yield meet(store, f1, g1)));
}

/** Weak division by a family that is not empty. */
export function* quotient(store: Store, f: number, g: number): Call {
  if (g === TRUE) return f;
  if (f <= TRUE) return FALSE;
  if (f === g) return TRUE;
  let result = store.cache.get(f, g, QUOTIENT);
  if (result !== NONE) return result;
  const { top, f0, f1, g0, g1 } = split(store, f, g);
  if (g1 === FALSE) {
    result = rules.make(store, top, yield quotient(store, f0, g), yield quotient(store, f1, g));
  } else {
    result = yield quotient(store, f1, g1);
    if (result !== FALSE && g0 !== FALSE) {
      result = merge(store, INTERSECTION, result, yield quotient(store, f0, g0));
    }
  }
  return store.cache.put(f, g, QUOTIENT, result);
}

/** The sets of `f` that contain some set of `g`. */
export function* supersets(store: Store, f: number, g: number): Call {
  if (f === FALSE || g === FALSE) return FALSE;
  if (g === TRUE || f === g) return f;
  const known = store.cache.get(f, g, SUPERSETS);
  if (known !== NONE) return known;
  const { top, f0, f1, g0, g1 } = split(store, f, g);
  const low = yield supersets(store, f0, g0);
  const high = f1 === FALSE ? FALSE : yield supersets(store, f1, merge(store, UNION, g0, g1));
  return store.cache.put(f, g, SUPERSETS, rules.make(store, top, low, high));
}

/** The sets of `f` that lie within some set of `g`. */
export function* subsets(store: Store, f: number, g: number): Call {
  if (f === FALSE || g === FALSE) return FALSE;
  if (f === TRUE || f === g) return f;
  const known = store.cache.get(f, g, SUBSETS);
  if (known !== NONE) return known;
  const { top, f0, f1, g0, g1 } = split(store, f, g);
  const low = f0 === FALSE ? FALSE : yield subsets(store, f0, merge(store, UNION, g0, g1));
  const high = yield subsets(store, f1, g1);
  return store.cache.put(f, g, SUBSETS, rules.make(store, top, low, high));
}

/** The minimal sets of a node, given those of its children. */
export function minimalOf(store: Store, variable: number, low: number, high: number): number {
  const covering = solve(supersets(store, high, low));
  return rules.make(store, variable, low, merge(store, DIFFERENCE, high, covering));
}

/** The maximal sets of a node, given those of its children. */
export function maximalOf(store: Store, variable: number, low: number, high: number): number {
  const covered = solve(subsets(store, low, high));
  return rules.make(store, variable, merge(store, DIFFERENCE, low, covered), high);
}
