import { indices } from "@lutsmith/base";
import { candidateOf, type Cutting } from "../cells/cuts.js";
import { type Candidate, together } from "../cells/network.js";
import { cheapest } from "../cells/price.js";
import { cascadeOf, type Search, type Window } from "./partial-sums.js";
import type { Digit } from "./terms.js";

/** Only the splits that look best before sifting are sifted. */
const FINALISTS = 3;

/** One cascade for the low bits and one for the high bits, with no adder. */
export function splitOutputs(
  digits: readonly Digit[],
  window: Window,
  search: Search,
  lowBits?: number,
): Candidate | undefined {
  if (window.modulus !== undefined) return undefined;
  const halvesAt = (split: number, effort: number): (Cutting | undefined)[] =>
    [
      { low: 0, high: split },
      { low: split, high: window.high },
    ].map((half) => cascadeOf(digits, half, { ...search, effort }));
  const splits = lowBits === undefined ? indices(window.high).slice(1) : [lowBits];
  const ranked: { split: number; price: number }[] = [];
  for (const split of splits.filter((each) => each < window.high)) {
    const [low, high] = halvesAt(split, 0);
    // The high part lists the same partial sums wherever the split is.
    if (!low || !high) break;
    ranked.push({ split, price: low.price + high.price });
  }
  const finalists = ranked.sort((a, b) => a.price - b.price).slice(0, FINALISTS);
  return cheapest(
    finalists.map(({ split }) => {
      const [low, high] = halvesAt(split, search.effort);
      return together([candidateOf(low), candidateOf(high, split)]);
    }),
  );
}
