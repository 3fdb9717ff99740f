/**
 * Circuits for set and integer partitions.
 *
 * @module @lutsmith/partitions/circuits
 */
export type { IndexCircuitOptions, RandomCircuitOptions } from "@lutsmith/enumeration/circuits";
export { type EngineOptions, partitionEngineCircuit } from "./bitwise/engine.js";
export { partitionSystemRequest, readPartitionSystemReply } from "./bitwise/protocol.js";
export { partitionSystemCircuit, type SystemOptions } from "./bitwise/system.js";
export { integerPartitionCircuit, randomIntegerPartitionCircuit } from "./integer-partition.js";
export { type SequentialOptions, sequentialSetPartitionCircuit } from "./sequential.js";
export { randomSetPartitionCircuit, setPartitionCircuit } from "./set-partition.js";
