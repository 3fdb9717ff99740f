import { checkCoreOptions, type CoreOptions } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { planningGoalOf, planningOptionsOf, priceOfParts } from "@lutsmith/device/internal";
import { CELL_OPTIONS, DEFAULT_CELL_INPUTS } from "../options.js";

/** Yosys, without carry chains. */
const ADDER_LUTS_PER_BIT = 1.7;
/** In the balanced goal, the memory bits that one LUT of logic, or one more table, is worth. */
const BITS_PER_LUT = 20;
const BITS_PER_TABLE = 32;

/** What bounds a cell, and what is to be small. */
export interface CellOptions extends Pick<
  CoreOptions,
  "minimize" | "lutInputs" | "target" | "maxDsps" | "maxRams" | "latency" | "mhz"
> {
  /** The most address bits of one memory, rails included; 12 by default, and 20 at most. */
  readonly cellInputs?: number;
}

/** Prices in one unit, which add up over the parts of a plan. */
export interface Prices {
  readonly cellInputs: number;
  table(words: number, width: number): number;
  logic(luts: number): number;
  adder(bits: number): number;
}

export function pricesOf(options: CellOptions): Prices {
  const { minimize, lutInputs = 6, cellInputs = DEFAULT_CELL_INPUTS } = options;
  checkCoreOptions(planningOptionsOf(options));
  checkOptions(CELL_OPTIONS, options);
  const goal = planningGoalOf(options);
  if (goal) {
    return {
      cellInputs,
      logic: (luts) => luts * 1.25 ** (6 - goal.device.lutInputs),
      adder: (bits) => bits,
      table: (words, width) =>
        priceOfParts({ tables: [[words, width]], multipliers: [], luts: 0 }, goal),
    };
  }
  const perLut = { luts: 1.15 ** (6 - lutInputs), memory: 1 / 64, balance: BITS_PER_LUT }[
    minimize ?? "balance"
  ];
  return {
    cellInputs,
    logic: (luts) => luts * perLut,
    adder: (bits) => bits * ADDER_LUTS_PER_BIT * perLut,
    table(words, width) {
      if (minimize === "luts") return width * lutsPerBit(words, lutInputs);
      // Words count as they are, but a real memory has a power of two of them.
      const bits = width * (0.75 * words + 0.25 * 2 ** Math.ceil(Math.log2(words)));
      return bits + (minimize === "memory" ? 1 / 8 : BITS_PER_TABLE);
    },
  };
}

/** Past a LUT's inputs, a table is a tree of selectors over small tables. */
function lutsPerBit(words: number, lutInputs: number): number {
  const leaves = Math.ceil(words / 2 ** lutInputs);
  const selectors = Math.ceil((leaves - 1) / (lutInputs >= 6 ? 3 : 1));
  return words <= 2 ? 0.25 : leaves + selectors;
}

/** The cheapest of those that exist; the first of equals. */
export function cheapest<T extends { readonly price: number }>(
  candidates: readonly (T | undefined)[],
): T | undefined {
  return candidates.reduce(
    (best, each) => (each && (!best || each.price < best.price) ? each : best),
    undefined,
  );
}
