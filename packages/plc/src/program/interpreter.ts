// The reference: every instruction, in every scan.
import { InputError, quote } from "@lutsmith/base";
import {
  edgeOf,
  expiriesOf,
  gateOf,
  GATES,
  type Instruction,
  MAX_COUNT,
  type Program,
  variablesOf,
} from "./program.js";

/** A logic string on its way. */
interface LogicString {
  result: boolean;
  /** Whether the next check joins the result, or starts anew. */
  isOpen: boolean;
  /** Whether an earlier string of ANDs, before a bare `O`, was true. */
  earlier: boolean;
}

/**
 * Runs a program cyclically.
 *
 * @example
 * ```ts
 * const plc = new ProgramInterpreter(readProgram("A I0.0; = Q0.0"));
 * plc.scan(["I0.0"]); // ["Q0.0"]
 * ```
 */
export class ProgramInterpreter {
  private readonly bits: boolean[];
  /** A counter's count, or the ticks that a timer has left. */
  private readonly values: number[];
  private readonly edges = new Map<string | undefined, boolean>();
  private readonly expiries: ReadonlyMap<number, boolean>;
  private readonly inputs: ReadonlyMap<string, number>;
  private readonly outputs: readonly number[];
  private logic: LogicString = { result: false, isOpen: false, earlier: false };
  private readonly brackets: (LogicString & { readonly opener: Instruction })[] = [];

  constructor(private readonly program: Program) {
    const { variables } = program;
    this.bits = variables.map(() => false);
    this.values = variables.map(() => 0);
    this.expiries = expiriesOf(program);
    this.inputs = new Map(
      variablesOf(program, "input").map((index) => [variables[index].name, index]),
    );
    this.outputs = variablesOf(program, "output");
  }

  /**
   * One scan, with the named inputs at 1 and the others at 0, after `ticks` ticks of time. Returns
   * the names of the outputs that are 1.
   */
  scan(inputs: readonly string[], ticks = 0): string[] {
    const { instructions, variables } = this.program;
    const unknown = inputs.find((name) => !this.inputs.has(name));
    if (unknown !== undefined) throw new InputError(`the program has no input ${quote(unknown)}`);
    if (!Number.isInteger(ticks) || ticks < 0)
      throw new InputError(`the ticks must be a whole number, not ${ticks}`);
    for (const [name, input] of this.inputs) this.bits[input] = inputs.includes(name);
    for (const [timer, bit] of this.expiries) {
      if (this.values[timer] > 0 && this.values[timer] <= ticks) this.bits[timer] = bit;
      this.values[timer] = Math.max(0, this.values[timer] - ticks);
    }
    this.logic = { result: false, isOpen: false, earlier: false };
    for (let at = 0; at < instructions.length;) at = this.run(instructions[at]) ?? at + 1;
    return this.outputs
      .filter((output) => this.bits[output])
      .map((output) => variables[output].name);
  }

  /** Returns where to go on, after a jump. */
  private run(instruction: Instruction): number | undefined {
    const { operation, variable, target } = instruction;
    const { logic } = this;
    const gate = gateOf(operation)?.gate;
    if (gate !== "A" && logic.isOpen) {
      logic.result ||= logic.earlier;
      logic.earlier = false;
    }
    const { result } = logic;
    if (operation.endsWith("(")) {
      this.brackets.push({ ...logic, opener: instruction });
      this.logic = { result, isOpen: false, earlier: false };
    } else if (operation === ")") {
      const outer = this.brackets.pop();
      this.logic = outer ?? logic;
      if (outer) this.check(outer.opener, result);
    } else if (gate && variable !== undefined) this.check(instruction, this.bits[variable]);
    else if (gate) this.logic = { result, isOpen: false, earlier: result };
    else if (operation === "NOT") logic.result = !result;
    else if (variable === undefined) {
      this.logic = { result: operation !== "CLR", isOpen: false, earlier: false };
      return operation === "JU" || result === (operation === "JC") ? target : undefined;
    } else if (operation === "FP" || operation === "FN") {
      logic.result = result !== this.bits[variable] && result === (operation === "FP");
      logic.isOpen = true;
      this.bits[variable] = result;
    } else {
      logic.isOpen = false;
      this.act(instruction, variable, result);
    }
    return undefined;
  }

  private check({ operation }: Instruction, bit: boolean): void {
    const { gate, inverts } = gateOf(operation) ?? { gate: "A", inverts: false };
    const { logic } = this;
    logic.result = logic.isOpen ? GATES[gate](logic.result, bit !== inverts) : bit !== inverts;
    logic.isOpen = true;
  }

  private act(instruction: Instruction, variable: number, result: boolean): void {
    const { operation, preset = 0 } = instruction;
    const put = (value: number, bit = value > 0): void => {
      this.values[variable] = value;
      this.bits[variable] = bit;
    };
    const edge = edgeOf(this.program, instruction);
    if (edge === undefined) {
      if (operation === "=") put(0, result);
      else if (result) put(0, operation === "S");
      return;
    }
    const before = this.edges.get(edge) ?? false;
    this.edges.set(edge, result);
    if (operation === "SF") {
      if (result) put(0, true);
      else if (before) put(preset);
    } else if (!result) {
      if (operation === "SD" || operation === "SP") put(0);
    } else if (!before) {
      if (operation === "CU") put(Math.min(MAX_COUNT, this.values[variable] + 1));
      else if (operation === "CD") put(Math.max(0, this.values[variable] - 1));
      else if (operation === "SD" || operation === "SS") put(preset, this.bits[variable]);
      else put(preset);
    }
  }
}
