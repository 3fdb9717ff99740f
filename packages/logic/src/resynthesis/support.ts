import type { Random } from "@lutsmith/base";
import { type Lut, lutFor } from "./lut.js";
import type { Simulation } from "./simulation.js";

const PAIRS = 24;

/**
 * Looks for other signals from which a signal can be computed wherever it matters. They must tell
 * apart each pair of patterns that need different values; a greedy choice works on sampled pairs.
 */
export class SupportSearch {
  /** The patterns at which the signal matters. */
  readonly care: Int32Array;
  /** Roughly, the machine operations so far. */
  work = 0;
  /** Patterns as words and masks, in a bucket for each point of the support and needed value. */
  private readonly buckets: Int32Array;
  private readonly counts: Int32Array;
  private readonly rows = new Int32Array(8);
  private readonly pairs = new Int32Array(2 * PAIRS);

  constructor(
    private readonly simulation: Simulation,
    private readonly lutInputs: number,
    private readonly random: Random,
  ) {
    this.care = new Int32Array(simulation.stride);
    this.counts = new Int32Array(2 << lutInputs);
    this.buckets = new Int32Array(2 * simulation.stride * this.counts.length);
  }

  /** A LUT for `signal` over `kept` and some of the candidates, if one is found. */
  find(signal: number, kept: readonly number[], candidates: readonly number[]): Lut | undefined {
    let support = [...kept];
    let left = candidates;
    for (let retries = 3; ;) {
      const mixed = this.sort(signal, support);
      if (mixed.length === 0) return this.lutOver(support);
      if (support.length === this.lutInputs) {
        if (support.length === kept.length || retries-- === 0) return undefined;
        support = support.slice(0, -1);
      }
      this.samplePairs(mixed);
      if (support.length === this.lutInputs - 1) left = this.separatingAll(left);
      if (left.length === 0) return undefined;
      const isLast = support.length === this.lutInputs - 1;
      support.push(isLast ? this.random.pick(left) : this.separatingMost(left));
    }
  }

  /** Fills the buckets, and returns the points at which both values are needed. */
  private sort(signal: number, support: readonly number[]): number[] {
    const { values, stride, words } = this.simulation;
    const { care, counts, buckets, rows } = this;
    const size = support.length;
    for (let at = 0; at < size; at++) rows[at] = support[at] * stride;
    counts.fill(0);
    let groups = 0;
    for (let word = 0; word < words; word++) {
      const wanted = values[signal * stride + word];
      for (let rest = care[word]; rest !== 0; groups++) {
        const bit = 31 - Math.clz32(rest);
        let same = rest;
        let point = 0;
        for (let at = 0; at < size; at++) {
          const value = values[rows[at] + word];
          const own = (value >>> bit) & 1;
          point |= own << at;
          same &= value ^ (own - 1);
        }
        rest ^= same;
        for (let side = 0; side < 2; side++) {
          const mask = same & (wanted ^ (side - 1));
          if (mask === 0) continue;
          const slot = 2 * ((2 * point + side) * stride + counts[2 * point + side]++);
          buckets[slot] = word;
          buckets[slot + 1] = mask;
        }
      }
    }
    this.work += 500 + groups * (12 + 3 * size);
    const mixed: number[] = [];
    for (let point = 0; point < 1 << size; point++) {
      if (counts[2 * point] > 0 && counts[2 * point + 1] > 0) mixed.push(point);
    }
    return mixed;
  }

  private samplePairs(mixed: readonly number[]): void {
    const { counts, buckets, pairs, random } = this;
    for (let at = 0; at < pairs.length; at += 2) {
      const point = random.pick(mixed);
      for (let side = 0; side < 2; side++) {
        const bucket = 2 * point + side;
        const slot = 2 * (bucket * this.simulation.stride + random.below(counts[bucket]));
        const mask = buckets[slot + 1];
        pairs[at + side] =
          32 * buckets[slot] + 31 - Math.clz32(mask & (-1 >>> random.below(32)) || mask);
      }
    }
  }

  /** The pairs that a signal fails to tell apart, counted only up to just past `limit`. */
  private misses(signal: number, limit: number): number {
    const { values, stride } = this.simulation;
    const { pairs } = this;
    const row = signal * stride;
    let count = 0;
    let at = 0;
    for (; at < pairs.length && count <= limit; at += 2) {
      const a = pairs[at];
      const b = pairs[at + 1];
      count += ~((values[row + (a >> 5)] >>> a) ^ (values[row + (b >> 5)] >>> b)) & 1;
    }
    this.work += 10 + 2 * at;
    return count;
  }

  private separatingAll(candidates: readonly number[]): number[] {
    return candidates.filter((signal) => this.misses(signal, 0) === 0);
  }

  private separatingMost(candidates: readonly number[]): number {
    const start = this.random.below(candidates.length);
    let [best, fewest] = [0, PAIRS + 1];
    for (let at = 0; at < candidates.length && fewest > 0; at++) {
      const signal = candidates[(start + at) % candidates.length];
      const misses = this.misses(signal, fewest - 1);
      if (misses >= fewest) continue;
      best = signal;
      fewest = misses;
    }
    return best;
  }

  private lutOver(support: readonly number[]): Lut {
    const [on, off]: number[][] = [[], []];
    for (let point = 0; point < 1 << support.length; point++) {
      if (this.counts[2 * point] > 0) off.push(point);
      else if (this.counts[2 * point + 1] > 0) on.push(point);
    }
    this.work += 3000 + 8 * on.length * off.length;
    return lutFor(support, on, off, this.random);
  }
}
