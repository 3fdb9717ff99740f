// A polynomial is the list of its exponents, falling; a residue has bit i for x^i.
import { LimitError } from "@lutsmith/hdl";
import { MAX_FACTORED_DEGREE, MERSENNE_EXPONENTS, mersenneFactors } from "./mersenne.js";

/** The middle exponents of primitive trinomials (Zierler, 1969). They are tested before use. */
const KNOWN_TRINOMIALS: ReadonlyMap<number, number> = new Map([
  [89, 38],
  [127, 63],
  [521, 168],
  [607, 273],
  [1279, 418],
  [2281, 1029],
  [3217, 576],
  [4423, 2098],
]);

/** The degrees above 64 that {@link primitivePolynomial} serves. */
export const LONG_DEGREES: readonly number[] = [...KNOWN_TRINOMIALS.keys()];

/** Whether x has the order 2^n − 1 modulo the polynomial, which also makes it irreducible. */
export function isPrimitive(exponents: readonly number[]): boolean {
  return generatesAll(exponents, factorsFor(exponents[0]));
}

/** A primitive trinomial of this degree, or else a pentanomial. */
export function primitivePolynomial(degree: number): number[] {
  const middle = KNOWN_TRINOMIALS.get(degree);
  if (middle !== undefined) return [degree, middle, 0];
  if (degree <= MAX_FACTORED_DEGREE) {
    const factors = factorsFor(degree);
    for (const exponents of sparsePolynomials(degree)) {
      if (generatesAll(exponents, factors)) return exponents;
    }
  }
  throw new LimitError(
    `no taps are at hand for degree ${degree}; take one up to ${MAX_FACTORED_DEGREE}, ` +
      `or one of ${LONG_DEGREES.join(", ")}`,
  );
}

function* sparsePolynomials(degree: number): Iterable<number[]> {
  for (let a = 1; 2 * a <= degree; a++) yield [degree, a, 0];
  for (let a = 3; a < degree; a++) {
    for (let b = 2; b < a; b++) for (let c = 1; c < b; c++) yield [degree, a, b, c, 0];
  }
}

function factorsFor(degree: number): bigint[] {
  const factors = mersenneFactors(degree);
  if (factors) return factors;
  throw new LimitError(
    `taps of degree ${degree} cannot be shown to be primitive; take a degree up to ` +
      `${MAX_FACTORED_DEGREE}, or one of ${MERSENNE_EXPONENTS.join(", ")}`,
  );
}

function generatesAll(exponents: readonly number[], factors: readonly bigint[]): boolean {
  const order = (1n << BigInt(exponents[0])) - 1n;
  if (powerOfX(order, exponents) !== 1n) return false;
  return factors.every((prime) => powerOfX(order / prime, exponents) !== 1n);
}

function powerOfX(power: bigint, [degree, ...lower]: readonly number[]): bigint {
  let residue = 1n;
  for (const bit of power.toString(2)) {
    // Squaring puts a zero between all bits.
    residue = BigInt(`0b${residue.toString(2).replaceAll(/./g, "0$&")}`) << BigInt(bit);
    for (let high = residue >> BigInt(degree); high > 0n; high = residue >> BigInt(degree)) {
      residue = BigInt.asUintN(degree, residue);
      for (const exponent of lower) residue ^= high << BigInt(exponent);
    }
  }
  return residue;
}
