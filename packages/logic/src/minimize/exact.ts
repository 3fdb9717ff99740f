import { cheapest, indices, LimitError, Random } from "@lutsmith/base";
import type { Cover } from "../cover/cover.js";
import { distinct } from "../cover/cubes.js";
import { improveCovering, type Rows } from "./covering.js";
import type { Demand } from "./demand.js";
import { tableOf } from "./irredundant.js";

const MAX_ROWS = 500_000;
const MAX_STEPS = 4e6;
const BOUND_ROUNDS = 250;

/** A cover with the fewest cubes, given any cover of primes and all the primes. */
export function fewestCubes(known: Cover, primes: Cover, demand: Demand): Cover {
  const pool = distinct(known.concat(primes));
  const table = tableOf(pool, known.size, demand, MAX_ROWS);
  if (!table) throw new LimitError(`exact minimisation takes a table of at most ${MAX_ROWS} rows`);
  const start = indices(known.size).filter((index) => !table.needed.includes(index));
  const effort = { swaps: Math.min(3000 * start.length, 300_000), random: new Random(1) };
  const good = improveCovering(table.rows, pool.size, start, effort);
  return pool.select([...table.needed, ...smallestCovering(table.rows, pool.size, good)]);
}

/** Branch and bound, from a known solution. */
export function smallestCovering(
  table: Rows,
  columns: number,
  known: readonly number[],
): readonly number[] {
  let best = known;
  let steps = 0;
  const search = (given: Rows, earlier: readonly number[]): void => {
    const { rows, forced } = simplified(given);
    const chosen = [...earlier, ...forced];
    if (rows.length === 0 && chosen.length < best.length) best = chosen;
    if (rows.length === 0 || rows[0].length === 0) return;
    steps += given.reduce((sum, row) => sum + row.length, columns);
    if (steps > MAX_STEPS) {
      throw new LimitError("the search for the exact minimum passed its limit of steps");
    }
    const { bound, slack } = lowerBound(rows, columns, best.length - chosen.length);
    const room = (): number => best.length - 1 - chosen.length - bound + 1e-6;
    let left: Rows = rows.map((row) => row.filter((column) => slack[column] <= room()));
    for (const column of cheapest(left, (row) => row.length).toSorted(
      (a, b) => slack[a] - slack[b],
    )) {
      if (room() < 0) return;
      search(
        left.filter((row) => !row.includes(column)),
        [...chosen, column],
      );
      left = left.map((row) => row.filter((other) => other !== column));
    }
  };
  search(table, []);
  return best;
}

/** Takes forced columns, and drops dominated rows and columns. The shortest row comes first. */
function simplified(given: Rows): { rows: Rows; forced: number[] } {
  const forced: number[] = [];
  for (let rows = given; ;) {
    const single = new Set(rows.filter((row) => row.length === 1).flat());
    forced.push(...single);
    const open = rows.filter((row) => !row.some((column) => single.has(column)));
    open.sort((a, b) => a.length - b.length);
    if (open.length === 0 || open[0].length === 0) return { rows: open, forced };
    const implied = new Set<number>();
    const before = rowsByColumn(open);
    open.forEach((row, index) => {
      if (implied.has(index)) return;
      for (const other of common(row.map((column) => before.get(column) ?? []))) {
        if (other > index) implied.add(other);
      }
    });
    const kept = open.filter((_, index) => !implied.has(index));
    const weak = new Set<number>();
    for (const [column, places] of rowsByColumn(kept)) {
      const rivals = common(places.map((place) => kept[place]));
      if (rivals.some((other) => other !== column && !weak.has(other))) weak.add(column);
    }
    if (weak.size === 0 && single.size === 0) return { rows: kept, forced };
    rows = kept.map((row) => row.filter((column) => !weak.has(column)).sort((a, b) => a - b));
  }
}

function rowsByColumn(rows: Rows): Map<number, number[]> {
  const lists = new Map<number, number[]>();
  rows.forEach((row, index) => {
    for (const column of row) if (!lists.get(column)?.push(index)) lists.set(column, [index]);
  });
  return lists;
}

function common(lists: Rows): readonly number[] {
  let shared = cheapest(lists, (list) => list.length);
  for (const list of lists) {
    if (shared.length > 1) shared = shared.filter((item) => list.includes(item));
  }
  return shared;
}

/**
 * A Lagrangian bound by subgradient steps. A solution with a column has at least `bound` plus that
 * column's `slack` columns.
 */
function lowerBound(
  rows: Rows,
  columns: number,
  target: number,
): { bound: number; slack: Float64Array } {
  const independent = independentRows(rows);
  const isEnough = independent.reduce((a, b) => a + b) >= target;
  const prices = isEnough ? independent : evenPrices(rows, columns);
  let best = { bound: 0, slack: new Float64Array(columns) };
  for (let round = 0, pace = 1; round < BOUND_ROUNDS && best.bound < target - 0.99; round++) {
    const slack = new Float64Array(columns).fill(1);
    let bound = 0;
    rows.forEach((row, index) => {
      bound += prices[index];
      for (const column of row) slack[column] -= prices[index];
    });
    for (const value of slack) bound += Math.min(value, 0);
    if (bound > best.bound) best = { bound, slack };
    else pace *= 0.96;
    const slopes = rows.map((row) => row.reduce((sum, at) => sum - Number(slack[at] < 0), 1));
    const norm = slopes.reduce((sum, slope) => sum + slope * slope, 1e-9);
    const step = (pace * (target - bound)) / norm;
    slopes.forEach((slope, index) => (prices[index] = Math.max(0, prices[index] + step * slope)));
  }
  return best;
}

/** 1 for each of some rows that share no column, the first ones preferred, and 0 for the rest. */
function independentRows(rows: Rows): number[] {
  const taken = new Set<number>();
  return rows.map((row) => {
    if (row.some((column) => taken.has(column))) return 0;
    for (const column of row) taken.add(column);
    return 1;
  });
}

/** Prices at which no column is worth more than 1. */
function evenPrices(rows: Rows, columns: number): number[] {
  const degree = new Int32Array(columns);
  for (const row of rows) for (const column of row) degree[column]++;
  return rows.map((row) => 1 / row.reduce((most, at) => Math.max(most, degree[at]), 1));
}
