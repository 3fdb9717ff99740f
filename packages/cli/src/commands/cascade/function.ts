import type { CascadeArchitecture } from "@lutsmith/cascade";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../../circuit.js";
import { readInput, readOptionsFor } from "../../files.js";
import { addExamples, choice, wholeNumber } from "../../flags.js";

interface FunctionFlags extends CircuitFlags<CascadeArchitecture> {
  readonly outputs?: number;
  readonly unlisted?: "zero" | "any";
  readonly cellInputs?: number;
}

export function addFunction(program: Command): void {
  const command = program
    .command("cascade")
    .description("a cascade of small memories for a function given as a table")
    .argument("<file>", "a column for each input and output; - is any value")
    .option(
      "--outputs <count>",
      "how many of the last columns are outputs (default: 1)",
      wholeNumber,
    )
    .addOption(
      choice("--unlisted <outputs>", "where no row applies (default: zero)", ["zero", "any"]),
    )
    .option("--cell-inputs <count>", "the most inputs of one memory (default: 12)", wholeNumber);
  addCircuitFlags(command, ["cascade", "edge-valued"]).action(
    (file: string, flags: FunctionFlags) =>
      makeCircuit(flags, async (options) => {
        const { lutCascade, readFunctionTable } = await import("@lutsmith/cascade");
        const { outputs, unlisted, cellInputs, arch: architecture } = flags;
        const table = readFunctionTable(readInput(file), { ...readOptionsFor(file), outputs });
        return lutCascade({ ...options, ...table, unlisted, cellInputs, architecture });
      }),
  );
  addExamples(command, {
    "The days in a month": "cascade examples/inputs/days.csv --unlisted any --cell-inputs 4",
  });
}
