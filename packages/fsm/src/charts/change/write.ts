import type { DirectedGraph, GraphEdge, GraphNode } from "@lutsmith/core";
import {
  arrowsOf,
  type Chart,
  type Declaration,
  END,
  type Flow,
  transferText,
  vertexText,
} from "../chart/chart.js";

/** A chart as text that `readChart` reads. */
export function writeChart({ name, declarations, vertices, subcharts }: Chart): string {
  return [
    "asm 1",
    `name ${name}`,
    ...[...declarations.values()].map(declarationText),
    "",
    ...flowLines(vertices),
    ...[...subcharts].flatMap(([title, flow]) => ["", `chart ${title}`, ...flowLines(flow)]),
    "",
  ].join("\n");
}

export function declarationText({
  kind,
  name,
  width,
  initial,
  addressBits,
  value,
}: Declaration): string {
  const size = addressBits === undefined ? "" : ` [${2 ** addressBits}]`;
  const given = value?.text ?? initial.join(", ");
  return `${kind} ${name}${width > 1 ? ` : ${width}` : ""}${size}${given && ` = ${given}`}`;
}

function flowLines(flow: Flow): string[] {
  const labelOf = (to: number): string => (to === END ? "end" : flow[to].label);
  return flow.map((vertex, at) => {
    const text = `${vertex.label}: ${vertexText(vertex)}`;
    if (vertex.kind === "condition")
      return `${text} then ${labelOf(vertex.yes)} else ${labelOf(vertex.no)}`;
    return vertex.next === at + 1 ? text : `${text} -> ${labelOf(vertex.next)}`;
  });
}

/** The flow chart of a chart and of each of its sub-charts, for `picturePage`. */
export function chartPictures({ name, vertices, subcharts }: Chart): DirectedGraph[] {
  return [[name, vertices] as const, ...subcharts].map(([title, flow]) => {
    const nodes = flow.map((vertex, at): GraphNode => {
      const id = `${at}`;
      if (vertex.kind === "condition") return { id, label: vertex.test.text, shape: "diamond" };
      if (vertex.kind === "call") return { id, label: vertexText(vertex), shape: "rounded" };
      return { id, label: vertex.transfers.map(transferText).join("\n") || "nop", shape: "box" };
    });
    const edges = flow.flatMap((vertex, at) =>
      arrowsOf(vertex).map((to, side): GraphEdge => ({
        from: `${at}`,
        to: to === END ? "end" : `${to}`,
        ...(vertex.kind === "condition" && { label: `${1 - side}` }),
      })),
    );
    const end = edges.some(({ to }) => to === "end") ? [{ id: "end" }] : [];
    return {
      kind: "graph",
      title,
      nodes: [{ id: "start", highlight: true }, ...nodes, ...end],
      edges: [{ from: "start", to: "0" }, ...edges],
    };
  });
}
