import { LimitError } from "@lutsmith/base";
import { NONE } from "../store/layout.js";
import { hashFields } from "../store/node-table.js";

const MAX_ENTRIES = 2 ** 25;

/**
 * Results by three integers, of which the first is never 0. Unlike the store's cache it forgets
 * nothing, because one lost result of saturation can cost a whole fixed point.
 */
export class Memo {
  private entries = new Int32Array(64 * 4);
  private size = 0;

  get(a: number, b: number, c: number): number {
    const at = this.find(a, b, c);
    return this.entries[at] === 0 ? NONE : this.entries[at + 3];
  }

  /** Returns `result`. */
  put(a: number, b: number, c: number, result: number): number {
    if (this.size * 8 >= this.entries.length) this.grow();
    const { entries } = this;
    const at = this.find(a, b, c);
    if (entries[at] === 0) this.size++;
    entries[at] = a;
    entries[at + 1] = b;
    entries[at + 2] = c;
    entries[at + 3] = result;
    return result;
  }

  private find(a: number, b: number, c: number): number {
    const { entries } = this;
    const mask = entries.length - 1;
    let at = (hashFields(a, b, c) << 2) & mask;
    while (entries[at] !== 0) {
      if (entries[at] === a && entries[at + 1] === b && entries[at + 2] === c) break;
      at = (at + 4) & mask;
    }
    return at;
  }

  private grow(): void {
    if (this.size >= MAX_ENTRIES) {
      throw new LimitError("the search needs more than the limit of 2^25 intermediate results");
    }
    const old = this.entries;
    this.entries = new Int32Array(old.length * 2);
    this.size = 0;
    for (let at = 0; at < old.length; at += 4) {
      if (old[at] !== 0) this.put(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }
}
