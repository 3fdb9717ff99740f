import { LimitError } from "@lutsmith/base";
import { isWithin } from "../bounds.js";
import type { SetRules } from "./rules.js";

const MAX_COUNTED = 3000;
/** Up to this n the whole table is kept; past it, each row is derived when it is needed. */
const MAX_TABULATED = 256;

/**
 * Ranks set partitions whose blocks may have any size. D(r, m) counts the ways to place r more
 * items when m blocks are open: D(r, m) = m D(r − 1, m) + D(r − 1, m + 1).
 */
export class RankByBlocks {
  private readonly n: number;
  /** D(r, 0) for each r. */
  private readonly edge: bigint[] = [];
  /** D(r, m) for each r, or nothing if n is large. */
  private readonly table: bigint[][] = [];

  constructor({ n, blocks }: SetRules) {
    if (n > MAX_COUNTED) {
      throw new LimitError(
        `set partitions are counted and ranked up to n = ${MAX_COUNTED}, not ${n}`,
      );
    }
    this.n = n;
    let row = Array.from({ length: n + 1 }, (_, m) => BigInt(isWithin(m, blocks)));
    while (row.length > 0) {
      this.edge.push(row[0]);
      if (n <= MAX_TABULATED) this.table.push(row);
      const below = row;
      row = below.slice(1).map((opening, m) => BigInt(m) * below[m] + opening);
    }
  }

  count(): bigint {
    return this.edge[this.n];
  }

  /** D(r, ·), from the row for r + 1. */
  row(r: number, above: readonly bigint[]): readonly bigint[] {
    if (r < this.table.length) return this.table[r];
    const row = [this.edge[r]];
    above.forEach((ways, m) => row.push(ways - BigInt(m) * row[m]));
    return row;
  }

  rank(items: readonly number[]): bigint {
    let row: readonly bigint[] = [this.count()];
    let index = 0n;
    let blocks = 0;
    items.forEach((block, at) => {
      row = this.row(this.n - 1 - at, row);
      index += BigInt(block) * row[blocks];
      if (block === blocks) blocks++;
    });
    return index;
  }

  unrank(index: bigint): number[] {
    const items: number[] = [];
    let row: readonly bigint[] = [this.count()];
    let rest = index;
    let blocks = 0;
    for (let r = this.n - 1; r >= 0; r--) {
      row = this.row(r, row);
      const each = row[blocks];
      const block = each === 0n ? blocks : Math.min(Number(rest / each), blocks);
      rest -= BigInt(block) * each;
      items.push(block);
      if (block === blocks) blocks++;
    }
    return items;
  }
}
