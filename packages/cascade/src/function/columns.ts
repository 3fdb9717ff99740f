// The decomposition chart of a multi-output function, one variable at a time. Compatible columns
// merge, and an output leaves as soon as every column has decided it (Sasao and Matsuura, 2004).
import type { Manager } from "@lutsmith/dd";
import type { Layer } from "../cells/layers.js";
import type { Demand } from "./definition.js";

/** A column with don't-cares is held against at most this many classes. */
const MAX_COMPARISONS = 256;
const BINARY = [0, 1];

type Column = readonly Demand[];

/** The layers for the variables in the manager's order, unless they are too wide. */
export function layersOf(
  manager: Manager,
  demands: readonly Demand[],
  maxColumns: number,
): Layer[] | undefined {
  const support = new Set(demands.flatMap(({ on, off }) => [...on.support(), ...off.support()]));
  const all = manager.order();
  const order =
    support.size === 0 ? all.slice(0, 1) : all.filter((variable) => support.has(variable));
  const layers: Layer[] = [];
  let open = demands.map((_, bit) => bit);
  let columns: readonly Column[] = [
    demands.map(({ on, off }) => ({ on: on.clone(), off: off.clone() })),
  ];
  for (const input of order) {
    const before = columns;
    columns = manager.scope(() => {
      const children = before.flatMap((column) => split(column, input));
      const isDecided = open.map((_, at) =>
        children.every((child) => child[at].on.isFalse || child[at].off.isFalse),
      );
      const out = Int32Array.from(children, (child) =>
        open.reduce(
          (bits, bit, at) => (isDecided[at] && !child[at].on.isFalse ? bits | (1 << bit) : bits),
          0,
        ),
      );
      open = open.filter((_, at) => !isDecided[at]);
      const { classes, next } = merge(
        children.map((child) => child.filter((_, at) => !isDecided[at])),
      );
      layers.push({ variable: { input, bits: 1, codes: BINARY }, next, out });
      return classes;
    });
    release(before);
    if (columns.length > maxColumns) break;
  }
  release(columns);
  return open.length === 0 ? layers : undefined;
}

function release(columns: readonly Column[]): void {
  for (const { on, off } of columns.flat()) for (const diagram of [on, off]) diagram.dispose();
}

function split(column: Column, variable: number): Column[] {
  const halves = column.map(({ on, off }) => [on.children(variable), off.children(variable)]);
  return BINARY.map((value) => halves.map(([on, off]) => ({ on: on[value], off: off[value] })));
}

/** First fit. The two children of a column try each other first, so a variable can drop out. */
function merge(columns: readonly Column[]): { classes: Column[]; next: Int32Array } {
  const classes: Column[] = [];
  const known = new Map<string, number>();
  const isSpecified = columns.every((column) => column.every(({ on, off }) => on.or(off).isTrue));
  const isIdle =
    !isSpecified &&
    columns.every((column, at) => at % 2 === 1 || areCompatible(column, columns[at + 1]));
  const joined = isIdle
    ? columns.map((_, at) => united(columns[at & ~1], columns[at | 1]))
    : columns;
  const next = Int32Array.from(joined, (column) => {
    const name = column.map(({ on, off }) => `${on.id} ${off.id}`).join();
    let id = known.get(name);
    if (id === undefined) {
      const first = isSpecified ? classes.length : Math.max(0, classes.length - MAX_COMPARISONS);
      for (id = first; id < classes.length && !areCompatible(classes[id], column);) id++;
      classes[id] = id < classes.length ? united(classes[id], column) : column;
      known.set(name, id);
    }
    return id;
  });
  return { classes, next };
}

function areCompatible(a: Column, b: Column): boolean {
  return a.every(({ on, off }, at) => !on.intersects(b[at].off) && !off.intersects(b[at].on));
}

function united(a: Column, b: Column): Column {
  return a.map(({ on, off }, at) => ({ on: on.or(b[at].on), off: off.or(b[at].off) }));
}
