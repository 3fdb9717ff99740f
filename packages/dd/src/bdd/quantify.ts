import { highOf, lowOf, makeBdd } from "../rules/kinds.js";
import { AND_EXISTS } from "../store/cache.js";
import { FALSE, NONE, TRUE } from "../store/layout.js";
import { MAX_DEPTH, solve, type Call } from "../store/recursion.js";
import type { Store } from "../store/store.js";
import { and, or } from "./apply.js";

/** The conjunction of literals. */
export function cubeOf(store: Store, literals: Iterable<readonly [number, boolean]>): number {
  const upwards = [...new Map(literals)].sort(([a], [b]) => store.levelOf(b) - store.levelOf(a));
  let cube = TRUE;
  for (const [variable, value] of upwards) {
    cube = makeBdd(store, variable, value ? FALSE : cube, value ? cube : FALSE);
  }
  return cube;
}

/** The relational product: `f` and `g`, with the variables of a positive cube quantified away. */
export function andExists(store: Store, f: number, g: number, cube: number, depth = 0): number {
  if (f < g) return andExists(store, g, f, cube, depth);
  if (g === FALSE || (f ^ g) === 1) return FALSE;
  if (f === TRUE) return TRUE;
  if (f === g) return andExists(store, f, TRUE, cube, depth);
  const level = Math.min(store.level(f), store.level(g));
  const rest = cubeFrom(store, cube, level);
  if (rest === TRUE) return and(store, f, g, depth);
  const known = store.cache.get(f, g, AND_EXISTS | rest);
  if (known !== NONE) return known;
  if (depth > MAX_DEPTH) return solve(deepAndExists(store, f, g, rest));
  const top = store.order[level];
  const quantified = store.label(rest) === top;
  const low = andExists(store, lowOf(store, f, top), lowOf(store, g, top), rest, depth + 1);
  if (quantified && low === TRUE) return store.cache.put(f, g, AND_EXISTS | rest, TRUE);
  const high = andExists(store, highOf(store, f, top), highOf(store, g, top), rest, depth + 1);
  const result = quantified ? or(store, low, high, depth) : makeBdd(store, top, low, high);
  return store.cache.put(f, g, AND_EXISTS | rest, result);
}

function* deepAndExists(store: Store, f: number, g: number, cube: number): Call {
  if (f === FALSE || g === FALSE) return FALSE;
  const level = Math.min(store.level(f), store.level(g));
  const rest = cubeFrom(store, cube, level);
  if (rest === TRUE) return and(store, f, g);
  const known = store.cache.get(f, g, AND_EXISTS | rest);
  if (known !== NONE) return known;
  const top = store.order[level];
  const low = yield deepAndExists(store, lowOf(store, f, top), lowOf(store, g, top), rest);
  const high = yield deepAndExists(store, highOf(store, f, top), highOf(store, g, top), rest);
  const result = store.label(rest) === top ? or(store, low, high) : makeBdd(store, top, low, high);
  return store.cache.put(f, g, AND_EXISTS | rest, result);
}

/** A positive cube without its variables above `level`. */
function cubeFrom(store: Store, cube: number, level: number): number {
  if (level >= store.order.length) return TRUE;
  let rest = cube;
  while (store.level(rest) < level) rest = store.high(rest);
  return rest;
}
