import type { Family } from "@lutsmith/enumeration";
import type { IntegerPartitionOptions, SetPartitionOptions } from "@lutsmith/partitions";
import { Argument, type Command } from "commander";
import { choice, wholeNumber } from "../../flags.js";
import { bounds, numberList } from "./arguments.js";

/** How a family appears on the command line. */
export interface FamilyCommand {
  readonly name: string;
  readonly description: string;
  readonly examples: Readonly<Record<string, string>>;
  /** Adds the arguments and flags that choose the family. */
  readonly declare: (command: Command) => Command;
  /** The family that a command's arguments and flags chose. */
  readonly load: (command: Command) => Promise<Family>;
}

/** Adds the argument N. */
export function withSize(command: Command, meaning = "the number of items"): Command {
  return command.argument("<n>", meaning, wholeNumber);
}

function sizesOf(command: Command): number[] {
  return command.processedArgs as number[];
}

const PERMUTATIONS: FamilyCommand = {
  name: "permutations",
  description: "the orders of 0 … N−1, and their circuits",
  examples: {
    "The millionth permutation of 10": "permutations unrank 10 999999",
    "The index of a permutation": 'permutations rank 3 "2 0 1"',
  },
  declare: withSize,
  load: async (command) =>
    (await import("@lutsmith/permutations")).permutations(sizesOf(command)[0]),
};

const COMBINATIONS: FamilyCommand = {
  name: "combinations",
  description: "the choices of K from 0 … N−1, and their circuits",
  examples: {
    "Five lottery tickets": "combinations sample 49 6 --count 5",
  },
  declare: (command) => withSize(command).argument("<k>", "how many are chosen", wholeNumber),
  async load(command) {
    const [n, k] = sizesOf(command);
    return (await import("@lutsmith/permutations")).combinations(n, k);
  },
};

const DERANGEMENTS: FamilyCommand = {
  name: "derangements",
  description: "the permutations that leave nothing in its place",
  examples: { "Who gives a present to whom": "derangements sample 12 --seed 7" },
  declare: withSize,
  load: async (command) =>
    (await import("@lutsmith/permutations")).derangements(sizesOf(command)[0]),
};

const MULTISET_PERMUTATIONS: FamilyCommand = {
  name: "multiset-permutations",
  description: "the different orders of numbers that may repeat",
  examples: { "Two zeros and two ones": "multiset-permutations list 0,0,1,1" },
  declare: (command) =>
    command.addArgument(
      new Argument("<numbers>", "such as 0,0,1,2").argParser((text) => numberList(text)),
    ),
  async load(command) {
    const [numbers] = command.processedArgs as number[][];
    const { InputError, multisetPermutations } = await import("@lutsmith/permutations");
    if (!numbers.every(Number.isSafeInteger))
      throw new InputError("the numbers must be below 2^53");
    return multisetPermutations(numbers.toSorted((a, b) => a - b));
  },
};

const SET_PARTITIONS: FamilyCommand = {
  name: "set-partitions",
  description: "the ways to group N items, as restricted growth strings, and their circuits",
  examples: {
    "The ways to pair six items": "set-partitions list 6 --block-size 2",
  },
  declare: (command) =>
    withSize(command)
      .option("--blocks <range>", "the number of blocks, such as 3 or 2..=4", bounds)
      .option("--block-size <range>", "the number of items in each block", bounds),
  async load(command) {
    const { setPartitions } = await import("@lutsmith/partitions");
    return setPartitions(sizesOf(command)[0], command.opts<SetPartitionOptions>());
  },
};

export const INTEGER_PARTITIONS: FamilyCommand = {
  name: "integer-partitions",
  description: "the ways to write N as a sum, and their circuits",
  examples: {
    "Sums of different odd parts": "integer-partitions list 30 --distinct --odd",
    "Visit all partitions of 90": "integer-partitions stats 90",
  },
  declare: (command) =>
    withSize(command, "the sum")
      .option("--parts <range>", "the number of parts, such as 3 or 2..=4", bounds)
      .option("--part-size <range>", "the size of each part", bounds)
      .option("--distinct", "no two parts are equal")
      .option("--odd", "every part is odd")
      .addOption(
        choice("--order <direction>", "ascending, the default, starts with all ones", [
          "ascending",
          "descending",
        ]),
      ),
  async load(command) {
    const { integerPartitions } = await import("@lutsmith/partitions");
    return integerPartitions(sizesOf(command)[0], command.opts<IntegerPartitionOptions>());
  },
};

export const FAMILIES = [
  PERMUTATIONS,
  COMBINATIONS,
  DERANGEMENTS,
  MULTISET_PERMUTATIONS,
  SET_PARTITIONS,
  INTEGER_PARTITIONS,
];
