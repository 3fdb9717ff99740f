import { FALSE, TRUE } from "../store/layout.js";
import type { Arc, Arcs } from "./arcs.js";

/** A copy of an MDD: the nodes at each position, whose arcs name nodes of the next by their place. */
export type Layers = readonly (readonly LayerNode[])[];

export interface LayerNode {
  readonly edge: number;
  readonly arcs: readonly Arc[];
}

/** Has no layer for the terminal, and none at all for the empty set. */
export function layersOf(arcs: Arcs, root: number): Layers {
  const layers: LayerNode[][] = [];
  for (let edges = [root]; edges[0] > TRUE;) {
    const places = new Map<number, number>();
    const placeOf = (child: number): number => {
      if (!places.has(child)) places.set(child, places.size);
      return places.get(child) ?? 0;
    };
    layers.push(
      edges.map((edge) => ({
        edge,
        arcs: arcs.list(edge).map(([value, child]) => [value, placeOf(child)]),
      })),
    );
    edges = [...places.keys()];
  }
  return layers;
}

/** A value for every node, from those of the layer below. The terminal's layer comes last. */
function foldLayers<T>(
  layers: Layers,
  terminal: T,
  valueOf: (node: LayerNode, below: readonly T[], position: number) => T,
): T[][] {
  const values = [[terminal]];
  for (let position = layers.length - 1; position >= 0; position--) {
    const below = values[values.length - 1];
    values.push(layers[position].map((node) => valueOf(node, below, position)));
  }
  return values.reverse();
}

/** Builds a set bottom up. `change` gets each node's arcs with their new children. */
export function rebuild(
  arcs: Arcs,
  root: number,
  terminal: number,
  change: (changed: Arc[], position: number, original: number) => number,
): number {
  if (root === FALSE) return FALSE;
  return foldLayers(layersOf(arcs, root), terminal, (node, below, position) => {
    const changed = node.arcs.map(([value, place]): Arc => [value, below[place]]);
    return change(changed, position, node.edge);
  })[0][0];
}

/** The number of tuples below each node. */
export function countsBelow(layers: Layers): bigint[][] {
  return foldLayers(layers, 1n, (node, below) =>
    node.arcs.reduce((sum, [, place]) => sum + below[place], 0n),
  );
}

/** In lexicographic order. */
export function* tuplesOf(layers: Layers): Generator<number[], undefined> {
  if (layers.length === 0) return;
  const path = [{ arcs: layers[0][0].arcs, taken: 0 }];
  while (path.length > 0) {
    const { arcs, taken } = path[path.length - 1];
    if (taken === arcs.length) {
      path.pop();
      if (path.length > 0) path[path.length - 1].taken++;
    } else if (path.length < layers.length) {
      path.push({ arcs: layers[path.length][arcs[taken][1]].arcs, taken: 0 });
    } else {
      yield path.map((step) => step.arcs[step.taken][0]);
      path[path.length - 1].taken++;
    }
  }
}
