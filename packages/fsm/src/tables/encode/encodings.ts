import { bitsFor, groupBy, indices, LimitError } from "@lutsmith/base";
import { binary, project, type Table, withBit } from "@lutsmith/logic/internal";
import { stateOutputs } from "../machine/convert.js";
import type { Machine } from "../machine/machine.js";

const MAX_SPARSE_STATES = 1024;

/** A code of 0 and 1 for each state, all of one length. */
export type Codes = readonly string[];

/** The encodings that follow a rule. */
export const RULES = {
  binary: ({ states }: Machine): Codes => states.map((_, at) => binary(at, bitsFor(states.length))),
  gray: ({ states }: Machine): Codes =>
    states.map((_, at) => binary(at ^ (at >> 1), bitsFor(states.length))),
  "one-hot": (machine: Machine): Codes => {
    const count = sparseCount(machine);
    return indices(count).map((at) => withBit("0".repeat(count), count - 1 - at, "1"));
  },
  johnson: (machine: Machine): Codes => {
    const count = sparseCount(machine);
    const width = Math.ceil(count / 2);
    return indices(count).map((at) =>
      at <= width
        ? "1".repeat(at).padStart(width, "0")
        : "0".repeat(at - width).padStart(width, "1"),
    );
  },
  output: outputBased,
} as const;

function sparseCount({ states }: Machine): number {
  if (states.length <= MAX_SPARSE_STATES) return states.length;
  throw new LimitError(
    `there are ${states.length} states; the limit for this encoding is ${MAX_SPARSE_STATES}`,
  );
}

/** The outputs that depend on the state alone are state bits, and a few more tell states apart. */
function outputBased(machine: Machine): Codes {
  const shown = stateOutputs(machine).map((output) => output.replaceAll("-", "0"));
  const columnOf = (at: number): string => shown.map((output) => output[at]).join("");
  const columns = [...groupBy(machine.outputs.keys(), columnOf)]
    .filter(([column]) => !column.includes("?") && column.includes("0") && column.includes("1"))
    .map(([, same]) => same[0]);
  const heads = shown.map((output) => project(output, columns));
  const alike = groupBy(heads.keys(), (state) => heads[state]);
  const width = bitsFor(Math.max(...[...alike.values()].map(({ length }) => length)));
  return heads.map((head, state) => head + binary(alike.get(head)?.indexOf(state) ?? 0, width));
}

/** The code of a next state, which may be open. */
export function codeOf(codes: Codes, state: number | undefined): string {
  return state === undefined ? "-".repeat(codes[0].length) : codes[state];
}

/** The logic of an encoded machine: from the inputs and the state to the next state and outputs. */
export function encoded({ inputs, outputs, transitions }: Machine, codes: Codes): Table {
  const feedback = codes[0].length;
  const rows = transitions.map(({ from, input, to, output }) => ({
    input: input + codes[from],
    output: codeOf(codes, to) + output,
  }));
  return { inputs: inputs.length + feedback, outputs: feedback + outputs.length, rows, feedback };
}
