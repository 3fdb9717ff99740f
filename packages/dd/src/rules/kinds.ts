import { BDD, BMD, EVBDD, FALSE, MTBDD, ZDD, ZERO } from "../store/layout.js";
import type { Store } from "../store/store.js";
import type { BinaryKind, Rules } from "./rules.js";
import { shifted, unweighted, weightOf } from "./weights.js";

/** A BDD node. Its low edge is never complemented, which makes the form canonical. */
export function makeBdd(store: Store, variable: number, low: number, high: number): number {
  if (low === high) return low;
  const flip = low & 1;
  return store.node((variable << 3) | BDD, low ^ flip, high ^ flip) | flip;
}

/** A BDD's cofactor for 0, with respect to a variable that is not below its top one. */
export function lowOf(store: Store, edge: number, variable: number): number {
  return store.label(edge) === variable ? store.low(edge) ^ (edge & 1) : edge;
}

/** The same for 1. */
export function highOf(store: Store, edge: number, variable: number): number {
  return store.label(edge) === variable ? store.high(edge) ^ (edge & 1) : edge;
}

export const bddRules: Rules = {
  name: "bdd",
  code: BDD,
  top: (store, edge) => store.label(edge),
  make: makeBdd,
  low: lowOf,
  high: highOf,
};

export const mtbddRules: Rules = {
  name: "mtbdd",
  code: MTBDD,
  top: (store, edge) => store.label(edge),
  make: (store, variable, low, high) =>
    low === high ? low : store.node((variable << 3) | MTBDD, low, high),
  low: (store, edge, variable) => (store.label(edge) === variable ? store.low(edge) : edge),
  high: (store, edge, variable) => (store.label(edge) === variable ? store.high(edge) : edge),
};

/** Rules that leave out a node whose high child is `zero`. */
function zeroSuppressed(name: BinaryKind, code: number, zero: number): Rules {
  return {
    name,
    code,
    top: (store, edge) => store.label(edge),
    make: (store, variable, low, high) =>
      high === zero ? low : store.node((variable << 3) | code, low, high),
    low: (store, edge, variable) => (store.label(edge) === variable ? store.low(edge) : edge),
    high: (store, edge, variable) => (store.label(edge) === variable ? store.high(edge) : zero),
  };
}

/** A node is the sets of `low`, and those of `high` with the variable added (Minato, 1993). */
export const zddRules = zeroSuppressed("zdd", ZDD, FALSE);

/** A node is `low + variable * high` (Bryant and Chen, 1995). */
export const bmdRules = zeroSuppressed("bmd", BMD, ZERO);

/** Low edges have no weight; it moves to the edge into the node (Lai and Sastry, 1992). */
export const evbddRules: Rules = {
  name: "evbdd",
  code: EVBDD,
  top: (store, edge) => store.label(unweighted(store, edge)),
  make(store, variable, low, high) {
    if (low === high) return low;
    const weight = weightOf(store, low);
    const header = (variable << 3) | EVBDD;
    const node = store.node(header, unweighted(store, low), shifted(store, high, -weight));
    return shifted(store, node, weight);
  },
  low(store, edge, variable) {
    const node = unweighted(store, edge);
    if (store.label(node) !== variable) return edge;
    return shifted(store, store.low(node), weightOf(store, edge));
  },
  high(store, edge, variable) {
    const node = unweighted(store, edge);
    if (store.label(node) !== variable) return edge;
    return shifted(store, store.high(node), weightOf(store, edge));
  },
};

/** The rules for each kind in a header. */
export const RULES: readonly Rules[] = [bddRules, zddRules, mtbddRules, bmdRules, evbddRules];
