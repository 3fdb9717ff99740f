import { indices, type Pacer } from "@lutsmith/base";
import type { LogicFunction } from "../cover/function.js";
import type { Network } from "../network/network.js";
import { LutGraph } from "./graph.js";
import { multiplexersOf } from "./multiplexers.js";
import { Shrinker } from "./shrink.js";
import { startingNetwork } from "./start.js";
import { functionOf, type Table, termOf } from "./table.js";

/** Larger tables get no search, and are left to the synthesis tool. */
const MAX_ROWS = 3000;
const MAX_COLUMNS = 1000;
/** The search grows with the network, in machine operations, up to a fixed size. */
const WORK_PER_LUT = 3e7;
const MAX_SEARCHED_LUTS = 100;

/** What every search shares. */
export interface Search {
  readonly lutInputs: number;
  /** 1 is the usual amount of work, and 0 is none. */
  readonly effort: number;
  readonly seed: number;
  readonly pacer: Pacer;
}

/** A network, and about how many LUTs it takes. */
export interface Logic {
  readonly network: Network;
  readonly luts: number;
}

export function isSearchable({ inputs, outputs, rows }: Table, { effort }: Search): boolean {
  const isSmall = rows.length <= MAX_ROWS && inputs + outputs <= MAX_COLUMNS;
  return effort > 0 && isSmall && outputs > 0 && rows.length > 0;
}

/** The work that a network of so many LUTs is given. */
export function workFor(luts: number, { effort }: Search): number {
  return effort * WORK_PER_LUT * Math.min(luts, MAX_SEARCHED_LUTS);
}

/** A search that starts from the mapping of a function which meets the table. */
export function shrinkerFor(table: Table, start: LogicFunction, search: Search): Shrinker {
  const { lutInputs, seed } = search;
  const network = startingNetwork(table, start, lutInputs);
  return new Shrinker(LutGraph.from(table, network), lutInputs, seed);
}

/** A small network of LUTs for a table. */
export async function synthesize(table: Table, search: Search): Promise<Logic> {
  if (!isSearchable(table, search)) return unsearched(table, search);
  const shrinker = shrinkerFor(table, functionOf(table), search);
  await shrinker.run(workFor(shrinker.best.size, search) / 4, search.pacer);
  return { network: shrinker.best.toNetwork(), luts: shrinker.best.size };
}

/** The rows as they stand or, if that is smaller and some effort is allowed, multiplexers. */
export function unsearched(table: Table, search: Search): Logic {
  const written = asWritten(table, search);
  const network = search.effort > 0 && written.luts > 0 && multiplexersOf(table);
  if (!network) return written;
  const luts = Math.ceil(network.gates.length / Math.max(1, (search.lutInputs - 1) / 2));
  return luts < written.luts ? { network, luts } : written;
}

/** A product for each row, and a sum for each output. */
export function asWritten({ inputs, outputs, rows: all }: Table, { lutInputs }: Search): Logic {
  const rows = all.filter(({ output }) => output.includes("1"));
  const products = rows.map(({ input }) => ({ terms: [termOf(input)] }));
  const sums = indices(outputs).map((at) => ({
    terms: rows.flatMap(({ output }, row) => (output[at] === "1" ? [[2 * (inputs + row)]] : [])),
  }));
  const gates = [...products, ...sums];
  const literals = gates.reduce((sum, { terms }) => sum + terms.flat().length, 0);
  return {
    network: { inputs, gates, outputs: sums.map((_, at) => 2 * (inputs + rows.length + at)) },
    luts: Math.ceil(literals / (lutInputs - 1)),
  };
}
