import type { Mdd } from "@lutsmith/dd";
import type { Marking } from "../net.js";
import type { Budget } from "./budget.js";
import type { StateSpace } from "./state-space.js";

/** After so many final components, asking about each transition is quicker. */
const MAX_COMPONENTS = 8;

/** The reachable markings from which none of `targets` can be reached. */
export function cutOffFrom(space: StateSpace, targets: Mdd, budget: Budget): Mdd {
  const { states, events } = space;
  return states.difference(targets.reaching(events, { within: states, onProgress: budget.check }));
}

/**
 * A marking from which some transition can never fire again, if there is one. A net is live when
 * every transition fires in each final strongly connected component of its state graph.
 */
export function findStarvation(
  space: StateSpace,
  budget: Budget,
): { marking: Marking; transition: number } | undefined {
  const { states, events } = space;
  let unexplained = states;
  for (let round = 0; round < MAX_COMPONENTS; round++) {
    let marking = space.pick(unexplained);
    if (!marking) return undefined;
    for (;;) {
      budget.check();
      const future = space.only(marking).reachable(events, { onProgress: budget.check });
      const transition = future.countEnabling(events).indexOf(0n);
      if (transition >= 0) return { marking, transition };
      const back = space
        .only(marking)
        .reaching(events, { within: future, onProgress: budget.check });
      const deeper = space.pick(future.difference(back));
      if (!deeper) break;
      marking = deeper;
    }
    unexplained = unexplained.intersect(cutOffFrom(space, space.only(marking), budget));
  }
  for (const [transition, event] of events.entries()) {
    budget.check();
    const marking = space.pick(cutOffFrom(space, states.enabling(event), budget));
    if (marking) return { marking, transition };
  }
  return undefined;
}
