import { checkWhole } from "@lutsmith/base";

const MAX_VERTICES = 4096;
/** The search for a better colouring gives up after about this many looks at a vertex. */
const MAX_WORK = 2 ** 20;

/** Vertices in classes, no two of a class in conflict. */
export interface Coloring {
  /** The vertices of each colour in rising order, and the colours by their first vertex. */
  readonly classes: readonly (readonly number[])[];
  /** Whether the search, which has a fixed effort, showed that no fewer classes can do. */
  readonly isMinimum: boolean;
}

/**
 * Colours a graph of up to 4,096 vertices, such as that of a chart's incompatible columns.
 * `conflict` is asked once for each pair, the lower vertex first.
 */
export function colorGraph(
  vertices: number,
  conflict: (a: number, b: number) => boolean,
): Coloring {
  checkWhole("the number of vertices", vertices, 0, MAX_VERTICES);
  const neighbors = Array.from({ length: vertices }, (): number[] => []);
  for (let b = 0; b < vertices; b++) {
    for (let a = 0; a < b; a++) {
      if (!conflict(a, b)) continue;
      neighbors[a].push(b);
      neighbors[b].push(a);
    }
  }
  const { colors, isMinimum } = search(neighbors);
  const classes = new Map(colors.map((shade): [number, number[]] => [shade, []]));
  colors.forEach((shade, vertex) => classes.get(shade)?.push(vertex));
  return { classes: [...classes.values()], isMinimum };
}

/** Colours the most constrained vertex first, and backtracks while work remains (Brélaz, 1979). */
function search(neighbors: readonly (readonly number[])[]): {
  colors: readonly number[];
  isMinimum: boolean;
} {
  const size = neighbors.length;
  const clique = greedyClique(neighbors);
  const colors = new Array<number>(size).fill(-1);
  /** For each colour, how many neighbours of each vertex have it. */
  const seen: Uint16Array[] = [];
  const saturation = new Int32Array(size);
  const paint = (vertex: number, shade: number, change: 1 | -1): void => {
    colors[vertex] = change > 0 ? shade : -1;
    const counts = (seen[shade] ??= new Uint16Array(size));
    for (const other of neighbors[vertex]) {
      saturation[other] -= Math.sign(counts[other]);
      counts[other] += change;
      saturation[other] += Math.sign(counts[other]);
    }
  };
  const mostConstrained = (): number => {
    let chosen = -1;
    for (let vertex = 0, top = -1; vertex < size; vertex++) {
      const score = saturation[vertex] * size + neighbors[vertex].length;
      if (colors[vertex] < 0 && score > top) [chosen, top] = [vertex, score];
    }
    return chosen;
  };

  clique.forEach((vertex, shade) => {
    paint(vertex, shade, 1);
  });
  let best = { colors: neighbors.map((_, vertex) => vertex), count: size };
  const path = [{ vertex: mostConstrained(), used: clique.length }];
  for (let work = 0; path.length > 0 && best.count > clique.length; work += size) {
    if (work > MAX_WORK + size * size) return { colors: best.colors, isMinimum: false };
    const { vertex, used } = path[path.length - 1];
    if (vertex < 0) {
      best = { colors: [...colors], count: used };
      path.pop();
      continue;
    }
    let shade = colors[vertex] + 1;
    if (shade > 0) paint(vertex, shade - 1, -1);
    while (shade < used && seen[shade][vertex] > 0) shade++;
    if (shade > used || Math.max(used, shade + 1) >= best.count) {
      path.pop();
    } else {
      paint(vertex, shade, 1);
      path.push({ vertex: mostConstrained(), used: Math.max(used, shade + 1) });
    }
  }
  return { colors: best.colors, isMinimum: true };
}

/** Vertices that all neighbour each other: a lower bound, and a start without symmetry. */
function greedyClique(neighbors: readonly (readonly number[])[]): number[] {
  const links = new Int32Array(neighbors.length);
  const clique: number[] = [];
  const byDegree = [...neighbors.keys()].sort((a, b) => neighbors[b].length - neighbors[a].length);
  for (const vertex of byDegree) {
    if (links[vertex] < clique.length) continue;
    clique.push(vertex);
    for (const other of neighbors[vertex]) links[other]++;
  }
  return clique;
}
