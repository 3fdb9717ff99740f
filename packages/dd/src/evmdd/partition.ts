// Chooses the groups of a heterogeneous diagram (Nagayama and Sasao, "On the optimization of
// heterogeneous MDDs", 2005). A group's cost depends on its two cuts alone, so costs add up.
import { LimitError } from "@lutsmith/base";

/** What the variables from one cut to another cost as a group. */
export interface Cost {
  readonly edges: number;
  /** The probability that a walk visits a node of the group. */
  readonly visits: number;
}

export interface Goal {
  readonly minimize: "memory" | "path";
  readonly maxEdges: number;
  readonly maxGroups: number;
}

/** Groups for the variables above some cut. */
interface Plan extends Cost {
  readonly groups: number;
  readonly lastSize: number;
  readonly before?: Plan;
}

/** Beyond this many trade-offs at one cut, an even sample of them is kept. */
const MAX_TRADE_OFFS = 2048;

/** The best sizes of groups, from the top. `costs[cut][size - 1]` is for the group below `cut`. */
export function bestSizes(costs: readonly (readonly Cost[])[], goal: Goal): number[] {
  const plans = Array.from({ length: costs.length + 1 }, (): Plan[] => []);
  plans[0].push({ edges: 0, visits: 0, groups: 0, lastSize: 0 });
  costs.forEach((bySize, cut) => {
    for (const before of worthKeeping(plans[cut], goal)) {
      if (before.groups === goal.maxGroups) continue;
      bySize.forEach((cost, at) => {
        const edges = before.edges + cost.edges;
        if (edges > goal.maxEdges) return;
        const visits = before.visits + cost.visits;
        plans[cut + at + 1].push({
          edges,
          visits,
          groups: before.groups + 1,
          lastSize: at + 1,
          before,
        });
      });
    }
    plans[cut] = [];
  });
  const best = plans[costs.length].sort(goal.minimize === "path" ? byPath : byMemory).at(0);
  if (!best) {
    const groups = goal.maxGroups < Infinity ? ` in ${goal.maxGroups} groups` : "";
    throw new LimitError(`no EVMDD of this function fits ${goal.maxEdges} edges${groups}`);
  }
  const sizes: number[] = [];
  for (let plan = best; plan.before; plan = plan.before) sizes.push(plan.lastSize);
  return sizes.reverse();
}

function byMemory(a: Plan, b: Plan): number {
  return a.edges - b.edges || a.visits - b.visits || a.groups - b.groups;
}

function byPath(a: Plan, b: Plan): number {
  return a.visits - b.visits || byMemory(a, b);
}

/** The plans that no other beats. Where groups are limited, only plans with as many compete. */
function worthKeeping(plans: Plan[], goal: Goal): Plan[] {
  const fronts = new Map<number, Plan[]>();
  for (const plan of plans.sort(byMemory)) {
    const key = goal.maxGroups < Infinity ? plan.groups : 0;
    const front = fronts.get(key);
    if (!front) fronts.set(key, [plan]);
    else if (goal.minimize === "path" && plan.visits < front[front.length - 1].visits)
      front.push(plan);
  }
  return [...fronts.values()].flatMap((front) => {
    const stride = Math.ceil((front.length * fronts.size) / MAX_TRADE_OFFS);
    return front.filter((_, at) => at % stride === 0 || at === front.length - 1);
  });
}
