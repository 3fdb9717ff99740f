import { Random, totalOf } from "@lutsmith/base";
import { sortedBy } from "../lists.js";
import type { Marking, Net } from "../net.js";
import { after, initialMarking, isEnabled } from "../token-game.js";
import { pathTo, type Visit } from "./explicit.js";
import type { StateSpace } from "./state-space.js";

const EFFORT = 2e7;
const WALKS = 4;

/**
 * A firing sequence to a reachable marking, or undefined if it is too long to find. The search runs
 * backwards, nearest to the start first, and the diagram keeps it from every dead end.
 */
export function traceTo(
  space: StateSpace,
  target: Marking,
  check: () => void,
): number[] | undefined {
  const { net, states } = space;
  const start = initialMarking(net);
  const distanceOf = (marking: Marking): number =>
    totalOf(marking.map((tokens, place) => Math.abs(tokens - start[place])));
  const pending = new Heap();
  pending.push(distanceOf(target), { marking: target, transition: -1 });
  const seen = new Set([target.join()]);
  let work = 0;
  for (let visit = pending.pop(); visit && work < EFFORT; visit = pending.pop()) {
    check();
    const { marking } = visit;
    if (distanceOf(marking) === 0) return pathTo(visit).reverse();
    if (!states.has(space.tupleOf(marking))) continue;
    for (const [index, transition] of net.transitions.entries()) {
      if (transition.produces.some(({ place, weight }) => marking[place] < weight)) continue;
      work += marking.length + 30;
      const before = [...marking];
      for (const { place, weight } of transition.produces) before[place] -= weight;
      for (const { place, weight } of transition.consumes) before[place] += weight;
      const key = before.join();
      if (!isEnabled(transition, before) || seen.has(key)) continue;
      seen.add(key);
      pending.push(distanceOf(before), { marking: before, transition: index, parent: visit });
    }
  }
  return undefined;
}

/** A run into a deadlock, by seeded walks that each favour the transitions in another order. */
export function walkToDeadlock(
  net: Net,
  check: () => void,
): { marking: Marking; path: number[] } | undefined {
  const random = new Random(1);
  const steps = EFFORT / 4 / WALKS / (net.places.length + net.transitions.length);
  for (let walk = 0; walk < WALKS; walk++) {
    check();
    const favourites = sortedBy([...net.transitions.entries()], () => random.below(2 ** 20));
    let marking = initialMarking(net);
    for (const path: number[] = []; path.length < steps;) {
      const enabled = favourites.filter(([, transition]) => isEnabled(transition, marking));
      if (enabled.length === 0) return { marking, path };
      const [index, transition] = enabled[walk % 2 === 0 ? 0 : random.below(enabled.length)];
      marking = after(transition, marking);
      path.push(index);
    }
  }
  return undefined;
}

/** Gives back visits with the least key first. */
class Heap {
  private readonly entries: { key: number; visit: Visit }[] = [];

  push(key: number, visit: Visit): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1].key >= key; at = (at - 1) >> 1) {
      entries[at] = entries[(at - 1) >> 1];
    }
    entries[at] = { key, visit };
  }

  pop(): Visit | undefined {
    const { entries } = this;
    const [first, last] = [entries.at(0), entries.pop()];
    if (!last || entries.length === 0) return first?.visit;
    let at = 0;
    for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].key < entries[child].key) child++;
      if (entries[child].key >= last.key) break;
      entries[at] = entries[child];
    }
    entries[at] = last;
    return first?.visit;
  }
}
