// The reachable markings as a decision diagram. No estimate always picks the best order, so the
// likeliest ones race, with a budget that grows each round.
import { greatestOf, InputError, LimitError, type WorkOptions } from "@lutsmith/base";
import { Manager, type Mdd, type MddEvent } from "@lutsmith/dd";
import { type Effect, effectsOf } from "../effects.js";
import { positionsOf, sortedBy } from "../lists.js";
import type { Marking, Net } from "../net.js";
import { initialMarking } from "../token-game.js";
import { Budget } from "./budget.js";
import { Scout } from "./explicit.js";
import { candidateOrders, polish } from "./order.js";
import { essentialEvents } from "./reduce.js";

const MAX_NODES = 2 ** 26;
/** Work is counted in stored nodes, and in the firings between two reports of progress. */
const WORK_PER_REPORT = 2 ** 12;
const FIRST_ROUND = 2 ** 17;
const LAST_ROUND = 2 ** 29;
const MAX_SCOUTING = 2 ** 26;
/** A rehearsal has at most so many tokens in a place. */
const REHEARSAL_TOKENS = 12;

/** Follows a saturation's progress. It returns the work so far, and throws past the limit. */
export function workLimit(
  most: number,
  check: () => void,
): (progress: { storedNodes: number }) => number {
  let firings = 0;
  return ({ storedNodes }) => {
    check();
    firings += WORK_PER_REPORT;
    if (firings + storedNodes > most) throw new LimitError("the search is too long");
    return firings + storedNodes;
  };
}

/** A net's markings and transitions in one order of its places. */
export class StateSpace {
  readonly positions: readonly number[];
  /** One for each transition. */
  readonly events: readonly MddEvent[];
  /** Fewer events that lead to the same markings. */
  readonly moves: readonly MddEvent[];
  readonly states: Mdd;
  readonly manager = new Manager({ maxNodes: MAX_NODES });
  /** What finding the states cost. */
  readonly work: number;

  /** Throws a `LimitError` if it takes more than `maxWork`. */
  constructor(
    readonly net: Net,
    readonly order: readonly number[],
    maxWork: number,
    check: () => void,
  ) {
    const positions = positionsOf(order);
    this.positions = positions;
    const placed = (effects: readonly Effect[]): MddEvent =>
      effects.map(({ place, min, max, add }) => ({ position: positions[place], min, max, add }));
    this.events = net.transitions.map((transition) => placed(effectsOf(transition)));
    this.moves = essentialEvents(net).map(placed);
    const limit = workLimit(maxWork, check);
    let work = 0;
    this.states = this.only(initialMarking(net)).reachable(this.moves, {
      onProgress: (progress) => (work = limit(progress) - progress.storedNodes),
    });
    this.work = work + this.manager.statistics().storedNodes;
  }

  only(marking: Marking): Mdd {
    return this.manager.mdd.fromTuples([this.tupleOf(marking)]);
  }

  tupleOf(marking: Marking): number[] {
    return this.order.map((place) => marking[place]);
  }

  /** One marking of a set, if it has any. */
  pick(set: Mdd): Marking | undefined {
    const tuple = set.pick();
    return tuple && this.positions.map((position) => tuple[position]);
  }
}

/** The state space, or undefined as soon as `isSettled` holds for what the scout has seen. */
export async function findStates(
  net: Net,
  scout: Scout,
  budget: Budget,
  isSettled = (): boolean => scout.pump !== undefined,
): Promise<StateSpace | undefined> {
  let orders: number[][] | undefined;
  let lead = 4;
  for (let work = FIRST_ROUND; work <= LAST_ROUND; work *= 4) {
    await budget.begin("finding the states");
    scout.advance(Math.min(work, MAX_SCOUTING), budget.check);
    if (isSettled()) return undefined;
    if (!orders) {
      orders = candidateOrders(net);
      const winner = rehearse(net, orders, budget);
      if (winner) [orders, lead] = [[winner, ...orders], 256];
    }
    for (const [rank, order] of orders.entries()) {
      await budget.begin();
      // The favourite gets the most, and an order far down the list sits out the second round.
      const share =
        rank === 0 ? lead * work : Math.max(FIRST_ROUND, (4 * work) / (rank + 1) ** 1.5);
      if (share === FIRST_ROUND && work > FIRST_ROUND) break;
      const space = attempt(net, order, share, budget);
      if (space) return space;
    }
  }
  throw new LimitError(`the states do not fit the limit of ${MAX_NODES} nodes`);
}

/** The state space of a net that must be bounded. */
export async function boundedSpace(net: Net, options: WorkOptions): Promise<StateSpace> {
  const space = await findStates(net, new Scout(net), new Budget(options));
  if (space) return space;
  throw new InputError("the net is unbounded");
}

function attempt(
  net: Net,
  order: readonly number[],
  work: number,
  budget: Budget,
): StateSpace | undefined {
  try {
    return new StateSpace(net, order, work, budget.check);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** For a net with many tokens: the order that costs least on the same net with few. */
function rehearse(net: Net, orders: readonly number[][], budget: Budget): number[] | undefined {
  const tokens = greatestOf(initialMarking(net));
  const weights = net.transitions.flatMap(({ consumes }) => consumes.map(({ weight }) => weight));
  if (tokens < 3 * REHEARSAL_TOKENS || 4 * greatestOf(weights) > REHEARSAL_TOKENS) return undefined;
  const places = net.places.map((place) => ({
    ...place,
    tokens: Math.min(place.tokens, REHEARSAL_TOKENS),
  }));
  let least = FIRST_ROUND;
  const cost = (order: readonly number[]): number => {
    budget.check();
    const work = attempt({ ...net, places }, order, least, budget)?.work ?? Infinity;
    least = Math.min(least, work);
    return work;
  };
  const [best] = sortedBy(orders, cost);
  if (least === FIRST_ROUND) return undefined;
  // The real search grows at least with the square of the tokens, and may spend a part on this one.
  const moves = Math.min((tokens / REHEARSAL_TOKENS) ** 2, 2 ** 21 / (least + WORK_PER_REPORT));
  return polish(best, cost, moves, 1);
}
