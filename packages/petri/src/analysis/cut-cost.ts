// Across a cut of the order, a diagram must remember one number for each independent invariant that
// has places on both sides (Amparore, Ciardo, Donatelli and Miner, "iRank", 2019).
import type { Row } from "../effects.js";
import { positionsOf } from "../lists.js";

/** Small enough that a product of two residues is exact. */
const PRIME = 33_554_393;

/** The logarithm of an estimate of saturation's work, with `spread` values for each such number. */
export function cutCost(
  order: readonly number[],
  rows: readonly Row[],
  events: readonly (readonly number[])[],
  spread: number,
): number {
  const above = prefixRanks(order.map((place) => rows[place]));
  const below = prefixRanks(order.map((place) => rows[place]).reverse());
  const positions = positionsOf(order);
  const opened = new Int32Array(order.length + 1);
  for (const places of events) {
    let [top, bottom] = [order.length, 0];
    for (const place of places) {
      top = Math.min(top, positions[place]);
      bottom = Math.max(bottom, positions[place]);
    }
    opened[top]++;
    opened[bottom + 1]--;
  }
  let [cost, active] = [0, 0];
  for (let level = 0; level < order.length; level++) {
    active += opened[level];
    const shared = above[level] + below[order.length - level] - above[order.length];
    const exponent = above[level + 1] === above[level] ? shared : shared + 0.5;
    const work = exponent * Math.log(spread) + Math.log(1 + active);
    cost = Math.max(cost, work) + Math.log1p(Math.exp(-Math.abs(cost - work)));
  }
  return cost;
}

/** The rank of the first 0, 1, 2, … rows. */
function prefixRanks(rows: readonly Row[]): number[] {
  const pivots = new Map<number, Map<number, number>>();
  const ranks = [0];
  // Columns are numbered as they appear, so that a new one is a pivot at once.
  const ages = new Map<number, number>();
  for (const original of rows) {
    const row = new Map<number, number>();
    for (const [column, value] of original) {
      if (!ages.has(column)) ages.set(column, ages.size);
      if (value % PRIME !== 0) row.set(ages.get(column) ?? 0, value % PRIME);
    }
    while (row.size > 0) {
      let newest = 0;
      for (const column of row.keys()) newest = Math.max(newest, column);
      const pivot = pivots.get(newest);
      if (!pivot) {
        pivots.set(newest, row);
        break;
      }
      const [own, theirs] = [row.get(newest) ?? 0, pivot.get(newest) ?? 0];
      if (theirs !== 1)
        for (const [column, value] of row) row.set(column, (value * theirs) % PRIME);
      for (const [column, value] of pivot) {
        const rest = ((row.get(column) ?? 0) - value * own) % PRIME;
        if (rest === 0) row.delete(column);
        else row.set(column, rest);
      }
    }
    ranks.push(pivots.size);
  }
  return ranks;
}
