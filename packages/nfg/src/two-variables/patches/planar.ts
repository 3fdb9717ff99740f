import { bitLength } from "@lutsmith/base";
import { type Goal, priceOf, shifter, table, total } from "../../parts/cost.js";
import type { Contest } from "../../parts/design.js";
import { planEncoder } from "../../parts/index-encoder.js";
import { exactly, planStorage } from "../../parts/storage.js";
import type { Surface } from "../target/surface.js";
import type { Term } from "./fit.js";
import { Patcher } from "./patch.js";
import { columnsOf, guardChoices, type PatchPlan, widthsOf } from "./plan.js";
import { cutAxes, type Leaf, Tree } from "./tree.js";

export const MAX_PATCHES = 2 ** 19;
/** Shaving the widest coefficients seldom saves more than this factor. */
const MAX_SAVING = 1.3;

/** The cheapest tree of patches with these terms, if one beats the ceiling. */
export async function planPlanar(
  surface: Surface,
  terms: readonly Term[],
  { goal, ceiling, tick }: Contest,
): Promise<PatchPlan | undefined> {
  const patcher = new Patcher(surface, terms);
  const folds = surface.isSymmetric;
  let best: { leaves: Leaf[]; guardBits: number; price: number } | undefined;
  for (const guardBits of guardChoices(surface)) {
    const tree = new Tree(patcher, guardBits, folds);
    const maxLeaves = affordablePatches(
      Math.min(ceiling, best?.price ?? Infinity),
      terms.length,
      goal,
    );
    if (tree.estimateLeaves() > maxLeaves) continue;
    // A few steep patches would widen every word, so the widest coefficients are shaved while it pays.
    for (let widths: number[] | undefined, last = Infinity; ;) {
      const leaves = await tree.grow({ maxLeaves, widths }, tick);
      if (typeof leaves === "string") break;
      const price = priceOf(
        total(columnsOf(leaves, { terms, guardBits }, folds, goal).cost, table(leaves.length, 6)),
        goal,
      );
      if (price < (best?.price ?? Infinity)) best = { leaves, guardBits, price };
      if (price >= 1.02 * last || price > MAX_SAVING * Math.min(ceiling, best?.price ?? Infinity))
        break;
      const shaved = widthsOf(leaves).map((width) => Math.max(width - 1, 2));
      if (shaved.join() === widths?.join()) break;
      [widths, last] = [shaved, Math.min(price, last)];
    }
  }
  const plan = best && planOf(surface, best.leaves, { terms, guardBits: best.guardBits }, goal);
  return plan && priceOf(plan.cost, goal) < ceiling ? plan : undefined;
}

/** Even compressed, a patch takes a few bits for each coefficient. */
export function affordablePatches(
  price: number,
  terms: number,
  goal: Goal,
  limit = MAX_PATCHES,
): number {
  let patches = limit;
  const bits = terms === 1 ? 1 : 6 * terms;
  while (patches > 1 && priceOf(table(patches, bits), goal) > price) patches /= 2;
  return patches;
}

/** Inputs before the first patch, and between two, are not looked up. */
export function startsOf(leaves: readonly Leaf[]): number[] {
  return leaves.map(({ start }, index) => (index === 0 ? 0 : start));
}

function planOf(
  surface: Surface,
  leaves: readonly Leaf[],
  format: Pick<PatchPlan, "terms" | "guardBits">,
  goal: Goal,
): PatchPlan {
  const folds = surface.isSymmetric;
  const bits = cutAxes(surface.frames).length;
  const { cascade, cost: encoderCost } = planEncoder(startsOf(leaves), bits, goal);
  const minDepth = leaves.reduce((least, { depth }) => Math.min(least, depth), Infinity);
  const maxDepth = leaves.reduce((most, { depth }) => Math.max(most, depth), 0);
  const depths = planStorage(exactly(leaves.map(({ depth }) => depth - minDepth)), goal);
  const { coefficients, cost } = columnsOf(leaves, format, folds, goal);
  return {
    ...format,
    folds,
    patches: leaves,
    encoder: { kind: "tree", cascade, minDepth, maxDepth, depths },
    coefficients,
    cost: total(
      cost,
      encoderCost,
      depths.cost,
      shifter(bits - minDepth, bitLength(maxDepth - minDepth)),
    ),
  };
}
