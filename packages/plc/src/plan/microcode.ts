// What the processor runs: steps of one clock, each on one bit of the process image.
import {
  edgeOf,
  expiriesOf,
  gateOf,
  GATES,
  type Instruction,
  type Program,
} from "../program/program.js";

/** A function of two bits, as four bits: bit 2a + b is its value. */
export type Table = number;

export const ACTIONS = ["logic", "input", "jump", "load", "up", "down", "tick"] as const;

export interface Step {
  /** `logic` by default. The last four act on the word of the timer or counter `bit`. */
  readonly action?: (typeof ACTIONS)[number];
  /** The name of the bit. */
  readonly bit?: string;
  /** The next result, from the result and the bit; unchanged by default. */
  readonly result?: Table;
  /** The bit's next value, from the result (for a word: whether it is now above 0) and the bit. */
  readonly store?: Table;
  /**
   * Whether a jump or a word action happens, from the result and whether that differs from a bit:
   * for a jump this step's bit, and for a word the bit of the step before.
   */
  readonly when?: Table;
  /** What is loaded, or how many steps a jump passes over. */
  readonly operand?: number;
}

export function table(rule: (a: boolean, b: boolean) => boolean): Table {
  return [0, 1, 2, 3].reduce((bits, at) => bits | (Number(rule(at > 1, at % 2 === 1)) << at), 0);
}

export const FIRST = table((a) => a);
export const SECOND = table((_, b) => b);
export const NOT_FIRST = table((a) => !a);
export const [NEVER, ALWAYS] = [0, 15];
export const RESET = table((result, bit) => bit && !result);
const RISING = table((result, differs) => result && differs);
const FALLING = table((result, differs) => !result && differs);

/** The steps of a range of whole blocks. */
export function lower(program: Program, start: number, end: number): Step[] {
  const lowering = new Lowering(program);
  const instructions = program.instructions.slice(start, end);
  const offsets = [0, ...instructions.map((instruction) => lowering.add(instruction))];
  const { steps } = lowering;
  instructions.forEach(({ target }, at) => {
    const next = offsets[at + 1];
    if (target !== undefined)
      steps[next - 1] = { ...steps[next - 1], operand: offsets[target - start] - next };
  });
  // A jump to the end needs a step to land on.
  return instructions.some(({ target }) => target === end) ? [...steps, {}] : steps;
}

/** The steps that let one tick pass. */
export function tickSteps(program: Program): Step[] {
  return [...expiriesOf(program)].map(([timer, bit]) => ({
    action: "tick",
    bit: program.variables[timer].name,
    when: ALWAYS,
    store: table((isRunning, before) => (isRunning ? before : bit)),
  }));
}

/** Brackets and bare `O`s keep their results in scratch bits, so that the processor has no stack. */
class Lowering {
  readonly steps: Step[] = [];
  private isOpen = false;
  private hasEarlier = false;
  private readonly brackets: { opener: Instruction; isOpen: boolean; hasEarlier: boolean }[] = [];

  constructor(private readonly program: Program) {}

  /** Returns the number of steps so far. */
  add(instruction: Instruction): number {
    const { operation, variable } = instruction;
    const { steps, brackets } = this;
    const gate = gateOf(operation)?.gate;
    const earlier = `:or${brackets.length}`;
    if (gate !== "A" && this.isOpen && this.hasEarlier) {
      steps.push({ bit: earlier, result: table(GATES.O) });
      this.hasEarlier = false;
    }
    const bit = variable === undefined ? undefined : this.program.variables[variable].name;
    if (operation.endsWith("(")) {
      const { isOpen, hasEarlier } = this;
      if (isOpen) steps.push({ bit: `:bracket${brackets.length}`, store: FIRST });
      brackets.push({ opener: instruction, isOpen, hasEarlier });
      this.isOpen = this.hasEarlier = false;
    } else if (operation === ")") this.close();
    else if (gate && bit !== undefined) {
      const join = joining(instruction, this.isOpen);
      steps.push({ bit, result: table(join) });
      this.isOpen = true;
    } else if (gate) {
      steps.push({ bit: earlier, store: FIRST });
      [this.isOpen, this.hasEarlier] = [false, true];
    } else if (operation === "NOT") steps.push({ result: NOT_FIRST });
    else {
      steps.push(...(bit === undefined ? control(instruction) : this.action(instruction, bit)));
      this.isOpen = operation === "FP" || operation === "FN";
    }
    return steps.length;
  }

  private close(): void {
    const outer = this.brackets.pop();
    if (!outer) return;
    const join = joining(outer.opener, outer.isOpen);
    const result = table((inner, kept) => join(kept, inner));
    if (result !== FIRST) this.steps.push({ bit: `:bracket${this.brackets.length}`, result });
    [this.isOpen, this.hasEarlier] = [true, outer.hasEarlier];
  }

  private action(instruction: Instruction, bit: string): Step[] {
    const { operation, variable = 0, preset } = instruction;
    const load = (when: Table, operand = 0, store = FIRST): Step => ({
      action: "load",
      bit,
      when,
      operand,
      store,
    });
    const edge = edgeOf(this.program, instruction);
    if (edge === undefined) {
      const { kind } = this.program.variables[variable];
      if (kind === "timer" || kind === "counter") return [load(FIRST)];
      if (operation === "S" || operation === "R")
        return [{ bit, store: operation === "S" ? table(GATES.O) : RESET }];
      if (operation === "=") return [{ bit, store: FIRST }];
      return [
        {
          bit,
          store: FIRST,
          result: table((now, before) => now !== before && now === (operation === "FP")),
        },
      ];
    }
    const remember = { bit: edge, store: FIRST };
    if (operation === "CU" || operation === "CD") {
      return [
        remember,
        { action: operation === "CU" ? "up" : "down", bit, when: RISING, store: FIRST },
      ];
    }
    if (operation === "SF") return [remember, load(FALLING, preset), load(FIRST, 0, ALWAYS)];
    const start = load(RISING, preset, operation === "SD" || operation === "SS" ? SECOND : FIRST);
    return operation === "SD" || operation === "SP"
      ? [remember, start, load(NOT_FIRST)]
      : [remember, start];
  }
}

function joining(
  { operation }: Instruction,
  isOpen: boolean,
): (result: boolean, operand: boolean) => boolean {
  const { gate, inverts } = gateOf(operation) ?? { gate: "A", inverts: false };
  return (result, operand) =>
    isOpen ? GATES[gate](result, operand !== inverts) : operand !== inverts;
}

function control({ operation }: Instruction): Step[] {
  if (operation === "SET" || operation === "CLR")
    return [{ result: operation === "SET" ? ALWAYS : NEVER }];
  const conditional = operation === "JC" ? FIRST : NOT_FIRST;
  return [{ action: "jump", when: operation === "JU" ? ALWAYS : conditional, result: ALWAYS }];
}
