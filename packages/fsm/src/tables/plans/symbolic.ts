import { bitsFor, indices } from "@lutsmith/base";
import type { Gate, Literal, Network } from "@lutsmith/logic";
import {
  functionOf,
  isSearchable,
  LutGraph,
  type Search,
  Shrinker,
  startingNetwork,
  type Table,
} from "@lutsmith/logic/internal";
import { type Codes, encoded, RULES } from "../encode/encodings.js";
import type { Machine } from "../machine/machine.js";
import { type Split, splitsOf } from "./blankets.js";
import type { Plan } from "./plan.js";
import { planOf, planSingleLevel, race } from "./single-level.js";

const FIRST_SPLITS = 6;
const MAX_STEPS = 4;
const FREELY = { keepsBits: false, lutsPerBit: 0 };

/** Codes and logic that grew together. */
interface Realization {
  readonly codes: Codes;
  readonly network: Network;
  readonly steps: number;
}

/**
 * Symbolic functional decomposition: each step splits off a part of the logic, and fixes only the
 * state bits which that part reads. The most promising first steps compete with no step at all.
 */
export async function planSymbolic(machine: Machine, search: Search): Promise<Plan> {
  const { lutInputs, seed } = search;
  const plain = { machine, encoding: "symbolic", codes: RULES.binary(machine) };
  if (!isSearchable(encoded(machine, plain.codes), search)) {
    return planSingleLevel([{ ...plain, encoding: "binary" }], search, FREELY);
  }
  const firsts = ranked(machine, lutInputs).slice(
    0,
    Math.ceil(FIRST_SPLITS * Math.min(1, search.effort)),
  );
  const runners = [];
  for (const first of [...firsts, undefined]) {
    await search.pacer.tick("decomposing", runners.length / (firsts.length + 1));
    const { codes, network, steps } = realize(machine, first, lutInputs, 1);
    const graph = LutGraph.from(encoded(machine, codes), network);
    runners.push({ ...plain, codes, steps, shrinker: new Shrinker(graph, lutInputs, seed) });
  }
  const winner = await race(runners, search, FREELY);
  return planOf("symbolic", winner, { decompositions: winner.steps });
}

/** The splits of a machine that is too wide for a LUT, the smallest by a rough count first. */
function ranked(machine: Machine, lutInputs: number): Split[] {
  if (widthOf(machine) <= lutInputs) return [];
  const costOf = ({ g, h }: Split): number =>
    g.outputs +
    (h.outputs.length + bitsFor(h.states.length)) * 1.6 ** Math.max(0, widthOf(h) - lutInputs);
  return splitsOf(machine, lutInputs)
    .filter(({ h }) => widthOf(h) <= widthOf(machine))
    .sort((a, b) => costOf(a) - costOf(b));
}

function widthOf({ inputs, states }: Machine): number {
  return inputs.length + bitsFor(states.length);
}

function realize(
  machine: Machine,
  split: Split | undefined,
  lutInputs: number,
  step: number,
): Realization {
  if (!split) {
    const codes = RULES.binary(machine);
    return { codes, network: mapped(encoded(machine, codes), lutInputs), steps: 0 };
  }
  const { bound, free, blocks, boundCodes, g, h } = split;
  const further = step < MAX_STEPS ? ranked(h, lutInputs) : [];
  const inner = realize(
    h,
    further.find((each) => widthOf(each.h) < widthOf(h)),
    lutInputs,
    step + 1,
  );
  const codes = blocks.map((block, state) => inner.codes[block] + boundCodes[state]);
  const inputs = machine.inputs.length + codes[0].length;
  const freeBits = indices(inputs).slice(machine.inputs.length);
  const boundBits = freeBits.splice(inner.codes[0].length);
  const gates: Gate[] = [];
  const add = (gate: Gate): number => inputs + gates.push(gate) - 1;
  const include = (part: Network, reads: readonly number[]): Literal[] => {
    const signals = [...reads];
    const moved = (literal: Literal): Literal => 2 * signals[literal >> 1] + (literal & 1);
    for (const { terms } of part.gates)
      signals.push(add({ terms: terms.map((term) => term.map(moved)) }));
    return part.outputs.map(moved);
  };
  const values = include(mapped(g, lutInputs), [...bound, ...boundBits]).map((literal) =>
    add({ terms: [[literal]] }),
  );
  const outputs = include(inner.network, [...free, ...values, ...freeBits]);
  return { codes, network: { inputs, gates, outputs }, steps: inner.steps + 1 };
}

function mapped(table: Table, lutInputs: number): Network {
  if (table.outputs === 0) return { inputs: table.inputs, gates: [], outputs: [] };
  return startingNetwork(table, functionOf(table), lutInputs);
}
