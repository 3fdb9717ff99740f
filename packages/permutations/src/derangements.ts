import { type Cursor, Family, Items, type Order } from "@lutsmith/enumeration";
import { nextArrangement } from "./arrangement-cursor.js";
import { permutationFault } from "./permutations.js";

const MAX_ITEMS = 20_000;

/** The permutations that leave no item in its place, in lexicographic order of their positions. */
export function derangements<T = number>(source: number | Iterable<T>): Family<T> {
  const { n, items } = Items.of(source, MAX_ITEMS);
  return new Family(new DerangementOrder(n), items);
}

/**
 * D(r, f): the ways to fill r places when f of them each forbid an item of their own. It obeys
 * D(r, f − 1) = D(r, f) + D(r − 1, f − 1) and D(r, f) = (r − f) D(r − 1, f) + f D(r − 1, f − 1),
 * so a walk through a list needs only the values beside its present one.
 */
class Completions {
  /** The places that are left. */
  private r: number;
  /** The places left whose own item is unused. */
  private f: number;
  /** D(r, f) */
  private all: bigint;
  /** D(r − 1, f − 1), or anything when f is 0. */
  private diagonal: bigint;
  /** The completions after an item whose own place is behind, and after one whose place is ahead. */
  afterFree = 0n;
  afterBound = 0n;

  constructor(n: number, [all, diagonal]: readonly [bigint, bigint]) {
    this.r = this.f = n;
    this.all = all;
    this.diagonal = diagonal;
  }

  /** Counts for the next place, which forbids an item if its own is unused. */
  open(forbidsOne: boolean): void {
    const { r, all, diagonal } = this;
    const f = forbidsOne ? this.f - 1 : this.f;
    if (forbidsOne) {
      // With f reduced, all = (r − f − 1) D(r − 1, f) + f D(r − 1, f − 1).
      this.afterFree = diagonal;
      this.afterBound = f === 0 ? 0n : (all - BigInt(r - f - 1) * diagonal) / BigInt(f);
    } else {
      this.afterFree = (all - BigInt(f) * diagonal) / BigInt(r - f);
      this.afterBound = diagonal;
    }
    this.r--;
    this.f = f;
  }

  /** Fills the opened place with an item whose own place is ahead, or else behind. */
  fill(isBound: boolean): void {
    const { r, f, afterFree, afterBound } = this;
    // D(r − 1, f − 1)
    const below = afterBound - afterFree;
    if (isBound) {
      this.all = afterBound;
      this.diagonal = f === 1 ? 0n : (afterBound - BigInt(r - f + 1) * below) / BigInt(f - 1);
      this.f--;
    } else {
      this.all = afterFree;
      this.diagonal = below;
    }
  }
}

class DerangementOrder implements Order {
  readonly name: string;
  private counts: [ofN: bigint, ofOneLess: bigint] | undefined;

  constructor(private readonly n: number) {
    this.name = `derangements of ${n}`;
  }

  count(): bigint {
    return this.lastTwoCounts()[0];
  }

  /** Neighbours swap, and an odd list ends with a cycle of three. */
  first(): number[] | undefined {
    const { n } = this;
    if (n === 1) return undefined;
    const items = Array.from({ length: n }, (_, at) => at ^ 1);
    if (n % 2 === 1) items.splice(n - 2, 2, n - 1, n - 3);
    return items;
  }

  faultOf(items: readonly number[]): string | undefined {
    const fixed = items.findIndex((item, at) => item === at);
    const fault = fixed < 0 ? undefined : `the item at position ${fixed} is in its own place`;
    return permutationFault(items, this.n) ?? fault;
  }

  rank(items: readonly number[]): bigint {
    let index = 0n;
    this.walk((at, free, bound, { afterFree, afterBound }) => {
      const item = items[at];
      if (item < at) index += BigInt(free.indexOf(item)) * afterFree;
      else index += BigInt(free.length) * afterFree + BigInt(bound.indexOf(item)) * afterBound;
      return item;
    });
    return index;
  }

  unrank(index: bigint): number[] {
    let rest = index;
    return this.walk((_, free, bound, { afterFree, afterBound }) => {
      const allFree = BigInt(free.length) * afterFree;
      const isFree = rest < allFree;
      if (!isFree) rest -= allFree;
      const each = isFree ? afterFree : afterBound;
      const choice = rest / each;
      rest -= choice * each;
      return (isFree ? free : bound)[Number(choice)];
    });
  }

  cursorAt(start: readonly number[]): Cursor {
    const items = Int32Array.from(start);
    return { items, length: this.n, advance: () => nextDerangement(items) };
  }

  /** Fills each place with the item that `choose` picks among the unused ones behind and ahead. */
  private walk(
    choose: (at: number, free: number[], bound: number[], counts: Completions) => number,
  ): number[] {
    const completions = new Completions(this.n, this.lastTwoCounts());
    const free: number[] = [];
    const bound = Array.from({ length: this.n }, (_, item) => item);
    return Array.from({ length: this.n }, (_, at) => {
      const isOwnUnused = bound[0] === at;
      if (isOwnUnused) bound.shift();
      completions.open(isOwnUnused);
      const item = choose(at, free, bound, completions);
      const pool = item < at ? free : bound;
      pool.splice(pool.indexOf(item), 1);
      completions.fill(item > at);
      if (isOwnUnused) free.push(at);
      return item;
    });
  }

  private lastTwoCounts(): [bigint, bigint] {
    if (this.counts) return this.counts;
    let counts: [bigint, bigint] = [1n, 0n];
    for (let size = 1; size <= this.n; size++) {
      counts = [BigInt(size - 1) * (counts[0] + counts[1]), counts[0]];
    }
    return (this.counts = counts);
  }
}

function nextDerangement(items: Int32Array): boolean {
  const n = items.length;
  while (nextArrangement(items, n)) {
    let fixed = 0;
    while (fixed < n && items[fixed] !== fixed) fixed++;
    if (fixed === n) return true;
    // Skip all that share this fixed point, by going to the last of them.
    sortFalling(items, fixed + 1);
  }
  return false;
}

function sortFalling(items: Int32Array, start: number): void {
  for (let end = start + 1; end < items.length; end++) {
    const item = items[end];
    let slot = end;
    for (; slot > start && items[slot - 1] < item; slot--) items[slot] = items[slot - 1];
    items[slot] = item;
  }
}
