// The operations that decide a BDD package's speed. They recurse on the real stack, which is
// fastest, and hand what lies deeper than `MAX_DEPTH` to a version that needs none.
import { bddRules, highOf, lowOf, makeBdd } from "../rules/kinds.js";
import { select } from "../rules/structure.js";
import { AND, ITE, XOR } from "../store/cache.js";
import { FALSE, NONE, TRUE } from "../store/layout.js";
import { MAX_DEPTH } from "../store/recursion.js";
import type { Store } from "../store/store.js";

export function and(store: Store, f: number, g: number, depth = 0): number {
  if (f === g) return f;
  if (f < g) return conjoin(store, g, f, depth);
  return conjoin(store, f, g, depth);
}

/** `f` is the greater edge, so only `g` can be a constant that matters. */
function conjoin(store: Store, f: number, g: number, depth: number): number {
  if (g <= TRUE) return g === TRUE ? f : FALSE;
  if ((f ^ g) === 1) return FALSE;
  const known = store.cache.get(f, g, AND);
  if (known !== NONE) return known;
  if (depth > MAX_DEPTH) return select(store, bddRules, f, g, FALSE);
  const fLevel = store.level(f);
  const gLevel = store.level(g);
  const variable = store.label(fLevel <= gLevel ? f : g);
  const f0 = fLevel <= gLevel ? store.low(f) ^ (f & 1) : f;
  const f1 = fLevel <= gLevel ? store.high(f) ^ (f & 1) : f;
  const g0 = gLevel <= fLevel ? store.low(g) ^ (g & 1) : g;
  const g1 = gLevel <= fLevel ? store.high(g) ^ (g & 1) : g;
  const low = and(store, f0, g0, depth + 1);
  const high = and(store, f1, g1, depth + 1);
  return store.cache.put(f, g, AND, makeBdd(store, variable, low, high));
}

export function or(store: Store, f: number, g: number, depth = 0): number {
  return and(store, f ^ 1, g ^ 1, depth) ^ 1;
}

export function xor(store: Store, f: number, g: number, depth = 0): number {
  const flip = (f ^ g) & 1;
  if (f < g) return differ(store, g & ~1, f & ~1, depth) ^ flip;
  return differ(store, f & ~1, g & ~1, depth) ^ flip;
}

/** Neither edge is complemented, and `f` is not the smaller. */
function differ(store: Store, f: number, g: number, depth: number): number {
  if (g === FALSE) return f;
  if (f === g) return FALSE;
  const known = store.cache.get(f, g, XOR);
  if (known !== NONE) return known;
  if (depth > MAX_DEPTH) return select(store, bddRules, f, g ^ 1, g);
  const fLevel = store.level(f);
  const gLevel = store.level(g);
  const variable = store.label(fLevel <= gLevel ? f : g);
  const f0 = fLevel <= gLevel ? store.low(f) : f;
  const f1 = fLevel <= gLevel ? store.high(f) : f;
  const g0 = gLevel <= fLevel ? store.low(g) : g;
  const g1 = gLevel <= fLevel ? store.high(g) : g;
  const low = xor(store, f0, g0, depth + 1);
  const high = xor(store, f1, g1, depth + 1);
  return store.cache.put(f, g, XOR, makeBdd(store, variable, low, high));
}

export function ite(store: Store, f: number, g: number, h: number, depth = 0): number {
  if (f <= TRUE) return f === TRUE ? g : h;
  if (g === h) return g;
  if (g === TRUE || g === f) return or(store, f, h, depth);
  if (g === FALSE || g === (f ^ 1)) return and(store, f ^ 1, h, depth);
  if (h === FALSE || h === f) return and(store, f, g, depth);
  if (h === TRUE || h === (f ^ 1)) return or(store, f ^ 1, g, depth);
  if (g === (h ^ 1)) return xor(store, f, h, depth);
  if (f & 1) return ite(store, f ^ 1, h, g, depth);
  if (g & 1) return ite(store, f, g ^ 1, h ^ 1, depth) ^ 1;
  const known = store.cache.get(f, g, ITE | h);
  if (known !== NONE) return known;
  if (depth > MAX_DEPTH) return select(store, bddRules, f, g, h);
  const top = store.order[Math.min(store.level(f), store.level(g), store.level(h))];
  const low = ite(
    store,
    lowOf(store, f, top),
    lowOf(store, g, top),
    lowOf(store, h, top),
    depth + 1,
  );
  const high = ite(
    store,
    highOf(store, f, top),
    highOf(store, g, top),
    highOf(store, h, top),
    depth + 1,
  );
  return store.cache.put(f, g, ITE | h, makeBdd(store, top, low, high));
}
