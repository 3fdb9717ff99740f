/**
 * Circuits for permutations and combinations, each with one result a clock.
 *
 * @module @lutsmith/permutations/circuits
 */
export type { IndexCircuitOptions, RandomCircuitOptions } from "@lutsmith/enumeration/circuits";
export { combinationCircuit, randomCombinationCircuit } from "./combination.js";
export { permutationCircuit } from "./permutation.js";
export { randomPermutationCircuit, type RandomPermutationOptions } from "./random.js";
export { permutationRankCircuit } from "./rank.js";
