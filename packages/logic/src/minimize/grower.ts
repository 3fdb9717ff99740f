import { cheapest, indices, popCount, type Random } from "@lutsmith/base";
import { lowestBit } from "../cover/bits.js";
import type { Cover } from "../cover/cover.js";
import type { Meter } from "./splitter.js";

/** So many of the nearest cubes that can be swallowed are compared. */
const LOOKAHEAD = 24;

/** Grows a cube until it is as large as it can be without meeting any of the `walls`. */
export class Grower {
  private readonly cube: Int32Array;
  /** The bits of the cube that have to stay. */
  private readonly kept: Int32Array;
  private readonly trial: Int32Array;
  private readonly votes: Int32Array;
  /** The offsets of the walls that the kept bits do not yet shut out. */
  private active = new Int32Array(64);
  private activeCount = 0;

  constructor(
    readonly walls: Cover,
    private readonly meter: Meter,
    private readonly random: Random,
  ) {
    this.cube = new Int32Array(walls.stride);
    this.kept = new Int32Array(walls.stride);
    this.trial = new Int32Array(walls.stride);
    this.votes = new Int32Array(32 * walls.stride);
  }

  /**
   * Grows a seed, keeping the bits of `frozen`, so that it swallows many of the `targets` that are
   * not `done`. The result is valid until the next call.
   */
  grow(seed: Int32Array, frozen: Int32Array, targets?: Cover, done?: Uint8Array): Int32Array {
    const { cube, kept, walls } = this;
    const { stride, size } = walls;
    for (let word = 0; word < stride; word++) kept[word] = (cube[word] = seed[word]) & frozen[word];
    if (this.active.length < size) this.active = new Int32Array(2 * size);
    for (let wall = 0; wall < size; wall++) this.active[wall] = wall * stride;
    this.activeCount = size;
    this.keepForced();
    if (targets && done) this.swallow(targets, done);
    while (this.activeCount > 0) this.keepBusiest();
    this.dropSpare(seed, frozen);
    return kept;
  }

  private swallow({ words, size, stride }: Cover, done: Uint8Array): void {
    const { cube } = this;
    let near: number[] = [];
    for (let index = 0; index < size; index++) {
      if (!done[index] && this.isInReach(words, index * stride)) near.push(index * stride);
    }
    this.meter.spend(size >> 2);
    let feasible = near;
    while (near.length > 0 && this.activeCount > 0) {
      feasible = feasible.filter((at) => this.canSwallow(words, at));
      if (feasible.length > 0) {
        const best = this.bestOf(words, feasible);
        for (let word = 0; word < stride; word++) cube[word] &= words[best + word];
      } else {
        for (const at of near) {
          for (let word = 0; word < stride; word++) this.vote(word, cube[word] & ~words[at + word]);
        }
        const bit = this.winner();
        cube[bit >> 5] &= ~(1 << bit);
      }
      this.keepForced();
      near = near.filter((at) => this.isInReach(words, at));
      feasible = feasible.filter((at) => this.isInReach(words, at));
    }
  }

  /** Whether a target is still outside the cube, and no kept bit keeps it so. */
  private isInReach(words: Int32Array, at: number): boolean {
    const { cube, kept } = this;
    let outside = 0;
    for (let word = 0; word < cube.length; word++) {
      if (kept[word] & ~words[at + word]) return false;
      outside |= cube[word] & ~words[at + word];
    }
    return outside !== 0;
  }

  /** The target that leaves most of the others within reach; of equals, the nearest. */
  private bestOf(words: Int32Array, feasible: readonly number[]): number {
    if (feasible.length === 1) return feasible[0];
    const { cube, trial } = this;
    const distances = feasible.map((at) => {
      let bits = 0;
      for (let word = 0; word < cube.length; word++)
        bits += popCount(cube[word] & ~words[at + word]);
      return 16 * bits + this.random.below(16);
    });
    const nearest = indices(feasible.length).sort((a, b) => distances[a] - distances[b]);
    const forced = new Int32Array(cube.length);
    const shortlist = nearest.slice(0, LOOKAHEAD).map((place) => feasible[place]);
    return cheapest(shortlist, (at) => {
      for (let word = 0; word < cube.length; word++) trial[word] = cube[word] & words[at + word];
      forced.fill(0);
      for (let each = 0; each < this.activeCount; each++)
        this.force(trial, this.active[each], forced);
      this.meter.spend(this.activeCount + feasible.length);
      let lost = 0;
      for (const other of feasible) {
        let clash = 0;
        for (let word = 0; word < cube.length; word++) clash |= forced[word] & ~words[other + word];
        if (clash) lost++;
      }
      return lost;
    });
  }

  private canSwallow(words: Int32Array, at: number): boolean {
    const { cube, trial, active, activeCount } = this;
    for (let word = 0; word < cube.length; word++) trial[word] = cube[word] & words[at + word];
    let each = 0;
    while (each < activeCount && this.isApart(trial, active[each])) each++;
    this.meter.spend(each + 1);
    if (each === activeCount) return true;
    // A wall that stops one target tends to stop the next.
    const wall = active[each];
    active[each] = active[each >> 2];
    active[each >> 2] = wall;
    return false;
  }

  private isApart(cube: Int32Array, at: number): boolean {
    const { words, half, stride } = this.walls;
    for (let word = 0; word < half; word++) {
      if ((cube[word] & words[at + half + word]) | (cube[half + word] & words[at + word]))
        return true;
    }
    for (let word = 2 * half; word < stride; word++) {
      if (~(cube[word] | words[at + word])) return false;
    }
    return true;
  }

  /** If one input, or the outputs alone, part a cube from a wall, adds those bits to `forced`. */
  private force(cube: Int32Array, at: number, forced: Int32Array): void {
    const { words, half, stride } = this.walls;
    let place = -1;
    let bit = 0;
    for (let word = 0; word < half; word++) {
      const zeros = cube[word] & words[at + half + word];
      const bits = zeros | (cube[half + word] & words[at + word]);
      if (!bits) continue;
      if (bit || bits & (bits - 1)) return;
      bit = bits;
      place = zeros ? word : half + word;
    }
    if (bit) {
      let shared = 0;
      for (let word = 2 * half; word < stride; word++) shared |= ~(cube[word] | words[at + word]);
      if (shared) forced[place] |= bit;
    } else {
      for (let word = 2 * half; word < stride; word++) forced[word] |= ~words[at + word];
    }
  }

  private keepForced(): void {
    const { cube, kept, active, activeCount } = this;
    for (let each = 0; each < activeCount; each++) this.force(cube, active[each], kept);
    this.meter.spend(activeCount);
    this.dropShutOut();
  }

  private dropShutOut(): void {
    const { kept, active, activeCount } = this;
    let count = 0;
    for (let each = 0; each < activeCount; each++) {
      if (!this.isApart(kept, active[each])) active[count++] = active[each];
    }
    this.activeCount = count;
  }

  /** Keeps the literal that shuts out most walls, or the outputs when no literal does. */
  private keepBusiest(): void {
    const { cube, kept, active } = this;
    const { words, half, stride } = this.walls;
    for (let each = 0; each < this.activeCount; each++) {
      for (let word = 0; word < half; word++) {
        this.vote(word, cube[word] & words[active[each] + half + word]);
        this.vote(half + word, cube[half + word] & words[active[each] + word]);
      }
    }
    this.meter.spend(2 * this.activeCount);
    const bit = this.winner();
    if (bit >= 0) kept[bit >> 5] |= 1 << bit;
    else for (let word = 2 * half; word < stride; word++) kept[word] |= ~words[active[0] + word];
    this.dropShutOut();
  }

  /** Greedy choices can make an earlier one needless. */
  private dropSpare(seed: Int32Array, frozen: Int32Array): void {
    const { kept, trial, walls } = this;
    for (;;) {
      for (let word = 0; word < kept.length; word++) trial[word] = seed[word] & frozen[word];
      for (let wall = 0; wall < walls.size; wall++) this.force(kept, wall * walls.stride, trial);
      this.meter.spend(walls.size);
      const word = kept.findIndex((bits, at) => bits !== trial[at]);
      if (word < 0) return;
      const spare = kept[word] & ~trial[word];
      kept[word] ^= spare & -spare;
    }
  }

  private vote(word: number, bits: number): void {
    for (let rest = bits; rest; rest &= rest - 1) this.votes[32 * word + lowestBit(rest)]++;
  }

  /** The free bit with most votes, or -1 if none has any. Clears the votes. */
  private winner(): number {
    const { cube, kept, votes } = this;
    let [best, most] = [-1, 0];
    for (let word = 0; word < cube.length; word++) {
      for (let bits = cube[word] & ~kept[word]; bits; bits &= bits - 1) {
        const bit = 32 * word + lowestBit(bits);
        const score = votes[bit] && 16 * votes[bit] + this.random.below(16);
        if (score > most) [best, most] = [bit, score];
        votes[bit] = 0;
      }
    }
    return best;
  }
}
