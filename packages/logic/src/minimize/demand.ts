import { lowestBit } from "../cover/bits.js";
import type { Cover } from "../cover/cover.js";
import { meeting } from "../cover/cubes.js";
import { FIXED, type Meter, Splitter } from "./splitter.js";

/** The tag of a cube that is not to be counted on. */
export const ABSENT = -2;

/** Cubes that may help to cover a point, each with a tag: `ABSENT`, `FIXED` or a column. */
export interface Helpers {
  readonly cover: Cover;
  readonly tags: Int32Array;
}

/** The points that a cover must hold: those within `wanted`, or all, that are not `settled`. */
export class Demand {
  readonly splitter: Splitter;

  constructor(
    readonly settled: Cover,
    readonly wanted: Cover | undefined,
    readonly meter: Meter,
  ) {
    this.splitter = new Splitter(settled.half, meter);
  }

  /**
   * Visits each output and region of a cube that may be in demand, with the splitter holding what
   * else covers it. Stops, with true, at the first visit that returns true.
   */
  some(
    cube: Int32Array,
    helpers: Helpers | undefined,
    visit: (output: number, region: Int32Array) => boolean,
  ): boolean {
    const { settled, wanted, splitter, meter } = this;
    const { stride, half } = settled;
    const fixed = meeting(settled, cube);
    const near = helpers ? meeting(helpers.cover, cube) : [];
    meter.spend((settled.size + (helpers?.cover.size ?? 0) + (wanted?.size ?? 0)) >> 2);
    const isOpen = (region: Int32Array, word: number, bit: number): boolean => {
      splitter.clear();
      meter.spend(fixed.length + near.length);
      for (const index of fixed) {
        if (settled.words[index * stride + word] & bit) continue;
        if (splitter.load(settled.words, index * stride, region, FIXED)) return false;
      }
      if (!helpers) return true;
      const { cover, tags } = helpers;
      for (const index of near) {
        const tag = tags[index];
        if (tag === ABSENT || cover.words[index * stride + word] & bit) continue;
        if (splitter.load(cover.words, index * stride, region, tag) && tag === FIXED) return false;
      }
      return true;
    };
    const within = (region: Int32Array): boolean => {
      for (let word = 2 * half; word < stride; word++) {
        for (let bits = ~region[word]; bits; bits &= bits - 1) {
          const output = 32 * (word - 2 * half) + lowestBit(bits);
          if (isOpen(region, word, bits & -bits) && visit(output, region)) return true;
        }
      }
      return false;
    };
    if (!wanted) return within(cube);
    const region = new Int32Array(stride);
    return meeting(wanted, cube).some((index) => {
      for (let word = 0; word < stride; word++) {
        region[word] = cube[word] | wanted.words[index * stride + word];
      }
      return within(region);
    });
  }

  /** A part of a cube, at one output, that is in demand and that no helper holds. */
  gapIn(cube: Int32Array, helpers?: Helpers): Int32Array | undefined {
    const { half, stride } = this.settled;
    let gap: Int32Array | undefined;
    this.some(cube, helpers, (output, region) => {
      if (!this.splitter.findGap()) return false;
      gap = new Int32Array(stride).fill(-1);
      for (let word = 0; word < 2 * half; word++)
        gap[word] = region[word] | this.splitter.gap[word];
      gap[2 * half + (output >> 5)] = ~(1 << output);
      return true;
    });
    return gap;
  }

  /** The smallest cube around all such parts, if there are any. */
  hullOfGaps(cube: Int32Array, helpers: Helpers): Int32Array | undefined {
    const { splitter } = this;
    const { half, stride } = this.settled;
    const hull = new Int32Array(stride).fill(-1);
    let isNeeded = false as boolean;
    const widen = (region: Int32Array): void => {
      for (let word = 0; word < 2 * half; word++) hull[word] &= region[word] | splitter.gap[word];
    };
    this.some(cube, helpers, (output, region) => {
      if (!splitter.findGap()) return false;
      isNeeded = true;
      hull[2 * half + (output >> 5)] &= ~(1 << output);
      widen(region);
      for (let word = 0; word < 2 * half; word++) {
        for (let bits = hull[word] & ~region[word]; bits; bits &= (bits - 1) & hull[word]) {
          if (splitter.findGap(word, bits & -bits)) widen(region);
        }
      }
      return false;
    });
    return isNeeded ? hull : undefined;
  }
}
