import { CheckError } from "@lutsmith/base";
import type { Kiss2, Machine } from "@lutsmith/fsm";
import type { Command } from "commander";
import { readInput, readOptionsFor } from "../files.js";
import { addExamples, choice, choiceOrFirst, wholeNumber } from "../flags.js";
import { print, printJson, printTable } from "../output.js";
import { withProgress } from "../progress.js";

const ROM_ARCHITECTURES = ["rom-modifier", "rom", "rom-split"] as const;
const KISS2_HELP = "a KISS2 file, a BLIF file with a state table, or - for standard input";

interface ConvertFlags {
  readonly to?: "moore" | "mealy";
  readonly minimizeStates?: boolean;
  readonly reachable?: boolean;
  readonly format: "kiss2" | "dot";
}

interface CompareFlags {
  readonly equivalent?: boolean;
  readonly latency?: number;
  readonly json?: boolean;
}

interface FaultFlags {
  readonly arch: (typeof ROM_ARCHITECTURES)[number];
  readonly blockRam?: number;
  readonly faults?: number;
  readonly seed?: number;
  readonly json?: boolean;
}

export function addKiss2(program: Command): void {
  const tables = program.command("kiss2").description("convert, compare and test state tables");
  const subcommand = (name: string, description: string): Command =>
    tables.command(name).description(description).argument("<file>", KISS2_HELP);
  const converting = subcommand("convert", "print a state table as KISS2 or DOT")
    .addOption(choice("--to <kind>", "outputs a cycle later, or earlier", ["moore", "mealy"]))
    .option("--reachable", "remove the states that cannot be reached")
    .option("--minimize-states", "also join compatible states")
    .addOption(choiceOrFirst("--format <kind>", "what to print", ["kiss2", "dot"]))
    .action(convert);
  addExamples(converting, {
    "Fewer states": "kiss2 convert examples/inputs/traffic.kiss2 --minimize-states",
  });

  const comparing = subcommand("compare", "check that a second table does all that the first asks")
    .argument("<second>", "the table to check")
    .option("--equivalent", "and that it specifies no more")
    .option("--latency <cycles>", "how late the second one's outputs are", wholeNumber)
    .option("--json", "print the result as JSON")
    .action(compare);
  addExamples(comparing, {
    "A shortest failing sequence, if any":
      "kiss2 compare examples/inputs/traffic.kiss2 examples/inputs/traffic.kiss2 --equivalent",
  });

  const injecting = subcommand(
    "faults",
    "inject faults into a ROM-based machine, and count those caught",
  )
    .addOption(choiceOrFirst("--arch <name>", "the structure", ROM_ARCHITECTURES))
    .option("--block-ram <bits>", "the size that the ROM may have", wholeNumber)
    .option("--faults <count>", "the most of each kind (default: 100)", wholeNumber)
    .option("--seed <number>", "another seed gives other faults", wholeNumber)
    .option("--json", "print the counts as JSON")
    .action(inject);
  addExamples(injecting, {
    "The share of faults caught": "kiss2 faults examples/inputs/traffic.kiss2",
  });
}

export async function loadKiss2(file: string): Promise<Kiss2> {
  const { readKiss2 } = await import("@lutsmith/fsm");
  return readKiss2(readInput(file), readOptionsFor(file));
}

async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const library = await import("@lutsmith/fsm");
  let machine: Machine = await loadKiss2(file);
  if (flags.reachable) machine = library.removeUnreachable(machine);
  if (flags.to === "mealy") machine = library.toMealy(machine);
  if (flags.minimizeStates) machine = library.minimizeStates(machine);
  if (flags.to === "moore") machine = library.toMoore(machine);
  print((flags.format === "dot" ? library.writeDot : library.writeKiss2)(machine).trimEnd());
}

async function compare(first: string, second: string, flags: CompareFlags): Promise<void> {
  const { findDifference } = await import("@lutsmith/fsm");
  const relation = flags.equivalent ? "equivalent" : "implements";
  const difference = findDifference(await loadKiss2(first), await loadKiss2(second), {
    relation,
    latency: flags.latency,
  });
  if (flags.json) printJson({ relation, holds: !difference, ...difference });
  if (difference) {
    const { inputs, expected, actual } = difference;
    throw new CheckError(
      `after the inputs ${inputs.join(" ")}, ${first} gives ${expected} and ${second} gives ${actual}`,
    );
  }
  if (!flags.json)
    print(`${second} ${flags.equivalent ? "is equivalent to" : "implements"} ${first}`);
}

async function inject(file: string, flags: FaultFlags): Promise<void> {
  const { injectFaults } = await import("@lutsmith/fsm");
  const machine = await loadKiss2(file);
  const { arch: architecture, blockRam: blockRamBits, faults, seed } = flags;
  const kinds = await withProgress((work) =>
    injectFaults(machine, { ...work, architecture, blockRamBits, faults, seed }),
  );
  if (flags.json) {
    printJson(kinds);
    return;
  }
  printTable(
    kinds.map(({ kind, injected, harmful, caughtInService, caughtBySelfTest }) => [
      kind,
      `in service ${caughtInService} of ${harmful} harmful; self-test ${caughtBySelfTest} of ${injected}`,
    ]),
  );
}
