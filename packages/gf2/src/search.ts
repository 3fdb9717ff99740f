// Searches for irreducible polynomials. Those over a range are pure, so that parts can run anywhere.
import { checkWhole, InputError } from "@lutsmith/base";
import { hasNoFactor } from "./irreducible/irreducible.js";
import { MAX_DEGREE, shown, termsOf } from "./polynomial/parse.js";

/** The whole numbers from `from` up to, but not including, `to`. */
export interface Interval {
  readonly from: number;
  readonly to: number;
}

/**
 * The degrees at which a form such as `n,1,0`, `x^n+x^2+1` or `n,n-1,0` is irreducible. A degree at
 * which two terms meet, or another passes n, is left out.
 */
export function irreducibleDegrees(form: string, degrees: Interval): number[] {
  const terms = termsOf(form).map((term) => {
    const match = /^(?:(\d+)|n(?:\/([1-9]\d*))?(?:-(\d+))?)$/.exec(term);
    if (!match)
      throw new InputError(
        `${shown(term)} is not an exponent of a form; write a number, n, n-1 or n/2, as in n,1,0`,
      );
    const [, , divisor = "1", less = "0"] = match;
    return (n: number): number =>
      term.startsWith("n") ? n / Number(divisor) - Number(less) : Number(term);
  });
  if (!termsOf(form).includes("n"))
    throw new InputError(`the form ${shown(form)} needs the term n, as in n,1,0`);
  return degreesIn(degrees).filter((n) => {
    const exponents = terms.map((term) => term(n)).sort((a, b) => b - a);
    const isProper =
      exponents[0] === n &&
      exponents.every(
        (exponent, k) =>
          Number.isInteger(exponent) && exponent >= 0 && exponent !== exponents[k + 1],
      );
    return isProper && hasNoFactor(exponents);
  });
}

/** Every k up to n / 2 for which x^n + x^k + 1 is irreducible; n − k then serves too. */
export function trinomials(degree: number): number[] {
  checkWhole("the degree", degree, 1, MAX_DEGREE);
  return [...middlesOf(degree)];
}

/** The degrees that have an irreducible trinomial. */
export function trinomialDegrees(degrees: Interval): number[] {
  return degreesIn(degrees).filter((degree) => middlesOf(degree).next().done !== true);
}

/** The exponents of the irreducible pentanomial whose second, then third, then fourth is least. */
export function smallestPentanomial(degree: number): number[] | undefined {
  checkWhole("the degree", degree, 1, MAX_DEGREE);
  for (const exponents of pentanomialsOf(degree, { from: 3, to: degree }))
    if (hasNoFactor(exponents)) return exponents;
  return undefined;
}

/**
 * The number of irreducible pentanomials of a degree. With `second`, a part of that number: the parts
 * for intervals that cover 0 to the degree add up to the whole.
 */
export function countPentanomials(
  degree: number,
  second: Interval = { from: 0, to: degree },
): number {
  checkWhole("the degree", degree, 1, MAX_DEGREE);
  let count = 0;
  for (const exponents of pentanomialsOf(degree, second)) {
    // Of a polynomial and its mirror image, only the one with the lower middle terms is tested.
    const [, a, b, c] = exponents;
    const order = a + c - degree || 2 * b - degree;
    if (order <= 0 && hasNoFactor(exponents)) count += order === 0 ? 1 : 2;
  }
  return count;
}

/** The exponents of the irreducible polynomial whose coefficients make the least binary number. */
export function firstIrreducible(degree: number): number[] {
  checkWhole("the degree", degree, 1, MAX_DEGREE);
  for (let low = 0; ; low++) {
    const exponents = [degree];
    for (let bit = 31 - Math.clz32(low); bit >= 0; bit--) if ((low >> bit) & 1) exponents.push(bit);
    if (hasNoFactor(exponents)) return exponents;
  }
}

/** All pentanomials whose second exponent is in an interval, in lexicographic order. */
export function* pentanomialsOf(degree: number, { from, to }: Interval): Generator<number[]> {
  for (let a = Math.max(from, 3); a < Math.min(to, degree); a++) {
    for (let b = 2; b < a; b++) for (let c = 1; c < b; c++) yield [degree, a, b, c, 0];
  }
}

function* middlesOf(degree: number): Generator<number> {
  for (let k = 1; 2 * k <= degree; k++) if (hasNoFactor([degree, k, 0])) yield k;
}

function degreesIn({ from, to }: Interval): number[] {
  checkWhole("the first degree", from, 0, MAX_DEGREE + 1);
  checkWhole("the last degree", to - 1, from - 1, MAX_DEGREE);
  return Array.from({ length: to - from }, (_, k) => from + k);
}
