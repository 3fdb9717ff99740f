import { evbddRules as rules, makeBdd, mtbddRules } from "../rules/kinds.js";
import { topOf } from "../rules/rules.js";
import { branch, child, select } from "../rules/structure.js";
import { exact, shifted, unweighted, weightOf } from "../rules/weights.js";
import { ADD, MULTIPLY, SCALE } from "../store/cache.js";
import { fold } from "../store/graph.js";
import { EVBDD, FALSE, NONE, TRUE, WEIGHTED, ZERO } from "../store/layout.js";
import { solve, type Call } from "../store/recursion.js";
import type { Store } from "../store/store.js";
import type { Arithmetic, Range } from "./arithmetic.js";

function* sum(store: Store, first: number, second: number): Call {
  const weight = exact(weightOf(store, first) + weightOf(store, second));
  const f = unweighted(store, first);
  const g = unweighted(store, second);
  if (f === ZERO || g === ZERO) return shifted(store, f === ZERO ? g : f, weight);
  let result = store.cache.get(f, g, ADD | EVBDD);
  if (result === NONE) {
    const top = topOf(store, rules, f, g);
    const low = yield sum(store, rules.low(store, f, top), rules.low(store, g, top));
    const high = yield sum(store, rules.high(store, f, top), rules.high(store, g, top));
    result = store.cache.put(f, g, ADD | EVBDD, rules.make(store, top, low, high));
  }
  return shifted(store, result, weight);
}

function* scaled(store: Store, edge: number, factor: number): Call {
  if (factor === 0) return ZERO;
  if (factor === 1) return edge;
  const f = unweighted(store, edge);
  const key = store.constant(factor);
  let result = f === ZERO ? ZERO : store.cache.get(f, key, SCALE);
  if (result === NONE) {
    const low = yield scaled(store, store.low(f), factor);
    const high = yield scaled(store, store.high(f), factor);
    result = store.cache.put(f, key, SCALE, rules.make(store, store.label(f), low, high));
  }
  return shifted(store, result, exact(weightOf(store, edge) * factor));
}

/** (a + f)(b + g) = a (b + g) + b f + f g, where a and b are the weights. */
function* product(store: Store, first: number, second: number): Call {
  const f = unweighted(store, first);
  const g = unweighted(store, second);
  let result = f === ZERO || g === ZERO ? ZERO : store.cache.get(f, g, MULTIPLY | EVBDD);
  if (result === NONE) {
    const top = topOf(store, rules, f, g);
    const low = yield product(store, rules.low(store, f, top), rules.low(store, g, top));
    const high = yield product(store, rules.high(store, f, top), rules.high(store, g, top));
    result = store.cache.put(f, g, MULTIPLY | EVBDD, rules.make(store, top, low, high));
  }
  result = yield sum(store, result, yield scaled(store, f, weightOf(store, second)));
  return yield sum(store, result, yield scaled(store, second, weightOf(store, first)));
}

/** The range below every edge of a diagram. */
function rangesOf(store: Store, root: number): Map<number, Range> {
  const ranges = new Map<number, Range>();
  const note = (edge: number, min: number, max: number): Range => {
    const range = { min: exact(min), max: exact(max) };
    ranges.set(edge, range);
    return range;
  };
  fold<Range>(store, root, {
    terminal: (edge) => note(edge, store.value(edge), store.value(edge)),
    inner: (edge, low, high) =>
      store.header(edge) === WEIGHTED
        ? note(edge, low.min + high.min, low.max + high.max)
        : note(edge, Math.min(low.min, high.min), Math.max(low.max, high.max)),
  });
  return ranges;
}

const CONSTANT_ZERO: Range = { min: 0, max: 0 };

/** The bounds from `from` to `to` all give the BDD `edge` at some node. */
interface Interval {
  readonly from: number;
  readonly to: number;
  readonly edge: number;
}

/**
 * Each node remembers for which bounds a result holds, so the work follows the size of the BDD and
 * not the size of the weights (Abío and others, "BDDs for pseudo-Boolean constraints", 2011).
 */
function atLeast(store: Store, root: number, least: number): number {
  const ranges = rangesOf(store, root);
  const known = new Map<number, Interval[]>();
  function* descend(edge: number, bound: number): Call<Interval> {
    const { min, max } = ranges.get(edge) ?? CONSTANT_ZERO;
    if (bound <= min) return { from: -Infinity, to: min, edge: TRUE };
    if (bound > max) return { from: max + 1, to: Infinity, edge: FALSE };
    const node = unweighted(store, edge);
    const weight = weightOf(store, edge);
    const rest = bound - weight;
    const intervals = known.get(node) ?? [];
    known.set(node, intervals);
    const at = firstReaching(intervals, rest);
    if (at === intervals.length || intervals[at].from > rest) {
      const low = yield descend(store.low(node), rest);
      const high = yield descend(store.high(node), rest);
      intervals.splice(at, 0, {
        from: Math.max(low.from, high.from),
        to: Math.min(low.to, high.to),
        edge: makeBdd(store, store.label(node), low.edge, high.edge),
      });
    }
    const found = intervals[at];
    return { from: found.from + weight, to: found.to + weight, edge: found.edge };
  }
  return solve(descend(root, least)).edge;
}

/** The position of the first of some sorted, disjoint intervals that ends at or after `value`. */
function firstReaching(intervals: readonly Interval[], value: number): number {
  let from = 0;
  for (let to = intervals.length; from < to;) {
    const middle = (from + to) >> 1;
    if (intervals[middle].to < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

function toMtbdd(store: Store, root: number): number {
  const known = new Map<number, number>();
  function* descend(edge: number): Call {
    if (store.isTerminal(edge)) return edge;
    let result = known.get(edge);
    if (result === undefined) {
      const top = rules.top(store, edge);
      const low = yield descend(rules.low(store, edge, top));
      const high = yield descend(rules.high(store, edge, top));
      result = mtbddRules.make(store, top, low, high);
      known.set(edge, result);
    }
    return result;
  }
  return solve(descend(root));
}

export const evbddArithmetic: Arithmetic = {
  rules,
  add: (store, f, g) => solve(sum(store, f, g)),
  multiply: (store, f, g) => solve(product(store, f, g)),
  select: (store, condition, yes, no) => select(store, rules, condition, yes, no),
  split: (store, variable, low, high) => branch(store, rules, variable, low, high),
  cofactor: (store, f, variable, value) => child(store, rules, f, variable, value ? 1 : 0),
  atLeast,
  range: (store, f) => rangesOf(store, f).get(f) ?? CONSTANT_ZERO,
  evaluate(store, f, valueOf) {
    let value = weightOf(store, f);
    for (let node = unweighted(store, f); node !== ZERO;) {
      const edge = valueOf(store.label(node)) ? store.high(node) : store.low(node);
      value = exact(value + weightOf(store, edge));
      node = unweighted(store, edge);
    }
    return value;
  },
  toMtbdd,
};
