import { InputError, LimitError, quote } from "@lutsmith/base";
import type { Swapper } from "./swapper.js";

/** How hard sifting tries. */
export interface SiftOptions {
  /** Repeats until a pass gains nothing. Default: one pass. */
  readonly converge?: boolean;
  /** A variable turns back once the diagrams are this many times their best size. Default 1.2. */
  readonly maxGrowth?: number;
}

/** A pass starts on no further variable after this many swaps. */
const MAX_SWAPS_PER_PASS = 2_000_000;

/** Moves each variable in turn, fullest level first, to where it does best (Rudell, 1993). */
export function sift(swapper: Swapper, options: SiftOptions, maxNodes: number): void {
  const { converge = false, maxGrowth = 1.2 } = options;
  if (!(maxGrowth >= 1)) {
    throw new InputError(`maxGrowth must be at least 1, not ${quote(maxGrowth)}`);
  }
  let before: number;
  do {
    before = swapper.size;
    const variables = swapper.store.order
      .filter((variable) => swapper.countOf(variable) > 0)
      .sort((a, b) => swapper.countOf(b) - swapper.countOf(a));
    let swaps = 0;
    for (const variable of variables) {
      swaps += siftVariable(swapper, variable, maxGrowth, maxNodes);
      if (swaps > MAX_SWAPS_PER_PASS) break;
    }
  } while (converge && swapper.size < before);
}

/** Returns the number of swaps. */
function siftVariable(
  swapper: Swapper,
  variable: number,
  growth: number,
  maxNodes: number,
): number {
  const last = swapper.store.order.length - 1;
  const start = swapper.store.levelOf(variable);
  let level = start;
  let best = { level, size: swapper.size };
  let swaps = 0;
  const stepTowards = (goal: number): void => {
    swapper.swap(goal > level ? level++ : --level);
    swaps++;
  };
  for (const end of start > last / 2 ? [last, 0] : [0, last]) {
    while (level !== start) stepTowards(start);
    while (level !== end && swapper.size <= Math.min(best.size * growth, maxNodes)) {
      stepTowards(end);
      if (swapper.size < best.size) best = { level, size: swapper.size };
    }
  }
  while (level !== best.level) stepTowards(best.level);
  return swaps;
}

/** Reaches `order` by swaps. If that passes the budget, it goes back the way it came and throws. */
export function moveToOrder(swapper: Swapper, order: readonly number[], maxNodes: number): void {
  const { store } = swapper;
  const climbs: { from: number; to: number }[] = [];
  try {
    placeUnusedAtOnce(swapper, order);
    order.forEach((variable, goal) => {
      const climb = { from: store.levelOf(variable), to: store.levelOf(variable) };
      climbs.push(climb);
      while (climb.to > goal) {
        swapper.swap(climb.to - 1);
        climb.to--;
        if (swapper.size > maxNodes) {
          throw new LimitError(`that order needs more than the budget of ${maxNodes} nodes`);
        }
      }
    });
  } catch (error) {
    for (const { from, to } of climbs.reverse()) {
      for (let level = to; level < from; level++) swapper.swap(level);
    }
    throw error;
  }
}

/** If the variables that have nodes are in order already, no swap is needed at all. */
function placeUnusedAtOnce(swapper: Swapper, order: readonly number[]): void {
  const { store } = swapper;
  const levels = order.filter((each) => swapper.countOf(each) > 0).map((v) => store.levelOf(v));
  if (levels.some((level, at) => at > 0 && level < levels[at - 1])) return;
  order.forEach((variable, level) => {
    store.order[level] = variable;
    store.levels[variable + 1] = level;
  });
}
