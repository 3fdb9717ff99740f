import { engineOf } from "../diagram.js";
import type { Engine } from "../engine.js";
import { Evmdd, type EvmddEdge } from "../evmdd/evmdd.js";
import { unweighted, weightOf } from "../rules/weights.js";
import { FALSE, TRUE } from "../store/layout.js";
import { checkFileNodes } from "./archive.js";
import { type AnyDiagram, type Named, namedEntries } from "./named.js";

/**
 * A picture in Graphviz's DOT language. Low edges are dashed, a complemented edge ends in a ring,
 * and weights are written on their edges.
 */
export function toDot(diagrams: Named<AnyDiagram> | Evmdd): string {
  const picture = new Picture();
  if (diagrams instanceof Evmdd) {
    drawEvmdd(picture, diagrams);
  } else {
    const entries = namedEntries(diagrams);
    const engine = engineOf(entries.map(([, diagram]) => diagram));
    for (const [name, diagram] of entries) draw(picture, engine, name, diagram);
  }
  return picture.toString();
}

type Attributes = Readonly<Record<string, string | false>>;

class Picture {
  private readonly ids = new Map<string, string>();
  private readonly lines: string[] = [];
  private readonly rows = new Map<string, string[]>();

  has(key: string): boolean {
    return this.ids.has(key);
  }

  /** Declares a node unless it is there. Nodes of one `row` are drawn side by side. */
  node(key: string, row: string, attributes: Attributes): void {
    if (this.has(key)) return;
    const id = `n${this.ids.size}`;
    this.ids.set(key, id);
    checkFileNodes(this.ids.size);
    this.lines.push(`${id}${listOf(attributes)};`);
    if (!this.rows.get(row)?.push(id)) this.rows.set(row, [id]);
  }

  /** Declares the name of a diagram, and returns its key. */
  title(name: string): string {
    const key = `name ${name}`;
    this.node(key, "names", { label: name, shape: "plaintext" });
    return key;
  }

  terminal(value: number): string {
    const key = `value ${value}`;
    this.node(key, "terminals", { label: String(value), shape: "box" });
    return key;
  }

  edge(from: string, to: string, attributes: Attributes): void {
    this.lines.push(
      `${this.ids.get(from) ?? ""} -> ${this.ids.get(to) ?? ""}${listOf(attributes)};`,
    );
  }

  toString(): string {
    const rows = Array.from(this.rows.values(), (ids) => `{ rank=same; ${ids.join("; ")}; }`);
    return `digraph {\n${[...this.lines, ...rows].map((line) => `  ${line}\n`).join("")}}\n`;
  }
}

function listOf(attributes: Attributes): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === false ? [] : [`${key}="${escape(value)}"`],
  );
  return pairs.length > 0 ? ` [${pairs.join(", ")}]` : "";
}

/** Graphviz reads backslashes and HTML entities even within quotes. */
function escape(text: string): string {
  return text
    .replace(/["\\]/g, "\\$&")
    .replace(/&/g, "&amp;")
    .replace(/\r\n?|\n/g, "\\n")
    .replace(/\p{Cc}/gu, " ");
}

function draw(picture: Picture, engine: Engine, name: string, diagram: AnyDiagram): void {
  const { store, arcs, variables } = engine;
  const { kind } = diagram;
  const pending: { node: number; key: string; depth: number }[] = [];
  const keyOf = (node: number, depth: number): string => {
    if (store.isTerminal(node)) return picture.terminal(node <= TRUE ? node : store.value(node));
    const key = `node ${node}`;
    if (!picture.has(key)) pending.push({ node, key, depth });
    const label = kind === "mdd" ? `[${depth}]` : variables.names[store.label(node)];
    picture.node(key, kind === "mdd" ? `height ${diagram.arity - depth}` : `variable ${label}`, {
      label,
    });
    return key;
  };
  const link = (from: string, edge: number, depth: number, attributes: Attributes): void => {
    const weight = kind === "evbdd" ? weightOf(store, edge) : 0;
    const isComplemented = kind === "bdd" && edge > TRUE && edge % 2 === 1;
    const node = kind === "evbdd" ? unweighted(store, edge) : edge - Number(isComplemented);
    const marks = { label: weight !== 0 && String(weight), arrowhead: isComplemented && "odot" };
    picture.edge(from, keyOf(node, depth), { ...marks, ...attributes });
  };
  link(picture.title(name), diagram.edge, 0, {});
  for (const { node, key, depth } of pending) {
    if (kind === "mdd") {
      for (let arc = node; arc !== FALSE; arc = arcs.next(arc)) {
        link(key, arcs.child(arc), depth + 1, { label: String(arcs.value(arc)) });
      }
    } else {
      link(key, store.low(node), depth + 1, { style: "dashed" });
      link(key, store.high(node), depth + 1, {});
    }
  }
}

function drawEvmdd(picture: Picture, { nodes, groups, root, variables }: Evmdd): void {
  const keyOf = ({ target }: EvmddEdge): string =>
    target < 0 ? picture.terminal(0) : `node ${target}`;
  nodes.forEach(({ group }, at) => {
    const label = groups[group].map((variable) => variables.names[variable]).join(" ");
    picture.node(`node ${at}`, `group ${group}`, { label });
  });
  picture.edge(picture.title("f"), keyOf(root), {
    label: root.weight !== 0 && String(root.weight),
  });
  nodes.forEach(({ edges }, at) => {
    edges.forEach((edge, value) => {
      picture.edge(`node ${at}`, keyOf(edge), { label: `${value}: ${edge.weight}` });
    });
  });
}
