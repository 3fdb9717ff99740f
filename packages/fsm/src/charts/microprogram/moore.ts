import type { Network } from "@lutsmith/logic";
import { binary, type Table, valueOf } from "@lutsmith/logic/internal";
import { type Builder, uint } from "@lutsmith/netlist";
import { codeWidth } from "./chains.js";
import type { OpenUnit } from "./circuit.js";
import type { Program } from "./program.js";
import { FieldTable, logicOn } from "./words.js";

/** The next state of the Moore machine, whose binary codes count in the chart's order. */
export function mooreTable({ conditions, instructions, branches }: Program): Table {
  const width = codeWidth(instructions.length);
  const rows = instructions.flatMap(({ position }, state) =>
    branches[position].map(({ input, to }) => ({
      input: input + binary(state, width),
      output: binary(to, width),
    })),
  );
  return { inputs: conditions + width, outputs: width, rows };
}

/** A state register, and a table of microoperations that is read at the same edge. */
export function buildMoore(
  m: Builder,
  { instructions, start }: Program,
  network: Network,
): OpenUnit {
  const words = new Map(instructions.map(({ output }, state) => [state, { y: valueOf(output) }]));
  const table = new FieldTable(m, "microoperations", { y: instructions[0].output.length }, words);
  const { word, read } = table.clocked({ y: 0 }, { reset: true });
  return {
    y: word.y,
    close(conditions) {
      const state = m.register("state", uint(codeWidth(instructions.length)), { initial: start });
      const next = logicOn(m, network, [...conditions, state.value], "next_state");
      state.next(next);
      read(next);
    },
  };
}
