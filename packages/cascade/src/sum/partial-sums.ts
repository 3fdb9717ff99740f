// Sasao, "Analysis and synthesis of weighted-sum functions" (2006), Lemma 2.1: a column of the
// decomposition chart is known by its partial sum. So the sums are listed, and never the inputs.
import { modulo } from "@lutsmith/base";
import { cheapestCuts, type Cutting } from "../cells/cuts.js";
import { type Diagram, type Layer, MAX_CHAIN_BITS, reduce } from "../cells/layers.js";
import { cheapest, type Prices } from "../cells/price.js";
import { sift } from "../cells/sift.js";
import { ascending } from "../integers.js";
import { type Digit, fromZero, lowZerosOf, rangeOfSum } from "./terms.js";

const MAX_SPAN = 2n ** 52n;

/** What a cascade gives: bits `low` up to `high` of the sum, of its residue, or of a comparison. */
export interface Window {
  readonly low: number;
  readonly high: number;
  readonly modulus?: bigint | undefined;
  readonly threshold?: bigint | undefined;
}

/** How far to look for a cascade. */
export interface Search {
  readonly prices: Prices;
  /** A diagram with more edges is given up. */
  readonly maxEdges: number;
  /** The edges that sifting may visit. */
  readonly effort: number;
}

/** A partial sum as a number, cut down to what the inputs from `position` on can still change. */
interface Tracker {
  readonly start: number;
  readonly steps: readonly (readonly number[])[];
  state(sum: number, position: number): number;
  output(sum: number, position: number): number;
}

/** The reduced diagram with the digits in this order, and the outputs at its end or on the way. */
export function diagramOf(
  digits: readonly Digit[],
  window: Window,
  maxEdges: number,
  outputs: "early" | "last" = "early",
): Layer[] | undefined {
  const tracker = trackerOf(digits, window, outputs);
  if (!tracker) return undefined;
  const layers: Layer[] = [];
  let [sums, edges] = [[tracker.start], 0];
  for (const [position, variable] of digits.entries()) {
    const steps = tracker.steps[position];
    if ((edges += sums.length * steps.length) > maxEdges) return undefined;
    const next = new Int32Array(sums.length * steps.length);
    const out = new Int32Array(next.length);
    const states = new Map<number, number>();
    for (let edge = 0; edge < next.length; edge++) {
      const sum = sums[Math.floor(edge / steps.length)] + steps[edge % steps.length];
      const kept = position + 1 < digits.length ? tracker.state(sum, position + 1) : 0;
      next[edge] = states.get(kept) ?? states.size;
      if (next[edge] === states.size) states.set(kept, states.size);
      out[edge] = tracker.output(sum, position + 1) >> window.low;
    }
    layers.push({ variable, next, out });
    sums = [...states.keys()];
  }
  return layers;
}

function trackerOf(digits: readonly Digit[], window: Window, outputs: string): Tracker | undefined {
  const { high, modulus, threshold } = window;
  if (high > MAX_CHAIN_BITS) return undefined;
  if (threshold !== undefined) return comparing(digits, threshold);
  const ring = modulus ?? 1n << BigInt(high);
  const steps = digits.map(({ values }) => values.map((value) => Number(modulo(value, ring))));
  const size = Number(ring);
  // Bits below every weight that is still to come are final.
  const settled = Array<number>(digits.length + 1)
    .fill(0)
    .fill(2 ** high - 1, digits.length);
  for (let at = digits.length - 1; at > 0 && modulus === undefined && outputs === "early"; at--) {
    settled[at] = settled[at + 1] & (2 ** Math.min(lowZerosOf(digits[at]), high) - 1);
  }
  return {
    start: 0,
    steps,
    state: (sum, position) => (sum % size) & ~settled[position],
    output: (sum, position) => (sum % size) & settled[position],
  };
}

/** The state is the sum less the threshold; all sums that decide one way are one state. */
function comparing(digits: readonly Digit[], threshold: bigint): Tracker | undefined {
  const { min, max } = rangeOfSum(digits);
  if (max - min > MAX_SPAN) return undefined;
  const steps = digits.map((digit) => fromZero(digit).values.map(Number));
  const toCome = Array<number>(digits.length + 1).fill(0);
  for (let at = digits.length - 1; at >= 0; at--) {
    toCome[at] = toCome[at + 1] + Number(digits[at].max - digits[at].min);
  }
  return {
    start: Number(min - threshold),
    steps,
    state: (sum, position) => Math.min(0, Math.max(sum, -toCome[position] - 1)),
    output: (sum, position) => Number(position === digits.length && sum >= 0),
  };
}

/** As given; light weights first; and odd weights first, which settles low bits early. */
export function ordersOf(digits: readonly Digit[]): Digit[][] {
  const light = digits.toSorted((a, b) => ascending(a.max - a.min, b.max - b.min));
  const zeros = new Map(digits.map((digit) => [digit, Math.min(lowZerosOf(digit), 2 ** 20)]));
  const odd = light.toSorted((a, b) => (zeros.get(a) ?? 0) - (zeros.get(b) ?? 0));
  const orders = [[...digits], light, odd, light.toReversed()];
  const isSame = (a: Digit[], b: Digit[]): boolean => a.every((digit, at) => digit === b[at]);
  return orders.filter((order, at) => !orders.slice(0, at).some((other) => isSame(order, other)));
}

/** The cheapest single cascade that was found for a window. */
export function cascadeOf(
  digits: readonly Digit[],
  window: Window,
  search: Search,
): Cutting | undefined {
  const { prices, maxEdges, effort } = search;
  const diagrams = ordersOf(digits).flatMap((order): Diagram[] => {
    const layers = diagramOf(order, window, maxEdges);
    return layers ? [reduce(layers, "bits")] : [];
  });
  const start = cheapest(diagrams.map((diagram) => cheapestCuts(diagram, prices)));
  return start && sift(start, prices, effort);
}
