import type { Expression } from "./expression.js";

export const MAX_VERTICES = 2 ** 14;

/** The arrow to the end of a chart. The main chart then starts again. */
export const END = -1;

/** A named value of a chart. */
export interface Declaration {
  readonly kind: "input" | "output" | "output register" | "register" | "wire" | "memory" | "unit";
  readonly name: string;
  readonly width: number;
  /** A register's value after reset, or a memory's first words at power-up. */
  readonly initial: readonly bigint[];
  /** For a memory: the bits of an address. */
  readonly addressBits?: number;
  /** For a unit: what it computes. */
  readonly value?: Expression;
}

/** One microoperation: `target := value`, or `target[address] := value`. */
export interface Transfer {
  readonly target: string;
  readonly address?: Expression | undefined;
  readonly value: Expression;
}

/** A box of a chart. Its arrows are indices of vertices, or -1 for the end. */
export type Vertex = { readonly label: string } & (
  | { readonly kind: "operation"; readonly transfers: readonly Transfer[]; readonly next: number }
  | {
      readonly kind: "condition";
      readonly test: Expression;
      readonly yes: number;
      readonly no: number;
    }
  | { readonly kind: "call"; readonly chart: string; readonly next: number }
);

/** Vertices, of which the first is the start. */
export type Flow = readonly Vertex[];

/** An algorithmic state machine, as `readChart` and `defineChart` make it. */
export interface Chart {
  readonly name: string;
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly vertices: Flow;
  readonly subcharts: ReadonlyMap<string, Flow>;
}

export function declared({ declarations }: Pick<Chart, "declarations">, name: string): Declaration {
  return declarations.get(name) as Declaration;
}

export function declaredAs(chart: Chart, ...kinds: Declaration["kind"][]): Declaration[] {
  return [...chart.declarations.values()].filter(({ kind }) => kinds.includes(kind));
}

export function arrowsOf(vertex: Vertex): number[] {
  return vertex.kind === "condition" ? [vertex.yes, vertex.no] : [vertex.next];
}

export function redirected(vertex: Vertex, move: (to: number) => number): Vertex {
  return vertex.kind === "condition"
    ? { ...vertex, yes: move(vertex.yes), no: move(vertex.no) }
    : { ...vertex, next: move(vertex.next) };
}

/** The vertices that `start` leads to. */
export function reachable(flow: Flow, start: number): Set<number> {
  const seen = new Set([start]);
  for (const at of seen) for (const to of arrowsOf(flow[at])) if (to !== END) seen.add(to);
  return seen;
}

/** What `start` leads to, with `start` first, the others in their order, and distinct labels. */
export function rooted(flow: Flow, start: number): Flow {
  const order = [start, ...[...reachable(flow, start)].slice(1).sort((a, b) => a - b)];
  const places = new Map(order.map((old, at) => [old, at]));
  const taken = new Set<string>();
  return order.map((old, at) => {
    let { label } = flow[old];
    while (taken.has(label)) label += `_${at}`;
    taken.add(label);
    return { ...redirected(flow[old], (to) => places.get(to) ?? END), label };
  });
}

export function transferText({ target, address, value }: Transfer): string {
  if (address) return `${target}[${address.text}] := ${value.text}`;
  return value.width === 1 && value.text === "1" ? target : `${target} := ${value.text}`;
}

/** What a vertex does, without its arrows. Equal texts mean equal work. */
export function vertexText(vertex: Vertex): string {
  if (vertex.kind === "condition") return `if ${vertex.test.text}`;
  if (vertex.kind === "call") return `call ${vertex.chart}`;
  return vertex.transfers.map(transferText).sort().join(", ") || "nop";
}
