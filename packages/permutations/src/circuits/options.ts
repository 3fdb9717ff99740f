import { architecture, argument, whole } from "@lutsmith/core/describe";

export const PERMUTATION_SIZE = {
  n: argument(whole("n", "the number of items", { min: 1, max: 128 })),
};

export const COMBINATION_SIZE = {
  n: argument(whole("n", "the number of items", { min: 1, max: 1024 })),
  k: argument(whole("k", "how many are chosen", { min: 1, max: 64 })),
};

export const SHUFFLE_OPTIONS = { architecture: architecture(["shuffle", "index"]) };
