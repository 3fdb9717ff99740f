import { NONE } from "./layout.js";

// An operation's tag is or-ed with its third operand, if it has one.
export const AND = 1 << 27;
export const XOR = 2 << 27;
export const ITE = 3 << 27;
export const AND_EXISTS = 4 << 27;
export const CONSTRAIN = 5 << 27;
export const RESTRICT = 6 << 27;
export const INTERSECTS = 7 << 27;
export const CHILD = 8 << 27;
export const BRANCH = 9 << 27;
export const SELECT = 10 << 27;
export const ADD = 11 << 27;
export const MULTIPLY = 12 << 27;
export const SCALE = 13 << 27;
export const FAMILY = 14 << 27;
export const TUPLES = 15 << 27;

/** Remembers recent results. An entry is three key words and a result; a collision overwrites. */
export class Cache {
  private entries: Int32Array;
  private mask: number;

  /** `size` is a power of two. */
  constructor(size: number) {
    this.entries = new Int32Array(size * 4);
    this.mask = size - 1;
  }

  get(f: number, g: number, tag: number): number {
    const entries = this.entries;
    const at = this.place(f, g, tag);
    const hit = entries[at] === f && entries[at + 1] === g && entries[at + 2] === tag;
    return hit ? entries[at + 3] : NONE;
  }

  /** Returns `result`, so that an operation can end with this call. */
  put(f: number, g: number, tag: number, result: number): number {
    const entries = this.entries;
    const at = this.place(f, g, tag);
    entries[at] = f;
    entries[at + 1] = g;
    entries[at + 2] = tag;
    entries[at + 3] = result;
    return result;
  }

  clear(): void {
    this.entries.fill(0);
  }

  /** Grows to `size` entries, a power of two, and keeps what it knows. */
  grow(size: number): void {
    if (size <= this.mask + 1) return;
    const old = this.entries;
    this.entries = new Int32Array(size * 4);
    this.mask = size - 1;
    for (let at = 0; at < old.length; at += 4) {
      if (old[at + 2] !== 0) this.put(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }

  /** `f` is not mixed: a walk meets nodes near the order of their making, so entries lie close. */
  private place(f: number, g: number, tag: number): number {
    const mixed = Math.imul(g + Math.imul(tag, 0x2c1b3c6d), 0x9e3779b1);
    return ((f + (mixed >>> 8) + (mixed >>> 24)) & this.mask) << 2;
  }
}
