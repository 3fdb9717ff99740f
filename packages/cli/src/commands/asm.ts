import type { AsmArchitecture, AsmOptions } from "@lutsmith/fsm";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../circuit.js";
import { addExamples, choice, wholeNumber } from "../flags.js";
import { CHART_HELP, loadChart } from "./chart.js";

const ARCHITECTURES: readonly AsmArchitecture[] = [
  ...(["mealy", "moore", "cmcu", "BS", "MM", "FD", "OI", "OD"] as const),
  ...(["SC", "SD", "CA", "CD", "U1", "U2", "U3", "BD"] as const),
];

type AsmFlags = CircuitFlags<AsmArchitecture> &
  Pick<AsmOptions, "decoders" | "blockWidth" | "effort" | "seed">;

export function addAsm(program: Command): void {
  const building = program
    .command("asm")
    .description("a datapath and its control unit, from a flow chart")
    .argument("<file>", CHART_HELP)
    .addOption(choice("--decoders <place>", "for a microprogram unit", ["block-ram", "luts"]))
    .option("--block-width <bits>", "for U3: the width of a memory block", wholeNumber)
    .addOption(
      choice("--effort <level>", "how long to search (default: normal)", [
        "none",
        "quick",
        "normal",
        "high",
      ]),
    )
    .option("--seed <number>", "another seed gives another search", wholeNumber);
  addExamples(addCircuitFlags(building, ARCHITECTURES).action(build), {
    "A circuit without block RAM": "asm examples/inputs/gcd.asm",
    "The smallest microprogram control unit": "asm examples/inputs/washer.asm --arch cmcu --lut 4",
  });
}

async function build(file: string, flags: AsmFlags): Promise<void> {
  const { asm } = await import("@lutsmith/fsm");
  const { arch: architecture, decoders, blockWidth, effort, seed } = flags;
  const chart = await loadChart(file);
  await makeCircuit(flags, (options) =>
    asm(chart, { ...options, architecture, decoders, blockWidth, effort, seed }),
  );
}
