import {
  bitLength,
  checkWhole,
  exactInteger,
  indices,
  InputError,
  type Integer,
  LimitError,
} from "@lutsmith/base";
import type { Range } from "@lutsmith/netlist";
import type { Variable } from "../cells/layers.js";

const MAX_TERMS = 4096;
const MAX_CODES = 4096;
const MAX_VALUE_BITS = 1024;

/**
 * One input of a weighted sum: a bit with this weight, a digit from 0 below `radix` times a weight,
 * or any value for each code. A code without a value cannot occur.
 */
export type Term =
  | Integer
  | { readonly weight: Integer; readonly radix: number }
  | { readonly values: readonly (Integer | undefined)[] };

/** A checked term: `values[i]` belongs to `codes[i]`. */
export interface Digit extends Variable, Range {
  readonly values: readonly bigint[];
}

export function digitsOf(terms: readonly Term[]): Digit[] {
  checkWhole("the number of weights", terms.length, 1, MAX_TERMS);
  return terms.map((term, input) => {
    const table = tableOf(term, `weight ${input + 1}`);
    const codes = indices(table.length).filter((code) => table[code] !== undefined);
    if (codes.length === 0) throw new InputError(`term ${input + 1} has no value at any code`);
    const values = table.filter((value) => value !== undefined);
    const digit = withValues({ input, bits: bitLength(table.length - 1), codes }, values);
    if (bitLength(magnitudeOf(digit)) > MAX_VALUE_BITS) {
      throw new LimitError(`weight ${input + 1} is past the limit of ${MAX_VALUE_BITS} bits`);
    }
    return digit;
  });
}

function tableOf(term: Term, what: string): (bigint | undefined)[] {
  if (typeof term !== "object") return [0n, exactInteger(what, term)];
  if ("values" in term) {
    checkWhole(`the number of codes of ${what}`, term.values.length, 2, MAX_CODES);
    return Array.from(term.values, (value) =>
      value === undefined ? value : exactInteger(what, value),
    );
  }
  checkWhole(`the radix of ${what}`, term.radix, 2, MAX_CODES);
  const weight = exactInteger(what, term.weight);
  return indices(term.radix).map((digit) => BigInt(digit) * weight);
}

export function withValues({ input, bits, codes }: Variable, values: readonly bigint[]): Digit {
  const min = values.reduce((a, b) => (a < b ? a : b));
  const max = values.reduce((a, b) => (a > b ? a : b));
  return { input, bits, codes, values, min, max };
}

export function magnitudeOf({ min, max }: Range): bigint {
  return max > -min ? max : -min;
}

export function rangeOfSum(digits: readonly Digit[]): Range {
  return {
    min: digits.reduce((sum, { min }) => sum + min, 0n),
    max: digits.reduce((sum, { max }) => sum + max, 0n),
  };
}

/** The same digit, less its least value. */
export function fromZero(digit: Digit): Digit {
  return withValues(
    digit,
    digit.values.map((value) => value - digit.min),
  );
}

/** How many low bits are 0 in every value. */
export function lowZerosOf({ values }: Digit): number {
  const any = values.reduce((mask, value) => mask | value, 0n);
  return any === 0n ? Infinity : bitLength(any & -any) - 1;
}
