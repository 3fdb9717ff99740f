import type { Cursor, Visitor } from "@lutsmith/enumeration";
import type { SetRules } from "./rules.js";

/** Walks through all restricted growth strings (Knuth's algorithm H). */
export class GrowthCursor implements Cursor {
  readonly items: Int32Array;
  readonly length: number = 0;
  /** The largest value of each position: the number of blocks before it. */
  private readonly limits: Int32Array;

  constructor(start: readonly number[]) {
    this.items = Int32Array.from(start);
    this.length = start.length;
    this.limits = new Int32Array(this.length);
    for (let at = 1; at < this.length; at++) {
      this.limits[at] = Math.max(this.limits[at - 1], start[at - 1] + 1);
    }
  }

  advance(): boolean {
    const { items, limits, length } = this;
    let at = length - 1;
    while (at > 0 && items[at] === limits[at]) at--;
    if (at <= 0) return false;
    const limit = ++items[at] === limits[at] ? limits[at] + 1 : limits[at];
    for (at++; at < length; at++) {
      items[at] = 0;
      limits[at] = limit;
    }
    return true;
  }

  run(visitor: Visitor<number>, steps: number): boolean {
    const { items, limits, length } = this;
    const [x, y] = [(length - 2) | 0, (length - 1) | 0];
    for (let left = steps | 0; left > 0;) {
      const top = x > 0 && items[x] === 0 && items[y] === 0 ? limits[x] : left;
      const pairs = (top + 1) * (top + 1) + 1;
      // Two zeros at the end go through all their values with no search.
      if (pairs <= left) {
        for (let block = 0; block <= top; block++) {
          items[x] = block;
          const limit = block === top ? (top + 1) | 0 : top;
          for (let last = 0; last <= limit; last++) {
            items[y] = last;
            if (visitor(items, length) === "stop") return false;
          }
        }
        limits[y] = top + 1;
        left = (left - pairs) | 0;
      } else {
        if (visitor(items, length) === "stop") return false;
        left--;
      }
      if (!this.advance()) return false;
    }
    return true;
  }
}

/** Walks through the strings that obey some rules, and never enters a prefix that leads to none. */
export class RestrictedGrowthCursor implements Cursor {
  readonly items: Int32Array;
  readonly length: number;
  private readonly sizes: Int32Array;
  /** No member has fewer blocks. */
  private readonly fewestBlocks: number;
  private placed = 0;
  private blocks = 0;
  /** The items that the open blocks lack to reach the least size. */
  private lacking = 0;

  constructor(
    private readonly rules: SetRules,
    prefix: readonly number[],
  ) {
    const { n, blocks, size } = rules;
    this.items = new Int32Array(n);
    this.length = n;
    this.sizes = new Int32Array(n + 1);
    this.fewestBlocks = Math.max(blocks.min, n === 0 ? 0 : Math.ceil(n / size.max));
    for (const block of prefix) this.push(block);
  }

  advance(): boolean {
    while (this.placed > 0) {
      if (this.pushFrom(this.pop() + 1)) return this.complete();
    }
    return false;
  }

  /** Extends the prefix to the first member that has it, if there is one. */
  complete(): boolean {
    if (!this.canComplete()) return false;
    while (this.placed < this.length) this.pushFrom(0);
    return true;
  }

  private pushFrom(least: number): boolean {
    for (let block = least; block <= this.blocks; block++) {
      if (this.sizes[block] >= this.rules.size.max) continue;
      this.push(block);
      if (this.canComplete()) return true;
      this.pop();
    }
    return false;
  }

  private canComplete(): boolean {
    const { blocks, size } = this.rules;
    const total = Math.max(this.fewestBlocks, this.blocks);
    const needed = this.lacking + (total - this.blocks) * size.min;
    return total <= blocks.max && needed <= this.length - this.placed;
  }

  private push(block: number): void {
    const { min } = this.rules.size;
    if (block === this.blocks) {
      this.blocks++;
      this.lacking += min;
    }
    if (this.sizes[block]++ < min) this.lacking--;
    this.items[this.placed++] = block;
  }

  private pop(): number {
    const { min } = this.rules.size;
    const block = this.items[--this.placed];
    if (--this.sizes[block] < min) this.lacking++;
    if (this.sizes[block] === 0) {
      this.blocks--;
      this.lacking -= min;
    }
    return block;
  }
}
