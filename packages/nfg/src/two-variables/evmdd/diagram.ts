// The exact table of a function as an edge-valued multi-valued decision diagram (Nagayama and
// Sasao, "Representations of elementary functions using edge-valued MDDs").
import { bitLength, clamp } from "@lutsmith/base";
import { type Evmdd, Manager } from "@lutsmith/dd";
import { through } from "../../parts/integers.js";
import type { NfgOptions } from "../../request/options.js";
import { cutAxes } from "../patches/tree.js";
import type { Surface } from "../target/surface.js";

export const MAX_DIAGRAM_INPUTS = 2 ** 20;
const MAX_STEPS = 6;

/**
 * Diagrams of the nearest outputs, in a few good orders and groupings. Variable 0 is the top bit of
 * x, and the bits of y follow those of x.
 */
export async function diagramsOf(
  surface: Surface,
  { groupBits }: Pick<NfgOptions, "groupBits">,
  tick: () => Promise<void>,
): Promise<Evmdd[]> {
  const [{ bits: xBits }, { bits: yBits }] = surface.frames;
  const next = [0, xBits];
  const natural = through(0, xBits + yBits - 1);
  const woven = cutAxes(surface.frames).map((axis) => next[axis]++);
  const manager = new Manager({ variables: xBits + yBits });
  const evbdd = manager.evbdd.fromTable(tableOf(surface));
  const outputBits = bitLength(surface.max - surface.min);
  const diagrams: Evmdd[] = [];
  for (const order of yBits > 0
    ? [natural, woven, [...natural.slice(xBits), ...natural.slice(0, xBits)]]
    : [natural]) {
    await tick();
    manager.setOrder(order);
    manager.sift();
    const widths = evbdd.widths();
    // Weights shrink on the way down, at a rate that only the finished layout shows; so two guesses are tried.
    for (const shrink of [0.5, 1]) {
      const wordBits = (from: number, to: number): number => {
        const weightBits = Math.max(outputBits * (1 - (shrink * from) / natural.length), 2);
        return to === natural.length ? weightBits : Math.log2(widths[to]) + weightBits;
      };
      diagrams.push(evbdd.toEvmdd({ sizes: cheapestGroups(widths, wordBits, groupBits) }));
    }
  }
  return diagrams;
}

/** The group sizes with the fewest bits of memory. `widths` counts the nodes at each level. */
function cheapestGroups(
  widths: readonly number[],
  wordBits: (from: number, to: number) => number,
  groupBits?: number,
): number[] {
  const levels = widths.length - 1;
  let best = widths.map((_, level) => ({
    bits: level === 0 ? 0 : Infinity,
    sizes: [] as number[],
  }));
  for (let step = 0; step < (groupBits === undefined ? MAX_STEPS : levels); step++) {
    const before = best;
    best = before.map((own, to) =>
      through(Math.max(to - (groupBits ?? levels), 0), to - 1).reduce((least, from) => {
        const bits = before[from].bits + widths[from] * 2 ** (to - from) * wordBits(from, to);
        return bits < least.bits ? { bits, sizes: [...before[from].sizes, to - from] } : least;
      }, own),
    );
  }
  return best[levels].sizes;
}

/** An input that does not matter takes the value beside it, which adds no node. */
function tableOf(surface: Surface): Float64Array {
  const { xs, ys, frames, min, max } = surface;
  const table = new Float64Array(2 ** (frames[0].bits + frames[1].bits));
  const height = 2 ** frames[1].bits;
  for (let index = 0; index < table.length; index++) {
    const value = surface.at(
      clamp(Math.floor(index / height), xs.first, xs.last),
      clamp(index % height, ys.first, ys.last),
    );
    table[index] = Number.isNaN(value)
      ? index > 0
        ? table[index - 1]
        : min
      : clamp(Math.round(value), min, max) + 0;
  }
  for (const [x, y, output] of surface.pins) table[x * height + y] = output;
  return table;
}
