import type { Uniform } from "@lutsmith/base";
import { flatten, foldGraph, type Graph } from "../store/graph.js";
import { FALSE, TRUE } from "../store/layout.js";
import type { Store } from "../store/store.js";

/** The sets of a family. It works on a copy of the diagram, whatever the manager does meanwhile. */
export class Members {
  private readonly graph: Graph;
  private readonly variables: readonly number[];
  private readonly countOf: (reference: number) => bigint;

  constructor(store: Store, root: number) {
    this.graph = flatten(store, [root]);
    this.variables = this.graph.edges.map((edge) => store.label(edge));
    this.countOf = foldGraph<bigint>(this.graph, {
      terminal: () => 0n,
      complement: () => 1n,
      inner: (_, low, high) => low + high,
    });
  }

  count(): bigint {
    return this.countOf(this.graph.roots[0]);
  }

  *all(): Generator<number[], undefined> {
    for (let rank = 0n; rank < this.count(); rank++) yield this.unrank(rank);
  }

  *samples(below: Uniform): Generator<number[], undefined> {
    while (this.count() > 0n) yield this.unrank(below(this.count()));
  }

  /** A set whose weights have the least sum. */
  lightest(weightOf: (variable: number) => number): number[] | undefined {
    const { lows, highs, roots } = this.graph;
    if (roots[0] === FALSE) return undefined;
    const sums = [Infinity];
    const sumOf = (reference: number): number => (reference === TRUE ? 0 : sums[reference >> 1]);
    const viaHigh = (at: number): number => sumOf(highs[at]) + weightOf(this.variables[at]);
    for (let at = 1; at < lows.length; at++) sums.push(Math.min(sumOf(lows[at]), viaHigh(at)));
    return this.follow((at) => viaHigh(at) < sumOf(lows[at]));
  }

  private unrank(rank: bigint): number[] {
    let rest = rank;
    return this.follow((at) => {
      const without = this.countOf(this.graph.lows[at]);
      if (rest < without) return false;
      rest -= without;
      return true;
    });
  }

  /** The set on one path. The terminal is first in the graph, so its references are its edges. */
  private follow(takesHigh: (position: number) => boolean): number[] {
    const { lows, highs, roots } = this.graph;
    const set: number[] = [];
    for (let at = roots[0] >> 1; at > 0;) {
      const taken = takesHigh(at);
      if (taken) set.push(this.variables[at]);
      at = (taken ? highs[at] : lows[at]) >> 1;
    }
    return set.sort((a, b) => a - b);
  }
}
