import { InputError, LimitError } from "@lutsmith/base";
import {
  arrowsOf,
  type Chart,
  END,
  type Flow,
  MAX_VERTICES,
  redirected,
  rooted,
  type Vertex,
} from "./chart.js";
import { isName } from "./names.js";

/** The same chart with a copy of a sub-chart in the place of each call. */
export function includeSubcharts(chart: Chart): Chart {
  if (chart.subcharts.size === 0) return chart;
  const flattened = new Map<string, Flow>();
  const bodyOf = (name: string): Flow => {
    const body = flattened.get(name) ?? flatten(chart.subcharts.get(name) ?? []);
    flattened.set(name, body);
    return body;
  };
  const flatten = (flow: Flow): Flow => {
    let size = 0;
    const firsts = flow.map((vertex) => {
      const first = size;
      size += vertex.kind === "call" ? bodyOf(vertex.chart).length : 1;
      return first;
    });
    if (size > MAX_VERTICES) {
      throw new LimitError(
        `with its sub-charts, the chart passes the limit of ${MAX_VERTICES} vertices`,
      );
    }
    const moved = (to: number): number => (to === END ? END : firsts[to]);
    return flow.flatMap((vertex, at) => {
      if (vertex.kind !== "call") return redirected(vertex, moved);
      return bodyOf(vertex.chart).map((inner) => ({
        ...redirected(inner, (to) => (to === END ? moved(vertex.next) : firsts[at] + to)),
        label: `${vertex.label}_${inner.label}`,
      }));
    });
  };
  return { ...chart, vertices: rooted(flatten(chart.vertices), 0), subcharts: new Map() };
}

/** Moves vertices with one way in and one way out into a new sub-chart, and calls it. */
export function extractSubchart(chart: Chart, name: string, labels: readonly string[]): Chart {
  const { vertices } = chart;
  if (!isName(name) || chart.subcharts.has(name)) {
    throw new InputError(`${JSON.stringify(name)} cannot name a new sub-chart`);
  }
  const inside = new Set(
    labels.map((label) => {
      const at = vertices.findIndex((vertex) => vertex.label === label);
      if (at < 0) throw new InputError(`the chart has no label ${JSON.stringify(label)}`);
      return at;
    }),
  );
  const outer = vertices.flatMap((vertex, at) => (inside.has(at) ? [] : arrowsOf(vertex)));
  const entries = [...new Set([0, ...outer])].filter((to) => inside.has(to));
  const leaving = new Set([...inside].flatMap((at) => arrowsOf(vertices[at])));
  const exits = [...leaving].filter((to) => !inside.has(to));
  if (entries.length !== 1 || exits.length > 1) {
    throw new InputError(
      `a sub-chart has one way in and one way out; these vertices have ${entries.length} and ${exits.length}`,
    );
  }
  const [entry] = entries;
  const body = vertices.map((vertex) => redirected(vertex, (to) => (inside.has(to) ? to : END)));
  const call: Vertex = {
    kind: "call",
    label: vertices[entry].label,
    chart: name,
    next: exits.at(0) ?? END,
  };
  return {
    ...chart,
    vertices: rooted(vertices.with(entry, call), 0),
    subcharts: new Map([...chart.subcharts, [name, rooted(body, entry)]]),
  };
}
