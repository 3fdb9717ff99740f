import { LimitError, type Place as SourcePlace } from "@lutsmith/base";
import { Bdd } from "../bdd/bdd.js";
import type { Engine } from "../engine.js";
import { Bmd, Evbdd, Mtbdd } from "../integer/kinds.js";
import { Manager } from "../manager.js";
import { Mdd } from "../mdd/mdd.js";
import { bddRules, bmdRules, evbddRules, mtbddRules, zddRules } from "../rules/kinds.js";
import type { BinaryKind } from "../rules/rules.js";
import { branch } from "../rules/structure.js";
import { shifted } from "../rules/weights.js";
import { FALSE } from "../store/layout.js";
import { Zdd } from "../zdd/zdd.js";
import type { AnyDiagram } from "./named.js";

/** Where in a file something is wrong, as far as that is known. Lines and columns count from 1. */
export type Place = Partial<SourcePlace>;

/** Children come before parents. A reference is twice a position, plus 1 for the complement. */
export type Entry =
  | readonly [tag: "false"]
  | readonly [tag: "value", value: number]
  | readonly [tag: BinaryKind, variable: number, low: number, high: number]
  | readonly [tag: "add", weight: number, evbdd: number]
  | readonly [tag: "mdd", value: number, next: number, child: number];

export interface Archive {
  readonly variables: readonly string[];
  readonly order: readonly number[];
  readonly diagrams: readonly {
    readonly name: string;
    readonly kind: AnyDiagram["kind"];
    readonly root: number;
    readonly arity?: number;
  }[];
  readonly nodes: readonly Entry[];
}

/** Where a file's diagrams go. */
export interface LoadOptions {
  /**
   * Variables are matched by name, and missing ones are declared; the manager's order stays.
   * Default: a new manager with the file's variables and order.
   */
  readonly manager?: Manager;
  /** The file's name, for messages. */
  readonly file?: string;
}

/** What a file held. */
export interface Loaded<D = AnyDiagram> {
  readonly manager: Manager;
  /** By name, in the file's order. */
  readonly diagrams: Map<string, D>;
}

const RULES = { bdd: bddRules, zdd: zddRules, mtbdd: mtbddRules, bmd: bmdRules, evbdd: evbddRules };
const HANDLES = { bdd: Bdd, zdd: Zdd, mtbdd: Mtbdd, bmd: Bmd, evbdd: Evbdd };

export function restore(archive: Archive, target: Manager | undefined): Loaded {
  const manager = target ?? new Manager({ variables: archive.variables });
  if (!target) manager.setOrder(archive.order);
  const { engine } = manager;
  for (const name of archive.order.map((index) => archive.variables[index])) {
    if (!engine.variables.has(name)) engine.variables.add(name);
  }
  const indices = engine.variables.each(archive.variables);
  const edgeAt = engine.run(() => build(engine, archive.nodes, indices));
  const diagrams = new Map<string, AnyDiagram>();
  for (const { name, kind, root, arity = 0 } of archive.diagrams) {
    const edge = edgeAt(root);
    diagrams.set(
      name,
      kind === "mdd" ? new Mdd(engine, edge, arity) : new HANDLES[kind](engine, edge),
    );
  }
  return { manager, diagrams };
}

/** Returns the edge behind each reference. */
function build(
  { store, arcs }: Engine,
  nodes: readonly Entry[],
  indices: readonly number[],
): (reference: number) => number {
  const edges: number[] = [];
  const edgeAt = (reference: number): number => edges[reference >> 1] ^ (reference & 1);
  const edgeOf = (entry: Entry): number => {
    switch (entry[0]) {
      case "false":
        return FALSE;
      case "value":
        return store.constant(entry[1]);
      case "add":
        return shifted(store, edgeAt(entry[2]), entry[1]);
      case "mdd":
        return arcs.prepend(entry[1], edgeAt(entry[3]), edgeAt(entry[2]));
      default:
        return branch(
          store,
          RULES[entry[0]],
          indices[entry[1]],
          edgeAt(entry[2]),
          edgeAt(entry[3]),
        );
    }
  };
  for (const entry of nodes) edges.push(edgeOf(entry));
  return edgeAt;
}

/** Keeps what is written within what can be read back. */
export function checkFileNodes(count: number): void {
  if (count > 2 ** 22) throw new LimitError(`a file of ${count} nodes is past the limit of 2^22`);
}
