import { type Cursor, Family, Items, type Order } from "@lutsmith/enumeration";
import { ArrangementCursor } from "./arrangement-cursor.js";
import { factorial } from "./factorial-base.js";

const MAX_ITEMS = 20_000;

/**
 * The distinct arrangements of items that may repeat, such as the letters of a word. The order is
 * lexicographic, and of two items the one that is given first is the smaller.
 */
export function multisetPermutations<T>(source: Iterable<T>): Family<T> {
  const copies = new Map<T, number>();
  for (const item of new Items(source, MAX_ITEMS).list) {
    copies.set(item, (copies.get(item) ?? 0) + 1);
  }
  const kinds = new Items(copies.keys(), MAX_ITEMS);
  const areOwnPositions = kinds.list.every((item, position) => item === position);
  return new Family(new MultisetOrder([...copies.values()]), areOwnPositions ? undefined : kinds);
}

/** Of all arrangements of `left` items, the share that starts with a kind is its copies / `left`. */
class MultisetOrder implements Order {
  readonly name: string;
  private readonly n: number;
  private total: bigint | undefined;

  constructor(private readonly copies: readonly number[]) {
    this.n = copies.reduce((sum, count) => sum + count, 0);
    this.name = `permutations of a multiset of ${this.n}`;
  }

  count(): bigint {
    this.total ??= factorial(this.n) / this.copies.reduce((all, of) => all * factorial(of), 1n);
    return this.total;
  }

  first(): number[] {
    return this.copies.flatMap((count, kind) => new Array<number>(count).fill(kind));
  }

  faultOf(items: readonly number[]): string | undefined {
    if (items.length !== this.n) return `it has ${items.length} items, not ${this.n}`;
    const copies = [...this.copies];
    for (const [at, kind] of items.entries()) {
      if (kind >= copies.length) return `${kind} is not one of the items`;
      if (copies[kind]-- === 0) return `the item at position ${at} occurs too often`;
    }
    return undefined;
  }

  rank(items: readonly number[]): bigint {
    const copies = [...this.copies];
    let arrangements = this.count();
    let index = 0n;
    items.forEach((kind, at) => {
      const left = BigInt(this.n - at);
      let smaller = 0;
      for (let other = 0; other < kind; other++) smaller += copies[other];
      index += (arrangements * BigInt(smaller)) / left;
      arrangements = (arrangements * BigInt(copies[kind]--)) / left;
    });
    return index;
  }

  unrank(index: bigint): number[] {
    const copies = [...this.copies];
    let arrangements = this.count();
    let rest = index;
    return Array.from({ length: this.n }, (_, at) => {
      const left = BigInt(this.n - at);
      const sortedPosition = Number((rest * left) / arrangements);
      let kind = 0;
      let smaller = 0;
      while (smaller + copies[kind] <= sortedPosition) smaller += copies[kind++];
      rest -= (arrangements * BigInt(smaller)) / left;
      arrangements = (arrangements * BigInt(copies[kind]--)) / left;
      return kind;
    });
  }

  cursorAt(items: readonly number[]): Cursor {
    return new ArrangementCursor(items);
  }
}
