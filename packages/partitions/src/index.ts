/**
 * Set and integer partitions: count, rank, list and sample them exactly. Their circuits are in
 * `@lutsmith/partitions/circuits`.
 *
 * @module @lutsmith/partitions
 */
export { InputError, LimitError } from "@lutsmith/base";
export { Family, type IndexRange, type SampleOptions, type Visitor } from "@lutsmith/enumeration";
export type { Bounds } from "./bounds.js";
export {
  type BitwiseOptions,
  type BitwisePartitions,
  bitwisePartitions,
} from "./integer/bitwise.js";
export { integerPartitions } from "./integer/integer-partitions.js";
export type { IntegerPartitionOptions } from "./integer/rules.js";
export {
  mergeStatistics,
  type PartitionStatistics,
  partitionStatistics,
  type StatisticsOptions,
} from "./integer/statistics.js";
export type { SetPartitionOptions } from "./set/rules.js";
export { setPartitions } from "./set/set-partitions.js";
