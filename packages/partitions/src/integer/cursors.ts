// Both cursors keep the buffer full of ones behind the larger parts, so that most steps write one
// item (Zoghbi and Stojmenović, "Fast algorithms for generating integer partitions", 1998).
import type { Cursor, Visitor } from "@lutsmith/enumeration";

abstract class PartsCursor {
  readonly items: Int32Array;
  length: number;
  /** The number of parts above 1. */
  protected large: number;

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
    for (let left = steps; left > 0;) {
      let { length, large } = this;
      const merges = Math.min((length - large) >> 1, left - 1);
      const shortest = length - merges;
      for (;;) {
        if (visitor(items, length) === "stop") return false;
        if (length === shortest) break;
        items[large++] = 2;
        length--;
      }
      left -= merges + 1;
      this.length = length;
      this.large = large;
      if (!this.advance()) return false;
    }
    return true;
  }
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
