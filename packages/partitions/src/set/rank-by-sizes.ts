import { LimitError } from "@lutsmith/base";
import { isWithin } from "../bounds.js";
import type { SetRules } from "./rules.js";

const MAX_COUNTED = 500;
const MAX_RANKED = 200;
const MAX_REMEMBERED = 2 ** 14;

/**
 * Ranks set partitions whose blocks are limited in size. The ways to complete a prefix depend on
 * the sizes of its blocks: the items that are left are dealt to each open block and to new ones.
 */
export class RankBySizes {
  private readonly binomials: bigint[][] = [];
  /** `fresh[j][r]` counts the ways to make j new blocks of r items. */
  private readonly fresh: bigint[][];
  private readonly remembered = new Map<string, bigint[]>();

  constructor(private readonly rules: SetRules) {
    const { n, size, blocks } = rules;
    checkSize("counted", n, MAX_COUNTED);
    for (let r = 0; r <= n; r++) {
      const above = this.binomials.at(-1) ?? [];
      const entry = (t: number): bigint => (t === 0 || t === r ? 1n : above[t - 1] + above[t]);
      this.binomials.push(Array.from({ length: r + 1 }, (_, t) => entry(t)));
    }
    this.fresh = [Array.from({ length: n + 1 }, (_, r) => BigInt(r === 0))];
    for (let j = 1; j <= Math.min(blocks.max, n / size.min); j++) {
      const ordered = this.deal(this.fresh[j - 1], 0, n);
      this.fresh.push(ordered.map((ways) => ways / BigInt(j)));
    }
  }

  count(): bigint {
    return this.completions([], this.rules.n);
  }

  rank(items: readonly number[]): bigint {
    let index = 0n;
    this.walk((at, block, ways) => {
      if (block === items[at]) return true;
      index += ways();
      return false;
    });
    return index;
  }

  unrank(index: bigint): number[] {
    let rest = index;
    return this.walk((_at, _block, ways) => {
      if (rest < ways()) return true;
      rest -= ways();
      return false;
    });
  }

  /** Offers each item the blocks in turn, with the completions of each, until one is taken. */
  private walk(takes: (at: number, block: number, ways: () => bigint) => boolean): number[] {
    const { n } = this.rules;
    checkSize("ranked", n, MAX_RANKED);
    const sizes: number[] = [];
    return Array.from({ length: n }, (_, at) => {
      const waysBySize = new Map<number, bigint>();
      let block = 0;
      const ways = (): bigint => {
        const size = sizes.at(block) ?? 0;
        const found =
          waysBySize.get(size) ?? this.completions(sizes.toSpliced(block, 1, size + 1), n - 1 - at);
        waysBySize.set(size, found);
        return found;
      };
      while (block < sizes.length && !takes(at, block, ways)) block++;
      sizes[block] = (sizes.at(block) ?? 0) + 1;
      return block;
    });
  }

  private completions(sizes: readonly number[], left: number): bigint {
    const { n, size } = this.rules;
    if (sizes.some((held) => held > size.max)) return 0n;
    if (this.remembered.size > MAX_REMEMBERED) this.remembered.clear();
    // A full block takes no more, and without a largest size all that are large enough are alike.
    const open = sizes
      .filter((held) => held < size.max)
      .map((held) => (size.max === n ? Math.min(held, size.min) : held))
      .sort((a, b) => a - b);
    return this.waysFor(open, sizes.length, left)[left];
  }

  /** The ways to deal 0 … `left` items to blocks of these sizes and to new blocks. */
  private waysFor(open: readonly number[], blocks: number, left: number): bigint[] {
    const key = `${this.rules.limitsBlocks ? blocks : ""}:${open.join()}`;
    const known = this.remembered.get(key);
    if (known && known.length > left) return known;
    const ways =
      open.length === 0
        ? this.newBlocks(blocks, left)
        : this.deal(this.waysFor(open.slice(1), blocks, left), open[0], left);
    this.remembered.set(key, ways);
    return ways;
  }

  private newBlocks(blocks: number, left: number): bigint[] {
    const { limitsBlocks, blocks: allowed } = this.rules;
    const rows = this.fresh.filter((_, j) => !limitsBlocks || isWithin(blocks + j, allowed));
    return Array.from({ length: left + 1 }, (_, r) => rows.reduce((sum, row) => sum + row[r], 0n));
  }

  /** The ways with one more block, which holds `held` items and takes t of the r that are dealt. */
  private deal(others: readonly bigint[], held: number, left: number): bigint[] {
    const { min, max } = this.rules.size;
    return Array.from({ length: left + 1 }, (_, r) => {
      let ways = 0n;
      for (let t = Math.max(min - held, 0); t <= Math.min(max - held, r); t++) {
        if (others[r - t] > 0n) ways += this.binomials[r][t] * others[r - t];
      }
      return ways;
    });
  }
}

function checkSize(done: string, n: number, limit: number): void {
  if (n <= limit) return;
  throw new LimitError(`set partitions by block size are ${done} up to n = ${limit}, not ${n}`);
}
