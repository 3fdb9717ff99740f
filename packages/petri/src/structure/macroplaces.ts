import type { Arc, Net } from "../net.js";

/**
 * Groups the places into macroplaces: places in series, and branches that run in parallel between
 * the same transitions, are fused until none are left (Murata's reduction rules, 1989).
 */
export function macroplaces(net: Net): string[][] {
  const groups = new Set(
    net.places.map((_, place): Group => ({ places: [place], from: new Set(), to: new Set() })),
  );
  const byPlace = [...groups];
  const plain = new Set<number>();
  net.transitions.forEach(({ consumes, produces, tests, inhibitors }, index) => {
    for (const { place } of consumes) byPlace[place].to.add(index);
    for (const { place } of produces) byPlace[place].from.add(index);
    const isSingle = ({ weight }: Arc): boolean => weight === 1;
    const hasConditions = tests.length + inhibitors.length > 0;
    if (!hasConditions && [...consumes, ...produces].every(isSingle)) plain.add(index);
  });
  const fuse = (kept: Group, other: Group): void => {
    for (const place of other.places) {
      kept.places.push(place);
      byPlace[place] = kept;
    }
    groups.delete(other);
  };
  for (let before = Infinity; groups.size < before;) {
    before = groups.size;
    for (const index of plain) {
      const { consumes, produces } = net.transitions[index];
      const [sources, targets] = [consumes, produces].map((arcs) => [
        ...new Set(arcs.map(({ place }) => byPlace[place])),
      ]);
      if (sources.length !== 1 || targets.length !== 1) continue;
      const [[source], [target]] = [sources, targets];
      if (source === target || source.to.size > 1 || target.from.size > 1) continue;
      source.to = target.to;
      fuse(source, target);
      plain.delete(index);
    }
    const twins = new Map<string, Group>();
    for (const group of groups) {
      if (group.from.size === 0 || group.to.size === 0) continue;
      const key = `${[...group.from].join()} ${[...group.to].join()}`;
      const twin = twins.get(key);
      if (twin) fuse(twin, group);
      else twins.set(key, group);
    }
  }
  return [...new Set(byPlace)].map(({ places }) =>
    places.sort((a, b) => a - b).map((place) => net.places[place].name),
  );
}

/** Fused places, with the transitions that fill and empty them. */
interface Group {
  readonly places: number[];
  readonly from: Set<number>;
  to: Set<number>;
}
