import { popCount } from "@lutsmith/base";
import type { Cover } from "../cover/cover.js";
import { Demand } from "./demand.js";
import type { Meter } from "./splitter.js";

/**
 * Whether a prime holds a point that no other prime does: one outside its consensus with every
 * other cube (Sasao, 1984). `allowed` has the cover of primes first, then all the don't-cares.
 */
export function isEssential(allowed: Cover, index: number, meter: Meter): boolean {
  const { words, half, stride, size } = allowed;
  const prime = allowed.cube(index);
  const shared = allowed.select([]);
  const part = new Int32Array(stride);
  for (let other = 0, at = 0; other < size; other++, at += stride) {
    let distance = 0;
    for (let word = 0; word < half && distance < 2; word++) {
      const apart =
        (prime[word] & words[at + half + word]) | (prime[half + word] & words[at + word]);
      distance += popCount(apart);
      part[word] = (prime[word] | words[at + word]) & ~apart;
      part[half + word] = (prime[half + word] | words[at + half + word]) & ~apart;
    }
    if (distance > 1 || other === index) continue;
    let feedsMore = 0;
    for (let word = 2 * half; word < stride; word++) feedsMore |= prime[word] & ~words[at + word];
    for (let word = 2 * half; word < stride; word++) {
      part[word] = prime[word] | (distance === 0 && feedsMore ? 0 : words[at + word]);
    }
    shared.push(part);
  }
  meter.spend(size >> 1);
  return new Demand(shared, undefined, meter).gapIn(prime) !== undefined;
}
