import { indices, popCount } from "@lutsmith/base";
import type { Cover } from "./cover.js";

const FEW_PAIRS = 2 ** 18;

/** Whether the cube of a cover contains another cube. */
export function contains(cover: Cover, index: number, cube: Int32Array): boolean {
  const { words, stride } = cover;
  for (let word = 0; word < stride; word++) {
    if (words[index * stride + word] & ~cube[word]) return false;
  }
  return true;
}

/** The cubes of a cover that share a point with a cube, at an output that both feed. */
export function meeting(cover: Cover, cube: Int32Array): number[] {
  const { words, stride, half, size } = cover;
  const [zeros, ones] = [cube[0], cube[half]];
  const found: number[] = [];
  for (let index = 0, at = 0; index < size; index++, at += stride) {
    let apart = (words[at] & ones) | (words[at + half] & zeros);
    if (apart) continue;
    for (let word = 1; word < half; word++) {
      apart |= (words[at + word] & cube[half + word]) | (words[at + half + word] & cube[word]);
    }
    let unfed = -1;
    for (let word = 2 * half; word < stride; word++) unfed &= words[at + word] | cube[word];
    if (!apart && unfed !== -1) found.push(index);
  }
  return found;
}

/** A cube of each cover that share a point. Long covers are first split on inputs that part them. */
export function meetingPair(a: Cover, b: Cover): [number, number] | undefined {
  const allowing = (cover: Cover, cubes: number[], input: number, value: number): number[] => {
    const word = (input >> 5) + (value === 0 ? cover.half : 0);
    return cubes.filter((cube) => !(cover.words[cube * cover.stride + word] & (1 << input)));
  };
  const search = (left: number[], right: number[], from: number): [number, number] | undefined => {
    const pairs = left.length * right.length;
    for (let input = from; input < a.inputs && pairs > FEW_PAIRS; input++) {
      const [low, high] = [0, 1].map((value) => [
        allowing(a, left, input, value),
        allowing(b, right, input, value),
      ]);
      if (low[0].length * low[1].length + high[0].length * high[1].length > 0.75 * pairs) continue;
      return search(low[0], low[1], input + 1) ?? search(high[0], high[1], input + 1);
    }
    const near = b.select(right);
    for (const cube of left) {
      const other = meeting(near, a.cube(cube)).at(0);
      if (other !== undefined) return [cube, right[other]];
    }
    return undefined;
  };
  return search(indices(a.size), indices(b.size), 0);
}

/** The number of bits of a cube: the fewer, the larger it is. */
export function tightness({ words, stride }: Cover, index: number): number {
  let total = 0;
  for (let word = 0; word < stride; word++) total += popCount(words[index * stride + word]);
  return total;
}

/** The cover with the cubes of one product made one. */
export function mergeOutputs(cover: Cover): Cover {
  const merged = cover.select([]);
  const places = new Map<string, number>();
  const { stride, half } = cover;
  for (let index = 0; index < cover.size; index++) {
    const cube = cover.cube(index);
    const key = cube.subarray(0, 2 * half).join();
    const place = places.get(key);
    if (place === undefined) {
      places.set(key, merged.size);
      merged.push(cube);
    } else {
      for (let word = 2 * half; word < stride; word++) {
        merged.words[place * stride + word] &= cube[word];
      }
    }
  }
  return merged;
}

/** The cover without repeats. The first of equal cubes stays, and the order is kept. */
export function distinct(cover: Cover): Cover {
  const seen = new Set<string>();
  const isNew = (index: number): boolean => seen.size < seen.add(cover.cube(index).join()).size;
  return cover.select(indices(cover.size).filter(isNew));
}

/** The cover without the cubes that another one contains. */
export function maximal(cover: Cover): Cover {
  const bits = indices(cover.size).map((index) => tightness(cover, index));
  const kept = cover.select([]);
  for (const index of indices(cover.size).sort((a, b) => bits[a] - bits[b])) {
    const cube = cover.cube(index);
    let other = 0;
    while (other < kept.size && !contains(kept, other, cube)) other++;
    if (other === kept.size) kept.push(cube);
  }
  return kept;
}
