/** For each item of a permutation, where it stands. */
export function positionsOf(order: readonly number[]): number[] {
  const positions = order.map(() => 0);
  order.forEach((item, position) => (positions[item] = position));
  return positions;
}

/** A copy, sorted by a key that is computed once for each item. */
export function sortedBy<T>(items: readonly T[], key: (item: T) => number): T[] {
  const keyed = items.map((item) => ({ item, key: key(item) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}
