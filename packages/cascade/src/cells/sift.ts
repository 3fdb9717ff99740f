import { cheapestCuts, type Cutting } from "./cuts.js";
import { exchange, widthOf } from "./layers.js";
import type { Prices } from "./price.js";

/** An input stops moving in one direction once the diagram is this much wider there. */
const MAX_GROWTH = 4;
/** Pricing one layer takes about as long as exchanging this many edges. */
const EDGES_PER_LAYER_PRICED = 16;

/**
 * Rudell's sifting, with the price of the cheapest cascade in place of the count of nodes.
 * `effort` is the number of edges to visit.
 */
export function sift(start: Cutting, prices: Prices, effort: number): Cutting {
  let best = start;
  let left = effort;
  const slide = (from: Cutting, position: number, step: 1 | -1): void => {
    const layers = [...from.diagram.layers];
    const widest = MAX_GROWTH * layers.reduce((most, layer) => Math.max(most, widthOf(layer)), 4);
    for (
      let at = Math.min(position, position + step);
      at >= 0 && at + 1 < layers.length;
      at += step
    ) {
      left -= layers[at].next.length * layers[at + 1].variable.codes.length;
      left -= EDGES_PER_LAYER_PRICED * layers.length;
      if (left < 0) return;
      [layers[at], layers[at + 1]] = exchange(layers[at], layers[at + 1], from.diagram.outputs);
      if (widthOf(layers[at + 1]) > widest) return;
      const tried = cheapestCuts({ ...from.diagram, layers: [...layers] }, prices);
      if (tried.price < best.price) best = tried;
    }
  };
  for (let before; before !== best && left > 0;) {
    before = best;
    for (const { variable } of before.diagram.layers.toSorted((a, b) => widthOf(b) - widthOf(a))) {
      if (left <= 0) break;
      const from = best;
      const position = from.diagram.layers.findIndex((layer) => layer.variable === variable);
      slide(from, position, 1);
      slide(from, position, -1);
    }
  }
  return best;
}
