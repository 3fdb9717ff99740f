import { checkWhole } from "@lutsmith/base";
import { type Cursor, Family, Items, type Order, type Visitor } from "@lutsmith/enumeration";

const MAX_N = 2 ** 31 - 1;
const MAX_GIVEN_ITEMS = 2 ** 24;
const MAX_CHOSEN = 100_000;

/** The ways to choose k of 0 … n−1, or of the given items, in lexicographic order of positions. */
export function combinations<T = number>(source: number | Iterable<T>, k: number): Family<T> {
  const { n, items } = Items.of(source, typeof source === "number" ? MAX_N : MAX_GIVEN_ITEMS);
  checkWhole("k", k, 0, k > n ? Infinity : MAX_CHOSEN);
  return new Family(new CombinationOrder(n, k), items);
}

/** C(n, k), exactly. */
export function binomial(n: number, k: number): bigint {
  if (k > n) return 0n;
  const fewer = Math.min(k, n - k);
  return product(n - fewer + 1, n) / product(1, fewer);
}

function product(low: number, high: number): bigint {
  if (low >= high) return low === high ? BigInt(low) : 1n;
  const middle = Math.floor((low + high) / 2);
  return product(low, middle) * product(middle + 1, high);
}

/** C(top, k) as `top` and `k` fall, each value found from the one before. */
class FallingBinomial {
  constructor(
    public top: number,
    private k: number,
    public value: bigint,
  ) {}

  lowerTo(top: number): void {
    const { k } = this;
    const gap = this.top - top;
    if (gap === 0) return;
    if (gap >= k || top < k) this.value = binomial(top, k);
    else
      this.value = (this.value * product(top - k + 1, this.top - k)) / product(top + 1, this.top);
    this.top = top;
  }

  /** Goes down to the largest `top` whose value is at most `bound`. */
  lowerUntil(bound: bigint): void {
    while (this.value > bound) {
      // A step down from `top` multiplies by 1 − k / top, so the target is no nearer than this.
      const ratio = bound === 0n ? Infinity : (log(this.value) - log(bound)) / this.k;
      const safe = Math.floor((this.top - this.k + 1) * -Math.expm1(-ratio) * SAFETY);
      this.lowerTo(this.top - Math.max(safe - 1, 1));
    }
  }

  /** Goes to C(top − 1, k − 1). */
  lowerBoth(): void {
    this.value = this.top === 0 ? 0n : (this.value * BigInt(this.k)) / BigInt(this.top);
    this.top--;
    this.k--;
  }
}

/** Keeps an estimate in floating point on the safe side. */
const SAFETY = 0.999;

function log(value: bigint): number {
  const rounded = Number(value);
  if (rounded < Infinity) return Math.log(rounded);
  const dropped = value.toString(16).length * 4 - 64;
  return Math.log(Number(value >> BigInt(dropped))) + dropped * Math.LN2;
}

/** The combinations after one with the items a(0), a(1), … number Σ C(n − 1 − a(i), k − i). */
class CombinationOrder implements Order {
  readonly name: string;
  private total: bigint | undefined;

  constructor(
    private readonly n: number,
    private readonly k: number,
  ) {
    this.name = `combinations of ${k} out of ${n}`;
  }

  count(): bigint {
    return (this.total ??= binomial(this.n, this.k));
  }

  first(): number[] | undefined {
    return this.k > this.n ? undefined : Array.from({ length: this.k }, (_, item) => item);
  }

  faultOf(items: readonly number[]): string | undefined {
    if (items.length !== this.k) return `it has ${items.length} items, not ${this.k}`;
    for (const [at, item] of items.entries()) {
      if (item >= this.n) return `${item} is not below ${this.n}`;
      if (at > 0 && item <= items[at - 1]) {
        return `the item at position ${at} does not come after the one before it`;
      }
    }
    return undefined;
  }

  rank(items: readonly number[]): bigint {
    const term = new FallingBinomial(this.n, this.k, this.count());
    let index = this.count() - 1n;
    for (const item of items) {
      term.lowerTo(this.n - 1 - item);
      index -= term.value;
      term.lowerBoth();
    }
    return index;
  }

  unrank(index: bigint): number[] {
    const term = new FallingBinomial(this.n, this.k, this.count());
    let after = this.count() - 1n - index;
    const items: number[] = [];
    while (items.length < this.k) {
      term.lowerUntil(after);
      after -= term.value;
      items.push(this.n - 1 - term.top);
      term.lowerBoth();
    }
    return items;
  }

  cursorAt(items: readonly number[]): Cursor {
    return new CombinationCursor(this.n, items);
  }
}

class CombinationCursor implements Cursor {
  readonly items: Int32Array;
  readonly length: number;

  constructor(
    private readonly n: number,
    start: readonly number[],
  ) {
    this.items = Int32Array.from(start);
    this.length = start.length;
  }

  advance(): boolean {
    const { items, length, n } = this;
    let at = length - 1;
    while (at >= 0 && items[at] === n - length + at) at--;
    if (at < 0) return false;
    for (let item = items[at] + 1; at < length; at++) items[at] = item++;
    return true;
  }

  run(visitor: Visitor<number>, steps: number): boolean {
    const { items, length, n } = this;
    const last = length - 1;
    for (let left = steps; left > 0; left--) {
      if (visitor(items, length) === "stop") return false;
      if (last >= 0 && items[last] < n - 1) items[last]++;
      else if (!this.advance()) return false;
    }
    return true;
  }
}
