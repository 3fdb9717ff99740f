// The reachable markings as a decision diagram. No estimate always picks the best order, so the
// likeliest ones race, with a budget that grows each round.
import { Manager, type Mdd, type MddEvent } from "@lutsmith/dd";
import { InputError, LimitError, type WorkOptions } from "@lutsmith/hdl";
import { effectsOf } from "../effects.js";
import { greatest, positionsOf, sortedBy } from "../lists.js";
import type { Marking, Net } from "../net.js";
import { initialMarking } from "../token-game.js";
import { Budget, isLimit } from "./budget.js";
import { Scout } from "./explicit.js";
import { candidateOrders } from "./order.js";

const MAX_NODES = 2 ** 26;
/** Work is counted in stored nodes, and in the firings between two reports of progress. */
const WORK_PER_REPORT = 2 ** 12;
const FIRST_ROUND = 2 ** 17;
const LAST_ROUND = 2 ** 29;
const MAX_SCOUTING = 2 ** 26;
/** A rehearsal has at most so many tokens in a place. */
const REHEARSAL_TOKENS = 10;

/** A net's markings and transitions in one order of its places. */
export class StateSpace {
  readonly positions: readonly number[];
  readonly events: readonly MddEvent[];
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
    this.events = net.transitions.map((transition) =>
      effectsOf(transition).map(({ place, ...update }) => ({
        position: positions[place],
        ...update,
      })),
    );
    let firings = 0;
    this.states = this.only(initialMarking(net)).reachable(this.events, {
      onProgress: ({ storedNodes }) => {
        check();
        firings += WORK_PER_REPORT;
        if (firings + storedNodes > maxWork) throw new LimitError("the search is too long");
      },
    });
    this.work = firings + this.manager.statistics().storedNodes;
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
  for (let work = FIRST_ROUND; work <= LAST_ROUND; work *= 4) {
    await budget.begin("finding the states");
    scout.advance(Math.min(work, MAX_SCOUTING), budget.check);
    if (isSettled()) return undefined;
    orders ??= rehearsed(net, bothWays(candidateOrders(net)), budget);
    for (const [rank, order] of orders.entries()) {
      await budget.begin();
      // The favourite gets the most, and an order far down the list joins in a later round.
      const share = (8 * work) / 2 ** Math.ceil(Math.log2(rank + 1) * 1.5);
      if (share < FIRST_ROUND / 2) break;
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

function attempt(net: Net, order: number[], work: number, budget: Budget): StateSpace | undefined {
  try {
    return new StateSpace(net, order, work, budget.check);
  } catch (error) {
    if (isLimit(error)) return undefined;
    throw error;
  }
}

function bothWays(orders: readonly number[][]): number[][] {
  return orders.flatMap((order) => [order, [...order].reverse()]);
}

/** For a net with many tokens, ranks the orders by what they cost on the same net with few. */
function rehearsed(net: Net, orders: number[][], budget: Budget): number[][] {
  if (greatest(initialMarking(net)) <= 2 * REHEARSAL_TOKENS) return orders;
  const places = net.places.map((place) => ({
    ...place,
    tokens: Math.min(place.tokens, REHEARSAL_TOKENS),
  }));
  let least = FIRST_ROUND;
  const cost = (order: number[]): number => {
    const work = attempt({ ...net, places }, order, least, budget)?.work ?? LAST_ROUND;
    least = Math.min(least, 2 * work);
    return work;
  };
  return sortedBy(orders, cost);
}
