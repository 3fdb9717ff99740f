// Holds a family of lists against the members that a brute-force search found.
import type { Family } from "@lutsmith/enumeration";
import { expect } from "vitest";

export function lexicographic(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((item, position) => item !== b[position]);
  return at < 0 ? a.length - b.length : a[at] - b[at];
}

/** All lists of a length with items below `base`, in lexicographic order. */
export function tuples(length: number, base: number): number[][] {
  if (length === 0) return [[]];
  const items = Array.from({ length: base }, (_, item) => item);
  return tuples(length - 1, base).flatMap((head) => items.map((item) => [...head, item]));
}

/** Every way to reach the members gives these, in this order. */
export function expectMembers<T>(family: Family<T>, members: readonly T[][], label = ""): void {
  const visited = (from?: number, to?: number): T[][] => {
    const seen: T[][] = [];
    family.visit((items, length) => seen.push(Array.from(items).slice(0, length)), { from, to });
    return seen;
  };
  const [from, to] = [Math.floor(members.length / 3), Math.ceil(members.length * 0.8)];
  const found = {
    count: Number(family.count()),
    iterated: [...family],
    visited: visited(),
    ranged: [...family.range({ from, to })],
    visitedRange: visited(from, to),
    unranked: members.map((_, index) => family.unrank(index)),
    ranks: members.map((member) => Number(family.rank(member))),
    successors: members.map((member) => family.successor(member) ?? null),
  };
  const wanted: typeof found = {
    count: members.length,
    iterated: [...members],
    visited: [...members],
    ranged: members.slice(from, to),
    visitedRange: members.slice(from, to),
    unranked: [...members],
    ranks: members.map((_, index) => index),
    successors: members.map((_, index) => members.at(index + 1) ?? null),
  };
  // Comparing text first is many times faster.
  if (JSON.stringify(found) !== JSON.stringify(wanted)) expect(found, label).toEqual(wanted);
}

/** At sampled indices of a family too large to list, rank, unrank and successor agree. */
export function expectConsistent(family: Family, samples = 3): void {
  const last = family.count() - 1n;
  const [first] = family;
  expect(family.rank(first)).toBe(0n);
  expect(family.successor(family.unrank(last))).toBeUndefined();
  for (const member of family.samples(samples, { seed: 7 })) {
    const index = family.rank(member);
    const next = index < last ? family.unrank(index + 1n) : undefined;
    expect(family.successor(member)?.join()).toBe(next?.join());
  }
}

/** How many standard deviations Pearson's χ² of equally likely outcomes lies from its mean. */
export function chiSquareDeviation(outcomes: readonly unknown[], kinds: number): number {
  const counts = new Map<unknown, number>();
  for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  expect(counts.size).toBe(kinds);
  const mean = outcomes.length / kinds;
  const chiSquare = [...counts.values()].reduce((sum, seen) => sum + (seen - mean) ** 2 / mean, 0);
  return Math.abs(chiSquare - (kinds - 1)) / Math.sqrt(2 * (kinds - 1));
}
