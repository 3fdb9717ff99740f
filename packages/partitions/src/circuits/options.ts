import { argument, whole } from "@lutsmith/core/describe";

export const SET_SIZE = { n: argument(whole("n", "the number of items", { min: 1, max: 64 })) };
export const SEQUENCE_SIZE = {
  n: argument(whole("n", "the number of items", { min: 2, max: 256 })),
};
export const SUM_SIZE = { n: argument(whole("n", "the sum", { min: 1, max: 128 })) };

export const ENGINE_OPTIONS = {
  n: argument(whole("n", "the sum", { min: 2, max: 256 })),
  clocks: whole("the number of clocks for a partition", "the clocks for a partition", {
    min: 1,
    max: 3,
    default: 2,
  }),
};

export const SYSTEM_OPTIONS = {
  engines: whole("the number of engines", "how many work side by side", {
    min: 1,
    max: 128,
    default: 2,
  }),
};
