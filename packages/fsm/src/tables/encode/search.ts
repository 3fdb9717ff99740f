import { indices, popCount, Random } from "@lutsmith/base";
import { estimateLuts } from "@lutsmith/logic";
import { binary, functionOf, meets, type Search } from "@lutsmith/logic/internal";
import { type Machine, rowsByState } from "../machine/machine.js";
import { anneal } from "./anneal.js";
import { type Codes, encoded, RULES } from "./encodings.js";

const MAX_STATES = 300;
/** The table entries that the mappings of one search may look at. */
const MAPPED_ENTRIES = 4e4;

/**
 * Shortest codes with a low mapped cost. States that act alike, or follow the same state, first get
 * close codes (as in Devadas, Ma, Newton and Sangiovanni-Vincentelli, 1988). Swaps are then kept if
 * the mapped logic does not grow.
 */
export function searchCodes(machine: Machine, { seed, lutInputs, effort }: Search): Codes {
  const start = RULES.binary(machine);
  const count = start.length;
  if (count < 3 || count > MAX_STATES || effort === 0) return start;
  const random = new Random(seed);
  const ties = tiesOf(machine, random.fraction());
  const total = ties.reduce((sum, { weight }) => sum + weight, 0);
  const close = anneal({
    start,
    steps: Math.min(300 * count, 4e7 / (ties.length + 1)),
    temperature: (0.3 * total) / count,
    costOf(codes) {
      let cost = 0;
      for (const { a, b, weight } of ties) cost += weight * popCount(codes[a] ^ codes[b]);
      return cost;
    },
    random,
  });
  const { rows, outputs } = encoded(machine, close);
  const steps = Math.min(8 * count, (effort * MAPPED_ENTRIES) / (rows.length * outputs + 1));
  if (steps < count / 2 || rows.length === 0) return close;
  const costOf = (numbers: readonly number[]): number => {
    const codes = close.map(({ length }, state) => binary(numbers[state], length));
    return estimateLuts(functionOf(encoded(machine, codes)), { lutInputs });
  };
  return anneal({ start: close, steps, temperature: 0, costOf, random });
}

interface Tie {
  readonly a: number;
  readonly b: number;
  readonly weight: number;
}

/** The pairs of states that gain most from close codes. `siblings` weighs a common predecessor. */
function tiesOf(machine: Machine, siblings: number): Tie[] {
  const rows = rowsByState(machine);
  const count = rows.length;
  const weights = new Float64Array(count * count);
  const tie = (a: number, b: number, weight: number): void => {
    weights[Math.min(a, b) * count + Math.max(a, b)] += weight;
  };
  const bits = Math.log2(count);
  for (const [at, one] of machine.transitions.entries()) {
    for (const other of machine.transitions.slice(0, at)) {
      const share = 1 / Math.sqrt(rows[one.from].length * rows[other.from].length);
      if (one.from === other.from) {
        if (one.to !== undefined && other.to !== undefined)
          tie(one.to, other.to, siblings * bits * share);
      } else if (meets(one.input, other.input)) {
        let common = one.to === other.to ? bits : 0;
        for (let bit = 0; bit < one.output.length; bit++) {
          if (one.output[bit] === "1" && other.output[bit] === "1") common += 0.5;
        }
        tie(one.from, other.from, common * share);
      }
    }
  }
  return indices(weights.length)
    .map((key) => ({ a: Math.floor(key / count), b: key % count, weight: weights[key] }))
    .filter(({ a, b, weight }) => a < b && weight > 0)
    .sort((x, y) => y.weight - x.weight)
    .slice(0, 12 * count);
}
