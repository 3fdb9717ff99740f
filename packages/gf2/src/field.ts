import { InputError } from "@lutsmith/base";
import { isIrreducible } from "./irreducible/irreducible.js";
import type { PolynomialLike } from "./polynomial/parse.js";
import { Polynomial } from "./polynomial/polynomial.js";

/** GF(2^n). An element is a `bigint` below 2^n, whose bit i is the coefficient of x^i. */
export class Field {
  /** The polynomial modulo which elements are multiplied. */
  readonly modulus: Polynomial;
  /** n, the bits of an element. */
  readonly degree: number;
  private readonly bits: bigint;

  /** Throws unless the modulus is irreducible. */
  constructor(modulus: PolynomialLike | Polynomial) {
    this.modulus = Polynomial.from(modulus);
    this.degree = this.modulus.degree;
    if (!isIrreducible(this.modulus)) {
      const text = this.modulus.toString();
      throw new InputError(
        `${text.length > 80 ? "the modulus" : text} is not irreducible, so it makes no field`,
      );
    }
    this.bits = this.modulus.toBigInt();
  }

  /** The sum, which is also the difference. */
  add(a: bigint, b: bigint): bigint {
    return this.element(a) ^ this.element(b);
  }

  /** The product. */
  multiply(a: bigint, b: bigint): bigint {
    // Horner's rule over the bits of b.
    const top = 1n << BigInt(this.degree);
    let product = 0n;
    this.element(a);
    for (const bit of this.element(b).toString(2)) {
      product <<= 1n;
      if (product >= top) product ^= this.bits;
      if (bit === "1") product ^= a;
    }
    return product;
  }

  /** `a` to any whole power. */
  power(a: bigint, exponent: bigint): bigint {
    const base = exponent < 0n ? this.inverse(a) : this.element(a);
    let result = 1n;
    for (const bit of (exponent < 0n ? -exponent : exponent).toString(2)) {
      result = this.multiply(result, result);
      if (bit === "1") result = this.multiply(result, base);
    }
    return result;
  }

  /** The element whose product with `a` is 1, by Euclid's algorithm. */
  inverse(a: bigint): bigint {
    if (this.element(a) === 0n) throw new InputError("0 has no inverse");
    let [r, nextR] = [this.modulus, Polynomial.from(a)];
    let [t, nextT] = [Polynomial.from(0n), Polynomial.from(1n)];
    while (nextR.degree > 0) {
      const { quotient, remainder } = r.divide(nextR);
      [r, nextR, t, nextT] = [nextR, remainder, nextT, t.add(quotient.multiply(nextT))];
    }
    return nextT.toBigInt();
  }

  private element(a: bigint): bigint {
    if (typeof a === "bigint" && a >= 0n && a >> BigInt(this.degree) === 0n) return a;
    throw new InputError(
      `an element of this field is a bigint from 0 to 2^${this.degree} − 1, not ${a}`,
    );
  }
}
