import type { Cursor } from "@lutsmith/enumeration";
import { type IntegerRules, sizeAtMost } from "./rules.js";

/** Walks through the partitions that obey some rules, and never enters a prefix that leads to none. */
export class RestrictedPartsCursor implements Cursor {
  readonly items: Int32Array;
  length: number;
  /** What the parts so far leave of n. */
  private left: number;
  /** The step from a part to the next one that is tried in its place. */
  private readonly stride: number;

  constructor(
    private readonly rules: IntegerRules,
    prefix: readonly number[],
  ) {
    this.items = new Int32Array(rules.n);
    this.items.set(prefix);
    this.length = prefix.length;
    this.left = prefix.reduce((left, part) => left - part, rules.n);
    this.stride = rules.isDescending ? -rules.step : rules.step;
  }

  advance(): boolean {
    while (this.length > 0) {
      const part = this.items[--this.length];
      this.left += part;
      if (this.pushFrom(part + this.stride)) return this.complete();
    }
    return false;
  }

  /** Extends the prefix to the first member that has it, if there is one. */
  complete(): boolean {
    const { isDescending, n, parts } = this.rules;
    while (this.left > 0) {
      if (!this.pushFrom(isDescending ? n : 0)) return false;
    }
    return this.length >= parts.min;
  }

  /** Adds the first part, from `start` on in the direction of the order, that leads to a member. */
  private pushFrom(start: number): boolean {
    const { rules, items, length, left, stride } = this;
    const { parts, size, step, gap } = rules;
    if (length >= parts.max) return false;
    const reserved = Math.max(parts.min - length - 1, 0) * size.min;
    const top = Math.min(length === 0 ? left : items[length - 1] - gap, left - reserved);
    const share = Math.ceil(left / (parts.max - length));
    const most = sizeAtMost(rules, stride < 0 ? Math.min(top, start) : top);
    const least = Math.max(size.min, step === 2 ? share | 1 : share, stride > 0 ? start : 0);
    for (let part = stride > 0 ? least : most; least <= part && part <= most; part += stride) {
      if (!this.canSplit(left - part, part - gap, length + 1)) continue;
      items[this.length++] = part;
      this.left -= part;
      return true;
    }
    return false;
  }

  /**
   * Whether `sum` splits into parts up to `top` after `used` others. A given number of parts reaches
   * every sum of the right parity between its least and its most, so the fewest that reach decide.
   */
  private canSplit(sum: number, top: number, used: number): boolean {
    const { parts, size, step, gap } = this.rules;
    if (sum === 0) return used >= parts.min;
    if (top < size.min) return false;
    const available = gap === 0 ? sum : (top - size.min) / gap + 1;
    let count = Math.max(Math.ceil(sum / top), parts.min - used);
    while (count <= available && count * top - staircase(count, gap) < sum) count++;
    if (step === 2) count += (count ^ sum) & 1;
    if (count > available || used + count > parts.max) return false;
    return count * size.min + staircase(count, gap) <= sum;
  }
}

/** 0 + gap + 2 gap + …, in `count` terms. */
export function staircase(count: number, gap: number): number {
  return (gap * count * (count - 1)) / 2;
}
