// The structures that are made of LUT cascades. The cascade package plans them.
import { indices, LimitError } from "@lutsmith/base";
import { planWeightedSum, type SumArchitecture } from "@lutsmith/cascade";
import { planningOptionsOf } from "@lutsmith/device/internal";
import type { Fabric } from "../fabric/fabric.js";
import { type Product, type Word, ZERO } from "../fabric/word.js";
import { twoTo } from "../integers.js";
import type { Field } from "./fields.js";

/** What bounds the cascades. */
export interface Shape {
  readonly cellInputs: number;
  /** For parallel cascades: the bits of the low one; by default, the cheapest number. */
  readonly lowBits?: number | undefined;
}

/** The sum of the fields, from one cascade or from two side by side. */
export function cascadesOf(
  fabric: Fabric,
  fields: readonly Field[],
  architecture: Extract<SumArchitecture, "cascade" | "split">,
  shape: Shape,
): Word {
  const used = fields.filter(({ weight }) => weight !== 0n);
  if (used.length === 0) return ZERO;
  const weights = used.map(({ word, weight, read }) => ({
    values: indices(2 ** word.bits.length).map((code) => {
      const reading = code <= word.max ? read(BigInt(code)) : undefined;
      return reading === undefined ? undefined : reading * weight;
    }),
  }));
  try {
    const plan = planWeightedSum({
      weights,
      architecture,
      ...planningOptionsOf(fabric.goal),
      ...shape,
    });
    const words = used.map(({ word }) => word);
    return fabric.cascades("cell", plan, words);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new LimitError(
      `no cascade of cells with at most ${shape.cellInputs} inputs was found; allow more cell ` +
        `inputs, or choose an architecture with adders, such as power-of-radix`,
      { cause: error },
    );
  }
}

/** Each weight is 2^k a + b. One cascade sums the a, and another the b. */
export function splitWeights(
  fabric: Fabric,
  fields: readonly Field[],
  k: number,
  shape: Shape,
): Product[] {
  const low = fields.map((field) => ({ ...field, weight: field.weight % twoTo(k) }));
  const high = fields.map((field) => ({ ...field, weight: field.weight / twoTo(k) }));
  return [
    { word: cascadesOf(fabric, low, "cascade", shape), weight: 1n },
    { word: cascadesOf(fabric, high, "cascade", shape), weight: twoTo(k) },
  ];
}
