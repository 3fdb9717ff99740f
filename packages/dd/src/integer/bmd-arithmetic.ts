import { bmdRules as rules, mtbddRules } from "../rules/kinds.js";
import { topOf } from "../rules/rules.js";
import { branch, child } from "../rules/structure.js";
import { exact } from "../rules/weights.js";
import { ADD, MULTIPLY } from "../store/cache.js";
import { fold } from "../store/graph.js";
import { BMD, NONE, ZERO } from "../store/layout.js";
import { solve, type Call } from "../store/recursion.js";
import type { Store } from "../store/store.js";
import { subtract, type Arithmetic } from "./arithmetic.js";
import {
  fromMtbdd,
  mtbddArithmetic as mtbdd,
  pairwise,
  plainProduct,
  plainSum,
} from "./mtbdd-arithmetic.js";

function add(store: Store, f: number, g: number): number {
  return solve(pairwise(store, rules, ADD, plainSum, f, g));
}

/** (f0 + x f1)(g0 + x g1) = f0 g0 + x (f0 g1 + f1 g0 + f1 g1), because x x = x. */
function* product(store: Store, f: number, g: number): Call {
  let result = plainProduct(store, f, g);
  if (result === NONE) result = store.cache.get(f, g, MULTIPLY | BMD);
  if (result !== NONE) return result;
  const top = topOf(store, rules, f, g);
  const f0 = rules.low(store, f, top);
  const f1 = rules.high(store, f, top);
  const g0 = rules.low(store, g, top);
  const g1 = rules.high(store, g, top);
  const low = yield product(store, f0, g0);
  const mixed = add(store, yield product(store, f0, g1), yield product(store, f1, g0));
  const high = add(store, mixed, yield product(store, f1, g1));
  return store.cache.put(f, g, MULTIPLY | BMD, rules.make(store, top, low, high));
}

function toMtbdd(store: Store, f: number): number {
  return fold<number>(store, f, {
    terminal: (edge) => edge,
    inner: (edge, low, high) =>
      mtbddRules.make(store, store.label(edge), low, mtbdd.add(store, low, high)),
  });
}

export const bmdArithmetic: Arithmetic = {
  rules,
  add,
  multiply: (store, f, g) => solve(product(store, f, g)),
  select(store, condition, yes, no) {
    const zeroOrOne = mtbdd.select(store, condition, store.constant(1), ZERO);
    const indicator = fromMtbdd(store, bmdArithmetic, zeroOrOne);
    return add(
      store,
      no,
      solve(product(store, indicator, subtract(store, bmdArithmetic, yes, no))),
    );
  },
  split: (store, variable, low, high) =>
    branch(store, rules, variable, low, subtract(store, bmdArithmetic, high, low)),
  cofactor(store, f, variable, value) {
    const constant = child(store, rules, f, variable, 0);
    return value ? add(store, constant, child(store, rules, f, variable, 1)) : constant;
  },
  atLeast: (store, f, bound) => mtbdd.atLeast(store, toMtbdd(store, f), bound),
  range: (store, f) => mtbdd.range(store, toMtbdd(store, f)),
  evaluate(store, f, valueOf) {
    const value = fold<bigint>(store, f, {
      terminal: (edge) => BigInt(store.value(edge)),
      inner: (edge, low, high) => (valueOf(store.label(edge)) ? low + high : low),
    });
    return exact(Number(value));
  },
  toMtbdd,
};
