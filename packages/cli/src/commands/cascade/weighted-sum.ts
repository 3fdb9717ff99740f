import { checkWhole, InputError } from "@lutsmith/base";
import type { SumArchitecture } from "@lutsmith/cascade";
import { type Command, Option } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../../circuit.js";
import { addExamples, integer, integers, wholeNumber } from "../../flags.js";

export const SUM_ARCHITECTURES: readonly SumArchitecture[] = [
  "cascade",
  "split",
  "arithmetic",
  "tables",
];

/** The flags that shape a weighted sum. */
export interface SumFlags {
  readonly cellInputs?: number;
  readonly lowBits?: number;
  readonly fieldBits?: number;
}

interface WeightedSumFlags extends CircuitFlags<SumArchitecture>, SumFlags {
  readonly weights?: readonly bigint[];
  readonly count?: number;
  readonly radix?: number;
  readonly threshold?: bigint;
  readonly modulus?: bigint;
}

export function addSumFlags(command: Command): Command {
  return command
    .option("--cell-inputs <count>", "the most inputs of one memory (default: 12)", wholeNumber)
    .option("--low-bits <bits>", "for split: the bits of the low part", wholeNumber)
    .option("--field-bits <bits>", "for arithmetic: the bits of one field", wholeNumber);
}

export function addWeightedSum(program: Command): void {
  const command = program
    .command("weighted-sum")
    .description("a circuit that adds the weights which its input selects")
    .option("--weights <list>", "whole numbers, such as 3,-5,9; bit 0 selects the first", integers)
    .addOption(
      new Option("--count <inputs>", "so many weights of 1: a bit counter")
        .argParser(wholeNumber)
        .conflicts("weights"),
    )
    .option("--radix <radix>", "each input is a digit below this, and not a bit", wholeNumber)
    .option("--threshold <least>", "give y, whether the sum is at least this", integer)
    .option("--modulus <modulus>", "give the residue of the sum", integer);
  addCircuitFlags(addSumFlags(command), SUM_ARCHITECTURES).action((flags: WeightedSumFlags) =>
    makeCircuit(flags, async (options) => {
      const { weightedSum } = await import("@lutsmith/cascade");
      const { count, radix = 2, threshold, modulus, cellInputs, lowBits, fieldBits } = flags;
      if (count !== undefined) checkWhole("the number of inputs", count, 1, 4096);
      const listed = count === undefined ? flags.weights : Array<bigint>(count).fill(1n);
      if (!listed) throw new InputError("give --weights, as in --weights 3,-5,9, or --count");
      const weights = listed.map((weight) => ({ weight, radix }));
      return weightedSum({
        ...options,
        weights,
        threshold,
        modulus,
        cellInputs,
        lowBits,
        fieldBits,
        architecture: flags.arch,
      });
    }),
  );
  addExamples(command, {
    "Signed weights": "weighted-sum --weights 3,-5,9",
    "The majority of 31 bits": "weighted-sum --count 31 --threshold 16",
    "Four ternary digits, without adders": "weighted-sum --weights 1,3,9,27 --radix 3 --arch split",
  });
}
