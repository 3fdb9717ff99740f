import { indices, type Random } from "@lutsmith/base";
import { lowestBit } from "../cover/bits.js";
import type { Cover } from "../cover/cover.js";
import { meeting, mergeOutputs } from "../cover/cubes.js";
import type { LogicFunction } from "../cover/function.js";
import { Demand } from "./demand.js";
import { Grower } from "./grower.js";
import type { Meter } from "./splitter.js";

/**
 * Turns implicants into primes. The off-set is never computed: a cube grows against the off-cubes
 * known so far, and if it then leaves the function, the point where it does becomes a new one.
 */
export class Expander {
  private readonly grower: Grower;
  private readonly learner?: { readonly outside: Demand; readonly grower: Grower };
  /** The padding of the output words, which no cube may lose. */
  private readonly padding: Int32Array;
  private readonly allOutputs: Int32Array;

  constructor({ on, off, dontCare }: LogicFunction, meter: Meter, random: Random) {
    this.grower = new Grower(mergeOutputs(off ?? on.select([])), meter, random);
    this.padding = on.select([]).add([], indices(on.outputs)).cube(0);
    this.allOutputs = new Int32Array(on.stride).fill(-1, 2 * on.half);
    if (off) return;
    const allowed = mergeOutputs(on.concat(dontCare));
    const outside = new Demand(allowed, undefined, meter);
    this.learner = { outside, grower: new Grower(allowed, meter, random) };
  }

  /** Primes that together contain every cube, the loneliest cubes being grown first. */
  expand(cover: Cover): Cover {
    const primes = cover.select([]);
    const done = new Uint8Array(cover.size);
    const { words, stride, size } = cover;
    for (const index of loneliestFirst(cover)) {
      if (done[index]) continue;
      done[index] = 1;
      const prime = this.prime(cover.cube(index), this.padding, cover, done);
      primes.push(prime);
      for (let other = 0; other < size; other++) {
        let word = 0;
        while (word < stride && !(prime[word] & ~words[other * stride + word])) word++;
        if (word === stride) done[other] = 1;
      }
    }
    return primes;
  }

  /** A prime for every cube, each grown toward all the others. */
  expandEach(cover: Cover): Cover {
    const primes = cover.select([]);
    const done = new Uint8Array(cover.size);
    for (let index = 0; index < cover.size; index++) {
      primes.push(this.prime(cover.cube(index), this.padding, cover, done));
    }
    return primes;
  }

  /** The cube with as few literals as its outputs allow. */
  expandInputs(cube: Int32Array): Int32Array {
    return this.prime(cube, this.allOutputs);
  }

  private prime(
    seed: Int32Array,
    frozen: Int32Array,
    targets?: Cover,
    done?: Uint8Array,
  ): Int32Array {
    const { grower, learner } = this;
    for (;;) {
      const cube = grower.grow(seed, frozen, targets, done);
      if (!learner || cube.every((bits, word) => bits === seed[word])) return cube;
      let gap = learner.outside.gapIn(cube);
      if (!gap) return cube;
      const walls = grower.walls.select([]);
      // Off-cubes next to the seed are the ones that stop most, so look for those first.
      for (let word = 0; word < seed.length; word++) {
        for (let bits = seed[word] & ~cube[word]; bits; bits &= bits - 1) {
          this.learnBeside(seed, word, bits & -bits, walls);
        }
      }
      if (walls.size > 0) continue;
      gap = learner.grower.grow(gap, this.padding);
      grower.walls.push(gap);
    }
  }

  private learnBeside(seed: Int32Array, word: number, bit: number, found: Cover): void {
    const { learner, grower } = this;
    const { half } = found;
    const beside = seed.slice();
    if (word >= 2 * half) beside.fill(-1, 2 * half);
    else beside[word < half ? word + half : word - half] |= bit;
    beside[word] &= ~bit;
    if (!learner || meeting(found, beside).length > 0) return;
    const gap = learner.outside.gapIn(beside);
    if (!gap) return;
    const wall = learner.grower.grow(gap, this.padding);
    found.push(wall);
    grower.walls.push(wall);
  }
}

/** Cubes that lie where few others do are the least likely to be swallowed. */
function loneliestFirst({ words, size, stride }: Cover): number[] {
  const counts = new Int32Array(32 * stride);
  const forEachBit = (index: number, visit: (bit: number) => void): void => {
    for (let word = 0; word < stride; word++) {
      for (let bits = words[index * stride + word]; bits; bits &= bits - 1) {
        visit(32 * word + lowestBit(bits));
      }
    }
  };
  const weights = new Float64Array(size);
  for (let index = 0; index < size; index++) forEachBit(index, (bit) => counts[bit]++);
  for (let index = 0; index < size; index++) {
    forEachBit(index, (bit) => (weights[index] += size - counts[bit]));
  }
  return indices(size).sort((a, b) => weights[b] - weights[a]);
}
