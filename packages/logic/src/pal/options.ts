import { architecture, choice, flag, required, whole } from "@lutsmith/core/describe";

export const PAL_ARCHITECTURES = [
  "classical",
  "tri-state",
  "output-graph",
  "column",
  "row",
  "bdd",
  "bdd-non-disjunctive",
  "combined",
  "factored",
  "mixed",
] as const;

export const PAL_OPTIONS = {
  terms: required(
    whole("the number of terms of a block", "the product terms of one block", {
      min: 2,
      max: 1024,
    }),
  ),
  goal: choice("the goal", "what to have fewest of", ["blocks", "levels"], { default: "blocks" }),
  architecture: architecture(PAL_ARCHITECTURES),
  triState: flag(
    "the use of tri-state buffers",
    "the device has tri-state buffers, for the goal levels",
    { architectures: ["auto", "combined", "tri-state"] },
  ),
  levels: whole("the number of levels", "the levels of tri-state expansion", { min: 1, max: 32 }),
};
