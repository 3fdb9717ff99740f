// Two theorems from Desel and Esparza, "Free Choice Petri Nets" (1995). A bounded, strongly connected
// free-choice net is live if it has no deadlock. It is then reversible if all its traps are marked.
import type { Net } from "../net.js";

/** Whether the structure shows that a bounded net without deadlock is live and reversible. */
export function isCyclicFreeChoice(net: Net): boolean {
  return isFreeChoice(net) && isStronglyConnected(net) && !hasEmptyTrap(net);
}

/** All arcs are plain, and transitions that share a place share all their input places. */
function isFreeChoice({ transitions }: Net): boolean {
  const clusters = new Map<number, string>();
  return transitions.every(({ consumes, produces, tests, inhibitors }) => {
    const key = consumes.map(({ place }) => place).join();
    return (
      tests.length + inhibitors.length === 0 &&
      consumes.length * produces.length > 0 &&
      [...consumes, ...produces].every(({ weight }) => weight === 1) &&
      consumes.every(
        ({ place }) => clusters.set(place, clusters.get(place) ?? key).get(place) === key,
      )
    );
  });
}

function isStronglyConnected({ places, transitions }: Net): boolean {
  const reachesAll = (from: "consumes" | "produces", to: "consumes" | "produces"): boolean => {
    const next = places.map((): number[] => []);
    transitions.forEach((transition, index) => {
      for (const { place } of transition[from]) next[place].push(index);
    });
    const reached = new Set([0]);
    for (const place of reached) {
      for (const index of next[place])
        for (const arc of transitions[index][to]) reached.add(arc.place);
    }
    return reached.size === places.length;
  };
  return reachesAll("consumes", "produces") && reachesAll("produces", "consumes");
}

function hasEmptyTrap({ places, transitions }: Net): boolean {
  const trap = new Set(places.flatMap(({ tokens }, place) => (tokens === 0 ? [place] : [])));
  for (let before = Infinity; trap.size < before;) {
    before = trap.size;
    for (const { consumes, produces } of transitions) {
      if (!produces.some(({ place }) => trap.has(place)))
        for (const { place } of consumes) trap.delete(place);
    }
  }
  return trap.size > 0;
}
