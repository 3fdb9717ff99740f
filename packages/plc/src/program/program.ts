/** What a variable is. Markers include the local bits, such as `L0.0`. */
export type VariableKind = "input" | "output" | "marker" | "timer" | "counter";

/** A named bit, timer or counter. */
export interface Variable {
  readonly name: string;
  readonly kind: VariableKind;
}

export const LOGIC = ["A", "AN", "O", "ON", "X", "XN"] as const;
export const TIMERS = ["SD", "SS", "SP", "SE", "SF"] as const;
export const JUMPS = ["JU", "JC", "JCN"] as const;

/** An instruction's mnemonic. `O` without a variable joins two strings of ANDs. */
export type Operation =
  | "A"
  | "AN"
  | "O"
  | "ON"
  | "X"
  | "XN"
  | "A("
  | "AN("
  | "O("
  | "ON("
  | "X("
  | "XN("
  | ")"
  | "NOT"
  | "SET"
  | "CLR"
  | "="
  | "S"
  | "R"
  | "FP"
  | "FN"
  | "CU"
  | "CD"
  | "SD"
  | "SS"
  | "SP"
  | "SE"
  | "SF"
  | "JU"
  | "JC"
  | "JCN";

/** One instruction. An `L` is not one: its value is the `preset` of the instructions that use it. */
export interface Instruction {
  readonly operation: Operation;
  /** The index of its operand. */
  readonly variable?: number;
  /** A count, or a time in ticks. */
  readonly preset?: number;
  /** The index of the later instruction that a jump goes to. */
  readonly target?: number;
  readonly line: number;
}

/** A checked instruction list, from `readProgram`. */
export interface Program {
  readonly name: string;
  /** The time that one tick stands for. */
  readonly tickMs: number;
  readonly variables: readonly Variable[];
  readonly instructions: readonly Instruction[];
}

export const MAX_COUNT = 999;

export function isAmong<T extends string>(list: readonly T[], word: string): word is T {
  return (list as readonly string[]).includes(word);
}

/** The gate of a logic instruction or an opening bracket, and whether it inverts its operand. */
export function gateOf(
  operation: Operation,
): { gate: "A" | "O" | "X"; inverts: boolean } | undefined {
  const word = operation.replace("(", "");
  if (!isAmong(LOGIC, word)) return undefined;
  return { gate: word[0] as "A" | "O" | "X", inverts: word.length === 2 };
}

export const GATES = {
  A: (a: boolean, b: boolean): boolean => a && b,
  O: (a: boolean, b: boolean): boolean => a || b,
  X: (a: boolean, b: boolean): boolean => a !== b,
};

/** The indices of the variables of one kind. */
export function variablesOf({ variables }: Program, kind: VariableKind): number[] {
  return variables.flatMap((variable, index) => (variable.kind === kind ? [index] : []));
}

/** The name of the bit in which a timer or counter remembers this instruction's last input. */
export function edgeOf(
  { variables }: Program,
  { operation, variable }: Instruction,
): string | undefined {
  if (variable === undefined) return undefined;
  const { name, kind } = variables[variable];
  if (isAmong(TIMERS, operation)) return `${name}:start`;
  return kind === "counter" && ["CU", "CD", "S"].includes(operation)
    ? `${name}:${operation}`
    : undefined;
}

/** For each timer that is started, what its bit becomes when its time runs out. */
export function expiriesOf({ instructions }: Program): Map<number, boolean> {
  const starts = instructions.filter(({ operation }) => isAmong(TIMERS, operation));
  return new Map(
    starts.map(({ operation, variable = 0 }) => [
      variable,
      operation === "SD" || operation === "SS",
    ]),
  );
}
