import { positionsFor } from "../store/graph.js";
import { TRUE } from "../store/layout.js";
import type { Store } from "../store/store.js";

/** Up to here every share of solutions is exact in a double. */
const MAX_VARIABLES = 53;

/**
 * The number of solutions in one walk and without `bigint`s. Undefined if that may be inexact, or
 * if the function depends on a variable that is not `chosen`.
 */
export function quickCount(
  store: Store,
  root: number,
  chosen: readonly number[],
): bigint | undefined {
  if (chosen.length > MAX_VARIABLES) return undefined;
  const { nodes } = store;
  const positions = positionsFor(store);
  const allowed: boolean[] = [];
  for (const variable of chosen) allowed[variable] = true;
  /** For each node that was seen, its index and then its share of solutions. */
  let seen = new Float64Array(8);
  let end = 2;
  // Shares stay in the array, because a double that a function returns is allocated.
  const visit = (edge: number): number => {
    const node = edge >> 1;
    if (edge <= TRUE || positions[node] !== 0) return positions[node];
    const lowEdge = nodes[4 * node + 1];
    const highEdge = nodes[4 * node + 2];
    const isAllowed = allowed[nodes[4 * node] >> 3];
    const low = isAllowed ? visit(lowEdge) : 0;
    const high = isAllowed ? visit(highEdge) : 0;
    if (end === seen.length) {
      const grown = new Float64Array(2 * end);
      grown.set(seen);
      seen = grown;
    }
    seen[end] = node;
    seen[end + 1] = isAllowed
      ? (seen[low + 1] + Math.abs((highEdge & 1) - seen[high + 1])) / 2
      : NaN;
    positions[node] = end;
    end += 2;
    return end - 2;
  };
  const top = visit(root);
  const share = Math.abs((root & 1) - seen[top + 1]);
  for (let at = 2; at < end; at += 2) positions[seen[at]] = 0;
  return Number.isNaN(share) ? undefined : BigInt(share * 2 ** chosen.length);
}
