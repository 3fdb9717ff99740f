import { setImmediate } from "node:timers/promises";
import type { IntegerPartitionOptions, PartitionStatistics } from "@lutsmith/partitions";
import type { Command } from "commander";
import { print, printJson, printTable } from "../../output.js";
import { withProgress } from "../../progress.js";
import { addRangeFlags, type RangeFlags } from "./answers.js";
import { INTEGER_PARTITIONS } from "./families.js";

const CHUNK = 2n ** 27n;
const MAX_VISITS = 2n ** 53n;

interface StatsFlags extends IntegerPartitionOptions, RangeFlags {
  readonly json?: boolean;
}

/** Adds `stats`, which visits integer partitions and tallies them. */
export function addStatsCommand(parent: Command): void {
  const command = parent.command("stats").description("visit them, and tally their parts");
  addRangeFlags(INTEGER_PARTITIONS.declare(command))
    .option("--json", "print one JSON value")
    .action(async (n: number, flags: StatsFlags) => {
      const statistics = await visit(n, flags);
      if (flags.json) printJson(statistics);
      else printStatistics(statistics);
    });
}

async function visit(n: number, flags: StatsFlags): Promise<PartitionStatistics> {
  const { integerPartitions, LimitError, mergeStatistics, partitionStatistics } =
    await import("@lutsmith/partitions");
  const count = integerPartitions(n, flags).count();
  const { from = 0n, limit = count } = flags;
  const end = smaller(from + limit, count);
  if (end - from > MAX_VISITS) {
    throw new LimitError(`there are ${end - from} partitions to visit; the limit is 2^53`);
  }
  const chunkAt = (at: bigint): PartitionStatistics =>
    partitionStatistics(n, { ...flags, from: at, to: smaller(at + CHUNK, end) });
  return withProgress(async ({ onProgress }) => {
    let total = chunkAt(from);
    for (let at = from + CHUNK; at < end; at += CHUNK) {
      onProgress?.("visiting", Number(at - from) / Number(end - from));
      await setImmediate();
      total = mergeStatistics(total, chunkAt(at));
    }
    return total;
  });
}

function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

function printStatistics({
  count,
  byParts,
  byLargestPart,
  byDistinctSizes,
}: PartitionStatistics): void {
  print(`${count} partitions`);
  const rows = byParts.map((parts, k) =>
    [k, parts, byLargestPart[k], byDistinctSizes[k]].map(String),
  );
  printTable([["k", "with k parts", "with largest part k", "with k different sizes"], ...rows]);
}
