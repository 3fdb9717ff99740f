import type { Pacer } from "@lutsmith/base";
import { FREE, type Goal, total } from "../../parts/cost.js";
import type { Target } from "../target/target.js";
import { foldMirror, foldPeriods } from "./folds.js";
import { normalise } from "./normalise.js";
import type { Reduced } from "./reduction.js";
import { cutTails } from "./tails.js";

const MAX_FOLDS = 4;

export function unreduced(target: Target): Reduced {
  return { reductions: [], inner: target, cost: FREE };
}

/** The ways to make a target smaller that are worth planning for, the boldest first. */
export async function reducedVariants(
  target: Target,
  goal: Goal,
  pacer: Pacer,
): Promise<Reduced[]> {
  const whole = unreduced(target);
  const trimmed = then(whole, cutTails(target));
  if (trimmed.inner.count === 1) return [trimmed];
  const chain = [whole];
  for (
    let fold = foldPeriods(target) ?? foldMirror(target);
    fold && chain.length <= MAX_FOLDS;
    fold = foldMirror(fold.inner)
  ) {
    await pacer.tick("looking for symmetry", chain.length / (MAX_FOLDS + 1));
    chain.push(then(chain[chain.length - 1], fold));
  }
  const folded = chain
    .slice(1)
    .map((reduced) => then(reduced, cutTails(reduced.inner)))
    .reverse();
  const deepest = folded.at(0) ?? trimmed;
  const normalised = await normalise(deepest.inner, goal, pacer);
  // A short tail must show that it pays for its comparison; in logic, so must any that saves no bit.
  const isShort = goal.minimize === "luts" || trimmed.inner.count > 0.8 * target.count;
  const mayStayWhole =
    trimmed !== whole && isShort && trimmed.inner.frame.bits === target.frame.bits;
  return [
    ...(normalised ? [then(deepest, normalised)] : []),
    ...folded,
    trimmed,
    ...(mayStayWhole ? [whole] : []),
  ];
}

function then(outer: Reduced, next: Reduced | undefined): Reduced {
  if (!next) return outer;
  return {
    reductions: [...outer.reductions, ...next.reductions],
    inner: next.inner,
    cost: total(outer.cost, next.cost),
  };
}
