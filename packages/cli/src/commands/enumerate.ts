import type { Command } from "commander";
import { addExamples, subcommandOf, wholeNumber } from "../flags.js";
import { print, printJson } from "../output.js";
import { addAnswerCommands } from "./enumerate/answers.js";
import { FAMILIES, INTEGER_PARTITIONS, withSize } from "./enumerate/families.js";
import { addStatsCommand } from "./enumerate/stats.js";

/** The answers of each family, beside its circuits. */
export function addEnumerateCommands(program: Command): void {
  for (const family of FAMILIES) {
    const command = subcommandOf(program, family.name).description(family.description);
    addAnswerCommands(addExamples(command, family.examples), family);
  }
  const integerPartitions = subcommandOf(program, INTEGER_PARTITIONS.name);
  addStatsCommand(integerPartitions);
  withSize(integerPartitions.command("system-request"), "the sum")
    .description("print the text that makes a system-circuit visit them all")
    .option("--engines <count>", "how many work side by side", wholeNumber, 2)
    .option("--json", "print one JSON value")
    .action(async (n: number, { engines, json }: { engines: number; json?: boolean }) => {
      const { partitionSystemRequest } = await import("@lutsmith/partitions/circuits");
      (json ? printJson : print)(partitionSystemRequest(n, engines));
    });
}
