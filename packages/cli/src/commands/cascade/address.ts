import type { AddressArchitecture, KeyFormat } from "@lutsmith/cascade";
import type { Command } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../../circuit.js";
import { readInput, readOptionsFor } from "../../files.js";
import { addExamples, choice, wholeNumber } from "../../flags.js";

const ARCHITECTURES: readonly AddressArchitecture[] = [
  "elements",
  "element-tree",
  "auxiliary",
  "cam",
  "hash",
  "displacement",
];
const FORMATS: readonly (KeyFormat | "auto")[] = [
  "auto",
  "decimal",
  "hex",
  "binary",
  "ipv4",
  "ipv6",
  "mac",
  "word",
  "letters",
];

interface AddressFlags extends CircuitFlags<AddressArchitecture> {
  readonly keyBits?: number;
  readonly keyFormat?: KeyFormat | "auto";
  readonly valueBits?: number;
  readonly valueFormat?: KeyFormat | "auto";
  readonly header?: boolean;
  readonly patch?: boolean;
  readonly reloadable?: boolean;
  readonly capacity?: number;
  readonly cellInputs?: number;
  readonly seed?: number;
}

export function addAddress(program: Command): void {
  const command = program
    .command("address")
    .description("exact-match lookup of keys, in place of a CAM")
    .argument("<file>", "a key a line, each with a value behind it or none")
    .option("--key-bits <bits>", "the width of a key (default: that of the widest)", wholeNumber)
    .addOption(choice("--key-format <format>", "how the keys are written", FORMATS))
    .option(
      "--value-bits <bits>",
      "the width of a value (default: that of the widest)",
      wholeNumber,
    )
    .addOption(choice("--value-format <format>", "how the values are written", FORMATS))
    .option("--header", "the first line names the columns")
    .option("--no-header", "the first line is a key, however it looks")
    .option("--patch", "value passes on the input original for unregistered keys")
    .option("--reloadable", "give the memories a write port, and save the table for updates")
    .option("--capacity <keys>", "the most keys that a reloadable table holds", wholeNumber)
    .option("--cell-inputs <count>", "the most inputs of an element or a cell", wholeNumber)
    .option("--seed <number>", "starts the search for hashes (default: 1)", wholeNumber);
  addCircuitFlags(command, ARCHITECTURES).action(async (file: string, flags: AddressFlags) => {
    const { AddressTable, readKeys } = await import("@lutsmith/cascade");
    const {
      keyBits,
      keyFormat,
      valueFormat,
      header,
      valueBits,
      patch,
      reloadable,
      capacity,
      cellInputs,
      seed,
    } = flags;
    await makeCircuit(flags, (options) => {
      const list = readKeys(readInput(file), {
        ...readOptionsFor(file),
        keyBits,
        keyFormat,
        valueFormat,
        header,
      });
      const table = AddressTable.plan({
        ...options,
        ...list,
        valueBits,
        reloadable,
        capacity,
        cellInputs,
        seed,
        architecture: flags.arch,
      });
      const core = table.core({ ...options, patch });
      return reloadable ? { ...core, attachments: { ".table.json": table.save() } } : core;
    });
  });
  addExamples(command, {
    "Known hosts, with room for more":
      "address examples/inputs/hosts.csv --key-bits 32 --reloadable --capacity 200",
    "A dictionary with five bits a letter":
      "address examples/inputs/words.csv --key-format letters --key-bits 40",
    "A patch for a ROM": "address examples/inputs/patch.txt --key-bits 16 --value-bits 8 --patch",
  });
}
