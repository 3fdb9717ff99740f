import { InputError } from "@lutsmith/base";
import type { DirectedGraph, GraphEdge, GraphNode } from "@lutsmith/core";
import type { Viz } from "@viz-js/viz";
import { shortened, tag } from "./markup.js";

// Past these, a drawing cannot be read and its layout can take minutes.
const MAX_NODES = 150;
const MAX_EDGES = 300;
/** Labels on edges cost the layout far more than the edges do. */
const MAX_LABELLED_EDGES = 120;
const MAX_LABEL_LINES = 8;
const FRAME =
  'style="rounded,dashed"; color="#aab4bf"; labeljust=l; labelloc=b; fontname="Helvetica"; fontsize=10; fontcolor="#566270";';

let graphviz: Promise<Viz> | undefined;

/** A graph laid out by Graphviz, which is loaded only now. */
export async function drawGraph(graph: DirectedGraph): Promise<string> {
  const { nodes, edges } = graph;
  if (nodes.length > MAX_NODES || edges.length > MAX_EDGES) {
    return tag(
      "p",
      {},
      `With ${nodes.length} nodes and ${edges.length} arrows, it is too large to draw.`,
    );
  }
  const dot = dotOf(graph);
  graphviz ??= import("@viz-js/viz").then(({ instance }) => instance());
  const drawing = (await graphviz).renderString(dot, { format: "svg_inline" });
  const plain = drawing.replace(/<!--.*?-->\n?|<title>.*?<\/title>\n?| id="[^"]*"/gs, "");
  // It shrinks to fit only while its text can be read, and then scrolls.
  const limited = plain.replace(
    /<svg width="(\d+)pt"/,
    (start, width: string) => `${start} style="min-width:${Math.round(0.8 * Number(width))}px"`,
  );
  return tag("div", { class: "graph" }, limited);
}

function dotOf({ nodes, edges, direction }: DirectedGraph): string {
  const numbers = new Map(nodes.map(({ id }, number) => [id, number]));
  const nameOf = (id: string): string => {
    if (numbers.has(id)) return `n${numbers.get(id) ?? 0}`;
    throw new InputError(`an arrow meets ${JSON.stringify(id)}, which is no node of its graph`);
  };
  const hasLabels = edges.length <= MAX_LABELLED_EDGES;
  const font = 'fontname="Helvetica", fontsize=11, color="#44505c"';
  return [
    `digraph { rankdir=${direction === "right" ? "LR" : "TB"}; bgcolor=transparent;`,
    "nodesep=0.3; ranksep=0.35; newrank=true; nslimit=4; mclimit=0.5;",
    `node [${font}, style=filled, fillcolor="#eef4fa", height=0.35, width=0.35];`,
    `edge [${font}, fontsize=10, arrowsize=0.7];`,
    ...nodes.map((node) => `${nameOf(node.id)} [${nodeStyle(node, direction)}];`),
    ...[...new Set(nodes.flatMap(({ group }) => group ?? []))].map((group, number) => {
      const members = nodes.filter((node) => node.group === group).map(({ id }) => nameOf(id));
      return `subgraph cluster${number} { ${FRAME} label=${quoted(group)}; ${members.join("; ")} }`;
    }),
    ...edges.map((edge) => {
      const label = hasLabels && edge.label ? `, label=${quoted(` ${edge.label} `)}` : "";
      return `${nameOf(edge.from)} -> ${nameOf(edge.to)} [${edgeStyle(edge)}${label}];`;
    }),
    "}",
  ].join("\n");
}

function nodeStyle(
  { id, label = id, shape = "ellipse", highlight }: GraphNode,
  direction: DirectedGraph["direction"],
): string {
  const fill = highlight ? ', fillcolor="#ffe2a8", penwidth=1.6' : "";
  if (shape === "bar") {
    const size = direction === "right" ? "width=0.07, height=0.4" : "width=0.4, height=0.07";
    return `shape=box, fixedsize=true, ${size}, fillcolor="#44505c", label="", xlabel=${quoted(label)}${fill}`;
  }
  const outline =
    shape === "rounded" ? 'shape=box, style="rounded,filled"' : `shape=${quoted(shape)}`;
  return `${outline}, label=${quoted(label)}${fill}`;
}

function edgeStyle({ style }: GraphEdge): string {
  if (style === "inhibitor") return "arrowhead=odot";
  return style === "dashed" ? "style=dashed" : "style=solid";
}

/** A DOT string in which neither DOT's escapes nor HTML's entities act. */
function quoted(text: string): string {
  const all = text.split("\n");
  const lines = all.length > MAX_LABEL_LINES ? [...all.slice(0, MAX_LABEL_LINES - 1), "…"] : all;
  const plain = (line: string): string =>
    shortened(line, 60)
      .replace(/[\p{Cc}\p{Cs}]/gu, " ")
      .replace(/[\\"]/g, "\\$&")
      .replaceAll("&", "&amp;");
  return `"${lines.map(plain).join("\\n")}"`;
}
