import { type Bdd, columnMultiplicity } from "@lutsmith/dd";
import { cheapest, indices } from "../cover/bits.js";

/** The charts that one search may count, times the nodes of the diagrams. */
const WORK = 20_000;

/** Inputs to bind, and the distinct columns of their chart. */
export interface BoundSet {
  readonly bound: readonly number[];
  readonly columns: number;
}

/** The bits that tell so many columns apart. */
export function codeBits(columns: number): number {
  return 32 - Math.clz32(columns - 1);
}

/** The inputs that some functions depend on, from the top of the order down. */
export function supportByLevel(functions: readonly Bdd[]): number[] {
  const support = new Set(functions.flatMap((each) => each.support()));
  return functions[0].manager.order().filter((input) => support.has(input));
}

/**
 * A set of `size` inputs with few columns: the best run of neighbours in a good variable order,
 * improved by exchanging one input at a time.
 */
export function chooseBoundSet(
  functions: readonly Bdd[],
  support: readonly number[],
  size: number,
): BoundSet {
  const rated = (bound: readonly number[]): BoundSet => ({
    bound,
    columns: columnMultiplicity(functions, bound),
  });
  let trials = Math.ceil(
    WORK / (functions[0].manager.nodeCount(functions) + 2 ** size * functions.length),
  );
  const starts = indices(Math.min(support.length - size + 1, trials));
  let best = cheapest(
    starts.map((at) => rated(support.slice(at, at + size))),
    (each) => each.columns,
  );
  trials = Math.min(trials - starts.length, 32);
  for (const input of support) {
    for (let place = 0; place < size && best.columns > 2 && !best.bound.includes(input); place++) {
      if (trials-- <= 0) return best;
      const other = rated(best.bound.with(place, input));
      if (other.columns < best.columns) best = other;
    }
  }
  return best;
}
