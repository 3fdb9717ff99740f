// The prime factors of 2^n − 1, which decide whether a polynomial of degree n is primitive.
import { gcd } from "@lutsmith/base";

/** The n for which 2^n − 1 is prime (OEIS A000043). */
const MERSENNE_EXPONENTS = [
  2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689,
  9941, 11213, 19937, 21701, 23209, 44497, 86243, 110503, 132049, 216091, 756839, 859433,
];
const MAX_FACTORED_DEGREE = 1024;
/** Pollard's method gets this many steps in all, which finds most factors of up to 12 digits. */
const EFFORT = 2 ** 20;
/** No composite below 3 · 10^24 passes for all of these; above that, none is known to pass by chance. */
const WITNESSES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];

export interface Factors {
  /** Different primes that divide 2^n − 1. */
  readonly primes: readonly bigint[];
  readonly isComplete: boolean;
}

const known = new Map<number, Factors>();

export function mersenneFactors(n: number): Factors {
  if (MERSENNE_EXPONENTS.includes(n)) return { primes: [(1n << BigInt(n)) - 1n], isComplete: true };
  if (n > MAX_FACTORED_DEGREE) return { primes: [], isComplete: false };
  const factors = known.get(n) ?? factored(n);
  known.set(n, factors);
  return factors;
}

/** Each divisor of n brings its own primes, so the number falls apart into smaller ones at once. */
function factored(n: number): Factors {
  const [primes, stubborn]: bigint[][] = [[], []];
  const budget = { steps: EFFORT };
  for (let order = 2; order <= n; order++) {
    const open = n % order === 0 ? [(1n << BigInt(order)) - 1n] : [];
    for (let rest = open.pop(); rest !== undefined; rest = open.pop()) {
      for (const earlier of [...primes, ...stubborn]) while (rest % earlier === 0n) rest /= earlier;
      if (rest === 1n) continue;
      const divisor = isPrime(rest) ? rest : divisorOf(rest, budget);
      if (divisor === rest) primes.push(rest);
      else if (divisor === undefined) stubborn.push(rest);
      else open.push(rest / divisor, divisor);
    }
  }
  return { primes, isComplete: stubborn.length === 0 };
}

/** Pollard's rho, with Brent's cycle search and one gcd for many steps. */
function divisorOf(whole: bigint, budget: { steps: number }): bigint | undefined {
  const small = WITNESSES.find((prime) => whole % prime === 0n);
  if (small) return small;
  const batch = whole < 2n ** 40n ? 1 : 64;
  for (let constant = 1n; budget.steps > 0; constant++) {
    let [slow, fast, product, common] = [2n, 2n, 1n, 1n];
    for (let step = 1; common === 1n && budget.steps-- > 0; step++) {
      fast = (fast * fast + constant) % whole;
      product = (product * (fast > slow ? fast - slow : slow - fast)) % whole;
      if (step % (constant > 1n && step < 2 ** 10 ? 1 : batch) === 0) common = gcd(product, whole);
      if ((step & (step - 1)) === 0) slow = fast;
    }
    if (common !== 1n && common !== whole) return common;
  }
  return undefined;
}

/** Miller and Rabin's test. */
function isPrime(whole: bigint): boolean {
  if (WITNESSES.some((prime) => whole % prime === 0n)) return WITNESSES.includes(whole);
  const bits = (whole - 1n).toString(2);
  const odd = bits.replace(/0+$/, "");
  return WITNESSES.every((witness) => {
    let power = 1n;
    for (const bit of odd) power = (power * power * (bit === "1" ? witness : 1n)) % whole;
    if (power === 1n) return true;
    for (let k = odd.length + 1; k < bits.length && power !== whole - 1n; k++)
      power = (power * power) % whole;
    return power === whole - 1n;
  });
}
