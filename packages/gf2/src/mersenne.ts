// The prime factors of 2^n − 1, which decide whether a polynomial of degree n is primitive.

/** Up to this degree, 2^n − 1 is factored when asked for. */
export const MAX_FACTORED_DEGREE = 64;

/** The larger n for which 2^n − 1 is prime (OEIS A000043). */
export const MERSENNE_EXPONENTS: readonly number[] = [
  89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423,
];

/** The different primes that divide 2^n − 1, or `undefined` if they are not known. */
export function mersenneFactors(n: number): bigint[] | undefined {
  const whole = (1n << BigInt(n)) - 1n;
  if (n === 61 || MERSENNE_EXPONENTS.includes(n)) return [whole];
  if (n > MAX_FACTORED_DEGREE) return undefined;
  const primes: bigint[] = [];
  for (let order = 2; order <= n; order++) {
    if (n % order !== 0) continue;
    let rest = (1n << BigInt(order)) - 1n;
    for (const prime of primes) while (rest % prime === 0n) rest /= prime;
    // What the smaller orders leave has only primes that are 1 modulo this order.
    for (let trial = BigInt(order + 1); trial * trial <= rest; trial += BigInt(order)) {
      if (rest % trial === 0n) primes.push(trial);
      while (rest % trial === 0n) rest /= trial;
    }
    if (rest > 1n) primes.push(rest);
  }
  return primes;
}

/** The greatest common divisor. */
export function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}
