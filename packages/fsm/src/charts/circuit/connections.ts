import { bitsFor, groupBy, indices, popCount } from "@lutsmith/base";
import { colorGraph } from "@lutsmith/dd";
import { type Chart, declared, type Transfer } from "../chart/chart.js";
import { type Expression, namesIn } from "../chart/expression.js";

/** One multiplexer, which all its targets share. */
export interface Multiplexer {
  readonly name: string;
  readonly width: number;
  readonly targets: readonly string[];
  /** The most used come first, and have the codes with the fewest ones. */
  readonly sources: readonly {
    readonly value: Expression;
    readonly uses: number;
    readonly code: number;
  }[];
}

/** The connection graph of a datapath. The write address of a memory `M` is the target `M[]`. */
export interface Datapath {
  readonly multiplexers: readonly Multiplexer[];
  /** The source of each target that has only one. */
  readonly direct: ReadonlyMap<string, Expression>;
}

/** What a target does in a step. Only `load` takes a value over a connection. */
export type Action = "load" | "count" | "set" | "clear";

export function actionOf(chart: Chart, { target, value }: Transfer): Action | undefined {
  const { kind, width } = declared(chart, target);
  if (kind === "output" && value.text === "0") return undefined;
  if (!kind.endsWith("register")) return "load";
  if (width === 1 && value.kind === "constant") return value.value === 1n ? "set" : "clear";
  return value.text === `${target} + 1` ? "count" : "load";
}

/** The value that each target takes over a connection in a step. */
export function connectionsOf(
  chart: Chart,
  transfers: readonly Transfer[],
): Map<string, Expression> {
  const connections = new Map<string, Expression>();
  for (const transfer of transfers.filter((each) => actionOf(chart, each) === "load")) {
    connections.set(transfer.target, transfer.value);
    if (transfer.address) connections.set(`${transfer.target}[]`, transfer.address);
  }
  return connections;
}

/** Shares multiplexers by colouring the graph of incompatible targets (Baranov, 2009). */
export function planDatapath(chart: Chart): Datapath {
  const steps = chart.vertices.flatMap((vertex) =>
    vertex.kind === "operation" ? [connectionsOf(chart, vertex.transfers)] : [],
  );
  const sources = new Map<string, Expression[]>();
  for (const [target, pairs] of groupBy(
    steps.flatMap((step) => [...step]),
    ([each]) => each,
  )) {
    sources.set(
      target,
      pairs.map(([, value]) => value),
    );
  }
  const direct = new Map<string, Expression>();
  const switched: { target: string; width: number; values: Expression[] }[] = [];
  for (const [target, values] of sources) {
    if (values.every(({ text }) => text === values[0].text)) direct.set(target, values[0]);
    else switched.push({ target, width: values[0].width, values });
  }
  const closesLoop = loopTest(chart, sources);
  const clash = (a: string, b: string): boolean =>
    closesLoop(a, b) ||
    closesLoop(b, a) ||
    steps.some((step) => step.has(a) && step.has(b) && step.get(a)?.text !== step.get(b)?.text);
  const groups = [...groupBy(switched, ({ width }) => width).values()].flatMap((peers) =>
    colorGraph(peers.length, (a, b) => clash(peers[a].target, peers[b].target)).classes.map(
      (members) => members.map((at) => peers[at]),
    ),
  );
  const multiplexers = groups.map((group, at): Multiplexer => {
    const uses = [
      ...groupBy(
        group.flatMap(({ values }) => values),
        ({ text }) => text,
      ).values(),
    ];
    const codes = indices(2 ** bitsFor(uses.length)).sort((a, b) => popCount(a) - popCount(b));
    return {
      name: `mux${at}`,
      width: group[0].width,
      targets: group.map(({ target }) => target),
      sources: uses
        .sort((a, b) => b.length - a.length)
        .map((same, rank) => ({ value: same[0], uses: same.length, code: codes[rank] })),
    };
  });
  return { multiplexers, direct };
}

/** A wire that shared a multiplexer with a target behind more wires might feed itself. */
function loopTest(
  chart: Chart,
  sources: ReadonlyMap<string, readonly Expression[]>,
): (wire: string, other: string) => boolean {
  const isWire = (name: string): boolean => chart.declarations.get(name)?.kind === "wire";
  const depths = new Map<string, number>();
  const depthOf = (target: string): number => {
    const known = depths.get(target);
    if (known !== undefined) return known;
    const read = new Set(sources.get(target)?.flatMap((value) => [...namesIn(chart, value)]));
    const depth = Math.max(0, ...[...read].filter(isWire).map((wire) => depthOf(wire) + 1));
    depths.set(target, depth);
    return depth;
  };
  return (wire, other) => isWire(wire) && depthOf(other) > depthOf(wire);
}
