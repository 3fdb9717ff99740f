// The price of a plan from its parts, before there is a netlist.
import type { Device } from "../records/device.js";
import { allocate, type Allowance, type Choice, type DeviceGoal } from "./goal.js";

export interface Parts {
  readonly tables: readonly (readonly [words: number, width: number])[];
  /** The widths of each multiplier's signed factors. */
  readonly multipliers: readonly (readonly [number, number])[];
  readonly luts: number;
}

/** The area in LUTs, with each table and each multiplier where the goal would put it. */
export function priceOfParts(
  { tables, multipliers, luts }: Parts,
  { device, dsps, rams }: DeviceGoal,
): number {
  const stored = tables.map(([words, width]) => ({
    luts: tableLuts(words, width, device),
    blocks: rams.most > 0 ? ramsFor(words, width, device) : Infinity,
  }));
  const products = multipliers.map(([a, b]) => ({
    luts: productLuts(a, b, device),
    blocks: dspsFor(a, b, device),
  }));
  return luts + priceOfChoices(stored, rams) + priceOfChoices(products, dsps);
}

function priceOfChoices(choices: readonly Choice[], allowance: Allowance): number {
  const inBlocks =
    allowance.most > 0 && choices.length > 0 ? allocate(choices, allowance) : undefined;
  let price = 0;
  // In a block, a smaller part is still a little better: it has fewer wires and registers.
  for (const each of choices)
    price += inBlocks?.has(each)
      ? each.blocks * allowance.price + Math.sqrt(each.luts) / 4
      : each.luts;
  return price;
}

/** For contents without a pattern. */
export function tableLuts(
  words: number,
  width: number,
  { lutInputs, selectorShare }: Device,
): number {
  const leaves = Math.ceil(words / 2 ** lutInputs);
  return width * (words <= 4 ? 0.4 : leaves + (leaves - 1) * selectorShare);
}

export function ramsFor(words: number, width: number, { ram }: Device): number {
  const depth = 2 ** Math.ceil(Math.log2(words));
  return Math.min(
    ...ram.shapes.map(([deep, wide]) => Math.ceil(depth / deep) * Math.ceil(width / wide)),
  );
}

/** The bits of a factor that one row of a product in logic takes, and the LUTs for each bit of that row. */
export function rowsOn({ lutInputs, carry }: Device): {
  readonly bits: 1 | 2;
  readonly lutsPerBit: number;
} {
  if (carry.shares === "after") return { bits: 1, lutsPerBit: 1.5 };
  return { bits: 2, lutsPerBit: carry.shares === "before" ? 1.15 : lutInputs >= 6 ? 2 : 3 };
}

export function productLuts(a: number, b: number, device: Device): number {
  const { bits, lutsPerBit } = rowsOn(device);
  return Math.ceil(Math.min(a, b) / bits) * (Math.max(a, b) + bits) * lutsPerBit;
}

/** Infinity for a product that no DSP takes. */
export function dspsFor(a: number, b: number, { dsp }: Device): number {
  if (!dsp || Math.min(a, b) < 2 || a + b < dsp.leastBits) return Infinity;
  const pieces = (bits: number, most: number): number => Math.ceil((bits - 1) / (most - 1));
  return pieces(Math.max(a, b), dsp.widths[0]) * pieces(Math.min(a, b), dsp.widths[1]);
}
