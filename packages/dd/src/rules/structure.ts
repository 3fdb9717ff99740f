// Operations that are the same for every kind of binary diagram, given its rules.
import { BRANCH, CHILD, SELECT } from "../store/cache.js";
import { EVBDD, FALSE, NONE, TRUE } from "../store/layout.js";
import { solve, type Call } from "../store/recursion.js";
import type { Store } from "../store/store.js";
import { highOf, lowOf } from "./kinds.js";
import { topOf, upperOf, type Rules } from "./rules.js";
import { shifted, unweighted, weightOf } from "./weights.js";

/** The constant that is set aside before a look-up, so that EVBDDs share results. */
function offsetOf(store: Store, rules: Rules, edge: number): number {
  return rules.code === EVBDD ? weightOf(store, edge) : 0;
}

/** The low (0) or high (1) child with respect to any variable, as if it were on top. */
export function child(
  store: Store,
  rules: Rules,
  root: number,
  variable: number,
  side: 0 | 1,
): number {
  const level = store.levelOf(variable);
  const tag = CHILD | (rules.code << 1) | side;
  const isAbove = (edge: number): boolean => store.levelOf(rules.top(store, edge)) < level;
  const take = (edge: number): number =>
    side ? rules.high(store, edge, variable) : rules.low(store, edge, variable);
  function* descend(edge: number): Call {
    if (!isAbove(edge)) return take(edge);
    const top = rules.top(store, edge);
    const offset = offsetOf(store, rules, edge);
    const f = shifted(store, edge, -offset);
    let result = store.cache.get(f, variable, tag);
    if (result === NONE) {
      const low = yield descend(rules.low(store, f, top));
      const high = yield descend(rules.high(store, f, top));
      result = store.cache.put(f, variable, tag, rules.make(store, top, low, high));
    }
    return shifted(store, result, offset);
  }
  return isAbove(root) ? solve(descend(root)) : take(root);
}

/** The diagram with these children for `variable`, which is at any level and in neither child. */
export function branch(
  store: Store,
  rules: Rules,
  variable: number,
  low: number,
  high: number,
): number {
  const level = store.levelOf(variable);
  if (store.levelOf(topOf(store, rules, low, high)) > level) {
    return rules.make(store, variable, low, high);
  }
  const tag = BRANCH | (variable << 3) | rules.code;
  function* descend(whenLow: number, whenHigh: number): Call {
    const top = topOf(store, rules, whenLow, whenHigh);
    if (store.levelOf(top) > level) return rules.make(store, variable, whenLow, whenHigh);
    const offset = offsetOf(store, rules, whenLow);
    const f = shifted(store, whenLow, -offset);
    const g = shifted(store, whenHigh, -offset);
    let result = store.cache.get(f, g, tag);
    if (result === NONE) {
      const left = yield descend(rules.low(store, f, top), rules.low(store, g, top));
      const right = yield descend(rules.high(store, f, top), rules.high(store, g, top));
      result = store.cache.put(f, g, tag, rules.make(store, top, left, right));
    }
    return shifted(store, result, offset);
  }
  return solve(descend(low, high));
}

/** If-then-else on a BDD condition, for BDDs, MTBDDs and EVBDDs. */
export function select(
  store: Store,
  rules: Rules,
  condition: number,
  yes: number,
  no: number,
): number {
  // Constants look alike in MTBDDs and EVBDDs, so the kind goes into the key too.
  const kindBits = rules.code << 27;
  function* descend(test: number, whenTrue: number, whenFalse: number): Call {
    if (test === TRUE || whenTrue === whenFalse) return whenTrue;
    if (test === FALSE) return whenFalse;
    const offset = offsetOf(store, rules, whenFalse);
    const f = shifted(store, whenTrue, -offset);
    const g = shifted(store, whenFalse, -offset);
    let result = store.cache.get(f, g | kindBits, SELECT | test);
    if (result === NONE) {
      const top = upperOf(store, store.label(test), topOf(store, rules, f, g));
      const lowTest = lowOf(store, test, top);
      const highTest = highOf(store, test, top);
      const low = yield descend(lowTest, rules.low(store, f, top), rules.low(store, g, top));
      const high = yield descend(highTest, rules.high(store, f, top), rules.high(store, g, top));
      result = store.cache.put(f, g | kindBits, SELECT | test, rules.make(store, top, low, high));
    }
    return shifted(store, result, offset);
  }
  return solve(descend(condition, yes, no));
}

/** A BDD as a ZDD or the reverse, over `downwards`: its variables and any others, top first. */
export function reinterpret(
  store: Store,
  source: Rules,
  target: Rules,
  root: number,
  downwards: readonly number[],
): number {
  const known = downwards.map(() => new Map<number, number>());
  function* descend(edge: number, depth: number): Call {
    if (edge === FALSE || depth === downwards.length) return edge;
    let result = known[depth].get(edge);
    if (result === undefined) {
      const variable = downwards[depth];
      const low = yield descend(source.low(store, edge, variable), depth + 1);
      const high = yield descend(source.high(store, edge, variable), depth + 1);
      result = target.make(store, variable, low, high);
      known[depth].set(edge, result);
    }
    return result;
  }
  return solve(descend(root, 0));
}

/**
 * The distinct diagrams below each cut, from the cut above level 0 to the one above `lastLevel`.
 * They come in the order of the first assignment that leads to each. EVBDDs lose their weights.
 */
export function* cuts(
  store: Store,
  rules: Rules,
  root: number,
  lastLevel: number,
): Generator<Set<number>> {
  const plain = (edge: number): number => (rules.code === EVBDD ? unweighted(store, edge) : edge);
  let cut = new Set([plain(root)]);
  yield cut;
  for (let level = 0; level < lastLevel; level++) {
    const variable = store.order[level];
    const next = new Set<number>();
    for (const edge of cut) {
      next.add(plain(rules.low(store, edge, variable)));
      next.add(plain(rules.high(store, edge, variable)));
    }
    cut = next;
    yield cut;
  }
}
