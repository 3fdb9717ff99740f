import { CheckError, type WorkOptions } from "@lutsmith/base";
import type { Bdd, Manager } from "@lutsmith/dd";
import type { Module, Range, Values } from "@lutsmith/netlist";

/** Values by name, each as one function for each of its bits, the lowest first. */
export type Words = Readonly<Record<string, readonly Bdd[]>>;

/** One circuit in one cycle. A register goes by its name, and word 3 of a RAM by `name[3]`. */
export interface SymbolicCircuit {
  readonly outputs: Words;
  /** A register that no output depends on is not in the netlist, and so not here. */
  readonly state: Words;
  /** The state after the rising edge. */
  readonly next: Words;
}

/** One cycle, with every bit as a function of the inputs and of the present state. */
export interface SymbolicStep extends SymbolicCircuit {
  readonly manager: Manager;
  /** With `rst`, if either circuit has it. */
  readonly inputs: Words;
  /** The claim's reference in the same cycle; empty if it has none. */
  readonly reference: SymbolicCircuit;
  /** Where a word equals another, or the low bits of a code. */
  readonly equals: (word: readonly Bdd[], other: readonly Bdd[] | bigint | number) => Bdd;
}

/** What is to be proved of a module. It needs a `reference`, or `holds`, or both. */
export interface Claim {
  /** What the claim says, for reports, such as `equal to the sum of the weights`. */
  readonly statement?: string;
  /** A netlist that gets the same inputs. Unless `holds` is given, their outputs must be equal. */
  readonly reference?: Module;
  /** The conditions that must be true, by the names that a failure is to show. */
  readonly holds?: (step: SymbolicStep) => Readonly<Record<string, Bdd>>;
  /** The legal codes of inputs. */
  readonly ranges?: Readonly<Record<string, Range>>;
  /** Where a step is legal. Nothing is claimed of an illegal step, or of what follows one. */
  readonly assume?: (step: SymbolicStep) => Bdd;
  /**
   * A set of states, which is shown to hold at power-up and after every legal step. Without it, the
   * prover finds the reachable states itself, which takes longer.
   */
  readonly invariant?: (step: SymbolicStep) => Bdd;
  /** Input bits to put at the top of the variable order. The rest is read off the netlist. */
  readonly order?: readonly (readonly [input: string, bit: number])[];
}

/** How hard to try. */
export interface ProveOptions extends WorkOptions {
  /** A proof that needs more BDD nodes throws a `LimitError`; 4,194,304 by default. */
  readonly maxNodes?: number;
}

/** What was proved. */
export interface Proof {
  readonly statement: string;
}

/** A cycle in which a claim is false. */
export interface Counterexample {
  /** The name of the condition, or of the output that differs. */
  readonly condition: string;
  readonly inputs: Values;
  readonly outputs: Values;
  /** The bits of each register, as an unsigned integer. */
  readonly state: Values;
  /** The inputs that lead there from power-up, unless the claim gave its own invariant. */
  readonly path?: readonly Values[];
}

/** A claim is false. */
export class ProofError extends CheckError {
  constructor(
    message: string,
    readonly counterexample: Counterexample,
  ) {
    super(message);
  }
}
