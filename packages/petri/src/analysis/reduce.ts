import { type Effect, effectsOf } from "../effects.js";
import type { Net } from "../net.js";

/** Only so many effects of one kind are compared with each other. */
const MAX_RIVALS = 64;

/**
 * Fewer and shorter events that allow the same moves between markings. A condition on a place that
 * never changes is settled at once, and an event goes if a less demanding one does the same.
 */
export function essentialEvents(net: Net): Effect[][] {
  const all = net.transitions.map(effectsOf);
  const changing = new Set(
    all
      .flat()
      .filter(({ add }) => add !== 0)
      .map(({ place }) => place),
  );
  const isPossible = ({ place, min, max }: Effect): boolean =>
    changing.has(place) || (min <= net.places[place].tokens && net.places[place].tokens <= max);
  const events = all
    .filter((effects) => effects.every(isPossible))
    .map((effects) =>
      effects.filter(({ place }) => changing.has(place)).sort((a, b) => a.place - b.place),
    );
  const kinds = new Map<string, Effect[][]>();
  const kept = new Set<Effect[]>();
  for (const event of [...events].sort((a, b) => a.length - b.length)) {
    const key = event.flatMap(({ place, add }) => (add === 0 ? [] : [place, add])).join();
    const rivals = kinds.get(key) ?? [];
    kinds.set(key, rivals);
    if (rivals.some((rival) => isImplied(rival, event))) continue;
    if (rivals.length < MAX_RIVALS) rivals.push(event);
    kept.add(event);
  }
  return events.filter((event) => kept.has(event));
}

/** Whether `event` is enabled wherever `by` is. */
function isImplied(event: readonly Effect[], by: readonly Effect[]): boolean {
  return event.every(({ place, min, max }) =>
    by.some((other) => other.place === place && other.min >= min && other.max <= max),
  );
}
