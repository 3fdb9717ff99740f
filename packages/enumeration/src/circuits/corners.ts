import type { Unranking } from "./unranking.js";

const PATHS = 16;

/** Members at which some item has just changed: there a comparison decides by its last bit. */
export function cornerMembers({ family, firstWithPrefix, rareMembers }: Unranking): number[][] {
  const last = family.count() - 1n;
  const paths = [...family.samples(PATHS, { seed: 1 })];
  for (let distance = last; distance > 0n; distance >>= 4n) {
    paths.push(family.unrank(distance), family.unrank(last - distance));
  }
  const firsts = paths.flatMap((path) => path.map((_, at) => firstWithPrefix(path, at + 1)));
  const members = [...firsts, ...(rareMembers?.() ?? [])];
  return [...new Map(members.map((member) => [member.join(), member])).values()];
}
