import { bitsFor, InputError } from "@lutsmith/base";
import {
  type Chart,
  type Declaration,
  END,
  type Flow,
  redirected,
  rooted,
  type Vertex,
  vertexText,
} from "../chart/chart.js";
import { evaluate, type Expression, named, namesIn } from "../chart/expression.js";
import { isName } from "../chart/names.js";
import { includeSubcharts } from "../chart/subcharts.js";
import { readChart } from "../read/read.js";
import { minimizeChart } from "./minimize.js";
import { declarationText, writeChart } from "./write.js";

/**
 * One chart that acts as `charts[i]` while a new input, `mode` by default, is held at i. An
 * operation that several charts have is there once (Baranov, 2009). Equal names are one thing.
 */
export function combineCharts(
  charts: readonly Chart[],
  { select = "mode" }: { readonly select?: string } = {},
): Chart {
  if (charts.length < 2) throw new InputError("combining takes at least two charts");
  const width = bitsFor(charts.length);
  const declarations = joinedDeclarations(charts);
  if (!isName(select) || declarations.has(select)) {
    throw new InputError(
      `${JSON.stringify(select)} cannot name the mode: it is taken, or is no name`,
    );
  }
  declarations.set(select, { kind: "input", name: select, width, initial: [] });
  const flows = charts.map((chart) => includeSubcharts(chart).vertices);
  const placeOf = sharedPlaces(flows);
  const vertices: Vertex[] = [];
  /** Tests of the mode that lead to each chart's own vertex; `undefined` is a chart without one. */
  const dispatch = (
    targets: readonly (number | undefined)[],
    bit = width - 1,
  ): number | undefined => {
    const distinct = [...new Set(targets)].filter((to) => to !== undefined);
    if (distinct.length <= 1) return distinct.at(0);
    const [no, yes] = [targets.slice(0, 2 ** bit), targets.slice(2 ** bit)].map((half) =>
      dispatch(half, bit - 1),
    );
    if (no === undefined || yes === undefined) return no ?? yes;
    return (
      vertices.push({
        kind: "condition",
        label: select,
        test: bitOf(select, width, bit),
        yes,
        no,
      }) - 1
    );
  };
  flows.forEach((flow, mode) => {
    flow.forEach((vertex, at) => (vertices[placeOf[mode][at]] ??= vertex));
  });
  const start = dispatch(placeOf.map(([first]) => first)) ?? 0;
  const successors = new Map<number, (number | undefined)[]>();
  flows.forEach((flow, mode) => {
    const moved = (to: number): number => (to === END ? END : to === 0 ? start : placeOf[mode][to]);
    flow.forEach((vertex, at) => {
      const place = placeOf[mode][at];
      if (vertex.kind === "condition") vertices[place] = redirected(vertex, moved);
      else {
        const known = successors.get(place) ?? flows.map(() => undefined);
        successors.set(place, known.with(mode, vertex.next === END ? start : moved(vertex.next)));
      }
    });
  });
  for (const [place, targets] of successors) {
    const next = dispatch(targets) ?? END;
    vertices[place] = redirected(vertices[place], () => next);
  }
  const whole = {
    name: "combined",
    declarations,
    vertices: rooted(vertices, start),
    subcharts: new Map(),
  };
  // Reading it again applies the rules for names, wires and sizes to the whole.
  return readChart(writeChart(minimizeChart(whole)), { file: "the combined chart" });
}

/** Where each chart's vertices go. The k-th copy of an operation has one place for all charts. */
function sharedPlaces(flows: readonly Flow[]): number[][] {
  const places = new Map<string, number>();
  return flows.map((flow, mode) => {
    const counts = new Map<string, number>();
    return flow.map((vertex) => {
      const text = vertex.kind === "operation" ? vertexText(vertex) : `${mode}`;
      counts.set(text, (counts.get(text) ?? 0) + 1);
      const key = `${counts.get(text) ?? 0} ${text}`;
      if (!places.has(key)) places.set(key, places.size);
      return places.get(key) ?? 0;
    });
  });
}

/** What is left of a chart when some inputs are constant in its conditions, such as one mode. */
export function restrictChart(
  chart: Chart,
  inputs: Readonly<Record<string, number | bigint>>,
): Chart {
  for (const [name, value] of Object.entries(inputs)) {
    const input = chart.declarations.get(name);
    if (input?.kind !== "input")
      throw new InputError(`the chart has no input ${JSON.stringify(name)}`);
    if (!Number.isInteger(Number(value)) || BigInt(value) >> BigInt(input.width) !== 0n) {
      throw new InputError(`the input ${name} cannot be ${value}`);
    }
  }
  const flat = includeSubcharts(chart);
  const vertices = flat.vertices.map((vertex) => {
    if (vertex.kind !== "condition") return vertex;
    if (![...namesIn(chart, vertex.test)].every((name) => Object.hasOwn(inputs, name)))
      return vertex;
    const to =
      evaluate(vertex.test, (name) => BigInt(inputs[name])) === 1n ? vertex.yes : vertex.no;
    return { ...vertex, yes: to, no: to };
  });
  return minimizeChart({ ...flat, vertices: rooted(vertices, 0) });
}

/** The declarations of all charts, which must agree where they share a name. */
export function joinedDeclarations(charts: readonly Chart[]): Map<string, Declaration> {
  const all = new Map<string, Declaration>();
  for (const declaration of charts.flatMap((chart) => [...chart.declarations.values()])) {
    const [old, own] = [all.get(declaration.name) ?? declaration, declaration].map(declarationText);
    if (old !== own) throw new InputError(`the charts disagree: "${old}" and "${own}"`);
    all.set(declaration.name, declaration);
  }
  return all;
}

function bitOf(name: string, width: number, low: number): Expression {
  const whole = named(name, width);
  return width === 1
    ? whole
    : { kind: "slice", low, width: 1, operands: [whole], text: `${name}[${low}]` };
}
