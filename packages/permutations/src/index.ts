/**
 * Permutations, combinations and derangements: count, rank, list and sample them exactly. Their
 * circuits are in `@lutsmith/permutations/circuits`.
 *
 * @module @lutsmith/permutations
 */
export { InputError, LimitError } from "@lutsmith/base";
export { Family, type IndexRange, type SampleOptions, type Visitor } from "@lutsmith/enumeration";
export { combinations } from "./combinations.js";
export { derangements } from "./derangements.js";
export { factorial, fromFactorialDigits, toFactorialDigits } from "./factorial-base.js";
export { multisetPermutations } from "./multisets.js";
export { permutations } from "./permutations.js";
