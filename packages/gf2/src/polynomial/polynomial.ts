import { InputError } from "@lutsmith/base";
import { exponentsOf, type PolynomialLike } from "./parse.js";

/** An immutable polynomial with coefficients in GF(2). */
export class Polynomial {
  /** −1 for the zero polynomial. */
  readonly degree: number;

  /** Bit i of the words, the lowest word first, is the coefficient of x^i. */
  private constructor(private readonly words: Uint32Array) {
    this.degree = degreeOf(words, words.length);
  }

  /**
   * From exponents (`[8, 4, 3, 1, 0]` or `"8,4,3,1,0"`), a sum (`"x^8+x^4+x^3+x+1"`), or the bits of
   * the coefficients (`"0x11B"` or `0x11bn`).
   */
  static from(value: PolynomialLike | Polynomial): Polynomial {
    if (value instanceof Polynomial) return value;
    const exponents = exponentsOf(value);
    const words = new Uint32Array(((exponents.at(0) ?? 0) >> 5) + 1);
    for (const exponent of exponents) words[exponent >> 5] |= 1 << exponent;
    return new Polynomial(words);
  }

  /** @internal */
  static ofWords(words: Uint32Array): Polynomial {
    return new Polynomial(words.slice());
  }

  /** The exponents of the terms, falling. */
  exponents(): number[] {
    const exponents: number[] = [];
    for (let exponent = this.degree; exponent >= 0; exponent--)
      if (this.has(exponent)) exponents.push(exponent);
    return exponents;
  }

  /** The sum, which is also the difference. */
  add(other: Polynomial): Polynomial {
    const [long, short] = this.words.length > other.words.length ? [this, other] : [other, this];
    const sum = long.words.slice();
    short.words.forEach((word, k) => (sum[k] ^= word));
    return new Polynomial(sum);
  }

  /** The product. */
  multiply(other: Polynomial): Polynomial {
    const product = new Uint32Array(((this.degree + other.degree + 2) >> 5) + 2);
    for (const exponent of this.exponents()) other.addShiftedTo(product, exponent);
    return new Polynomial(product);
  }

  /** The quotient and the remainder. */
  divide(divisor: Polynomial): { quotient: Polynomial; remainder: Polynomial } {
    if (divisor.degree < 0) throw new InputError("a polynomial cannot be divided by zero");
    const rest = new Uint32Array(this.words.length + 1);
    rest.set(this.words);
    const quotient = new Uint32Array((Math.max(this.degree - divisor.degree, 0) >> 5) + 1);
    for (
      let degree = this.degree;
      degree >= divisor.degree;
      degree = degreeOf(rest, (degree >> 5) + 1)
    ) {
      const shift = degree - divisor.degree;
      quotient[shift >> 5] |= 1 << shift;
      divisor.addShiftedTo(rest, shift);
    }
    return {
      quotient: new Polynomial(quotient),
      remainder: new Polynomial(rest.slice(0, (divisor.degree >> 5) + 1)),
    };
  }

  /** The greatest common divisor. */
  gcd(other: Polynomial): Polynomial {
    let [a, b]: Polynomial[] = [this, other];
    while (b.degree >= 0) [a, b] = [b, a.divide(b).remainder];
    return a;
  }

  /** The coefficients as bits, that of x^0 lowest. */
  toBigInt(): bigint {
    return BigInt(
      `0x${Array.from(this.words, (word) => word.toString(16).padStart(8, "0"))
        .reverse()
        .join("")}`,
    );
  }

  /** As in `x^8+x^4+x^3+x+1`. */
  toString(): string {
    return (
      this.exponents()
        .map((exponent) => (exponent > 1 ? `x^${exponent}` : exponent === 1 ? "x" : "1"))
        .join("+") || "0"
    );
  }

  private has(exponent: number): boolean {
    return ((this.words[exponent >> 5] >>> exponent) & 1) === 1;
  }

  /** `sum` needs a word to spare at the top. */
  private addShiftedTo(sum: Uint32Array, shift: number): void {
    const { words } = this;
    const [offset, up] = [shift >> 5, shift & 31];
    for (let k = 0; k <= this.degree >> 5; k++) {
      sum[offset + k] ^= words[k] << up;
      sum[offset + k + 1] ^= (words[k] >>> 1) >>> (31 - up);
    }
  }
}

function degreeOf(words: Uint32Array, length: number): number {
  let top = length - 1;
  while (top >= 0 && words[top] === 0) top--;
  return top < 0 ? -1 : 32 * top + 31 - Math.clz32(words[top]);
}
