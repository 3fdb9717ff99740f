import { checkWhole, InputError, natural } from "@lutsmith/base";
import { MAX_IN_LIMBS, splitInLimbs } from "./short-digits.js";

/** The most items in a permutation, and so the most digits in the factorial number system. */
export const MAX_ITEMS = 100_000;

const MAX_INT32 = 2 ** 31 - 1;
/** The most digits whose values are all below 2^31. */
const MAX_IN_WORD = 12;

/** The digits whose radices run from `low` to `high`, in halves until a machine word holds them. */
interface Span {
  readonly low: number;
  readonly high: number;
  /** The product of the radices. */
  readonly size: bigint;
  readonly halves: readonly [lower: Span, upper: Span] | undefined;
}

/** Numbers of n digits with the radices n, …, 2, 1. Halving keeps long ones fast. */
export class FactorialBase {
  private readonly root: Span;

  constructor(private readonly n: number) {
    const words = wordSpans(n);
    this.root = joined(words, 0, words.length);
  }

  /** n! */
  get size(): bigint {
    return this.root.size;
  }

  /** The digits of a value below n!, the most significant first. */
  digitsOf(value: bigint): number[] {
    const digits = new Array<number>(this.n);
    if (this.n > MAX_IN_WORD && this.n <= MAX_IN_LIMBS) splitInLimbs(value, digits);
    else this.split(this.root, value, digits);
    return digits;
  }

  valueOf(digits: readonly number[], { low, high, halves }: Span = this.root): bigint {
    if (halves) {
      const [lower, upper] = halves;
      return this.valueOf(digits, upper) * lower.size + this.valueOf(digits, lower);
    }
    let value = 0;
    for (let radix = high; radix >= low; radix--) value = value * radix + digits[this.n - radix];
    return BigInt(value);
  }

  private split({ low, high, halves }: Span, value: bigint, digits: number[]): void {
    if (halves) {
      const [lower, upper] = halves;
      const quotient = value / lower.size;
      this.split(upper, quotient, digits);
      this.split(lower, value - quotient * lower.size, digits);
      return;
    }
    let rest = wordOf(value);
    for (let radix = low; radix <= high; radix++) {
      const quotient = (rest / radix) | 0;
      digits[this.n - radix] = rest - Math.imul(quotient, radix);
      rest = quotient;
    }
  }
}

const wide = new BigInt64Array(1);
const halvesOfWide = new Int32Array(wide.buffer);

/** A value below 2^31 as a number, several times faster than `Number`, in either byte order. */
function wordOf(value: bigint): number {
  wide[0] = value;
  return halvesOfWide[0] | halvesOfWide[1];
}

function wordSpans(n: number): Span[] {
  const spans: Span[] = [];
  let low = 1;
  do {
    let high = low - 1;
    let size = 1;
    while (high < n && size * (high + 1) <= MAX_INT32) size *= ++high;
    spans.push({ low, high, size: BigInt(size), halves: undefined });
    low = high + 1;
  } while (low <= n);
  return spans;
}

function joined(spans: readonly Span[], from: number, to: number): Span {
  if (to - from === 1) return spans[from];
  const middle = (from + to) >> 1;
  const halves = [joined(spans, from, middle), joined(spans, middle, to)] as const;
  const [lower, upper] = halves;
  return { low: lower.low, high: upper.high, size: lower.size * upper.size, halves };
}

/** n!, exactly. */
export function factorial(n: number): bigint {
  checkWhole("n", n, 0, MAX_ITEMS);
  return new FactorialBase(n).size;
}

/**
 * A value in the factorial number system, the most significant digit first. The last digit has the
 * weight 0! and is always 0. There are `length` digits, or as few as hold the value.
 */
export function toFactorialDigits(value: bigint | number, length?: number): number[] {
  const exact = natural("the value", value);
  const n = length ?? digitsEnoughFor(exact);
  checkWhole("the number of digits", n, 0, MAX_ITEMS);
  const base = new FactorialBase(n);
  if (exact >= base.size) throw new InputError(`${n} digits hold only values below ${n}!`);
  const digits = base.digitsOf(exact);
  if (length !== undefined) return digits;
  return exact === 0n ? [0] : digits.slice(digits.findIndex((digit) => digit > 0));
}

/** The value of digits in the factorial number system, the most significant first. */
export function fromFactorialDigits(digits: readonly number[]): bigint {
  const n = digits.length;
  checkWhole("the number of digits", n, 0, MAX_ITEMS);
  for (const [at, digit] of digits.entries()) {
    const place = n - 1 - at;
    checkWhole(`the digit of weight ${place}!`, digit, 0, Infinity);
    if (digit > place) {
      throw new InputError(`the digit of weight ${place}! is at most ${place}, not ${digit}`);
    }
  }
  return new FactorialBase(n).valueOf(digits);
}

function digitsEnoughFor(value: bigint): number {
  const bits = value.toString(16).length * 4;
  let n = 1;
  for (let held = 0; held <= bits; held += Math.log2(n)) n++;
  return n;
}
