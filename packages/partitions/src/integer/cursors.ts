// Both cursors keep the buffer full of ones behind the larger parts, so that most steps write one
// item (Zoghbi and Stojmenović, "Fast algorithms for generating integer partitions", 1998).
import type { Cursor, Visitor } from "@lutsmith/enumeration";

/** The square of fewer ones than this is a 32-bit integer. It bounds the steps that they take. */
const MAX_MERGED = 2 ** 15;

abstract class PartsCursor {
  readonly items: Int32Array;
  length = 0;
  /** The number of parts above 1. */
  protected large = 0;

  constructor(n: number, start: readonly number[]) {
    this.items = new Int32Array(n).fill(1);
    this.items.set(start);
    this.length = start.length;
    this.large = start.findLastIndex((part) => part > 1) + 1;
  }
}

/** Walks through all partitions of n in lexicographic order. */
export class AscendingCursor extends PartsCursor implements Cursor {
  advance(): boolean {
    const { items, length } = this;
    if (length - this.large >= 2) {
      items[this.large++] = 2;
      this.length--;
      return true;
    }
    if (length < 2) return false;
    // The last part but one grows, at the first of its equals, and all behind that become ones.
    let at = length - 2;
    const part = items[at];
    let freed = items[length - 1];
    items[length - 1] = 1;
    for (; at > 0 && items[at - 1] === part; at--) {
      freed += part;
      items[at] = 1;
    }
    items[at] = part + 1;
    this.large = at + 1;
    this.length = at + freed;
    return true;
  }

  run(visitor: Visitor<number>, steps: number): boolean {
    const { items } = this;
    for (let left = steps | 0; left > 0;) {
      let { large, length } = this;
      let ones = (length - large) | 0;
      const canMerge = large === 0 || items[large - 1] > 3;
      if (!canMerge || ones >= MAX_MERGED || Math.imul(ones, ones) + 1 >= left) {
        if (visitor(items, length) === "stop" || !this.advance()) return false;
        left--;
        continue;
      }
      // Behind parts above 3, the ones go through all their fours, threes and twos with no search.
      for (let fours = large; ; fours = (fours + 1) | 0) {
        for (let threes = fours, rest = ones; ; threes = (threes + 1) | 0) {
          large = threes;
          length = (threes + rest) | 0;
          const end = (threes + (rest >> 1)) | 0;
          // Two steps a turn, because the engine checks its stack at every turn.
          for (;;) {
            if (visitor(items, length) === "stop") return false;
            if (large === end) break;
            items[large] = 2;
            large = (large + 1) | 0;
            length = (length - 1) | 0;
            if (visitor(items, length) === "stop") return false;
            if (large === end) break;
            items[large] = 2;
            large = (large + 1) | 0;
            length = (length - 1) | 0;
          }
          left = (left - (rest >> 1) - 1) | 0;
          if (rest < 3) break;
          replace(items, threes, end, 3);
          rest = (rest - 3) | 0;
        }
        ones = (ones - 4) | 0;
        if (ones < 0 || Math.imul(ones, ones) + 1 >= left) break;
        replace(items, fours, large, 4);
      }
      this.length = length;
      this.large = large;
      if (!this.advance()) return false;
    }
    return true;
  }
}

/** Puts a part at `start`, and ones behind it up to `end`. It may also write the one at `end`. */
function replace(items: Int32Array, start: number, end: number, part: number): void {
  items[start] = part;
  for (let at = (start + 1) | 0; at < end; at = (at + 2) | 0) items[at] = items[(at + 1) | 0] = 1;
}

/** Walks through all partitions of n in reverse lexicographic order. */
export class DescendingCursor extends PartsCursor implements Cursor {
  advance(): boolean {
    const { items } = this;
    let { large } = this;
    if (large === 0) return false;
    const part = --items[large - 1];
    if (part === 1) {
      this.large--;
      this.length++;
      return true;
    }
    let freed = this.length - large + 1;
    for (; freed >= part; freed -= part) items[large++] = part;
    this.length = freed > 0 ? large + 1 : large;
    if (freed > 1) items[large++] = freed;
    this.large = large;
    return true;
  }

  run(visitor: Visitor<number>, steps: number): boolean {
    const { items } = this;
    for (let left = steps; left > 0;) {
      let { length, large } = this;
      for (;;) {
        if (visitor(items, length) === "stop") return false;
        if (--left === 0 || large === 0 || items[large - 1] !== 2) break;
        items[--large] = 1;
        length++;
      }
      this.length = length;
      this.large = large;
      if (!this.advance()) return false;
    }
    return true;
  }
}
