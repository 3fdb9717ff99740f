import {
  arrowsOf,
  type Chart,
  END,
  type Flow,
  redirected,
  rooted,
  vertexText,
} from "../chart/chart.js";
import { includeSubcharts } from "../chart/subcharts.js";

/**
 * The same behaviour, cycle for cycle, with sub-charts included. Vertices with the same work and
 * the same future become one, and a condition whose arrows meet is dropped.
 */
export function minimizeChart(chart: Chart): Chart {
  const flat = includeSubcharts(chart);
  for (let vertices = flat.vertices; ;) {
    const smaller = merged(vertices);
    if (smaller.length === vertices.length) return { ...flat, vertices };
    vertices = smaller;
  }
}

function merged(flow: Flow): Flow {
  // Where a wait resumes depends on the vertices of its loop, so they stay as they are.
  const waits = waitingLoops(flow);
  let classes = firstOfEach(
    flow.map((vertex, at) => (waits.has(at) ? `${at}` : vertexText(vertex))),
  );
  for (;;) {
    const old = classes;
    classes = firstOfEach(
      flow.map((vertex, at) =>
        [at, ...arrowsOf(vertex)].map((to) => (to === END ? END : old[to])).join(),
      ),
    );
    if (classes.every((first, at) => first === old[at])) break;
  }
  const joined = flow.map((vertex) => redirected(vertex, (to) => (to === END ? END : classes[to])));
  const skip = (to: number): number => {
    for (let at = to; ;) {
      if (at === END || waits.has(at)) return at;
      const vertex = joined[at];
      // A test that leads only to the end still takes a cycle.
      if (vertex.kind !== "condition" || vertex.yes !== vertex.no || vertex.yes === END) return at;
      at = vertex.yes;
    }
  };
  return rooted(
    joined.map((vertex) => redirected(vertex, skip)),
    skip(0),
  );
}

function firstOfEach(keys: readonly string[]): number[] {
  const firsts = new Map<string, number>();
  return keys.map((key, at) => {
    if (!firsts.has(key)) firsts.set(key, at);
    return firsts.get(key) ?? at;
  });
}

/** The conditions on loops of conditions, and those between two such loops. */
function waitingLoops(flow: Flow): Set<number> {
  const left = new Set(flow.flatMap(({ kind }, at) => (kind === "condition" ? at : [])));
  for (let size = Infinity; left.size < size;) {
    size = left.size;
    const entered = new Set([...left].flatMap((at) => arrowsOf(flow[at])));
    for (const at of [...left].reverse()) {
      if (!entered.has(at) || !arrowsOf(flow[at]).some((to) => left.has(to))) left.delete(at);
    }
  }
  return left;
}
