import type { Step } from "./events.js";
import { countsBelow, type Layers } from "./layers.js";

/**
 * For each event, the number of tuples that enable it. The paths into every node and out of it are
 * counted once, so an event costs only the positions between its first guard and its last.
 */
export function countEnabling(layers: Layers, events: readonly Step[]): bigint[] {
  if (layers.length === 0) return events.map(() => 0n);
  const below = countsBelow(layers);
  const descend = (paths: readonly bigint[], position: number, guard?: Step): bigint[] => {
    const next = below[position + 1].map(() => 0n);
    layers[position].forEach(({ arcs }, at) => {
      if (paths[at] === 0n) return;
      for (const [value, place] of arcs) {
        if (!guard || (value >= guard.min && value <= guard.max)) next[place] += paths[at];
      }
    });
    return next;
  };
  const above = [[1n]];
  layers.forEach((_, position) => above.push(descend(above[position], position)));
  return events.map((event) => {
    const guards = guardsOf(event);
    let position = guards.at(0)?.position ?? 0;
    let paths = above[position];
    for (const guard of guards) {
      while (position < guard.position) paths = descend(paths, position++);
      paths = descend(paths, position++, guard);
    }
    return paths.reduce((sum, count, at) => sum + count * below[position][at], 0n);
  });
}

function guardsOf(event: Step): Step[] {
  const guards: Step[] = [];
  for (let step: Step | undefined = event; step; step = step.next) {
    if (step.min > 0 || step.max < Infinity) guards.push(step);
  }
  return guards;
}
