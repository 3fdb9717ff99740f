import { cheapest, indices, LimitError } from "@lutsmith/base";
import type { Cover, Term } from "../cover/cover.js";
import { coverOfSums, type LogicFunction, supportOf } from "../cover/function.js";
import { Minimizer } from "../minimize/heuristic.js";
import { reduce } from "../minimize/reduce.js";
import { Draft, type Gate, type Network } from "../network/network.js";
import { joined } from "../network/terms.js";
import { blocksFor } from "./blocks.js";

/** Unless the levels are given, one more is taken when the blocks pass this many times the classical. */
const MAX_GROWTH = 4;
const MAX_DRIVERS = 4096;

/** Splitting minimisation: as few products as before, each as small as it can be, so that few are cut. */
export function splittingCover(logic: LogicFunction): Cover {
  return reduce(logic.on, new Minimizer(logic).demand, indices(logic.on.size));
}

/**
 * Expansion of one minimised output through tri-state buffers: the inputs are partitioned until
 * each part's products fit `levels` levels of blocks, and each part drives the output's bus.
 */
export function triStateNetwork(logic: LogicFunction, k: number, levels?: number): Network {
  const { inputs, size } = logic.on;
  const starts = [splittingCover(logic), logic.on].map((cover) => cover.termsOf(0));
  const costOf = (gates: readonly Gate[]): number =>
    gates.reduce((sum, { terms }) => sum + blocksFor(terms.length, k), 0);
  const most = levels === undefined ? MAX_GROWTH * blocksFor(size, k) + k : MAX_DRIVERS;
  for (let depth = levels ?? 1; ; depth++) {
    const found = starts
      .map((terms) => partition(inputs, terms, k ** depth, most))
      .filter((gates) => gates !== undefined)
      .filter((gates) => levels !== undefined || costOf(gates) <= most);
    if (found.length === 0 && levels === undefined) continue;
    if (found.length === 0) {
      throw new LimitError(
        `an output needs over ${most} drivers at a depth of ${depth}; allow more levels`,
      );
    }
    const gates = cheapest(found, costOf);
    const draft = new Draft(inputs);
    if (gates.length === 1) return draft.finish([draft.add({ terms: gates[0].terms })]);
    return draft.finish([
      draft.add({ terms: gates.map((gate) => [draft.add(gate)]), isBus: true }),
    ]);
  }
}

function partition(
  inputs: number,
  all: readonly Term[],
  room: number,
  most: number,
): Gate[] | undefined {
  const gates: Gate[] = [];
  const pending = [{ terms: all, enable: [] as Term }];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { terms, enable } = part;
    if (gates.length >= most) return undefined;
    const isNear = terms.length > room && terms.length <= 2 * room && enable.length > 0;
    const fewer = isNear
      ? new Minimizer({ on: coverOfSums(inputs, [terms]) }).run("quick").termsOf(0)
      : terms;
    if (fewer.length <= room || terms.some((term) => term.length === 0)) {
      gates.push({ terms: fewer.length <= room ? fewer : [[]], enable });
      continue;
    }
    const uses = new Int32Array(2 * inputs);
    for (const term of terms) for (const literal of term) uses[literal]++;
    const input = cheapest(supportOf(terms), (each) => {
      const sides = [terms.length - uses[2 * each], terms.length - uses[2 * each + 1]];
      const parts = sides.map((count) => Math.max(1, Math.ceil(count / room)));
      return parts[0] + parts[1] + (sides[0] ** 2 + sides[1] ** 2) / terms.length / room;
    });
    for (const literal of [2 * input, 2 * input + 1]) {
      const left = terms.filter((term) => !term.includes(literal ^ 1));
      pending.push({
        terms: left.map((term) => term.filter((each) => each !== literal)),
        enable: joined(enable, [literal]),
      });
    }
  }
  return gates;
}
