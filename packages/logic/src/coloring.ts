import { checkWhole } from "@lutsmith/hdl";
import { indices } from "./cover/bits.js";

const MAX_VERTICES = 4096;
const MAX_STEPS = 2 ** 20;

/** Vertices in classes, no two of a class in conflict. */
export interface Coloring {
  /** The vertices of each colour, in rising order. */
  readonly classes: readonly (readonly number[])[];
  /** Whether the search, which has a fixed effort, showed that no fewer classes can do. */
  readonly isMinimum: boolean;
}

/**
 * Colours a graph of up to 4,096 vertices, the most constrained vertex first and with backtracking
 * (Brélaz, 1979). `conflict` is asked once for each pair, the lower vertex first.
 */
export function colorGraph(
  vertices: number,
  conflict: (a: number, b: number) => boolean,
): Coloring {
  checkWhole("the number of vertices", vertices, 0, MAX_VERTICES);
  const neighbors = indices(vertices).map((): number[] => []);
  for (let b = 0; b < vertices; b++) {
    for (let a = 0; a < b; a++) {
      if (!conflict(a, b)) continue;
      neighbors[a].push(b);
      neighbors[b].push(a);
    }
  }
  const byDegree = indices(vertices).sort((a, b) => neighbors[b].length - neighbors[a].length);
  const colors = new Int32Array(vertices).fill(-1);
  const saturation = new Int32Array(vertices);
  const beside: Uint16Array[] = [];
  let best = indices(vertices).map((vertex) => [vertex]);
  let steps = -vertices * vertices;
  const search = (used: number): void => {
    let vertex = -1;
    for (const each of byDegree) {
      if (colors[each] < 0 && (vertex < 0 || saturation[each] > saturation[vertex])) vertex = each;
    }
    steps += vertices;
    if (vertex < 0)
      best = indices(used).map((color) => indices(vertices).filter((at) => colors[at] === color));
    for (let color = 0; vertex >= 0 && color <= used && steps <= MAX_STEPS; color++) {
      if (Math.max(used, color + 1) >= best.length) return;
      const counts = (beside[color] ??= new Uint16Array(vertices));
      if (counts[vertex] > 0) continue;
      colors[vertex] = color;
      for (const other of neighbors[vertex]) if (counts[other]++ === 0) saturation[other]++;
      search(Math.max(used, color + 1));
      for (const other of neighbors[vertex]) if (--counts[other] === 0) saturation[other]--;
      colors[vertex] = -1;
    }
  };
  search(0);
  return { classes: best, isMinimum: steps <= MAX_STEPS };
}
