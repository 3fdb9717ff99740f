import { bitLength } from "@lutsmith/base";
import type { CoreOptions } from "@lutsmith/core";
import {
  type DeviceGoal,
  lutInputsOf,
  planningGoalOf,
  priceOfParts,
} from "@lutsmith/device/internal";
import { powerOfTwoFrom } from "./integers.js";

/** What a plan takes. */
export interface Cost {
  readonly tables: readonly (readonly [words: number, width: number])[];
  /** The widths of each multiplier's factors. */
  readonly multipliers: readonly (readonly [number, number])[];
  /** An estimate of the 6-input LUTs for adders, shifters and selectors. */
  readonly logicLuts: number;
  /** The bits of the adders among them, which on a device lie on carry chains. */
  readonly adderBits: number;
}

export interface Goal {
  readonly minimize: "memory" | "luts" | "balance";
  readonly lutInputs: number;
  /** Present if the device's prices decide. */
  readonly onDevice?: DeviceGoal;
}

export function goalOf(options: CoreOptions): Goal {
  const onDevice = planningGoalOf(options);
  return {
    minimize: onDevice ? "luts" : (options.minimize ?? "balance"),
    lutInputs: lutInputsOf(options),
    onDevice,
  };
}

// Fitted to Yosys's LUT counts, which use no carry chains.
export const ADDER_LUTS_PER_BIT = 1.7;
export const MULTIPLIER_LUTS_PER_BIT_PAIR = 2.4;

export const FREE: Cost = { tables: [], multipliers: [], logicLuts: 0, adderBits: 0 };

export function logic(logicLuts: number): Cost {
  return { ...FREE, logicLuts };
}

export function adder(bits: number): Cost {
  const adderBits = Math.max(bits, 0);
  return { ...FREE, logicLuts: adderBits * ADDER_LUTS_PER_BIT, adderBits };
}

/** A 6-input LUT chooses among four, so it does two bits of a shift's amount. */
export function shifter(bits: number, longestShift: number): Cost {
  return logic((bits * bitLength(longestShift)) / 1.6);
}

export function table(words: number, width: number): Cost {
  return words > 1 && width > 0 ? { ...FREE, tables: [[words, width]] } : FREE;
}

export function total(...parts: readonly Cost[]): Cost {
  return {
    tables: parts.flatMap((part) => part.tables),
    multipliers: parts.flatMap((part) => part.multipliers),
    logicLuts: parts.reduce((sum, part) => sum + part.logicLuts, 0),
    adderBits: parts.reduce((sum, part) => sum + part.adderBits, 0),
  };
}

/** The LUTs of a plan with its tables and multipliers in logic. */
export function estimateLuts({ tables, multipliers, logicLuts }: Cost, lutInputs: number): number {
  // Past a LUT's inputs, a table is a tree of selectors over small tables.
  const selectors = lutInputs >= 6 ? 1 / 3 : lutInputs >= 4 ? 3 / 4 : 1;
  let luts = logicLuts;
  for (const [a, b] of multipliers) luts += a * b * MULTIPLIER_LUTS_PER_BIT_PAIR;
  luts *= 1.15 ** (6 - lutInputs);
  for (const [words, width] of tables) {
    const leaves = Math.ceil(words / 2 ** lutInputs);
    luts += width * (words <= 4 ? 0.4 : leaves + Math.ceil((leaves - 1) * selectors));
  }
  return luts;
}

/** The balanced goal counts bits of table, and so much for each other part. These are judgements, not measurements. */
const BITS_FOR = {
  /** Its address wiring and its read register. */
  table: 12,
  /** One bit of one factor times one of the other. */
  partialProduct: 1.5,
  /** The DSP block and the pipeline stages that it takes, whatever its size. */
  multiplier: 96,
  /** And each after it: a long chain of multipliers must earn its place. */
  thirdMultiplier: 640,
  lut: 3,
};

/** One number to minimise. It adds up over the parts of a plan. */
export function priceOf(cost: Cost, { minimize, lutInputs, onDevice }: Goal): number {
  if (onDevice) {
    const { tables, multipliers, logicLuts, adderBits } = cost;
    const luts = adderBits + (logicLuts - adderBits * ADDER_LUTS_PER_BIT) * 1.25 ** (6 - lutInputs);
    return priceOfParts({ tables, multipliers, luts }, onDevice);
  }
  if (minimize === "luts") return estimateLuts(cost, lutInputs);
  let [bits, area] = [0, 0];
  // A real memory has a power of two of words; the words in use break ties.
  for (const [words, width] of cost.tables)
    bits += (0.9 * powerOfTwoFrom(words) + 0.1 * words) * width;
  for (const [a, b] of cost.multipliers) area += a * b;
  if (minimize === "memory") return bits + (area + cost.logicLuts) / 64;
  const count = cost.multipliers.length;
  return (
    bits +
    BITS_FOR.table * cost.tables.length +
    BITS_FOR.partialProduct * area +
    BITS_FOR.multiplier * count +
    BITS_FOR.thirdMultiplier * Math.max(count - 2, 0) +
    BITS_FOR.lut * cost.logicLuts
  );
}
