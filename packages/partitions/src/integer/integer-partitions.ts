import { type Cursor, Family, type Order } from "@lutsmith/enumeration";
import { type Completions, countPartitions, planCompletions } from "./completions.js";
import { AscendingCursor, DescendingCursor } from "./cursors.js";
import { RestrictedPartsCursor } from "./restricted-cursor.js";
import {
  integerFault,
  type IntegerPartitionOptions,
  type IntegerRules,
  integerRules,
} from "./rules.js";

/** The ways to write n as a sum, each with its parts from largest to smallest. */
export function integerPartitions(n: number, options: IntegerPartitionOptions = {}): Family {
  return new Family(new IntegerPartitionOrder(integerRules(n, options)));
}

/** In ascending order, the partitions before one are those with a smaller part at some place. */
class IntegerPartitionOrder implements Order {
  readonly name: string;
  private total: bigint | undefined;
  private startWalk: (() => Completions) | undefined;

  constructor(private readonly rules: IntegerRules) {
    this.name = `${rules.isRestricted ? "restricted " : ""}integer partitions of ${rules.n}`;
  }

  count(): bigint {
    return (this.total ??= countPartitions(this.rules));
  }

  first(): number[] | undefined {
    const cursor = new RestrictedPartsCursor(this.rules, []);
    return cursor.complete() ? Array.from(cursor.items.subarray(0, cursor.length)) : undefined;
  }

  faultOf(parts: readonly number[]): string | undefined {
    return integerFault(this.rules, parts);
  }

  rank(parts: readonly number[]): bigint {
    const completions = this.completions();
    let left = this.rules.n;
    let index = 0n;
    parts.forEach((part, used) => {
      index += completions(left, part - 1, used);
      left -= part;
    });
    return this.directed(index);
  }

  unrank(index: bigint): number[] {
    const completions = this.completions();
    const parts: number[] = [];
    let rest = this.directed(index);
    let top = this.rules.size.max;
    for (let left = this.rules.n; left > 0;) {
      const before = (part: number): bigint => completions(left, part - 1, parts.length);
      const part = largestThat((size) => before(size) <= rest, Math.min(top, left));
      rest -= before(part);
      parts.push(part);
      left -= part;
      top = part - this.rules.gap;
    }
    return parts;
  }

  cursorAt(parts: readonly number[]): Cursor {
    const { n, isRestricted, isDescending } = this.rules;
    if (isRestricted) return new RestrictedPartsCursor(this.rules, parts);
    return isDescending ? new DescendingCursor(n, parts) : new AscendingCursor(n, parts);
  }

  private directed(index: bigint): bigint {
    return this.rules.isDescending ? this.count() - 1n - index : index;
  }

  private completions(): Completions {
    this.startWalk ??= planCompletions(this.rules);
    return this.startWalk();
  }
}

/** The largest size up to `top` that fits, where 1 does. It looks near `top` first. */
function largestThat(fits: (size: number) => boolean, top: number): number {
  let low = top;
  let tooLarge = top + 1;
  for (let jump = 1; low > 1 && !fits(low); jump *= 2) {
    tooLarge = low;
    low = Math.max(low - jump, 1);
  }
  while (tooLarge - low > 1) {
    const middle = (low + tooLarge) >> 1;
    if (fits(middle)) low = middle;
    else tooLarge = middle;
  }
  return low;
}
