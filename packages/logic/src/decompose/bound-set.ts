import { cheapest, indices } from "@lutsmith/base";
import type { Bdd } from "@lutsmith/dd";
import { mix } from "../cover/bits.js";

/** The nodes that one search may evaluate. */
const WORK = 2e6;

/** Inputs to bind, and the distinct columns of their chart. */
export interface BoundSet {
  readonly bound: readonly number[];
  readonly columns: number;
}

/** The inputs that some functions depend on, from the top of the order down. */
export function supportByLevel(functions: readonly Bdd[]): number[] {
  const support = new Set(functions.flatMap((each) => each.support()));
  return functions[0].manager.order().filter((input) => support.has(input));
}

/**
 * Looks for bound sets with few columns. A column is known by the probability of its outputs when
 * the free inputs are random, which is far quicker than building it. Two columns may, rarely, be
 * taken for one, so the counts only guide the choice.
 */
export class BoundSetSearch {
  readonly support: readonly number[];
  /** The input, the low child and the high child of each node, children first. 0 and 1 are terminals. */
  private readonly nodes = [0, 0, 0, 0, 1, 1];
  private readonly roots: readonly number[];
  private readonly odds: Float64Array;

  constructor(functions: readonly Bdd[]) {
    const { manager } = functions[0];
    const places = new Map([manager.false, manager.true].map(({ id }, place) => [id, place]));
    const copy = (node: Bdd): number => {
      const known = places.get(node.id);
      if (known !== undefined) return known;
      const place = this.nodes.push(node.topVariable ?? 0, copy(node.low), copy(node.high)) / 3 - 1;
      places.set(node.id, place);
      return place;
    };
    this.roots = manager.scope(() => functions.map(copy));
    this.support = supportByLevel(functions);
    this.odds = Float64Array.from(indices(manager.variableCount), (input) => scattered(input));
  }

  /** The best run of neighbours in the order, improved by exchanging one input at a time. */
  choose(size: number): BoundSet {
    const padded = [...new Set([...this.support, ...this.odds.keys()])];
    const support = padded.slice(0, Math.max(size, this.support.length));
    let trials = Math.ceil(WORK / (2 ** size * (this.nodes.length / 3 + 20)));
    const starts = indices(Math.min(support.length - size + 1, trials));
    const runs = starts.map((at) => this.rated(support.slice(at, at + size), Infinity));
    let best = cheapest(runs, ({ columns }) => columns);
    trials -= starts.length;
    for (const input of support) {
      for (let place = 0; place < size && !best.bound.includes(input); place++) {
        if (trials-- <= 0 || best.columns <= 2) return best;
        const other = this.rated(best.bound.with(place, input), best.columns);
        if (other.columns < best.columns) best = other;
      }
    }
    return best;
  }

  private rated(bound: readonly number[], enough: number): BoundSet {
    const { nodes, roots } = this;
    const odds = this.odds.slice();
    const values = new Float64Array(nodes.length / 3).fill(1, 1, 2);
    const seen = new Set<number>();
    for (let column = 0; column < 2 ** bound.length && seen.size < enough; column++) {
      bound.forEach((input, bit) => (odds[input] = (column >> bit) & 1));
      for (let node = 2; node < values.length; node++) {
        const low = values[nodes[3 * node + 1]];
        values[node] = low + odds[nodes[3 * node]] * (values[nodes[3 * node + 2]] - low);
      }
      const sum = roots.reduce((total, root, at) => total + values[root] * scattered(-at - 2), 0);
      seen.add(Math.round(sum * 2 ** 38));
    }
    return { bound, columns: seen.size };
  }
}

/** A number from 1/4 to 3/4 that looks random. */
function scattered(index: number): number {
  return 0.5 + mix(index + 1) / 2 ** 33;
}
