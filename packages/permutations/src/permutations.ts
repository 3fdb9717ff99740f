import { type Cursor, Family, Items, type Order } from "@lutsmith/enumeration";
import { ArrangementCursor } from "./arrangement-cursor.js";
import { FactorialBase, MAX_ITEMS } from "./factorial-base.js";
import { decodeLehmer, encodeLehmer } from "./lehmer-code.js";

/**
 * The permutations of 0 … n−1, or of the given items, in lexicographic order of their positions.
 * Equal items count as different; `multisetPermutations` takes them as the same.
 */
export function permutations<T = number>(source: number | Iterable<T>): Family<T> {
  const { n, items } = Items.of(source, MAX_ITEMS);
  return new Family(new PermutationOrder(n), items);
}

/** Why a list is not a permutation of 0 … n−1. */
export function permutationFault(items: readonly number[], n: number): string | undefined {
  if (items.length !== n) return `it has ${items.length} items, not ${n}`;
  const seenAt = new Array<number>(n).fill(-1);
  for (let at = 0; at < n; at++) {
    const item = items[at];
    if (item >= n) return `${item} is past the largest item, ${n - 1}`;
    if (seenAt[item] >= 0) return `positions ${seenAt[item]} and ${at} hold the same item`;
    seenAt[item] = at;
  }
  return undefined;
}

/** A permutation's index, in the factorial number system, is its Lehmer code. */
class PermutationOrder implements Order {
  readonly name: string;
  private knownBase: FactorialBase | undefined;

  constructor(private readonly n: number) {
    this.name = `permutations of ${n}`;
  }

  count(): bigint {
    return this.base.size;
  }

  first(): number[] {
    return Array.from({ length: this.n }, (_, item) => item);
  }

  faultOf(items: readonly number[]): string | undefined {
    return permutationFault(items, this.n);
  }

  rank(items: readonly number[]): bigint {
    return this.base.valueOf(encodeLehmer(items));
  }

  unrank(index: bigint): number[] {
    return decodeLehmer(this.base.digitsOf(index));
  }

  cursorAt(items: readonly number[]): Cursor {
    return new ArrangementCursor(items);
  }

  private get base(): FactorialBase {
    return (this.knownBase ??= new FactorialBase(this.n));
  }
}
