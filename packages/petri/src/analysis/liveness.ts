import { LimitError } from "@lutsmith/base";
import type { Mdd } from "@lutsmith/dd";
import type { Marking } from "../net.js";
import { initialMarking } from "../token-game.js";
import type { Budget } from "./budget.js";
import { type StateSpace, workLimit } from "./state-space.js";

/** After so many final components, asking about each transition is quicker. */
const MAX_COMPONENTS = 8;

/**
 * The reachable markings from which the initial one cannot be reached. A free backward search is
 * much the quicker unless it strays far from the reachable markings, so it gets a short try.
 */
export function cutOffFromStart(space: StateSpace, budget: Budget): Mdd {
  const start = space.only(initialMarking(space.net));
  const allowed = space.manager.statistics().storedNodes + 4 * space.work + 2 ** 16;
  try {
    const onProgress = workLimit(allowed, budget.check);
    return space.states.difference(start.reaching(space.moves, { onProgress }));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return cutOffFrom(space, start, budget);
  }
}

/** The reachable markings from which none of `targets` can be reached. */
function cutOffFrom(space: StateSpace, targets: Mdd, budget: Budget): Mdd {
  const { states } = space;
  return states.difference(
    targets.reaching(space.moves, { within: states, onProgress: budget.check }),
  );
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
      const future = space.only(marking).reachable(space.moves, { onProgress: budget.check });
      const transition = future.countEnabling(events).indexOf(0n);
      if (transition >= 0) return { marking, transition };
      const back = space
        .only(marking)
        .reaching(space.moves, { within: future, onProgress: budget.check });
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
