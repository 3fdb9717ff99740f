import { bitsFor, indices } from "@lutsmith/base";
import { identifierFrom } from "@lutsmith/netlist";
import {
  type Chart,
  type Declaration,
  declared,
  declaredAs,
  type Transfer,
  type Vertex,
} from "../chart/chart.js";
import { constant, type Expression, named } from "../chart/expression.js";
import { isControlOnly } from "../chart/steps.js";
import { actionOf, connectionsOf, type Datapath } from "./connections.js";

/** The chart of a control unit, and how its columns meet the datapath. */
export interface Structure {
  readonly chart: Chart;
  /** What each input tests. */
  readonly conditions: readonly Expression[];
  /** What each output does: `target action`, or `multiplexer bit`. */
  readonly signals: readonly string[];
}

/** The same graph, with the datapath's control signals in the place of the transfers. */
export function structureOf(chart: Chart, datapath: Datapath): Structure {
  if (isControlOnly(chart)) {
    return {
      chart,
      conditions: declaredAs(chart, "input").map(({ name }) => named(name, 1)),
      signals: declaredAs(chart, "output").map(({ name }) => `${name} load`),
    };
  }
  const declarations = new Map<string, Declaration>();
  const taken = new Set(["clk", "rst"]);
  const names = new Map<string, string>();
  const conditions: Expression[] = [];
  const signals: string[] = [];
  const declare = (kind: "input" | "output", key: string, wish: string): string => {
    let name = identifierFrom(wish.slice(0, 40));
    if (taken.has(name.toLowerCase()) || !/_/.test(name)) name = `${name}_${taken.size}`;
    while (taken.has(name.toLowerCase())) name += "x";
    taken.add(name.toLowerCase());
    names.set(`${kind} ${key}`, name);
    declarations.set(name, { kind, name, width: 1, initial: [] });
    return name;
  };
  const raise = (signal: string): Transfer => {
    if (!names.has(`output ${signal}`)) signals.push(signal);
    return {
      target: names.get(`output ${signal}`) ?? declare("output", signal, signal),
      value: constant(1n, 1),
    };
  };
  const vertices = chart.vertices.map((vertex): Vertex => {
    if (vertex.kind === "operation") {
      return { ...vertex, transfers: signalsOf(chart, datapath, vertex.transfers).map(raise) };
    }
    if (vertex.kind === "call") return vertex;
    const { text } = vertex.test;
    if (!names.has(`input ${text}`)) conditions.push(vertex.test);
    return {
      ...vertex,
      test: named(names.get(`input ${text}`) ?? declare("input", text, `if ${text}`), 1),
    };
  });
  if (signals.length === 0) raise("no signal");
  return {
    chart: { ...chart, name: `${chart.name}_control`, declarations, vertices },
    conditions,
    signals,
  };
}

function signalsOf(
  chart: Chart,
  { multiplexers }: Datapath,
  transfers: readonly Transfer[],
): string[] {
  const connections = connectionsOf(chart, transfers);
  const selects = multiplexers.flatMap(({ name, targets, sources }) => {
    const text = targets.map((target) => connections.get(target)?.text).find(Boolean);
    const code = sources.find(({ value }) => value.text === text)?.code ?? 0;
    return indices(bitsFor(sources.length)).flatMap((bit) =>
      (code >> bit) & 1 ? `${name} ${bit}` : [],
    );
  });
  const enables = transfers.flatMap((transfer) => {
    const action = actionOf(chart, transfer);
    return action && declared(chart, transfer.target).kind !== "wire"
      ? `${transfer.target} ${action}`
      : [];
  });
  return [...selects, ...enables];
}
