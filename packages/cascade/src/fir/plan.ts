import { type Format, formatFor, type Range, rangeOf, sint } from "@lutsmith/netlist";
import { planWeightedSum, type SumPlan, type SumStructure } from "../sum/plan.js";
import type { Quantized } from "./quantize.js";

/** One input of the weighted sum: a tap, or two whose samples are first added or subtracted. */
export interface Branch {
  readonly weight: bigint;
  readonly tap: number;
  readonly partner?: { readonly tap: number; readonly isSubtracted: boolean };
}

/** Distributed arithmetic: the same weighted sum is taken of each bit of the branches. */
export interface FirPlan {
  readonly inBits: number;
  readonly branches: readonly Branch[];
  /** The bits of a branch. */
  readonly planes: number;
  /** The samples that are read, the present one included. */
  readonly depth: number;
  readonly sum: SumPlan;
  /** The output, as an integer. */
  readonly format: Format;
}

export function planFir({ taps }: Quantized, inBits: number, structure: SumStructure): FirPlan {
  const branches = branchesOf(taps);
  return {
    inBits,
    branches,
    planes: inBits + Number(branches.some(({ partner }) => partner)),
    depth: taps.findLastIndex((tap) => tap !== 0n) + 1,
    sum: planWeightedSum({ ...structure, weights: branches.map(({ weight }) => weight) }),
    format: formatFor(outputRange(taps, inBits)),
  };
}

/** Any two taps of one magnitude share a branch, which covers symmetry and antisymmetry. */
function branchesOf(taps: readonly bigint[]): Branch[] {
  const branches: Branch[] = [];
  const waiting = new Map<bigint, number>();
  taps.forEach((weight, tap) => {
    if (weight === 0n) return;
    const magnitude = weight < 0n ? -weight : weight;
    const at = waiting.get(magnitude);
    if (at === undefined) {
      waiting.set(magnitude, branches.push({ weight, tap }) - 1);
      return;
    }
    branches[at] = {
      ...branches[at],
      partner: { tap, isSubtracted: weight !== branches[at].weight },
    };
    waiting.delete(magnitude);
  });
  return branches;
}

function outputRange(taps: readonly bigint[], inBits: number): Range {
  const { min, max } = rangeOf(sint(inBits));
  return {
    min: taps.reduce((sum, tap) => sum + tap * (tap < 0n ? max : min), 0n),
    max: taps.reduce((sum, tap) => sum + tap * (tap < 0n ? min : max), 0n),
  };
}
