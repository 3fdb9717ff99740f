import { InputError, ParseError, textOf } from "@lutsmith/base";
import type { PlcArchitecture, Program } from "@lutsmith/plc";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../circuit.js";
import { readInput, readOptionsFor } from "../files.js";
import { addExamples, wholeNumber } from "../flags.js";
import { print, printJson, printTable } from "../output.js";

interface PlcFlags extends CircuitFlags<PlcArchitecture> {
  readonly tickMs?: number;
  readonly groupSize?: number;
  readonly blocks?: boolean;
  readonly run?: string;
}

export function addPlc(program: Command): void {
  const plc = program
    .command("plc")
    .description("an event-driven processor for a PLC's instruction list")
    .argument("<file>", "a program in STL")
    .option("--tick-ms <ms>", "the time of one tick (default: 10)", wholeNumber)
    .option("--group-size <bits>", "the bits that are watched as one (default: 1)", wholeNumber)
    .option("--blocks", "only list the blocks and what triggers each")
    .option(
      "--run <scans>",
      "only interpret it; each line of this file has a scan's high inputs and ticks",
    );
  addCircuitFlags(plc, ["cyclic", "software", "distributed", "block-ram"]).action(handle);
  addExamples(plc, {
    "A core that runs only what changed": "plc examples/inputs/motor.stl --tick-ms 100",
    "What triggers each block": "plc examples/inputs/motor.stl --blocks",
  });
}

async function handle(file: string, flags: PlcFlags): Promise<void> {
  const { blocksOf, plcController, readProgram } = await import("@lutsmith/plc");
  const program = readProgram(readInput(file), { ...readOptionsFor(file), tickMs: flags.tickMs });
  if (flags.run !== undefined) await interpret(program, flags.run, flags);
  else if (flags.blocks) {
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
  } else {
    const { arch: architecture, groupSize } = flags;
    await makeCircuit(flags, (options) =>
      plcController(program, { ...options, architecture, groupSize }),
    );
  }
}

async function interpret(program: Program, file: string, { json }: PlcFlags): Promise<void> {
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
