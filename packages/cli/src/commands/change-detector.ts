import type { MemoryStyle } from "@lutsmith/plc";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../circuit.js";
import { addExamples, wholeNumber } from "../flags.js";

interface DetectorFlags extends CircuitFlags<MemoryStyle> {
  readonly groups?: number;
  readonly groupSize?: number;
  readonly width?: number;
  readonly watchPoints?: number;
}

export function addChangeDetector(program: Command): void {
  const detector = program
    .command("change-detector")
    .description("a memory that reports which watched groups of words were changed")
    .option("--groups <count>", "the groups in each of three spaces (default: 16)", wholeNumber)
    .option("--group-size <words>", "the words in a group (default: 1)", wholeNumber)
    .option("--width <bits>", "the bits of a word (default: 1)", wholeNumber)
    .option("--watch-points <count>", "the independent watchers (default: 1)", wholeNumber);
  addCircuitFlags(detector, ["distributed", "block-ram"]).action(async (flags: DetectorFlags) => {
    const { changeDetector } = await import("@lutsmith/plc");
    const { groups, groupSize, width, watchPoints, arch: architecture } = flags;
    await makeCircuit(flags, (options) =>
      changeDetector({ ...options, groups, groupSize, width, watchPoints, architecture }),
    );
  });
  addExamples(detector, {
    "A byte-wide process image with 36 watchers":
      "change-detector --groups 128 --group-size 4 --width 8 --watch-points 36 --arch block-ram",
  });
}
