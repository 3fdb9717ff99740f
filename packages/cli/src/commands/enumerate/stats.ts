import type { IntegerPartitionOptions } from "@lutsmith/partitions";
import type { Command } from "commander";
import { addSweepFlags, answerBySweep, type SweepFlags } from "../../sweeps/run.js";
import { addRangeFlags, type RangeFlags } from "./answers.js";
import { INTEGER_PARTITIONS } from "./families.js";

type StatsFlags = IntegerPartitionOptions & RangeFlags & SweepFlags;

/** Adds `stats`, which visits integer partitions and tallies them. */
export function addStatsCommand(parent: Command): void {
  const command = parent.command("stats").description("visit them, and tally their parts");
  addRangeFlags(INTEGER_PARTITIONS.declare(command)).option("--json", "print one JSON value");
  addSweepFlags(command).action(async (n: number, flags: StatsFlags) => {
    const { parts, partSize, distinct, odd, order, from = 0n, limit } = flags;
    await answerBySweep(
      "partition-statistics",
      { n, family: { parts, partSize, distinct, odd, order }, from, limit },
      flags,
    );
  });
}
