import { ParseError, InputError, textOf } from "@lutsmith/hdl";
import type { Architecture, MemoryStyle, Program } from "@lutsmith/plc";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../circuit.js";
import { readInput } from "../files.js";
import { addExamples, wholeNumber } from "../flags.js";
import { print, printJson, printTable } from "../output.js";

interface PlcFlags extends CircuitFlags<Architecture> {
  readonly tickMs?: number;
  readonly groupSize?: number;
  readonly blocks?: boolean;
  readonly run?: string;
}

interface DetectorFlags extends CircuitFlags<MemoryStyle> {
  readonly groups?: number;
  readonly groupSize?: number;
  readonly width?: number;
  readonly watchPoints?: number;
}

export function addPlcCommands(program: Command): void {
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

  const detector = program
    .command("change-detector")
    .description("a memory that reports which watched groups of words were changed")
    .option("--groups <count>", "the groups in each of three spaces (default: 16)", wholeNumber)
    .option("--group-size <words>", "the words in a group (default: 1)", wholeNumber)
    .option("--width <bits>", "the bits of a word (default: 1)", wholeNumber)
    .option("--watch-points <count>", "the independent watchers (default: 1)", wholeNumber);
  addCircuitFlags(detector, ["distributed", "block-ram"]).action(async (flags: DetectorFlags) => {
    const { changeDetector } = await import("@lutsmith/plc");
    const { groups, groupSize, width, watchPoints, arch } = flags;
    const memory = arch === "auto" ? undefined : arch;
    await makeCircuit(flags, (options) =>
      changeDetector({ ...options, groups, groupSize, width, watchPoints, memory }),
    );
  });
  addExamples(detector, {
    "A byte-wide process image with 36 watchers":
      "change-detector --groups 128 --group-size 4 --width 8 --watch-points 36 --arch block-ram",
  });
}

async function handle(file: string, flags: PlcFlags): Promise<void> {
  const { blocksOf, plcController, readProgram } = await import("@lutsmith/plc");
  const program = readProgram(readInput(file), { file, tickMs: flags.tickMs });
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
      plcController({ ...options, program, architecture, groupSize }),
    );
  }
}

async function interpret(program: Program, file: string, { json }: PlcFlags): Promise<void> {
  const interpreter = new (await import("@lutsmith/plc")).Interpreter(program);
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
