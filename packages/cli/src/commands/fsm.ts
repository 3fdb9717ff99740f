import { InputError } from "@lutsmith/base";
import type { Encoding, FsmArchitecture, FsmOptions, Machine } from "@lutsmith/fsm";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../circuit.js";
import { addExamples, choice, choiceOrFirst, wholeNumber } from "../flags.js";
import { KISS2_HELP, loadKiss2, ROM_ARCHITECTURES } from "./kiss2.js";

const ARCHITECTURES: readonly FsmArchitecture[] = [
  ...(["P", "PY", "PY0", "PA", "PAY", "PYY", "PAY0", "PAYsc", "symbolic"] as const),
  ...ROM_ARCHITECTURES,
  ...(["cpld", "cpld-optimal", "cpld-refined", "cpld-combined"] as const),
];
const ENCODINGS = ["auto", "binary", "gray", "one-hot", "johnson", "output", "search", "file"];

interface CircuitOptions extends Pick<
  FsmOptions,
  "decoders" | "blockBits" | "terms" | "safe" | "detectErrors" | "selfTest" | "effort" | "seed"
> {
  readonly encoding: Encoding | "auto" | "file";
  readonly blockRam?: number;
  readonly keepStates?: boolean;
  readonly namedPorts?: boolean;
}

export function addFsm(program: Command): void {
  const circuit = program
    .command("fsm")
    .description("a state machine from its table, proved against it")
    .argument("<file>", KISS2_HELP)
    .addOption(
      choiceOrFirst("--encoding <name>", "the state codes; file takes the .code lines", ENCODINGS),
    )
    .option("--block-ram <bits>", "the block RAM that may be used (default: none)", wholeNumber)
    .addOption(choice("--decoders <place>", "for PY to PAYsc", ["block-ram", "luts"]))
    .option("--block-bits <bits>", "one memory of rom-split (default: 4096)", wholeNumber)
    .option("--terms <count>", "the terms of a CPLD's macrocell (default: 5)", wholeNumber)
    .option("--safe", "return from illegal state codes to the reset state")
    .option("--detect-errors", "give a ROM-based machine a fault output")
    .option("--self-test", "give a ROM-based machine a self-test")
    .option("--keep-states", "do not join states")
    .option("--named-ports", "a port for each signal of the file, in place of x and y")
    .addOption(
      choiceOrFirst("--effort <level>", "how long to search", ["normal", "none", "quick", "high"]),
    )
    .option("--seed <number>", "another seed gives another search", wholeNumber);
  addExamples(addCircuitFlags(circuit, ARCHITECTURES).action(build), {
    "The fewest four-input LUTs": "fsm examples/inputs/traffic.kiss2 --minimize luts --lut 4",
    "Fewer LUTs, with a block RAM":
      "fsm examples/inputs/traffic.kiss2 --minimize luts --block-ram 4096",
    "A ROM that checks itself":
      "fsm examples/inputs/traffic.kiss2 --arch rom-modifier --detect-errors --self-test",
  });
}

async function build(
  file: string,
  flags: CircuitFlags<FsmArchitecture> & CircuitOptions,
): Promise<void> {
  const { fsm } = await import("@lutsmith/fsm");
  const table = await loadKiss2(file);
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
