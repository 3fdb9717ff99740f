// Bukowiec and Barkalov, "Structural decomposition of finite state machines", 2009.
import { type Search, synthesize } from "@lutsmith/logic/internal";
import { codeOf } from "../encode/encodings.js";
import { type Classes, classify } from "./classify.js";
import { Draft, type Plan } from "./plan.js";
import type { Candidate } from "./single-level.js";

/** What a decoder reads beside its own code; `direct` means that there is no decoder. */
type Key = "direct" | "nothing" | "state" | "microinstruction";

/** The two-level structures. `shared` has one decoder for the next state and the outputs. */
export const STRUCTURES = {
  PY: { next: "direct", outputs: "nothing" },
  PY0: { next: "direct", outputs: "state" },
  PA: { next: "state", outputs: "direct" },
  PAY: { next: "state", outputs: "nothing" },
  PYY: { next: "microinstruction", outputs: "nothing" },
  PAY0: { next: "state", outputs: "state" },
  PAYsc: "shared",
} as const;

export type Structure = keyof typeof STRUCTURES;

/** Some results of each row, and the way that they leave the first level. */
interface Field extends Classes {
  readonly name: string;
  readonly key: Key;
  readonly results: number;
}

/** A first level of logic that gives short codes, and decoders that turn them into results. */
export async function planStructure(
  structure: Structure,
  { machine, codes, encoding }: Candidate,
  decoders: "block-ram" | "luts",
  search: Search,
): Promise<Plan> {
  const fields = fieldsOf(structure, { machine, codes, encoding });
  const draft = new Draft(machine, codes);
  const reads = [...draft.inputs, ...draft.state];
  const functions = fields.reduce((sum, { width }) => sum + width, 0);
  const rows = machine.transitions.map(({ from, input }, row) => ({
    input: input + codes[from],
    output: fields.map((field) => field.codes[row]).join(""),
  }));
  const first = await synthesize({ inputs: reads.length, outputs: functions, rows }, search);
  const wires = draft.logic("lut", reads, first);
  const own = fields.map(({ width }) => wires.splice(0, width));
  const keyWires = { nothing: [], state: draft.state, microinstruction: own[own.length - 1] };
  const results: number[] = [];
  for (const [at, { name, key, decoder, results: outputs }] of fields.entries()) {
    const address = key === "direct" ? own[at] : [...keyWires[key], ...own[at]];
    const table = { inputs: address.length, outputs, rows: decoder };
    if (key === "direct") results.push(...address);
    else if (decoders === "block-ram") results.push(...draft.memory(name, address, table));
    else results.push(...draft.logic(name, address, await synthesize(table, search)));
  }
  return draft.finish(structure, results, { encoding, decoders, functions });
}

function fieldsOf(structure: Structure, { machine, codes }: Candidate): Field[] {
  const rows = machine.transitions;
  const field = (
    name: string,
    key: Key,
    values: string[],
    results: number,
    keys?: readonly string[],
  ): Field => {
    if (key === "direct") return { name, key, results, width: results, codes: values, decoder: [] };
    const items = rows.map(({ from, input }, row) => ({
      key: keys?.[row] ?? (key === "state" ? codes[from] : ""),
      value: values[row],
      input,
    }));
    return { name, key, results, ...classify(items) };
  };
  const [next, outputs] = [
    rows.map(({ to }) => codeOf(codes, to)),
    rows.map(({ output }) => output),
  ];
  const shape = STRUCTURES[structure];
  if (shape === "shared") {
    const both = next.map((code, row) => code + outputs[row]);
    return [field("decoder", "state", both, codes[0].length + machine.outputs.length)];
  }
  const shown = field("output_decoder", shape.outputs, outputs, machine.outputs.length);
  const keys = shape.next === "microinstruction" ? shown.codes : undefined;
  return [field("state_decoder", shape.next, next, codes[0].length, keys), shown];
}
