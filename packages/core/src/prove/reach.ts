import { LimitError, type Pacer } from "@lutsmith/base";
import type { Bdd } from "@lutsmith/dd";
import type { System } from "./system.js";

/** A counter of n bits is 2^n steps deep; such a machine needs an invariant. */
const MAX_DEPTH = 2 ** 14;

/**
 * Searches breadth first from power-up for a legal step within `bad`. Returns each cycle on a
 * shortest way there, as a value for every variable, or nothing if no such step can be reached.
 */
export async function findPath(
  system: System,
  { legal, bad }: { readonly legal: Bdd; readonly bad: Bdd },
  pacer: Pacer,
): Promise<boolean[][] | undefined> {
  const { manager } = system.step;
  const imageOf = imager(system);
  const rings = [system.initial];
  let reached = system.initial;
  for (let ring = reached; !ring.intersects(bad); rings.push(ring)) {
    if (rings.length > MAX_DEPTH) {
      throw new LimitError(`some states lie over ${MAX_DEPTH} steps from power-up`);
    }
    await pacer.tick("finding the reachable states", rings.length / MAX_DEPTH);
    [ring, reached] = manager.scope(() => {
      const image = imageOf(ring.and(legal));
      return [image.andNot(reached), image.or(reached)];
    });
    if (ring.isFalse) return undefined;
  }
  const path: boolean[][] = [];
  let wanted = bad;
  for (const ring of rings.reverse()) {
    const point = ring.and(wanted).pick() ?? [];
    path.push(point);
    wanted = system.stateBits.reduce(
      (steps, { present, next }) => (point[present] ? steps.and(next) : steps.andNot(next)),
      legal,
    );
  }
  return path.reverse();
}

/** The transition relation stays in parts, and each variable goes with the last part that has it. */
function imager({ step: { manager }, stateBits, inputVariables }: System): (steps: Bdd) => Bdd {
  const bits = stateBits.toSorted((a, b) => manager.levelOf(b.primed) - manager.levelOf(a.primed));
  const parts = bits.map(({ primed, next }) => manager.variable(primed).xnor(next));
  const lastUse = new Map(
    [...inputVariables, ...bits.map((bit) => bit.present)].map((v) => [v, 0]),
  );
  bits.forEach(({ next }, part) => {
    for (const variable of next.support()) lastUse.set(variable, part);
  });
  const leaving = parts.map((): number[] => []);
  for (const [variable, part] of lastUse) leaving[part].push(variable);
  const renaming = new Map(bits.map(({ primed, present }) => [primed, present]));
  return (steps) =>
    parts.reduce((set, part, at) => set.andExists(part, leaving[at]), steps).rename(renaming);
}
