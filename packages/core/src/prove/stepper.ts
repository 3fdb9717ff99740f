import { LimitError, Pacer } from "@lutsmith/base";
import type { Bdd, Manager } from "@lutsmith/dd";
import type { Module, Values } from "@lutsmith/netlist";
import { stagesOf } from "@lutsmith/netlist/internal";
import type { ProveOptions, SymbolicCircuit, Words } from "./claim.js";
import { cellsOf, stepOf } from "./symbolic.js";
import { WordAlgebra } from "./words.js";

/** Many states in so few flip-flops are stepped all at once, with the state as variables. */
const MAX_JOINT_BITS = 20;
/** These count states times nodes. */
const JOINT_FROM = 2 ** 20;
const MAX_WORK = 2 ** 25;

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

/** How large a proof by steps will be. */
export interface StepperOptions extends ProveOptions {
  /** About how many states will be stepped from. Too many for the netlist is a `LimitError`. */
  readonly states?: number;
}

/**
 * For proofs that visit states one by one. That suits a controller with few states in many
 * flip-flops, whose logic has no small BDD over all codes. Pipeline registers are read as wires.
 */
export async function symbolicStepper(
  module: Module,
  options: StepperOptions = {},
): Promise<SymbolicStepper> {
  stagesOf(module);
  const { netlist } = module;
  const { Manager } = await import("@lutsmith/dd");
  const manager = new Manager({ maxNodes: options.maxNodes ?? 2 ** 22 });
  const algebra = new WordAlgebra(manager);
  const pacer = new Pacer(options);
  const cells = cellsOf(netlist);
  const fresh = (length: number): Bdd[] => Array.from({ length }, () => manager.addVariable());
  const work = (options.states ?? 1) * netlist.nodes.length;
  const isDense = cells.reduce((bits, { width }) => bits + width, 0) <= MAX_JOINT_BITS;
  // The state lies above the inputs, so that fixing it only follows a path.
  const free =
    isDense && work > JOINT_FROM
      ? Object.fromEntries(cells.map(({ name, width }) => [name, fresh(width)]))
      : undefined;
  const inputs = Object.fromEntries(netlist.inputs.map((t) => [t.name, fresh(t.format.width)]));
  const joint =
    free &&
    (await stepOf(netlist, { inputs, state: free }, algebra, pacer).catch((error: unknown) => {
      if (error instanceof LimitError) return undefined;
      throw error;
    }));
  if (!joint && work > MAX_WORK) {
    throw new LimitError(`the states times the gates pass ${MAX_WORK}, the limit of a proof`);
  }
  return {
    manager,
    inputs,
    initial: Object.fromEntries(cells.map(({ name, initial }) => [name, initial ?? 0n])),
    async step(values) {
      const state = Object.fromEntries(
        cells.map(({ name, width }) => [name, algebra.constant(width, values[name])]),
      );
      return joint ? restricted(joint, state) : stepOf(netlist, { inputs, state }, algebra, pacer);
    },
  };
}

/** A step from any state, at one of them. */
function restricted(joint: SymbolicCircuit, state: Words): SymbolicCircuit {
  const point = new Map(
    Object.entries(joint.state).flatMap(([name, word]) =>
      word.map((bit, at) => [bit.topVariable ?? 0, state[name][at].isTrue] as const),
    ),
  );
  const fixed = (words: Words): Words =>
    Object.fromEntries(
      Object.entries(words).map(([name, word]) => [name, word.map((bit) => bit.cofactor(point))]),
    );
  return { outputs: fixed(joint.outputs), state, next: fixed(joint.next) };
}
