import { architecture, defineGenerator } from "@lutsmith/core/describe";
import { INDEX_CIRCUIT, RANDOM_CIRCUIT, RANDOM_OPTIONS } from "@lutsmith/enumeration/generators";
import { COMBINATION_SIZE, PERMUTATION_SIZE, SHUFFLE_OPTIONS } from "./circuits/options.js";

export const generators = [
  defineGenerator({
    ...INDEX_CIRCUIT,
    name: "permutations circuit",
    options: {
      ...PERMUTATION_SIZE,
      architecture: architecture(["estimate", "comparators", "table"]),
    },
    examples: { "From an index to a permutation": { n: 8 } },
    async load() {
      const { permutationCircuit } = await import("./circuits/index.js");
      return (options) => permutationCircuit(options.n, options);
    },
  }),
  defineGenerator({
    name: "permutations rank-circuit",
    summary: "a pipeline from a permutation to its index",
    options: { ...PERMUTATION_SIZE, architecture: architecture(["horner"]) },
    ignores: ["minimize", "lutInputs", "tables"],
    examples: { "From a permutation to its index": { n: 6 } },
    async load() {
      const { permutationRankCircuit } = await import("./circuits/index.js");
      return (options) => permutationRankCircuit(options.n, options);
    },
  }),
  defineGenerator({
    ...RANDOM_CIRCUIT,
    name: "permutations random-circuit",
    options: { ...PERMUTATION_SIZE, ...RANDOM_OPTIONS, ...SHUFFLE_OPTIONS },
    examples: { "A Knuth shuffle in hardware": { n: 16 } },
    async load() {
      const { randomPermutationCircuit } = await import("./circuits/index.js");
      return (options) => randomPermutationCircuit(options.n, options);
    },
  }),
  defineGenerator({
    ...INDEX_CIRCUIT,
    name: "combinations circuit",
    options: {
      ...COMBINATION_SIZE,
      architecture: architecture(["search", "comparators", "table"]),
    },
    examples: { "From an index to a combination": { n: 32, k: 4 } },
    async load() {
      const { combinationCircuit } = await import("./circuits/index.js");
      return (options) => combinationCircuit(options.n, options.k, options);
    },
  }),
  defineGenerator({
    ...RANDOM_CIRCUIT,
    name: "combinations random-circuit",
    options: { ...COMBINATION_SIZE, ...RANDOM_OPTIONS },
    examples: { "Three of ten at random": { n: 10, k: 3 } },
    async load() {
      const { randomCombinationCircuit } = await import("./circuits/index.js");
      return (options) => randomCombinationCircuit(options.n, options.k, options);
    },
  }),
];
