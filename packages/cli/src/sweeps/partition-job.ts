import { LimitError } from "@lutsmith/base";
import type { IntegerPartitionOptions, PartitionStatistics } from "@lutsmith/partitions";
import type { ShownJob } from "../jobs.js";
import { print, printTable } from "../output.js";

const MAX_VISITS = 2n ** 53n;

export interface Visit {
  readonly n: number;
  readonly family: IntegerPartitionOptions;
  readonly from: bigint;
  readonly limit?: bigint;
}

export const partitionStatistics: ShownJob<Visit, PartitionStatistics> = {
  async span({ n, family, from, limit }) {
    const partitions = (await import("@lutsmith/partitions")).integerPartitions(n, family);
    const count = partitions.count();
    const to = limit !== undefined && from + limit < count ? from + limit : count;
    // This refuses a start past the end.
    partitions.range({ from, to }).next();
    if (to - from > MAX_VISITS)
      throw new LimitError(`there are ${to - from} partitions to visit; the limit is 2^53`);
    const isRestricted = Object.keys(family).some((rule) => rule !== "order");
    return { from, to, chunkSize: isRestricted ? 2n ** 23n : 2n ** 26n };
  },
  run: async ({ n, family }, part) =>
    (await import("@lutsmith/partitions")).partitionStatistics(n, { ...family, ...part }),
  merge: async (a, b) => (await import("@lutsmith/partitions")).mergeStatistics(a, b),
  json: ({ count, byParts, byLargestPart, byDistinctSizes }) => ({
    count,
    byParts,
    byLargestPart,
    byDistinctSizes,
  }),
  print({ count, byParts, byLargestPart, byDistinctSizes }) {
    print(`${count} partitions`);
    const rows = byParts.map((parts, k) =>
      [k, parts, byLargestPart[k], byDistinctSizes[k]].map(String),
    );
    printTable([["k", "with k parts", "with largest part k", "with k different sizes"], ...rows]);
  },
};
