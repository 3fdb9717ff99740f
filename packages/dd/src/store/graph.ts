import type { Store } from "./store.js";

/**
 * A copy of the shape of some diagrams, with children before parents. A reference is
 * `position << 1 | complement`. Collection and reordering leave a copy as it is.
 */
export interface Graph {
  /** The plain edge to each node. */
  readonly edges: readonly number[];
  /** References to each node's children; -1 for a terminal. */
  readonly lows: readonly number[];
  readonly highs: readonly number[];
  readonly roots: readonly number[];
}

/** For each store, where a walk has put each node. All zero between walks. */
const scratch = new WeakMap<Store, Int32Array>();

export function positionsFor(store: Store): Int32Array {
  let positions = scratch.get(store);
  if (positions?.length !== store.capacity) {
    positions = new Int32Array(store.capacity);
    scratch.set(store, positions);
  }
  return positions;
}

export function flatten(store: Store, roots: readonly number[]): Graph {
  const positions = positionsFor(store);
  const reference = (edge: number): number => ((positions[edge >> 1] - 1) << 1) | (edge & 1);
  const edges: number[] = [];
  const lows: number[] = [];
  const highs: number[] = [];
  for (const root of roots) {
    const path = positions[root >> 1] === 0 ? [root] : [];
    while (path.length > 0) {
      const edge = path[path.length - 1];
      const inner = !store.isTerminal(edge);
      if (inner && positions[store.low(edge) >> 1] === 0) {
        path.push(store.low(edge));
      } else if (inner && positions[store.high(edge) >> 1] === 0) {
        path.push(store.high(edge));
      } else {
        path.pop();
        positions[edge >> 1] = edges.push(edge & ~1);
        lows.push(inner ? reference(store.low(edge)) : -1);
        highs.push(inner ? reference(store.high(edge)) : -1);
      }
    }
  }
  const graph = { edges, lows, highs, roots: roots.map(reference) };
  for (const edge of edges) positions[edge >> 1] = 0;
  return graph;
}

/** How to compute a value for each node from those of its children. */
export interface Folder<T> {
  terminal(edge: number): T;
  inner(edge: number, low: T, high: T): T;
  /** The value at the other end of a complemented edge. Only Boolean terminals and BDDs have any. */
  complement?(value: T): T;
}

/** Computes a value for every node of a graph, and returns the value behind each reference. */
export function foldGraph<T>(graph: Graph, folder: Folder<T>): (reference: number) => T {
  const values: T[] = [];
  const valueOf = (reference: number): T => {
    const value = values[reference >> 1];
    return reference & 1 && folder.complement ? folder.complement(value) : value;
  };
  graph.edges.forEach((edge, position) => {
    const low = graph.lows[position];
    if (low < 0) values.push(folder.terminal(edge));
    else values.push(folder.inner(edge, valueOf(low), valueOf(graph.highs[position])));
  });
  return valueOf;
}

export function fold<T>(store: Store, root: number, folder: Folder<T>): T {
  const graph = flatten(store, [root]);
  return foldGraph(graph, folder)(graph.roots[0]);
}
