import type { Bdd, Manager } from "@lutsmith/dd";
import { Pacer } from "../core/pacer.js";
import type { Module } from "../netlist/module.js";
import { stagesOf } from "../netlist/stages.js";
import type { Values } from "../simulate/simulator.js";
import type { ProveOptions, SymbolicCircuit, Words } from "./claim.js";
import { cellsOf, stepOf } from "./symbolic.js";
import { WordAlgebra } from "./words.js";

/** Steps a module from known states, for all inputs at once. */
export interface SymbolicStepper {
  readonly manager: Manager;
  /** The variables of each input. */
  readonly inputs: Words;
  /** Every register at power-up, with 0 for one that has no initial value. */
  readonly initial: Values;
  /** The outputs and the next state, as functions of the inputs. */
  step(state: Values): Promise<SymbolicCircuit>;
}

/**
 * For proofs that visit states one by one. That suits a controller with few states in many
 * flip-flops, whose logic has no small BDD over all codes. Pipeline registers are read as wires.
 */
export async function symbolicStepper(
  module: Module,
  options: ProveOptions = {},
): Promise<SymbolicStepper> {
  stagesOf(module);
  const { netlist } = module;
  const { Manager } = await import("@lutsmith/dd");
  const manager = new Manager({ maxNodes: options.maxNodes ?? 2 ** 22 });
  const algebra = new WordAlgebra(manager);
  const pacer = new Pacer(options);
  const fresh = (length: number): Bdd[] => Array.from({ length }, () => manager.addVariable());
  const inputs = Object.fromEntries(netlist.inputs.map((t) => [t.name, fresh(t.format.width)]));
  const cells = cellsOf(netlist);
  return {
    manager,
    inputs,
    initial: Object.fromEntries(cells.map(({ name, initial }) => [name, initial ?? 0n])),
    step(values) {
      const state = Object.fromEntries(
        cells.map(({ name, width }) => [name, algebra.constant(width, values[name])]),
      );
      return stepOf(netlist, { inputs, state }, algebra, pacer);
    },
  };
}
