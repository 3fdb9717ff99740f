import { indices } from "@lutsmith/base";
import type { Cover, Literal, Term } from "../cover/cover.js";
import { renamed, supportOf } from "../cover/function.js";

/** A sum of products of earlier signals: one LUT, or one PAL block. */
export interface Gate {
  readonly terms: readonly Term[];
  /** The product that turns on the gate's tri-state buffer. While it is off, the gate counts as 0. */
  readonly enable?: Term;
  /** A wire and no block: each term is one gate with an `enable`, and exactly one of them is on. */
  readonly isBus?: boolean;
}

/** Gates without feedback. Signals are numbered from 0: first the inputs, then the gates. */
export interface Network {
  readonly inputs: number;
  readonly gates: readonly Gate[];
  readonly outputs: readonly Literal[];
}

/** A network in the making, whose gates may come in any order. */
export class Draft {
  readonly gates: Gate[] = [];

  constructor(readonly inputs: number) {}

  add(gate: Gate): Literal {
    return 2 * (this.inputs + this.gates.push(gate) - 1);
  }

  /** Copies a network whose inputs are the given signals, and returns its outputs. */
  include(
    { gates, outputs }: Network,
    inputs: readonly number[] = indices(this.inputs),
  ): Literal[] {
    const signals = [...inputs];
    for (const gate of gates) signals.push(this.add(renamedGate(gate, signals)) >> 1);
    return outputs.map((literal) => 2 * signals[literal >> 1] + (literal & 1));
  }

  /** The gates that the outputs need, each after those that it reads. */
  finish(outputs: readonly Literal[]): Network {
    const { inputs } = this;
    const places = Int32Array.from(indices(inputs + this.gates.length)).fill(-1, inputs);
    const gates: Gate[] = [];
    const pending = outputs.map((literal) => literal >> 1).reverse();
    for (let signal = pending.pop(); signal !== undefined; signal = pending.pop()) {
      if (places[signal] >= 0) continue;
      const gate = this.gates[signal - inputs];
      const missing = faninOf(gate).filter((each) => places[each] < 0);
      if (missing.length > 0) pending.push(signal, ...missing);
      else places[signal] = inputs + gates.push(renamedGate(gate, places)) - 1;
    }
    return { inputs, gates, outputs: outputs.map((each) => 2 * places[each >> 1] + (each & 1)) };
  }
}

function renamedGate(gate: Gate, signals: ArrayLike<number>): Gate {
  const terms = gate.terms.map((term) => renamed(term, signals));
  return { ...gate, terms, ...(gate.enable && { enable: renamed(gate.enable, signals) }) };
}

/** The signals that a gate reads. */
export function faninOf({ terms, enable }: Gate): number[] {
  return supportOf(enable ? [...terms, enable] : terms);
}

/** One gate for each output of a cover. */
export function networkOf(cover: Cover): Network {
  const draft = new Draft(cover.inputs);
  return draft.finish(indices(cover.outputs).map((at) => draft.add({ terms: cover.termsOf(at) })));
}

/** The most gates on a path from an input to an output. A bus is no gate. */
export function levelsOf({ inputs, gates }: Network): number {
  const levels = Array<number>(inputs).fill(0);
  for (const gate of gates) {
    const latest = faninOf(gate).reduce((most, signal) => Math.max(most, levels[signal]), 0);
    levels.push(latest + Number(!gate.isBus));
  }
  return levels.reduce((a, b) => Math.max(a, b), 0);
}
