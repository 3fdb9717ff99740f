// Stores a column of integers in few bits. Each entry may be any integer of a window, and that
// freedom is spent on narrow words. A smooth column becomes a coarse table plus a table of small
// differences (Hsiao and others, 2015; Christ, Forget and de Dinechin, 2022).
import { bitLength, clamp } from "@lutsmith/base";
import { adder, type Cost, FREE, type Goal, priceOf, table, total } from "./cost.js";
import { roundestWithin, trailingZeros } from "./integers.js";

export const MAX_TABLE_WORDS = 2 ** 22;

const MAX_LEVELS = 2;

/** The least and the greatest acceptable integer of each entry. */
export interface Column {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

/** Entry i is `codes[i] + offset`, plus `coarse`'s entry `i >> groupBits` times 2^`zeros`. */
export interface Storage {
  readonly codes: Float64Array;
  readonly width: number;
  readonly offset: number;
  readonly coarse?: {
    readonly storage: Storage;
    readonly groupBits: number;
    readonly zeros: number;
  };
  readonly cost: Cost;
}

/** A storage whose codes are not worked out until it has won. */
interface Offer {
  readonly cost: Cost;
  readonly make: () => Storage;
}

export function exactly(values: ArrayLike<number>): Column {
  const column = Float64Array.from(values);
  return { lows: column, highs: column };
}

export function planStorage(column: Column, goal: Goal): Storage {
  return cheapestOffer(column, goal, MAX_LEVELS).make();
}

export function entryOf({ codes, offset, coarse }: Storage, index: number): number {
  const base = coarse ? entryOf(coarse.storage, index >> coarse.groupBits) * 2 ** coarse.zeros : 0;
  return codes[index] + offset + base;
}

function cheapestOffer(column: Column, goal: Goal, levels: number): Offer {
  const offers = plainOffers(column);
  let groups = column;
  for (let groupBits = 1; levels > 0 && groups.lows.length > 2; groupBits++) {
    groups = paired(groups);
    const narrowest = bitLength(widestGap(groups));
    for (const width of [narrowest, narrowest + 1]) {
      // A level's own table is the larger part, so one that cannot win is not looked into.
      const least = priceOf(table(column.lows.length, width), goal);
      if (offers.some(({ cost }) => priceOf(cost, goal) <= least)) continue;
      offers.push(splitOffer(column, groups, { groupBits, width }, goal, levels));
    }
  }
  return offers.reduce((best, offer) =>
    priceOf(offer.cost, goal) < priceOf(best.cost, goal) ? offer : best,
  );
}

/** One table. Bits that all entries share are left out, and one more bit may save an adder. */
function plainOffers({ lows, highs }: Column): Offer[] {
  let [top, bottom] = [-Infinity, Infinity];
  for (let k = 0; k < lows.length; k++) {
    top = Math.max(top, lows[k]);
    bottom = Math.min(bottom, highs[k]);
  }
  const narrowest = bitLength(top - bottom);
  return [narrowest, narrowest + 1].map((width) => {
    const offset = roundestWithin(top - 2 ** width + 1, bottom);
    const addedBits = width - 1 - trailingZeros(offset, width);
    const cost = total(table(lows.length, width), adder(addedBits / 2));
    const make = (): Storage => ({
      codes: codesOf({ lows, highs }, width, () => offset),
      width,
      offset,
      cost,
    });
    return { cost, make };
  });
}

function splitOffer(
  column: Column,
  groups: Column,
  { groupBits, width }: { groupBits: number; width: number },
  goal: Goal,
  levels: number,
): Offer {
  const reach = 2 ** width - 1;
  let zeros = width + 1;
  for (let k = 0; k < groups.lows.length; k++) {
    while (
      zeros > 0 &&
      Math.floor(groups.highs[k] / 2 ** zeros) * 2 ** zeros < groups.lows[k] - reach
    )
      zeros--;
  }
  const unit = 2 ** zeros;
  const bases = {
    lows: groups.lows.map((low) => Math.ceil((low - reach) / unit)),
    highs: groups.highs.map((high) => Math.floor(high / unit)),
  };
  const inner = cheapestOffer(bases, goal, levels - 1);
  const baseBits = bitLength(widestGap(bases, bases.lows.length));
  const sum =
    zeros >= width ? FREE : adder(width - zeros + Math.max(baseBits + zeros - width, 0) / 2);
  const cost = total(table(column.lows.length, width), inner.cost, sum);
  const make = (): Storage => {
    const storage = inner.make();
    const codes = codesOf(column, width, (k) => entryOf(storage, k >> groupBits) * unit);
    return { codes, width, offset: 0, coarse: { storage, groupBits, zeros }, cost };
  };
  return { cost, make };
}

/** Each entry takes the code nearest to the middle of its window. */
function codesOf(
  { lows, highs }: Column,
  width: number,
  baseOf: (index: number) => number,
): Float64Array {
  return lows.map((low, k) =>
    clamp(Math.floor((low + highs[k]) / 2) - baseOf(k), 0, 2 ** width - 1),
  );
}

/** For each pair of neighbours, the greater low and the lesser high. */
function paired({ lows, highs }: Column): Column {
  const count = Math.ceil(lows.length / 2);
  const pairs = { lows: new Float64Array(count), highs: new Float64Array(count) };
  for (let k = 0; k < count; k++) {
    const second = Math.min(2 * k + 1, lows.length - 1);
    pairs.lows[k] = Math.max(lows[2 * k], lows[second]);
    pairs.highs[k] = Math.min(highs[2 * k], highs[second]);
  }
  return pairs;
}

/** The most that the entries of one group must differ by. */
function widestGap({ lows, highs }: Column, groupSize = 1): number {
  let [widest, top, bottom] = [0, -Infinity, Infinity];
  for (let k = 0; k < lows.length; k++) {
    const starts = k % groupSize === 0;
    top = starts ? lows[k] : Math.max(top, lows[k]);
    bottom = starts ? highs[k] : Math.min(bottom, highs[k]);
    widest = Math.max(widest, top - bottom);
  }
  return widest;
}
