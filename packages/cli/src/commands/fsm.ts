import { CheckError, InputError } from "@lutsmith/hdl";
import type { Encoding, FsmArchitecture, FsmOptions, Kiss2, Machine } from "@lutsmith/fsm";
import { type Command, Option } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../circuit.js";
import { readInput } from "../files.js";
import { addExamples, wholeNumber } from "../flags.js";
import { print, printJson, printTable, warn } from "../output.js";
import { withProgress } from "../progress.js";

const ROM_ARCHITECTURES = ["rom-modifier", "rom", "rom-split"] as const;
const ARCHITECTURES: readonly FsmArchitecture[] = [
  ...(["P", "PY", "PY0", "PA", "PAY", "PYY", "PAY0", "PAYsc", "symbolic"] as const),
  ...ROM_ARCHITECTURES,
  ...(["cpld", "cpld-optimal", "cpld-refined", "cpld-combined"] as const),
];
const ENCODINGS = ["auto", "binary", "gray", "one-hot", "johnson", "output", "search", "file"];
const FILE_HELP = "a KISS2 file, a BLIF file with a state table, or - for standard input";

interface CircuitOptions extends Pick<
  FsmOptions,
  "decoders" | "blockBits" | "terms" | "safe" | "detectErrors" | "selfTest" | "effort" | "seed"
> {
  readonly encoding: Encoding | "auto" | "file";
  readonly blockRam?: number;
  readonly keepStates?: boolean;
  readonly namedPorts?: boolean;
}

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

export function addFsm(program: Command): void {
  const circuit = program
    .command("fsm")
    .description("a state machine from its table, proved against it")
    .argument("<file>", FILE_HELP)
    .addOption(
      choice("--encoding <name>", "the state codes; file takes the .code lines", ENCODINGS),
    )
    .option("--block-ram <bits>", "the block RAM that may be used (default: none)", wholeNumber)
    .addOption(new Option("--decoders <place>", "for PY to PAYsc").choices(["block-ram", "luts"]))
    .option("--block-bits <bits>", "one memory of rom-split (default: 4096)", wholeNumber)
    .option("--terms <count>", "the terms of a CPLD's macrocell (default: 5)", wholeNumber)
    .option("--safe", "return from illegal state codes to the reset state")
    .option("--detect-errors", "give a ROM-based machine a fault output")
    .option("--self-test", "give a ROM-based machine a self-test")
    .option("--keep-states", "do not join states")
    .option("--named-ports", "a port for each signal of the file, in place of x and y")
    .addOption(
      choice("--effort <level>", "how long to search", ["normal", "none", "quick", "high"]),
    )
    .option("--seed <number>", "another seed gives another search", wholeNumber);
  addExamples(addCircuitFlags(circuit, ARCHITECTURES).action(build), {
    "The fewest four-input LUTs": "fsm examples/inputs/traffic.kiss2 --minimize luts --lut 4",
    "Fewer LUTs, with a block RAM":
      "fsm examples/inputs/traffic.kiss2 --minimize luts --block-ram 4096",
    "A ROM that checks itself":
      "fsm examples/inputs/traffic.kiss2 --arch rom-modifier --detect-errors --self-test",
  });

  const tables = program.command("kiss2").description("convert, compare and test state tables");
  const subcommand = (name: string, description: string): Command =>
    tables.command(name).description(description).argument("<file>", FILE_HELP);
  const converting = subcommand("convert", "print a state table as KISS2 or DOT")
    .addOption(
      new Option("--to <kind>", "outputs a cycle later, or earlier").choices(["moore", "mealy"]),
    )
    .option("--reachable", "remove the states that cannot be reached")
    .option("--minimize-states", "also join compatible states")
    .addOption(choice("--format <kind>", "what to print", ["kiss2", "dot"]))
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
    .addOption(choice("--arch <name>", "the structure", ROM_ARCHITECTURES))
    .option("--block-ram <bits>", "the size that the ROM may have", wholeNumber)
    .option("--faults <count>", "the most of each kind (default: 100)", wholeNumber)
    .option("--seed <number>", "another seed gives other faults", wholeNumber)
    .option("--json", "print the counts as JSON")
    .action(inject);
  addExamples(injecting, {
    "The share of faults caught": "kiss2 faults examples/inputs/traffic.kiss2",
  });
}

/** An option whose first choice is its default. */
function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices).default(choices[0]);
}

async function load(file: string): Promise<Kiss2> {
  const { readKiss2 } = await import("@lutsmith/fsm");
  const machine = readKiss2(readInput(file), { file: file === "-" ? "standard input" : file });
  machine.warnings.forEach(warn);
  return machine;
}

async function build(
  file: string,
  flags: CircuitFlags<FsmArchitecture> & CircuitOptions,
): Promise<void> {
  const { fsm } = await import("@lutsmith/fsm");
  const table = await load(file);
  const { decoders, blockBits, terms, safe, detectErrors, selfTest, effort, seed } = flags;
  if (flags.encoding === "file" && table.codes.size === 0) {
    throw new InputError(`${file} has no .code lines, so --encoding file cannot be used`);
  }
  const own: FsmOptions = {
    ...{ decoders, blockBits, terms, safe, detectErrors, selfTest, effort, seed },
    architecture: flags.arch,
    encoding: flags.encoding === "file" ? table.codes : flags.encoding,
    blockRamBits: flags.blockRam,
    minimizeStates: !flags.keepStates,
  };
  const machine: Machine = { ...table, ports: flags.namedPorts ? "named" : "packed" };
  await makeCircuit(flags, (options) => fsm(machine, { ...options, ...own }));
}

async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const library = await import("@lutsmith/fsm");
  let machine: Machine = await load(file);
  if (flags.reachable) machine = library.removeUnreachable(machine);
  if (flags.to === "mealy") machine = library.toMealy(machine);
  if (flags.minimizeStates) machine = library.minimizeStates(machine);
  if (flags.to === "moore") machine = library.toMoore(machine);
  print((flags.format === "dot" ? library.writeDot : library.writeKiss2)(machine).trimEnd());
}

async function compare(first: string, second: string, flags: CompareFlags): Promise<void> {
  const { findDifference } = await import("@lutsmith/fsm");
  const relation = flags.equivalent ? "equivalent" : "implements";
  const difference = findDifference(await load(first), await load(second), {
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
  const machine = await load(file);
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
