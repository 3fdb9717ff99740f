import { type Bounds, type Interval, intervalOf, isWithin } from "../bounds.js";

/** Which set partitions belong to the family. By default, all. */
export interface SetPartitionOptions {
  /** The number of blocks. */
  readonly blocks?: Bounds;
  /** The number of items in each block. */
  readonly blockSize?: Bounds;
}

export interface SetRules {
  readonly n: number;
  readonly blocks: Interval;
  readonly size: Interval;
  readonly limitsBlocks: boolean;
  readonly limitsSize: boolean;
}

export function setRules(n: number, options: SetPartitionOptions): SetRules {
  const blocks = intervalOf("the number of blocks", options.blocks, {
    min: Math.min(n, 1),
    max: n,
  });
  const size = intervalOf("the size of a block", options.blockSize, { min: 1, max: n });
  const limitsBlocks = blocks.min > Math.min(n, 1) || blocks.max < n;
  return { n, blocks, size, limitsBlocks, limitsSize: size.min > 1 || size.max < n };
}

/** Why a list is not the restricted growth string of a member. */
export function setFault(rules: SetRules, items: readonly number[]): string | undefined {
  if (items.length !== rules.n) return `it has ${items.length} items, not ${rules.n}`;
  const sizes: number[] = [];
  for (const [at, block] of items.entries()) {
    if (block > sizes.length) {
      return `position ${at} names block ${block} before block ${sizes.length} has appeared`;
    }
    sizes[block] = (sizes.at(block) ?? 0) + 1;
  }
  if (!isWithin(sizes.length, rules.blocks)) return `it has ${sizes.length} blocks`;
  const wrong = sizes.find((size) => !isWithin(size, rules.size));
  return wrong === undefined ? undefined : `it has a block of size ${wrong}`;
}
