import type { Command } from "commander";
import { addExamples } from "../flags.js";
import { addAnswerCommands } from "./enumerate/answers.js";
import * as circuits from "./enumerate/circuits.js";
import * as families from "./enumerate/families.js";
import { addStatsCommand } from "./enumerate/stats.js";

/** A command for each family: its answers, and its circuits. */
export function addEnumerateCommands(program: Command): void {
  const add = (family: families.FamilyCommand): Command => {
    const command = program.command(family.name).description(family.description);
    addAnswerCommands(command, family);
    return addExamples(command, family.examples);
  };
  circuits.addPermutationCircuits(add(families.PERMUTATIONS));
  circuits.addCombinationCircuits(add(families.COMBINATIONS));
  add(families.DERANGEMENTS);
  add(families.MULTISET_PERMUTATIONS);
  circuits.addSetPartitionCircuits(add(families.SET_PARTITIONS));
  const integerPartitions = add(families.INTEGER_PARTITIONS);
  addStatsCommand(integerPartitions);
  circuits.addIntegerPartitionCircuits(integerPartitions);
}
