import { LimitError, type WorkOptions } from "@lutsmith/base";
import { lowestBit } from "../cover/bits.js";

/** The tag of a cube that is sure to stay in the cover. */
export const FIXED = -1;

const MAX_STEPS = 2 ** 32;
const STEPS_BETWEEN_LOOKS = 2 ** 22;

/** Counts the cubes that were looked at. Effort is bounded by it, so results never depend on time. */
export class Meter {
  steps = 0;
  private lookAt = STEPS_BETWEEN_LOOKS;

  constructor(private readonly work: WorkOptions = {}) {}

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.lookAt) this.look();
  }

  private look(): void {
    if (this.steps > MAX_STEPS) {
      throw new LimitError("the function is too hard to minimise: the limit is 2^32 steps");
    }
    this.work.onProgress?.("minimising, of the most steps allowed", this.steps / MAX_STEPS);
    this.work.signal?.throwIfAborted();
    this.lookAt = Math.min(MAX_STEPS, this.steps + STEPS_BETWEEN_LOOKS);
  }
}

/**
 * Answers questions about a sum of products within a region, by splitting on binate inputs
 * (Brayton, Hachtel, McMullen and Sangiovanni-Vincentelli, 1984). Each level's cubes lie on one
 * stack, as their two runs of input words and a tag.
 */
export class Splitter {
  /** After `findGap` succeeds: the literals that, within the region, no cube meets. */
  readonly gap: Int32Array;
  private stack = new Int32Array(256);
  private top = 0;
  private readonly entry: number;
  private readonly seen: Int32Array;
  private readonly uses: Int32Array;
  /** The literals that were chosen on the way down, as pairs of a word and its bits. */
  private readonly trail: number[] = [];
  private readonly row: number[] = [];

  constructor(
    private readonly half: number,
    private readonly meter: Meter,
  ) {
    this.entry = 2 * half + 1;
    this.gap = new Int32Array(2 * half);
    this.seen = new Int32Array(2 * half);
    this.uses = new Int32Array(32 * half);
  }

  clear(): void {
    this.top = 0;
  }

  /** Adds what a cube is within the region. Returns whether that is all of it. */
  load(words: Int32Array, at: number, region: Int32Array, tag: number): boolean {
    const { half, top } = this;
    this.reserve(top + this.entry);
    const { stack } = this;
    let literals = 0;
    for (let word = 0; word < half; word++) {
      const zeros = words[at + word];
      const ones = words[at + half + word];
      if ((zeros & region[half + word]) | (ones & region[word])) return false;
      literals |= stack[top + word] = zeros & ~region[word];
      literals |= stack[top + half + word] = ones & ~region[half + word];
    }
    stack[top + 2 * half] = tag;
    this.top += this.entry;
    return literals === 0;
  }

  /** Whether some point is in no cube; if a literal is given, some point where it is false. */
  findGap(word = 0, bit = 0): boolean {
    this.trail.length = 0;
    return this.gapWithout(0, this.top, word, bit);
  }

  /**
   * Reports, for the points that no fixed cube holds, the tags of the cubes that hold them; a set
   * that includes another may be left out. Gives up, with false, when `emit` returns false.
   */
  listRows(emit: (tags: readonly number[]) => boolean): boolean {
    this.row.length = 0;
    return this.rowsWithout(0, this.top, 0, 0, emit);
  }

  private gapWithout(from: number, to: number, word: number, bit: number): boolean {
    const { trail, gap } = this;
    const depth = trail.length;
    trail.push(this.opposite(word), bit);
    let end = this.cofactor(from, to, word, bit);
    if (end >= 0) end = this.dropUnate(to, end);
    if (end === to) {
      gap.fill(0);
      for (let at = 0; at < trail.length; at += 2) gap[trail[at]] |= trail[at + 1];
      return true;
    }
    if (end > to) {
      const input = this.busiest(to, end);
      if (this.gapWithout(to, end, input >> 5, 1 << input)) return true;
      if (this.gapWithout(to, end, this.half + (input >> 5), 1 << input)) return true;
    }
    while (trail.length > depth) trail.pop();
    return false;
  }

  private rowsWithout(
    from: number,
    to: number,
    word: number,
    bit: number,
    emit: (tags: readonly number[]) => boolean,
  ): boolean {
    const { row, trail } = this;
    const depth = row.length;
    let end = this.cofactor(from, to, word, bit);
    if (end >= 0) end = this.dropUnate(to, end);
    while (trail.length > 0) trail.pop();
    let goesOn = end !== to || emit(row);
    if (end > to) {
      const input = this.busiest(to, end);
      goesOn =
        this.rowsWithout(to, end, input >> 5, 1 << input, emit) &&
        this.rowsWithout(to, end, this.half + (input >> 5), 1 << input, emit);
    }
    while (row.length > depth) row.pop();
    return goesOn;
  }

  /**
   * Copies the cubes to `to` as they are where a literal is false, and returns their end, or -1 if
   * a fixed cube holds all that is left. Any other cube that does so goes to the row.
   */
  private cofactor(from: number, to: number, word: number, bit: number): number {
    this.reserve(2 * to - from);
    const { stack, entry } = this;
    const [other, last] = [this.opposite(word), entry - 1];
    this.meter.spend(4 + (to - from) / entry);
    let end = to;
    for (let at = from; at < to; at += entry) {
      if (stack[at + word] & bit) continue;
      let literals = 0;
      for (let each = 0; each < last; each++) {
        literals |= stack[end + each] = stack[at + each] & ~(each === other ? bit : 0);
      }
      const tag = (stack[end + last] = stack[at + last]);
      if (literals) end += entry;
      else if (tag === FIXED) return -1;
      else this.row.push(tag);
    }
    return end;
  }

  /** An input that occurs in one polarity is best given the other. Leaves the rest in `seen`. */
  private dropUnate(from: number, to: number): number {
    const { stack, entry, seen, half } = this;
    for (let end = to; ;) {
      for (let word = 0; word < 2 * half; word++) {
        let bits = 0;
        for (let at = from + word; at < end; at += entry) bits |= stack[at];
        seen[word] = bits;
      }
      const before = end;
      for (let word = 0; word < 2 * half; word++) {
        const unate = seen[word] & ~seen[this.opposite(word)];
        if (!unate) continue;
        this.trail.push(this.opposite(word), unate);
        let kept = from;
        for (let at = from; at < end; at += entry) {
          if (stack[at + word] & unate) continue;
          for (let each = 0; each < entry; each++) stack[kept++] = stack[at + each];
        }
        end = kept;
      }
      if (end === before || end === from) return end;
    }
  }

  /** The input that most cubes name, short cubes counting for more. */
  private busiest(from: number, to: number): number {
    const { stack, entry, half, uses, seen } = this;
    let [best, most] = [0, 0];
    for (let word = 0; word < half; word++) {
      if (!seen[word]) continue;
      for (let at = from + word; at < to; at += entry) {
        let bits = stack[at] | stack[at + half];
        const weight = bits & (bits - 1) ? 1 : 8;
        for (; bits; bits &= bits - 1) uses[32 * word + lowestBit(bits)] += weight;
      }
      for (let bits = seen[word]; bits; bits &= bits - 1) {
        const input = 32 * word + lowestBit(bits);
        if (uses[input] > most) most = uses[(best = input)];
        uses[input] = 0;
      }
    }
    return best;
  }

  private opposite(word: number): number {
    return word < this.half ? word + this.half : word - this.half;
  }

  private reserve(length: number): void {
    if (length <= this.stack.length) return;
    const grown = new Int32Array(2 * length);
    grown.set(this.stack);
    this.stack = grown;
  }
}
