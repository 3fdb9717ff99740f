import { indices, LimitError } from "@lutsmith/base";
import type { Cover, Term } from "../cover/cover.js";
import { maximal, mergeOutputs } from "../cover/cubes.js";
import { exactly, intervalsOf, managerFor, termsWithin } from "../cover/diagrams.js";
import type { LogicFunction } from "../cover/function.js";

const MAX_PRIMES = 20_000;
const MAX_CANDIDATES = 300_000;

/** Every prime implicant of a function, those that feed several outputs too. */
export function allPrimes(logic: LogicFunction): Cover {
  const { on } = logic;
  let primes = on.select([]);
  intervalsOf(logic, managerFor(on)).forEach(({ upper }, output) => {
    const own = primesOfOutput(on, termsWithin(exactly(upper), MAX_PRIMES), output);
    const all = primes.concat(own);
    for (const a of indices(primes.size)) {
      for (const b of indices(own.size)) addMeet(all, primes.cube(a), own.cube(b));
    }
    primes = pruned(all);
  });
  return primes;
}

/** Tison's method: the consensus of all pairs, on one input after another. */
function primesOfOutput(shape: Cover, terms: readonly Term[], output: number): Cover {
  let primes = shape.select([]);
  for (const term of terms) primes.add(term, [output]);
  for (let input = 0; input < shape.inputs; input++) {
    const [zeros, ones] = [input >> 5, shape.half + (input >> 5)].map((word) => {
      const cubes = indices(primes.size).map((index) => primes.cube(index).slice());
      const having = cubes.filter((cube) => cube[word] & (1 << input));
      for (const cube of having) cube[word] ^= 1 << input;
      return having;
    });
    if (zeros.length === 0 || ones.length === 0) continue;
    for (const a of zeros) for (const b of ones) addMeet(primes, a, b);
    primes = pruned(primes);
  }
  return primes;
}

/** Adds the product of two cubes, feeding the outputs of both, unless it is empty. */
function addMeet(cover: Cover, a: Int32Array, b: Int32Array): void {
  const { half } = cover;
  for (let word = 0; word < half; word++) {
    if ((a[word] & b[half + word]) | (a[half + word] & b[word])) return;
  }
  cover.push(a.map((bits, word) => (word < 2 * half ? bits | b[word] : bits & b[word])));
  if (cover.size > MAX_CANDIDATES) refuse(`${MAX_CANDIDATES} candidates for primes`);
}

function pruned(cover: Cover): Cover {
  const primes = maximal(mergeOutputs(cover));
  if (primes.size > MAX_PRIMES) refuse(`${MAX_PRIMES} primes`);
  return primes;
}

function refuse(what: string): never {
  throw new LimitError(`the function has over ${what}, which is the limit of exact minimisation`);
}
