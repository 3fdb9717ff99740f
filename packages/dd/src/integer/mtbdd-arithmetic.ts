import { bddRules, mtbddRules as rules } from "../rules/kinds.js";
import { topOf, type Rules } from "../rules/rules.js";
import { branch, child, select } from "../rules/structure.js";
import { exact } from "../rules/weights.js";
import { ADD, MULTIPLY } from "../store/cache.js";
import { fold } from "../store/graph.js";
import { FALSE, NONE, TRUE, ZERO } from "../store/layout.js";
import { solve, type Call } from "../store/recursion.js";
import type { Store } from "../store/store.js";
import type { Arithmetic, Range } from "./arithmetic.js";

/** The result for two operands if it is plain without looking further, or else `NONE`. */
type Shortcut = (store: Store, f: number, g: number) => number;

/** An operation that works child by child, such as the sum of two MTBDDs or of two BMDs. */
export function* pairwise(
  store: Store,
  kind: Rules,
  tag: number,
  shortcut: Shortcut,
  f: number,
  g: number,
): Call {
  let result = shortcut(store, f, g);
  if (result === NONE) result = store.cache.get(f, g, tag | kind.code);
  if (result !== NONE) return result;
  const top = topOf(store, kind, f, g);
  const low = yield pairwise(
    store,
    kind,
    tag,
    shortcut,
    kind.low(store, f, top),
    kind.low(store, g, top),
  );
  const high = yield pairwise(
    store,
    kind,
    tag,
    shortcut,
    kind.high(store, f, top),
    kind.high(store, g, top),
  );
  return store.cache.put(f, g, tag | kind.code, kind.make(store, top, low, high));
}

export function plainSum(store: Store, f: number, g: number): number {
  if (f === ZERO) return g;
  if (g === ZERO) return f;
  if (!store.isTerminal(f) || !store.isTerminal(g)) return NONE;
  return store.constant(exact(store.value(f) + store.value(g)));
}

export function plainProduct(store: Store, f: number, g: number): number {
  if (f === ZERO || g === ZERO) return ZERO;
  if (store.isTerminal(f) && store.value(f) === 1) return g;
  if (store.isTerminal(g) && store.value(g) === 1) return f;
  if (!store.isTerminal(f) || !store.isTerminal(g)) return NONE;
  return store.constant(exact(store.value(f) * store.value(g)));
}

/** Any function of the values of two MTBDDs. */
export function combine(
  store: Store,
  first: number,
  second: number,
  operator: (a: number, b: number) => number,
): number {
  const known = new Map<string, number>();
  function* descend(f: number, g: number): Call {
    const key = `${f} ${g}`;
    let result = known.get(key);
    if (result !== undefined) return result;
    const top = topOf(store, rules, f, g);
    if (top < 0) {
      result = store.constant(operator(store.value(f), store.value(g)));
    } else {
      const low = yield descend(rules.low(store, f, top), rules.low(store, g, top));
      const high = yield descend(rules.high(store, f, top), rules.high(store, g, top));
      result = rules.make(store, top, low, high);
    }
    known.set(key, result);
    return result;
  }
  return solve(descend(first, second));
}

/** The BDD of the points at which an MTBDD's value passes a test. */
export function where(store: Store, f: number, test: (value: number) => boolean): number {
  return fold<number>(store, f, {
    terminal: (edge) => (test(store.value(edge)) ? TRUE : FALSE),
    inner: (edge, low, high) => bddRules.make(store, store.label(edge), low, high),
  });
}

/** An MTBDD as another kind, with its values changed on the way. */
export function fromMtbdd(
  store: Store,
  target: Arithmetic,
  f: number,
  change = (value: number) => value,
): number {
  return fold<number>(store, f, {
    terminal: (edge) => store.constant(change(store.value(edge))),
    inner: (edge, low, high) => target.split(store, store.label(edge), low, high),
  });
}

export const mtbddArithmetic: Arithmetic = {
  rules,
  add: (store, f, g) => solve(pairwise(store, rules, ADD, plainSum, f, g)),
  multiply: (store, f, g) => solve(pairwise(store, rules, MULTIPLY, plainProduct, f, g)),
  select: (store, condition, yes, no) => select(store, rules, condition, yes, no),
  split: (store, variable, low, high) => branch(store, rules, variable, low, high),
  cofactor: (store, f, variable, value) => child(store, rules, f, variable, value ? 1 : 0),
  atLeast: (store, f, bound) => where(store, f, (value) => value >= bound),
  range: (store, f) =>
    fold<Range>(store, f, {
      terminal: (edge) => ({ min: store.value(edge), max: store.value(edge) }),
      inner: (_, low, high) => ({
        min: Math.min(low.min, high.min),
        max: Math.max(low.max, high.max),
      }),
    }),
  evaluate(store, f, valueOf) {
    let edge = f;
    while (!store.isTerminal(edge)) {
      edge = valueOf(store.label(edge)) ? store.high(edge) : store.low(edge);
    }
    return store.value(edge);
  },
  toMtbdd: (_, f) => f,
};
