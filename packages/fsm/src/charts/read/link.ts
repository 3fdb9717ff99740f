import {
  END,
  type Flow,
  MAX_VERTICES,
  reachable,
  rooted,
  type Transfer,
  type Vertex,
} from "../chart/chart.js";
import type { Expression } from "../chart/expression.js";
import type { Line } from "./line.js";

const MAX_NESTING = 64;

/** One line of a flow. Without work it only passes control on. */
export interface Statement {
  readonly line: Line;
  readonly label: string | undefined;
  readonly work?:
    | { readonly kind: "operation"; readonly transfers: readonly Transfer[] }
    | { readonly kind: "condition"; readonly test: Expression }
    | { readonly kind: "call"; readonly chart: string };
  /** A label, `end`, or `undefined` for the next line. */
  readonly arrows: readonly (string | undefined)[];
}

/** Turns labels into arrows, and refuses dangling arrows and unreachable vertices. */
export function link(head: Line, statements: readonly Statement[]): Flow {
  const labels = new Map([["end", END]]);
  statements.forEach(({ line, label }, at) => {
    if (label === undefined) return;
    if (labels.has(label)) line.fail(`the label "${label}" is used twice`);
    labels.set(label, at);
  });
  const arrows = statements.map(({ line, arrows }, at) =>
    arrows.map((label) => {
      if (label === undefined) return at + 1 < statements.length ? at + 1 : END;
      return labels.get(label) ?? line.fail(`dangling arrow: this chart has no label "${label}"`);
    }),
  );
  const names = statements.map(({ label }) => label);
  const landings = new Map<number, number>();
  const land = (from: number): number => {
    const passed = new Set<number>();
    let at = from;
    for (
      ;
      at !== END && !statements[at].work && !passed.has(at);
      at = landings.get(at) ?? arrows[at][0]
    ) {
      passed.add(at);
    }
    for (const jump of passed) {
      landings.set(jump, at);
      if (at !== END) names[at] ??= names[jump];
    }
    return at;
  };
  const landed = arrows.map((each) => each.map(land));
  const start = statements.length > 0 ? land(0) : END;
  if (start === END) head.fail("the chart has no vertex between its start and its end");
  // A loop of jumps alone lands on one of them, which becomes an empty step.
  const flow = statements.map(
    ({ line, work = { kind: "operation", transfers: [] } }, at): Vertex => {
      const [label, [next, no]] = [names[at] ?? `line${line.place.line}`, landed[at]];
      return work.kind === "condition"
        ? { ...work, label, yes: next, no }
        : { ...work, label, next };
    },
  );
  const reached = reachable(flow, start);
  head.limit("the vertices", reached.size, MAX_VERTICES);
  statements.forEach(({ line, work }, at) => {
    if (work && !reached.has(at))
      line.fail("this vertex is unreachable: no path leads to it from the start");
  });
  return rooted(flow, start);
}

/** Refuses calls of missing charts, and charts that call themselves. */
export function checkCalls(
  sections: ReadonlyMap<string, { readonly statements: readonly Statement[] }>,
): void {
  const heights = new Map<string, number>();
  const heightOf = (name: string, callers: readonly string[]): number => {
    let height = 0;
    for (const { line, work } of sections.get(name)?.statements ?? []) {
      if (work?.kind !== "call") continue;
      const path = [...callers, name];
      if (!sections.has(work.chart)) line.fail(`there is no chart "${work.chart}"`);
      if (path.includes(work.chart)) line.fail(`the chart "${work.chart}" calls itself`);
      line.limit("the levels of calls", path.length, MAX_NESTING);
      height = Math.max(height, 1 + (heights.get(work.chart) ?? heightOf(work.chart, path)));
      line.limit("the levels of calls", height, MAX_NESTING);
    }
    heights.set(name, height);
    return height;
  };
  for (const name of sections.keys()) heightOf(name, []);
}
