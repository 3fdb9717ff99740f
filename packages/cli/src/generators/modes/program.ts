import { InputError, ParseError, textOf } from "@lutsmith/base";
import type { Program } from "@lutsmith/plc";
import { readInput, readOptionsFor } from "../../files.js";
import { print, printJson, printTable } from "../../output.js";

export interface ProgramFlags {
  readonly tickMs?: number;
  readonly blocks?: boolean;
  readonly run?: string;
  readonly json?: boolean;
}

/** Runs a PLC's program, or lists its blocks. */
export async function inspect(file: string, flags: ProgramFlags): Promise<void> {
  const { blocksOf, readProgram } = await import("@lutsmith/plc");
  const program = readProgram(readInput(file), { ...readOptionsFor(file), tickMs: flags.tickMs });
  if (flags.run !== undefined) return interpret(program, flags.run, flags);
  const blocks = blocksOf(program).map(({ start, end, triggers }) => ({
    firstLine: program.instructions[start].line,
    lastLine: program.instructions[end - 1].line,
    triggers,
  }));
  if (flags.json) printJson({ blocks });
  else
    printTable(
      blocks.map((each) => [
        `lines ${each.firstLine} to ${each.lastLine}`,
        each.triggers.join(" "),
      ]),
    );
}

async function interpret(program: Program, file: string, { json }: ProgramFlags): Promise<void> {
  const interpreter = new (await import("@lutsmith/plc")).ProgramInterpreter(program);
  const lines = textOf(readInput(file), file).replace(/\n$/, "").split("\n");
  const scans = lines.map((line, index) => {
    const words = line.match(/[^\s,]+/g) ?? [];
    const times = words.filter((word) => /^\d+$/.test(word));
    const ticks = times.reduce((total, word) => total + Number(word), 0);
    try {
      return interpreter.scan(
        words.filter((word) => !times.includes(word)),
        ticks,
      );
    } catch (error) {
      throw error instanceof InputError
        ? new ParseError(error.message, { file, line: index + 1 })
        : error;
    }
  });
  if (json) printJson({ scans });
  else print(scans.map((outputs) => outputs.join(" ")).join("\n"));
}
