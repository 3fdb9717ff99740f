// Orders of the places for a decision diagram, from the net's structure alone.
import { greatestOf, indices, Random, totalOf } from "@lutsmith/base";
import { incidence } from "../effects.js";
import { positionsOf, sortedBy } from "../lists.js";
import type { Net } from "../net.js";
import { cutCost } from "./cut-cost.js";
import { essentialEvents } from "./reduce.js";
import { semiflows } from "./semiflows.js";

/** Sets of places that should lie close together. */
type Groups = readonly (readonly number[])[];

/** The work of polishing an order, in arcs visited. */
const POLISH = 150_000;
/** Past so many arcs, only the quickest heuristic is tried. */
const LARGE = 40_000;
const MAX_ORDERS = 20;

/** Distinct orders, the most promising first. */
export function candidateOrders(net: Net): number[][] {
  const size = net.places.length;
  const events = essentialEvents(net)
    .map((effects) => effects.map(({ place }) => place))
    .filter((places) => places.length > 0);
  const arcs = size + totalOf(events.map(({ length }) => length));
  const given = indices(size);
  if (arcs > LARGE)
    return [force(given, events), given].flatMap((order) => bothWays(order, events));

  const rows = incidence(net, "places");
  const flows = (semiflows(rows, 4e5) ?? []).map((flow) => [...flow.keys()]);
  const invariants = sortedBy(flows, ({ length }) => length).slice(0, size);
  const swept = [sweep(0, events, size)];
  swept.push(sweep(swept[0][size - 1], events, size));
  const clustered = [...new Set([...invariants.flat(), ...given])];
  const starts = [given, ...swept, clustered];
  if (invariants.length > 0) starts.push(sweep(swept[1][0], [...events, ...invariants], size));
  const orders = starts.flatMap((start) => [
    start,
    force(start, events),
    ...(invariants.length > 0 ? [force(start, [...events, ...invariants, ...invariants])] : []),
  ]);

  const tokens = greatestOf(net.places.map((place) => place.tokens));
  const spread = Math.min(Math.max(1.5, tokens), 20);
  const cost = (order: readonly number[]): number => cutCost(order, rows, events, spread);
  const ranked = sortedBy(distinct(orders), cost);
  const moves = Math.min(Math.floor(POLISH / arcs), 4 * size * size);
  const promising = tokens < 2 || moves < 10 * size ? [] : ranked.slice(0, 3);
  const polished = promising.map((order, seed) => polish(order, cost, moves / 2, seed + 1));
  // Two estimates take turns, since each is blind to what the other sees.
  const byRank = [...sortedBy(polished, cost), ...ranked].flatMap((order) =>
    bothWays(order, events),
  );
  const byHeight = sortedBy(byRank, (order) => heightOf(order, events));
  return distinct(byRank.flatMap((order, at) => [order, byHeight[at]])).slice(0, MAX_ORDERS);
}

/** How high the events start, in sum. Saturation is quick where they start low. */
function heightOf(order: readonly number[], events: Groups): number {
  const positions = positionsOf(order);
  return totalOf(
    events.map((places) => greatestOf(places.map((place) => order.length - positions[place]))),
  );
}

function bothWays(order: number[], events: Groups): number[][] {
  return sortedBy([order, [...order].reverse()], (each) => heightOf(each, events));
}

function distinct(orders: number[][]): number[][] {
  return [...new Map(orders.map((order) => [order.join(), order])).values()];
}

/** FORCE (Aloul, Markov and Sakallah, 2003): each place moves to the mean of its groups' centres. */
function force(start: readonly number[], groups: Groups): number[] {
  let [order, best, least] = [[...start], [...start], Infinity];
  for (let round = 0, stale = 0; round < 100 && stale < 4; round++) {
    const positions = positionsOf(order);
    const [pull, weight] = [new Float64Array(order.length), new Float64Array(order.length)];
    let span = 0;
    for (const group of groups) {
      let [total, top, bottom] = [0, Infinity, 0];
      for (const place of group) {
        total += positions[place];
        top = Math.min(top, positions[place]);
        bottom = Math.max(bottom, positions[place]);
      }
      span += bottom - top;
      for (const place of group) {
        pull[place] += total / group.length;
        weight[place]++;
      }
    }
    if (span < least) [best, least, stale] = [order, span, 0];
    else stale++;
    order = sortedBy(order, (place) =>
      weight[place] ? pull[place] / weight[place] : positions[place],
    );
  }
  return best;
}

/** Grows an order by the place that opens the fewest groups and closes the most, as Sloan's does. */
function sweep(first: number, groups: Groups, size: number): number[] {
  const memberships = indices(size).map((): number[] => []);
  groups.forEach((group, index) => {
    for (const place of group) memberships[place].push(index);
  });
  const missing = groups.map(({ length }) => length);
  const gainOf = (place: number): number => {
    let gain = 0;
    for (const group of memberships[place]) {
      gain += missing[group] === groups[group].length ? -1 : 1 / missing[group];
    }
    return gain;
  };
  const unplaced = new Set(indices(size));
  const front = new Set([first]);
  const order: number[] = [];
  while (unplaced.size > 0) {
    let [next] = front.size > 0 ? front : unplaced;
    let most = -Infinity;
    for (const place of front) {
      const gain = gainOf(place);
      if (gain > most) [next, most] = [place, gain];
    }
    order.push(next);
    unplaced.delete(next);
    front.delete(next);
    for (const group of memberships[next]) {
      if (missing[group]-- < groups[group].length) continue;
      for (const place of groups[group]) if (unplaced.has(place)) front.add(place);
    }
  }
  return order;
}

/** Moves short runs of places at random, and keeps each move that does no harm. */
export function polish(
  start: readonly number[],
  cost: (order: readonly number[]) => number,
  moves: number,
  seed: number,
): number[] {
  const random = new Random(seed);
  let [order, least] = [[...start], cost(start)];
  for (let move = 0; move < moves; move++) {
    const trial = [...order];
    const run = trial.splice(random.below(order.length), random.below(2) ? 1 : 2 + random.below(3));
    trial.splice(random.below(trial.length + 1), 0, ...(random.below(2) ? run : run.reverse()));
    const trialCost = cost(trial);
    if (trialCost <= least) [order, least] = [trial, trialCost];
  }
  return order;
}
