import type { DirectedGraph, GraphEdge, GraphNode } from "@lutsmith/core";
import { type Network, railBitsOf, storedBitsOf } from "./network.js";

/** The cells with their inputs and sizes, and the rails between them. */
export function pictureOf({ cascades }: Network, nameOf: (input: number) => string): DirectedGraph {
  const nodes: GraphNode[] = [{ id: "result", highlight: true }];
  const edges: GraphEdge[] = [];
  cascades.forEach((cells, which) => {
    cells.forEach((cell, position) => {
      const id = `${which}.${position}`;
      const [rails, stored] = [railBitsOf(cell), storedBitsOf(cell).length];
      const inputs = cell.inputs.map(nameOf).reverse().join(" ");
      nodes.push({
        id,
        shape: "box",
        label: `${inputs}\n${cell.rails.length} × ${rails + stored}`,
      });
      if (rails > 0) edges.push({ from: id, to: `${which}.${position + 1}`, label: `${rails}` });
      if (stored > 0) edges.push({ from: id, to: "result", label: `${stored}`, style: "dashed" });
    });
  });
  return { kind: "graph", title: "Cells (words × width) and rails", nodes, edges };
}
