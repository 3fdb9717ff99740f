// The contest between reductions, architectures, degrees and segmentations.
import type { Pacer } from "@lutsmith/base";
import { type Goal, priceOf, total } from "../../parts/cost.js";
import type { Contest } from "../../parts/design.js";
import type { Reduced } from "../reductions/reduction.js";
import { planMultipartite } from "../tables/multipartite.js";
import { planTable } from "../tables/table.js";
import type { Families } from "./families.js";
import { type Draft, draftPiecewise, finishBest } from "./piecewise.js";
import type { Approximator, Plan } from "./plan.js";

export interface SearchOptions {
  readonly goal: Goal;
  readonly pacer: Pacer;
  /** The last check, for promises that a planner cannot be sure of by itself. */
  readonly accepts: (plan: Plan) => Promise<boolean>;
}

/** The cheapest plan that the families offer for any of the variants. */
export async function cheapestPlan(
  variants: readonly Reduced[],
  families: Families,
  { goal, pacer, accepts }: SearchOptions,
): Promise<Plan | undefined> {
  let best: Plan | undefined;
  for (const [position, { reductions, inner, cost }] of variants.entries()) {
    let step = 0;
    const tick = (): Promise<void> =>
      pacer.tick("planning", (position + step / (families.degrees.length + 2)) / variants.length);
    const contest = (rival = Infinity): Contest => ({
      goal,
      tick,
      ceiling: Math.min(rival, (best ? priceOf(best.cost, goal) : Infinity) - priceOf(cost, goal)),
    });
    const offer = async (approximator: Approximator | undefined): Promise<void> => {
      step++;
      if (!approximator || priceOf(approximator.cost, goal) >= contest().ceiling) return;
      const plan = { reductions, approximator, cost: total(cost, approximator.cost) };
      if (await accepts(plan)) best = plan;
    };
    const drafts: Draft[] = [];
    for (const degree of families.degrees) {
      // A draft may yet prove not to be monotone, so then its price rules out nothing.
      const rival =
        inner.direction === 0 ? Math.min(...drafts.map(({ price }) => price)) : Infinity;
      drafts.push(...(await draftPiecewise(inner, degree, families.segmentations, contest(rival))));
      if (inner.direction !== 0)
        await offer(await finishBest(drafts.splice(0), inner.count, contest()));
      else step++;
    }
    await offer(await finishBest(drafts, inner.count, contest()));
    if (families.table) await offer(planTable(inner, contest()));
    if (families.multipartite) await offer(await planMultipartite(inner, contest()));
  }
  return best;
}
