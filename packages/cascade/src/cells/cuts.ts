import { bitLength, greatestOf, indices, popCount } from "@lutsmith/base";
import { type Diagram, type Layer, widthOf } from "./layers.js";
import type { Candidate, Cell } from "./network.js";
import type { Prices } from "./price.js";

/** A cell with too many inputs gets a price all the same, which guides the search for an order. */
const OVERSIZE = 2 ** 24;

/** Where the cells of a diagram begin and end. */
export interface Cutting {
  readonly diagram: Diagram;
  readonly price: number;
  readonly fits: boolean;
  readonly cuts: readonly number[];
}

const outputsSeen = new WeakMap<Layer, { mask: number; greatest: number }>();

function outputsOf(layer: Layer): { mask: number; greatest: number } {
  let seen = outputsSeen.get(layer);
  if (!seen) {
    seen = {
      mask: layer.out.reduce((mask, out) => mask | out, 0),
      greatest: greatestOf(layer.out),
    };
    outputsSeen.set(layer, seen);
  }
  return seen;
}

/** The cheapest cuts, as a shortest path over the places between layers. */
export function cheapestCuts(diagram: Diagram, prices: Prices): Cutting {
  const { layers, outputs } = diagram;
  const seen = layers.map(outputsOf);
  const best = [{ price: 0, from: 0, fits: true }];
  for (let to = 1; to <= layers.length; to++) {
    best.push({ price: Infinity, from: 0, fits: false });
    const railBits = bitLength(widthOf(layers.at(to)) - 1);
    let [inputBits, mask, greatest] = [0, 0, 0];
    for (let from = to - 1; from >= 0; from--) {
      inputBits += layers[from].variable.bits;
      if (inputBits > prices.cellInputs && from < to - 1) break;
      mask |= seen[from].mask;
      greatest += seen[from].greatest;
      const words = widthOf(layers[from]) * 2 ** inputBits;
      const shareBits =
        outputs === "bits" ? popCount(mask) : bitLength(greatest && greatest / (mask & -mask));
      const adder = outputs === "edges" && from > 0 ? prices.adder(shareBits) : 0;
      const fits = words <= 2 ** prices.cellInputs;
      const own = prices.table(words, railBits + shareBits) + adder + (fits ? 0 : words * OVERSIZE);
      const price = best[from].price + own;
      if (price < best[to].price) best[to] = { price, from, fits: fits && best[from].fits };
    }
  }
  const cuts = [layers.length];
  while (cuts[0] > 0) cuts.unshift(best[cuts[0]].from);
  const { price, fits } = best[layers.length];
  return { diagram, price, fits, cuts };
}

/** The cascade of a cutting, with its result moved up by `shift` bits. */
export function candidateOf(cutting: Cutting | undefined, shift = 0): Candidate | undefined {
  if (!cutting?.fits) return undefined;
  const { diagram, cuts, price } = cutting;
  return {
    price,
    build() {
      const cells = cuts
        .slice(1)
        .map((to, at) => cellOf(diagram.layers.slice(cuts[at], to), shift));
      return {
        cascades: cells.length > 0 ? [cells] : [],
        offset: BigInt(diagram.offset) << BigInt(shift),
      };
    },
  };
}

function cellOf(layers: readonly Layer[], shift: number): Cell {
  let rails = indices(widthOf(layers[0]));
  let shares = rails.map(() => 0);
  for (const { variable, next, out } of layers) {
    // A code that cannot occur is read as the first one that can.
    const places = indices(2 ** variable.bits).map((code) =>
      Math.max(variable.codes.indexOf(code), 0),
    );
    const edges = rails.flatMap((state) => places.map((at) => state * variable.codes.length + at));
    const before = shares;
    shares = edges.map((edge, address) => before[address >> variable.bits] + out[edge]);
    rails = edges.map((edge) => next[edge]);
  }
  return {
    inputs: layers.map(({ variable }) => variable.input).reverse(),
    rails,
    shares: shares.map((share) => BigInt(share) << BigInt(shift)),
  };
}
