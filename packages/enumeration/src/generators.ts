import { architecture, integer, whole } from "@lutsmith/core/describe";

export const DEFAULT_GUARD_BITS = 12;

export const GUARD_OPTIONS = {
  guardBits: whole("the number of guard bits", "each one halves the bias", {
    min: 0,
    max: 64,
    default: DEFAULT_GUARD_BITS,
  }),
};

/** What every family's `random-circuit` says of itself. */
export const RANDOM_CIRCUIT = {
  summary: "a generator of one random member a clock",
  ignores: ["lutInputs", "verify"],
} as const;

export const RANDOM_OPTIONS = {
  seed: integer("the seed", "sets the state after a reset", { default: 0 }),
  ...GUARD_OPTIONS,
  architecture: architecture(["index"]),
};

/** What every family's `circuit` says of itself. */
export const INDEX_CIRCUIT = {
  summary: "a pipeline from an index to its member",
  ignores: ["lutInputs"],
} as const;
