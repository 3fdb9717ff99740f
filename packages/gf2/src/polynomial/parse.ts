import { checkWhole, InputError, LimitError } from "@lutsmith/base";

export const MAX_DEGREE = 2 ** 20;
const MAX_TEXT = 2 ** 23;
const SUPERSCRIPTS = /[⁰¹²³⁴-⁹]+/g;

/** Exponents, a text, or the coefficients as the bits of an integer. */
export type PolynomialLike = readonly number[] | string | bigint;

/** The exponents, falling. */
export function exponentsOf(value: PolynomialLike): number[] {
  if (typeof value === "bigint") return exponentsOfBits(value);
  const exponents = typeof value === "string" ? parsed(value) : value;
  if (!Array.isArray(exponents))
    throw new InputError("a polynomial is a list of exponents, a text or a bigint");
  return distinct(exponents as readonly number[]);
}

/** The exponent of each term of `x^8+x+1` or of `8,1,0`, as text. */
export function termsOf(text: string): string[] {
  if (text.length > MAX_TEXT)
    throw new LimitError(`the polynomial has ${text.length} characters; the limit is 2^23`);
  const plain = text
    .toLowerCase()
    .replace(SUPERSCRIPTS, (digits) => `^${digits.normalize("NFKC")}`)
    .replaceAll("**", "^")
    .trim();
  if (plain === "") throw new InputError("the polynomial is empty");
  if (!plain.includes("x"))
    return plain
      .replace(/^\[(.*)\]$/s, "$1")
      .replace(/\s*([-+])\s*/g, "$1")
      .trim()
      .split(/\s*[,;]\s*|\s+/);
  // A plus inside brackets belongs to an exponent, as in x^(n+1).
  const terms = plain
    .replace(/\s+/g, "")
    .replace(/[({][^(){}]*[)}]/g, (inner) => inner.slice(1, -1).replaceAll("+", "\0"))
    .split("+");
  return terms.map((term) => {
    if (term === "1" || term === "x") return term === "1" ? "0" : "1";
    if (term.startsWith("x^")) return term.slice(2).replaceAll("\0", "+");
    throw new InputError(`${shown(term)} is not a term such as x^8, x or 1`);
  });
}

export function shown(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

function parsed(text: string): number[] {
  const bits = text.trim().replaceAll("_", "");
  if (/^(0x[\da-f]+|0b[01]+)$/i.test(bits) && bits.length <= MAX_TEXT)
    return exponentsOfBits(BigInt(bits));
  return termsOf(text).map((term) => {
    if (/^\d+$/.test(term)) return Number(term);
    throw new InputError(
      `${shown(term)} is not an exponent; write a polynomial as 8,4,3,1,0, as x^8+x^4+x^3+x+1 or as 0x11B`,
    );
  });
}

function exponentsOfBits(value: bigint): number[] {
  if (value < 0n)
    throw new InputError(`the bits of a polynomial cannot be negative, as ${value} is`);
  const bits = value.toString(2);
  checkWhole("the degree", bits.length - 1, 0, MAX_DEGREE);
  const exponents: number[] = [];
  for (let at = bits.indexOf("1"); at >= 0; at = bits.indexOf("1", at + 1))
    exponents.push(bits.length - 1 - at);
  return exponents;
}

function distinct(given: readonly number[]): number[] {
  for (const exponent of given) checkWhole("an exponent", exponent, 0, MAX_DEGREE);
  const exponents = given.toSorted((a, b) => b - a);
  const twice = exponents.find((exponent, k) => exponent === exponents[k + 1]);
  if (twice !== undefined)
    throw new InputError(`the exponent ${twice} is there twice, so its terms would cancel`);
  return exponents;
}
