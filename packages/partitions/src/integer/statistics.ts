import { InputError, LimitError } from "@lutsmith/base";
import type { IndexRange } from "@lutsmith/enumeration";
import { integerPartitions } from "./integer-partitions.js";
import { type IntegerPartitionOptions, integerRules } from "./rules.js";
import { Tally } from "./tally.js";

/** What a visit of some partitions of n found. Each list has the entries 0 … n. */
export interface PartitionStatistics {
  readonly count: bigint;
  /** How many have 0, 1, … n parts. */
  readonly byParts: readonly bigint[];
  /** How many have each largest part. */
  readonly byLargestPart: readonly bigint[];
  /** How many have 0, 1, … n different sizes of part. */
  readonly byDistinctSizes: readonly bigint[];
}

/** A family of integer partitions, and the range of its indices to visit. */
export interface StatisticsOptions extends IntegerPartitionOptions, IndexRange {}

/**
 * Visits the partitions of n in a range of indices and tallies them. It is a pure function of plain
 * data, so chunks can run anywhere and {@link mergeStatistics} can join their results.
 */
export function partitionStatistics(
  n: number,
  options: StatisticsOptions = {},
): PartitionStatistics {
  const family = integerPartitions(n, options);
  const { isRestricted, isDescending } = integerRules(n, options);
  const isEmpty = family.range(options).next().done === true;
  const from = BigInt(options.from ?? 0);
  const to = BigInt(options.to ?? family.count());
  if (to - from > Number.MAX_SAFE_INTEGER) {
    throw new LimitError(`there are ${to - from} partitions to visit; the limit is 2^53 at a time`);
  }
  const tally = new Tally(n);
  if (isRestricted || isEmpty) {
    family.visit((parts, length) => {
      tally.add(parts, length);
    }, options);
  } else {
    const [low, high] = isDescending ? [to - 1n, from] : [from, to - 1n];
    tally.addBetween(family.unrank(low), family.unrank(high));
  }
  return {
    count: tally.byParts.reduce((sum, count) => sum + count),
    byParts: [...tally.byParts],
    byLargestPart: [...tally.byLargestPart],
    byDistinctSizes: [...tally.byDistinctSizes],
  };
}

/** The statistics of two ranges together. Neither the order nor the grouping of merges matters. */
export function mergeStatistics(
  a: PartitionStatistics,
  b: PartitionStatistics,
): PartitionStatistics {
  if (a.byParts.length !== b.byParts.length) {
    throw new InputError(
      `statistics for n = ${a.byParts.length - 1} and n = ${b.byParts.length - 1} do not merge`,
    );
  }
  const sum = (list: Exclude<keyof PartitionStatistics, "count">): bigint[] =>
    a[list].map((count, at) => count + b[list][at]);
  return {
    count: a.count + b.count,
    byParts: sum("byParts"),
    byLargestPart: sum("byLargestPart"),
    byDistinctSizes: sum("byDistinctSizes"),
  };
}
