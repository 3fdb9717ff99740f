import { indices, type Random } from "@lutsmith/base";
import { mix } from "../cover/bits.js";
import type { Cover } from "../cover/cover.js";
import { tightness } from "../cover/cubes.js";
import { improveCovering, type Rows } from "./covering.js";
import { ABSENT, type Demand } from "./demand.js";
import { FIXED } from "./splitter.js";

/** The choice among a pool of cubes, as a covering problem whose columns are the cubes. */
export interface Table {
  /** The cubes that alone hold some point. No row names them. */
  readonly needed: readonly number[];
  readonly rows: Rows;
}

/** The table of a pool whose first `complete` cubes are a cover; nothing past `maxRows`. */
export function tableOf(
  pool: Cover,
  complete: number,
  demand: Demand,
  maxRows: number,
): Table | undefined {
  const helpers = { cover: pool, tags: new Int32Array(pool.size).fill(FIXED) };
  const { tags } = helpers;
  const needed = indices(complete).filter((index) => {
    tags[index] = ABSENT;
    const gap = demand.gapIn(pool.cube(index), helpers);
    tags[index] = FIXED;
    return gap !== undefined;
  });
  tags.set(indices(pool.size));
  for (const index of needed) tags[index] = FIXED;
  const rows: number[][] = [];
  const byHash = new Map<number, number[]>();
  let seen = 0;
  const emit = (row: readonly number[]): boolean => {
    let hash = 0;
    for (const column of row) hash = (hash + mix(column + 1)) & 0x3fffffff;
    const twin = byHash.get(hash);
    if (!twin?.every((column) => row.includes(column))) {
      rows.push([...row]);
      byHash.set(hash, rows[rows.length - 1]);
    }
    return ++seen < maxRows;
  };
  for (let index = 0; index < complete; index++) {
    if (tags[index] === FIXED) continue;
    if (demand.some(pool.cube(index), helpers, () => !demand.splitter.listRows(emit))) {
      return undefined;
    }
    // Its points have their rows now, so later cubes may take them as covered.
    tags[index] = FIXED;
  }
  return { needed, rows };
}

/** Few cubes of a pool that still meet the demand, as its first `complete` cubes do. */
export function irredundant(
  pool: Cover,
  complete: number,
  demand: Demand,
  { swapsPerCube, random }: { readonly swapsPerCube: number; readonly random: Random },
): Cover {
  const table = tableOf(pool, complete, demand, 20_000 + 100 * pool.size);
  if (!table) return dropRedundant(pool.select(indices(complete)), demand);
  const { needed, rows } = table;
  const isNeeded = new Set(needed);
  const start = indices(complete).filter((index) => !isNeeded.has(index));
  const swaps = swapsPerCube * Math.min(start.length, rows.length);
  demand.meter.spend(swaps * (20 + (start.length >> 2)));
  return pool.select([...needed, ...improveCovering(rows, pool.size, start, { swaps, random })]);
}

/** Drops needless cubes one at a time, the smallest first. */
function dropRedundant(cover: Cover, demand: Demand): Cover {
  const tags = new Int32Array(cover.size).fill(FIXED);
  const order = indices(cover.size).sort((a, b) => tightness(cover, b) - tightness(cover, a));
  for (const index of order) {
    tags[index] = ABSENT;
    if (demand.gapIn(cover.cube(index), { cover, tags })) tags[index] = FIXED;
  }
  return cover.select(order.filter((index) => tags[index] === FIXED));
}
