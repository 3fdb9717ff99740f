import { InputError, type Uniform } from "@lutsmith/base";
import type { Engine } from "../engine.js";
import { flatten, type Graph } from "../store/graph.js";
import { FALSE } from "../store/layout.js";

/**
 * The solutions of a function over chosen variables. It works on a copy of the diagram, so an
 * iteration goes on unharmed whatever the manager does meanwhile.
 */
export class Solutions {
  private readonly graph: Graph;
  /** For each node, how many of the chosen variables lie above it. */
  private readonly depths: readonly number[];
  /** For each depth, the place of its variable in a solution. */
  private readonly places: readonly number[];
  private counts: bigint[] | undefined;

  constructor({ store, variables }: Engine, root: number, chosen: readonly number[]) {
    const downwards = variables.byLevel(chosen);
    const depthOf = new Map(downwards.map((variable, depth) => [variable, depth]));
    const placeOf = new Map(chosen.map((variable, place) => [variable, place]));
    this.places = downwards.map((variable) => placeOf.get(variable) ?? 0);
    this.graph = flatten(store, [root]);
    this.depths = this.graph.edges.map((edge) => {
      const depth = store.isTerminal(edge) ? chosen.length : depthOf.get(store.label(edge));
      if (depth !== undefined) return depth;
      const name = variables.describe(store.label(edge));
      throw new InputError(`the function depends on ${name}, which is not in the list`);
    });
  }

  count(): bigint {
    return this.countFrom(this.graph.roots[0], 0);
  }

  /** In lexicographic order of the levels. */
  *all(): Generator<boolean[], undefined> {
    const values = this.places.map(() => false);
    const untried: { depth: number; reference: number }[] = [];
    let reference = this.graph.roots[0];
    if (reference === FALSE) return;
    for (let depth = 0; ;) {
      for (; depth < values.length; depth++) {
        const low = this.step(reference, depth, this.graph.lows);
        const high = this.step(reference, depth, this.graph.highs);
        if (low !== FALSE && high !== FALSE) untried.push({ depth, reference: high });
        values[this.places[depth]] = low === FALSE;
        reference = low === FALSE ? high : low;
      }
      yield values.slice();
      const next = untried.pop();
      if (!next) return;
      values[this.places[next.depth]] = true;
      depth = next.depth + 1;
      reference = next.reference;
    }
  }

  /** Independent and uniform, without end, unless there is no solution. */
  *samples(below: Uniform): Generator<boolean[], undefined> {
    const total = this.count();
    while (total > 0n) yield this.unrank(below(total));
  }

  private unrank(rank: bigint): boolean[] {
    const values = this.places.map(() => false);
    let reference = this.graph.roots[0];
    let rest = rank;
    this.places.forEach((place, depth) => {
      const low = this.step(reference, depth, this.graph.lows);
      const lowCount = this.countFrom(low, depth + 1);
      values[place] = rest >= lowCount;
      if (values[place]) rest -= lowCount;
      reference = values[place] ? this.step(reference, depth, this.graph.highs) : low;
    });
    return values;
  }

  /** The terminal is first in the graph, so the reference 0 is false, as the edge 0 is. */
  private step(reference: number, depth: number, children: readonly number[]): number {
    const position = reference >> 1;
    return this.depths[position] === depth ? children[position] ^ (reference & 1) : reference;
  }

  /** The number of solutions over the variables from `depth` down. */
  private countFrom(reference: number, depth: number): bigint {
    const own = this.depths[reference >> 1];
    const plain = (this.counts ?? this.countAll())[reference >> 1];
    const count = reference & 1 ? (1n << BigInt(this.places.length - own)) - plain : plain;
    return own === depth ? count : count << BigInt(own - depth);
  }

  private countAll(): bigint[] {
    const { lows, highs } = this.graph;
    const counts = (this.counts = [0n]);
    for (let position = 1; position < lows.length; position++) {
      const below = this.depths[position] + 1;
      counts.push(this.countFrom(lows[position], below) + this.countFrom(highs[position], below));
    }
    return counts;
  }
}
