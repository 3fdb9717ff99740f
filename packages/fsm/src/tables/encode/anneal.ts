import { indices, type Random } from "@lutsmith/base";
import { binary } from "@lutsmith/logic/internal";
import type { Codes } from "./encodings.js";

/** A search for codes by swapping them. */
export interface Annealing {
  readonly start: Codes;
  readonly steps: number;
  /** The rise in cost that is often accepted at first. It falls to nothing. */
  readonly temperature: number;
  /** It gets a number for each state, and after those the unused numbers. */
  readonly costOf: (codes: readonly number[]) => number;
  readonly random: Random;
}

/** The cheapest codes that simulated annealing meets. */
export function anneal({ start, steps, temperature, costOf, random }: Annealing): Codes {
  const width = start[0].length;
  const used = new Set(start.map((code) => parseInt(`0${code}`, 2)));
  const codes = [...used, ...indices(2 ** width).filter((code) => !used.has(code))];
  let cost = costOf(codes);
  let best = { cost, codes: [...codes] };
  for (let step = 0; step < steps; step++) {
    const [a, b] = [random.below(start.length), random.below(codes.length)];
    if (a === b) continue;
    [codes[a], codes[b]] = [codes[b], codes[a]];
    const changed = costOf(codes);
    if (changed <= cost - temperature * (1 - step / steps) * Math.log(random.fraction())) {
      cost = changed;
    } else [codes[a], codes[b]] = [codes[b], codes[a]];
    if (cost < best.cost) best = { cost, codes: [...codes] };
  }
  return start.map((_, state) => binary(best.codes[state], width));
}
