import { bitLength, type Range } from "./integers.js";

/**
 * Seeded random numbers, so that searches and checks repeat: a Weyl sequence through MurmurHash3's
 * finaliser. They are not fit for secrets.
 */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed | 0;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to, but not including, `bound`, which is at most 2^32. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** One of the items. There must be one. */
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** A copy in a random order. */
  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let at = result.length - 1; at > 0; at--) {
      const other = this.below(at + 1);
      [result[at], result[other]] = [result[other], result[at]];
    }
    return result;
  }

  /** A test input: mostly uniform, and one time in eight near an end, where carries and signs go wrong. */
  within({ min, max }: Range): bigint {
    const width = bitLength(max - min);
    let bits = 0n;
    for (let have = 0; have < width + 8; have += 32)
      bits = (bits << 32n) | BigInt(this.below(2 ** 32));
    const offset = bits % (max - min + 1n);
    if (this.below(8) > 0) return min + offset;
    const near = offset >> BigInt(this.below(width + 1));
    return this.below(2) ? min + near : max - near;
  }
}
