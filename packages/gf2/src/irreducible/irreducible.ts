import type { PolynomialLike } from "../polynomial/parse.js";
import { Polynomial } from "../polynomial/polynomial.js";
import { mersenneFactors } from "./mersenne.js";
import { hasSmallFactor, isRuledOutBySwan } from "./sieve.js";
import { passesFor, PowerOfX } from "./squarer.js";

const X = Polynomial.from(2n);

/** Whether a polynomial has degree 1 or more, and no factor of a lower degree but 1. */
export function isIrreducible(polynomial: PolynomialLike | Polynomial): boolean {
  return hasNoFactor(Polynomial.from(polynomial).exponents());
}

/**
 * Whether x generates every element but 0 modulo a polynomial. For an irreducible one that takes the
 * prime factors of 2^n − 1, and the answer is `undefined` where those are neither known nor cheap.
 */
export function isPrimitive(polynomial: PolynomialLike | Polynomial): boolean | undefined {
  const exponents = Polynomial.from(polynomial).exponents();
  if (exponents.at(-1) !== 0 || !hasNoFactor(exponents)) return false;
  const { primes, isComplete } = mersenneFactors(exponents[0]);
  const order = (1n << BigInt(exponents[0])) - 1n;
  const repeatsEarly = primes.some((prime) => {
    const power = new PowerOfX(exponents);
    for (const bit of (order / prime).toString(2)) power.square(Number(bit));
    return power.residue().degree === 0;
  });
  return repeatsEarly ? false : isComplete || undefined;
}

/** As `isIrreducible`, for falling exponents. */
export function hasNoFactor(exponents: readonly number[]): boolean {
  const degree = exponents.at(0) ?? 0;
  if (degree <= 1) return degree === 1;
  // These have the root 0 or 1, or are squares.
  if (
    exponents.at(-1) !== 0 ||
    exponents.length % 2 === 0 ||
    exponents.every((exponent) => exponent % 2 === 0)
  )
    return false;
  if (exponents.length === 3 && isRuledOutBySwan(degree, exponents[1])) return false;
  if (hasSmallFactor(exponents)) return false;
  // The mirror image is irreducible too, and may be quicker to reduce by.
  const mirrored = exponents.map((exponent) => degree - exponent).reverse();
  return passesRabin(passesFor(mirrored) < passesFor(exponents) ? mirrored : exponents);
}

/** Rabin (1980): x^(2^n) = x, and x^(2^(n/p)) − x shares no factor with it, for each prime p in n. */
function passesRabin(exponents: readonly number[]): boolean {
  const [degree] = exponents;
  const power = new PowerOfX(exponents);
  power.square(1);
  let steps = 0;
  const residues = [
    ...primesIn(degree)
      .map((prime) => degree / prime)
      .reverse(),
    degree,
  ].map((stop) => {
    for (; steps < stop; steps++) power.square();
    return power.residue().add(X);
  });
  if (residues.pop()?.degree !== -1) return false;
  const modulus = Polynomial.from(exponents);
  return residues.every((residue) => modulus.gcd(residue).degree === 0);
}

function primesIn(whole: number): number[] {
  const primes: number[] = [];
  for (let trial = 2, rest = whole; rest > 1; trial++) {
    if (rest % trial === 0) primes.push(trial);
    while (rest % trial === 0) rest /= trial;
  }
  return primes;
}
