import { indices } from "@lutsmith/base";
import type { Cover } from "../cover/cover.js";
import { ABSENT, type Demand } from "./demand.js";
import { FIXED } from "./splitter.js";

/**
 * Shrinks each cube in turn to what the others leave to it, so that the result is still a cover.
 * `regrow` may replace each shrunken cube by a larger one.
 */
export function reduce(
  original: Cover,
  demand: Demand,
  order: readonly number[],
  regrow: (hull: Int32Array, cube: Int32Array) => Int32Array = (hull) => hull,
): Cover {
  const cover = original.concat();
  const tags = new Int32Array(cover.size).fill(FIXED);
  for (const index of order) {
    tags[index] = ABSENT;
    const cube = cover.cube(index);
    const hull = demand.hullOfGaps(cube, { cover, tags });
    if (!hull) continue;
    cube.set(regrow(hull, cube));
    tags[index] = FIXED;
  }
  return cover.select(indices(cover.size).filter((index) => tags[index] === FIXED));
}

/** What each cube alone holds, while all others stay whole. The result is no cover. */
export function reduceEach(cover: Cover, demand: Demand): Cover {
  const hulls = cover.select([]);
  const tags = new Int32Array(cover.size).fill(FIXED);
  for (let index = 0; index < cover.size; index++) {
    tags[index] = ABSENT;
    const hull = demand.hullOfGaps(cover.cube(index), { cover, tags });
    tags[index] = FIXED;
    if (hull) hulls.push(hull);
  }
  return hulls;
}
