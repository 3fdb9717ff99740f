import type { Arc } from "../net.js";
import type { NetDiagrams } from "./diagrams.js";

/** Two transitions that can be ready in one clock, of which only the first then fires. */
export interface Conflict {
  readonly winner: string;
  readonly loser: string;
  /** A place that they compete for. */
  readonly place: string;
}

/** A conflict by indices. */
export type Rivalry = Readonly<Record<keyof Conflict, number>>;

/** The conflicts that happen in some reachable marking, for some inputs. */
export function rivalriesOf({ net, reachable, enabled, guards }: NetDiagrams): Rivalry[] {
  const [takers, makers] = [0, 1].map(() => net.places.map((): number[] => []));
  const rivalries: Rivalry[] = [];
  const earlier = (arcs: readonly Arc[], users: number[][]): [number, number][] =>
    arcs.flatMap(({ place }) => users[place].map((winner): [number, number] => [winner, place]));
  net.transitions.forEach(({ consumes, produces, tests, inhibitors }, loser) => {
    const strict = inhibitors.filter(({ weight }) => weight === 1);
    const suspects = new Map([
      ...earlier([...consumes, ...tests], takers),
      ...earlier(strict, makers),
    ]);
    for (const [winner, place] of suspects) {
      if (!guards[winner].intersects(guards[loser])) continue;
      const both = enabled[winner].and(enabled[loser]);
      if (both.intersects(reachable)) rivalries.push({ winner, loser, place });
    }
    for (const { place } of consumes) takers[place].push(loser);
    for (const { place } of produces) makers[place].push(loser);
  });
  return rivalries;
}
