import { type Cursor, Family, Items, type Order, type View } from "@lutsmith/enumeration";
import { GrowthCursor, RestrictedGrowthCursor } from "./cursors.js";
import { RankByBlocks } from "./rank-by-blocks.js";
import { RankBySizes } from "./rank-by-sizes.js";
import { setFault, type SetPartitionOptions, type SetRules, setRules } from "./rules.js";

const MAX_ITEMS = 100_000;

/**
 * The partitions of a set of n items, as restricted growth strings in lexicographic order: item i
 * lies in the block that position i names, and blocks are numbered as they first appear.
 */
export function setPartitions(n: number, options?: SetPartitionOptions): Family;
/** The partitions of the given items, each as a list of blocks, in the order of their strings. */
export function setPartitions<T>(items: Iterable<T>, options?: SetPartitionOptions): Family<T[]>;
export function setPartitions<T>(
  source: number | Iterable<T>,
  options: SetPartitionOptions = {},
): Family | Family<T[]> {
  const { n, items } = Items.of(source, MAX_ITEMS);
  const order = new SetPartitionOrder(setRules(n, options));
  return items ? new Family(order, blocksOf(items)) : new Family<number>(order);
}

class SetPartitionOrder implements Order {
  readonly name: string;
  private readonly isRestricted: boolean;
  private knownRanking: RankByBlocks | RankBySizes | undefined;

  constructor(private readonly rules: SetRules) {
    this.isRestricted = rules.limitsBlocks || rules.limitsSize;
    this.name = `${this.isRestricted ? "restricted " : ""}set partitions of ${rules.n}`;
  }

  count(): bigint {
    return this.ranking.count();
  }

  first(): number[] | undefined {
    const cursor = new RestrictedGrowthCursor(this.rules, []);
    return cursor.complete() ? Array.from(cursor.items) : undefined;
  }

  faultOf(items: readonly number[]): string | undefined {
    return setFault(this.rules, items);
  }

  rank(items: readonly number[]): bigint {
    return this.ranking.rank(items);
  }

  unrank(index: bigint): number[] {
    return this.ranking.unrank(index);
  }

  cursorAt(items: readonly number[]): Cursor {
    if (this.isRestricted) return new RestrictedGrowthCursor(this.rules, items);
    return new GrowthCursor(items);
  }

  private get ranking(): RankByBlocks | RankBySizes {
    const { rules } = this;
    this.knownRanking ??= rules.limitsSize ? new RankBySizes(rules) : new RankByBlocks(rules);
    return this.knownRanking;
  }
}

/** Blocks of the user's items. They are read in any order, as sets are. */
function blocksOf<T>(items: Items<T>): View<T[]> {
  const { list } = items;
  return {
    write(growth, length, blocks) {
      let opened = 0;
      for (let at = 0; at < length; at++) {
        if (growth[at] === opened) blocks[opened++] = [list[at]];
        else blocks[growth[at]].push(list[at]);
      }
      if (blocks.length > opened) blocks.length = opened;
      return blocks;
    },
    read(blocks) {
      const owners = new Array<number>(list.length).fill(-1);
      for (const [owner, block] of blocks.entries()) {
        if (!Array.isArray(block) || block.length === 0) return `block ${owner} lists no items`;
        const positions = items.read(block);
        if (typeof positions === "string") return positions;
        for (const position of positions) {
          if (owners[position] >= 0) return `item number ${position} occurs twice`;
          owners[position] = owner;
        }
      }
      if (owners.includes(-1)) return `item number ${owners.indexOf(-1)} is in no block`;
      const numbers = new Map([...new Set(owners)].map((owner, number) => [owner, number]));
      return owners.map((owner) => numbers.get(owner) ?? 0);
    },
  };
}
