import { InputError, LimitError } from "@lutsmith/base";
import { parseFormula } from "../formula/parse.js";
import type { Mpfr } from "../values/mpfr.js";
import { Undefined } from "../values/precise.js";
import { fromFormula } from "../values/real-function.js";
import { MAX_INPUT_BITS } from "./limits.js";

export const VARIABLES = ["x", "y"];

/** The integers from `first` to `last`, both included. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

/** A constant on a grid: the nearest code, and the side of that code on which it lies. */
export interface Located {
  readonly code: number;
  readonly side: number;
}

export function locate(text: string, fractionBits: number, mpfr: Mpfr): Located {
  const constant = fromFormula(parseFormula(text, []), mpfr);
  const question = { point: [], scale: fractionBits };
  try {
    const code = Math.round(constant.measure(question)) + 0;
    if (Math.abs(code) < 2 ** MAX_INPUT_BITS)
      return { code, side: constant.signOf({ ...question, origin: code }) };
  } catch (error) {
    if (error instanceof Undefined)
      throw new InputError(`${text.trim()} has no value: it has ${error.fault}`);
    throw error;
  }
  throw new LimitError(
    `${text.trim()} with ${fractionBits} fraction bits is past the limit of ${MAX_INPUT_BITS} input bits`,
  );
}

/** The codes that lie in `A..B` or `A..=B`. */
export function parseRange(text: string, fractionBits: number, mpfr: Mpfr): Span {
  const parts = typeof text === "string" ? text.split("..") : [];
  const isClosed = parts.at(1)?.trimStart().startsWith("=") ?? false;
  const bounds = parts.map((part, end) => (end === 1 && isClosed ? part.replace("=", "") : part));
  if (bounds.length !== 2 || bounds.some((bound) => bound.trim() === "") || text.includes("...")) {
    throw new InputError(
      `a range is A..B (B left out) or A..=B (B included), as in 0..1, not ${JSON.stringify(text)}`,
    );
  }
  const [low, high] = bounds.map((bound) => locate(bound, fractionBits, mpfr));
  const first = low.code + Number(low.side > 0);
  const last = high.code - Number(high.side < 0 || (high.side === 0 && !isClosed));
  if (first <= last) return { first, last };
  if (low.code > high.code) {
    const swapped = `${bounds[1].trim()}..${isClosed ? "=" : ""}${bounds[0].trim()}`;
    throw new InputError(
      `the range ${text} is reversed; the lower bound comes first, as in ${swapped}`,
    );
  }
  throw new InputError(
    `the range ${text} is empty: it holds no multiple of ${describeCode(1, fractionBits)}`,
  );
}

/** A code's exact value, as a formula. */
export function describeCode(code: number, fractionBits: number): string {
  let [numerator, bits] = [code, fractionBits];
  for (; bits > 0 && numerator % 2 === 0; bits--) numerator /= 2;
  return bits <= 0 ? `${BigInt(numerator) << BigInt(-bits)}` : `${numerator}/${2 ** bits}`;
}

export function describeSpan({ first, last }: Span, fractionBits: number): string {
  return `${describeCode(first, fractionBits)}..=${describeCode(last, fractionBits)}`;
}

/** As in `x = 1/2, y = 0`. */
export function describeInput(codes: readonly number[], fractionBits: number): string {
  return codes
    .map((code, axis) => `${VARIABLES[axis]} = ${describeCode(code, fractionBits)}`)
    .join(", ");
}
