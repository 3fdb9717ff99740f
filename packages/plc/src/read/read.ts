import {
  InputError,
  LimitError,
  ParseError,
  quote,
  type ReadOptions,
  type Source,
  textOf,
} from "@lutsmith/base";
import { checkOptions } from "@lutsmith/core/internal";
import { READ_OPTIONS } from "../options.js";
import {
  gateOf,
  type Instruction,
  isAmong,
  JUMPS,
  LOGIC,
  type Operation,
  type Program,
  TIMERS,
  type VariableKind,
} from "../program/program.js";
import { checkStrings } from "../program/strings.js";
import { type Constant, constantOf } from "./constants.js";
import { Symbols } from "./symbols.js";

/** How to read a program. */
export interface ProgramReadOptions extends ReadOptions {
  /** The milliseconds that one tick stands for; 10 by default. */
  readonly tickMs?: number;
}

const MAX_INSTRUCTIONS = 16_384;
const SECTIONS = new Map<string, VariableKind>([
  ["VAR_INPUT", "input"],
  ["VAR_OUTPUT", "output"],
  ["VAR_TEMP", "marker"],
  ["VAR", "marker"],
]);
const IGNORED = ["NETWORK", "BEGIN", "NOP", "BLD", "END_PROGRAM", "END_ORGANIZATION_BLOCK"];
const BITS: readonly VariableKind[] = ["output", "marker"];

/** Reads and checks an instruction list in the style of STEP 7's STL. */
export function readProgram(
  source: Source,
  { file, tickMs = 10 }: ProgramReadOptions = {},
): Program {
  checkOptions(READ_OPTIONS, { tickMs });
  const reader = new Reader(tickMs, file);
  for (const [index, line] of textOf(source, file).split("\n").entries()) {
    if (/^\s*(TITLE\s*=|VERSION\s*:)/i.test(line)) continue;
    try {
      for (const part of line.replace(/\/\/.*/s, "").split(";"))
        reader.read(part.trim(), index + 1);
    } catch (error) {
      throw error instanceof InputError
        ? new ParseError(error.message, { file, line: index + 1 })
        : error;
    }
  }
  return reader.finish();
}

class Reader {
  private name = "plc";
  private readonly symbols = new Symbols();
  private readonly instructions: Instruction[] = [];
  private section: { kind: VariableKind; line: number } | undefined;
  private loaded: Constant | undefined;
  private readonly labels = new Set<string>();
  /** The jumps that still wait for each label. */
  private readonly waiting = new Map<string, number[]>();
  private readonly timerKinds = new Map<number, Operation>();

  constructor(
    private readonly tickMs: number,
    private readonly file: string | undefined,
  ) {}

  read(statement: string, line: number): void {
    if (statement === "") return;
    const [head] = /^(?:=|\)|\w+(?:\s*\()?|\S+)/.exec(statement) ?? [""];
    const [word, rest] = [
      head.replace(/\s/g, "").toUpperCase(),
      statement.slice(head.length).trim(),
    ];
    const kind = SECTIONS.get(word);
    if (kind || word === "END_VAR") {
      this.section = kind && { kind, line };
      if (SECTIONS.has(rest.toUpperCase()) || !/^(END_)?VAR/i.test(rest)) this.read(rest, line);
      else throw new InputError(`expected a new line before ${quote(rest)}`);
    } else if (this.section) this.symbols.declare(statement, this.section.kind);
    else if (rest.startsWith(":")) {
      this.label(word);
      if (rest.includes(":", 1)) throw new InputError("a line has at most one label");
      this.read(rest.slice(1).trim(), line);
    } else if (word === "PROGRAM" || word === "ORGANIZATION_BLOCK") this.name = rest || this.name;
    else if (word === "L") this.loaded = constantOf(rest, this.tickMs);
    else if (!IGNORED.includes(word)) {
      if (this.instructions.length === MAX_INSTRUCTIONS) {
        throw new LimitError(
          `the program has more than the limit of ${MAX_INSTRUCTIONS} instructions`,
        );
      }
      this.instructions.push({ ...this.instruction(word, rest), line });
    }
  }

  finish(): Program {
    const { name, tickMs, instructions, file } = this;
    const fail = (problem: string, line: number): never => {
      throw new ParseError(problem, { file, line });
    };
    if (this.section) fail("this section has no END_VAR", this.section.line);
    for (const [label, [jump]] of this.waiting)
      fail(`no label ${quote(label)} follows`, instructions[jump].line);
    if (instructions.length === 0) fail("the program has no instruction", 1);
    checkStrings(instructions, fail);
    return { name, tickMs, variables: this.symbols.variables, instructions };
  }

  private label(label: string): void {
    if (this.labels.has(label)) throw new InputError(`the label ${quote(label)} stands twice`);
    this.labels.add(label);
    const { instructions } = this;
    for (const jump of this.waiting.get(label) ?? []) {
      instructions[jump] = { ...instructions[jump], target: instructions.length };
    }
    this.waiting.delete(label);
    this.loaded = undefined;
  }

  private instruction(word: string, operand: string): Omit<Instruction, "line"> {
    const operation = word as Operation;
    const opens = word.endsWith("(") && gateOf(operation) !== undefined;
    if (opens || [")", "NOT", "SET", "CLR"].includes(word) || (word === "O" && operand === "")) {
      if (operand === "") return { operation };
      throw new InputError(`${word} takes no operand, but ${quote(operand)} follows`);
    }
    const kinds = operandKinds(word);
    if (!kinds && !isAmong(JUMPS, word))
      throw new InputError(`expected an instruction, but found ${quote(word)}`);
    if (operand === "") throw new InputError(`${word} needs an operand`);
    if (!kinds) return this.jump(operation, operand.toUpperCase());
    const variable = this.symbols.find(operand);
    const { name, kind } = this.symbols.variables[variable];
    if (!kinds.includes(kind))
      throw new InputError(`${word} cannot act on the ${kind} ${quote(name)}`);
    if (isAmong(TIMERS, word)) {
      const earlier = this.timerKinds.get(variable) ?? word;
      if (earlier !== word)
        throw new InputError(`${quote(name)} is started by both ${earlier} and ${word}`);
      this.timerKinds.set(variable, word);
    } else if (word !== "S" || kind !== "counter") return { operation, variable };
    if (this.loaded?.kind === kind) return { operation, variable, preset: this.loaded.value };
    const example = kind === "timer" ? "L S5T#5s" : "L C#5";
    throw new InputError(
      `${word} needs a value such as "${example}" before it, with no label between`,
    );
  }

  private jump(operation: Operation, label: string): Omit<Instruction, "line"> {
    if (this.labels.has(label))
      throw new InputError("a jump must go forward, so that every scan ends");
    this.waiting.set(label, [...(this.waiting.get(label) ?? []), this.instructions.length]);
    return { operation };
  }
}

function operandKinds(word: string): readonly VariableKind[] | undefined {
  if (isAmong(LOGIC, word)) return ["input", ...BITS, "timer", "counter"];
  if (isAmong(TIMERS, word)) return ["timer"];
  if (word === "CU" || word === "CD") return ["counter"];
  if (word === "S") return [...BITS, "counter"];
  if (word === "R") return [...BITS, "counter", "timer"];
  return ["=", "FP", "FN"].includes(word) ? BITS : undefined;
}
