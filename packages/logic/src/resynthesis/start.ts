import { indices, LimitError } from "@lutsmith/base";
import type { Cover, Literal } from "../cover/cover.js";
import type { LogicFunction } from "../cover/function.js";
import { estimateLuts, mapToLuts } from "../lut/map.js";
import type { Gate, Network } from "../network/network.js";
import type { Table } from "./table.js";

/** Between these numbers of rows, an estimate says whether thorough mapping would take too long. */
const ALWAYS_MAPPED_ROWS = 150;
const MAX_MAPPED_ROWS = 1200;
const MAX_MAPPED_LUTS = 500;

/** A network of LUTs from which a search can start. The function must meet the table. */
export function startingNetwork({ rows }: Table, logic: LogicFunction, lutInputs: number): Network {
  try {
    const isSmall =
      rows.length <= ALWAYS_MAPPED_ROWS ||
      (rows.length <= MAX_MAPPED_ROWS && estimateLuts(logic, { lutInputs }) <= MAX_MAPPED_LUTS);
    if (isSmall) return mapToLuts(logic, { lutInputs }).network;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return treesOf(logic.on, lutInputs);
}

/** Trees of AND and OR. A product is grouped from its last literals, which name the state. */
function treesOf(cover: Cover, lutInputs: number): Network {
  const gates: Gate[] = [];
  const known = new Map<string, Literal>();
  const product = (literals: readonly Literal[]): Literal => {
    if (literals.length === 1) return literals[0];
    const term = [...new Set(literals.slice(-lutInputs))].sort((a, b) => a - b);
    const own = known.get(term.join()) ?? 2 * (cover.inputs + gates.push({ terms: [term] }) - 1);
    known.set(term.join(), own);
    return product([own, ...literals.slice(0, -lutInputs)]);
  };
  const outputs = indices(cover.outputs).map(
    (output) => product(cover.termsOf(output).map((term) => product(term) ^ 1)) ^ 1,
  );
  return { inputs: cover.inputs, gates, outputs };
}
