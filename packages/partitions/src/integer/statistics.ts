import { type Family, type IndexRange, InputError, LimitError } from "@lutsmith/enumeration";
import { integerPartitions } from "./integer-partitions.js";
import { type IntegerPartitionOptions, integerRules } from "./rules.js";
import { type Tallies, tallyRuns } from "./tally-runs.js";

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
  const tallies: Tallies = {
    byParts: new Float64Array(n + 1),
    byLargestPart: new Float64Array(n + 1),
    byDistinctSizes: new Float64Array(n + 1),
  };
  if (isRestricted || isEmpty) tallyEach(family, options, tallies);
  else tallyRuns(n, family.unrank(isDescending ? to - 1n : from), Number(to - from), tallies);
  const byParts = Array.from(tallies.byParts, BigInt);
  return {
    count: byParts.reduce((sum, count) => sum + count),
    byParts,
    byLargestPart: Array.from(tallies.byLargestPart, BigInt),
    byDistinctSizes: Array.from(tallies.byDistinctSizes, BigInt),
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
  const sum = (list: keyof Tallies): bigint[] => a[list].map((count, at) => count + b[list][at]);
  return {
    count: a.count + b.count,
    byParts: sum("byParts"),
    byLargestPart: sum("byLargestPart"),
    byDistinctSizes: sum("byDistinctSizes"),
  };
}

function tallyEach(family: Family, range: IndexRange, tallies: Tallies): void {
  family.visit((parts, length) => {
    let sizes = Math.min(length, 1);
    for (let at = 1; at < length; at++) if (parts[at] !== parts[at - 1]) sizes++;
    tallies.byParts[length]++;
    tallies.byLargestPart[length === 0 ? 0 : parts[0]]++;
    tallies.byDistinctSizes[sizes]++;
  }, range);
}
