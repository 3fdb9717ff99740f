// The exact table of a function as an edge-valued multi-valued decision diagram (Nagayama and
// Sasao, "Representations of elementary functions using edge-valued MDDs").
import { type Evmdd, Manager } from "@lutsmith/dd";
import { checkSize, type Surface } from "../grid/surface.js";
import { clamp, through } from "../integers.js";
import { cutAxes } from "../patches/tree.js";

export const MAX_DIAGRAM_INPUTS = 2 ** 20;
const MAX_STEPS = 6;

/**
 * Diagrams of the nearest outputs, in a few good orders and groupings. Variable 0 is the top bit of
 * x, and the bits of y follow those of x.
 */
export async function diagramsOf(
  surface: Surface,
  groupBits: number | undefined,
  tick: () => Promise<void>,
): Promise<Evmdd[]> {
  checkSize(surface.contract, surface.values.length, MAX_DIAGRAM_INPUTS, "a diagram");
  const [{ bits: xBits }, { bits: yBits }] = surface.frames;
  const next = [0, xBits];
  const natural = through(0, xBits + yBits - 1);
  const woven = cutAxes(surface.frames).map((axis) => next[axis]++);
  const manager = new Manager({ variables: xBits + yBits });
  const evbdd = manager.evbdd.fromTable(tableOf(surface));
  const steps = groupBits === undefined ? through(1, MAX_STEPS) : [undefined];
  const diagrams: Evmdd[] = [];
  for (const order of yBits > 0
    ? [natural, woven, [...natural.slice(xBits), ...natural.slice(0, xBits)]]
    : [natural]) {
    await tick();
    manager.setOrder(order);
    manager.sift();
    const fitting = steps.filter((count) => count === undefined || count * 20 >= natural.length);
    diagrams.push(
      ...fitting.map((maxGroups) => evbdd.toEvmdd({ maxGroups, maxGroupSize: groupBits })),
    );
  }
  return diagrams;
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
