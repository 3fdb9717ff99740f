// Each structure gives the digits of a word, the least significant first.
import { bitLength } from "@lutsmith/base";
import { divide, leastInputsFor, type Step } from "../fabric/divide.js";
import type { Fabric } from "../fabric/fabric.js";
import { bounded, signalOf, sliceOf, type Word, wordOf, ZERO } from "../fabric/word.js";
import { isPowerOfTwo, productOf, twoTo } from "../integers.js";

/** Division by a radix that needs a larger table than this, unasked, is done by subtraction. */
const MAX_STEP_INPUTS = 10;

/** Divides by one radix after another. With subtraction and radix 10, this is shift-and-add-3. */
export function byDivision(
  fabric: Fabric,
  word: Word,
  radices: readonly bigint[],
  step: Step,
): Word[] {
  let rest = word;
  return radices.map((radix) => {
    const least = leastInputsFor(radix);
    const canTabulate = step !== "subtract" && least <= Math.max(step, MAX_STEP_INPUTS);
    const own = canTabulate ? Math.max(step, least) : "subtract";
    const { quotient, remainder } = divide(fabric, rest, radix, own);
    rest = quotient;
    return remainder;
  });
}

/** One table with all the digits side by side. */
export function byTable(fabric: Fabric, word: Word, radices: readonly bigint[]): Word[] {
  const widths = radices.map((radix) => bitLength(radix - 1n));
  const all = fabric.lookup("digit_table", [word], ([value]) => {
    let [rest, digits, low] = [value, 0n, 0];
    for (const [at, radix] of radices.entries()) {
      digits += (rest % radix) << BigInt(low);
      rest /= radix;
      low += widths[at];
    }
    return digits;
  });
  let low = 0;
  return radices.map((radix, at) => {
    low += widths[at];
    return bounded(sliceOf(all, low - widths[at], widths[at]), radix - 1n);
  });
}

/** Halves the digits with a multiplication by a reciprocal, for a depth that is logarithmic. */
export function byReciprocals(fabric: Fabric, word: Word, radices: readonly bigint[]): Word[] {
  if (radices.length === 1) return [word];
  if (word.bits.length <= fabric.lutInputs) return byTable(fabric, word, radices);
  const half = radices.length >> 1;
  const divisor = productOf(radices.slice(0, half));
  const quotient = quotientOf(fabric, word, divisor);
  const terms = [
    { word, weight: 1n },
    { word: quotient, weight: -divisor },
  ];
  const remainder = isPowerOfTwo(divisor)
    ? sliceOf(word, 0, bitLength(divisor - 1n))
    : fabric.sum(terms, { max: divisor - 1n });
  return [
    ...byReciprocals(fabric, remainder, radices.slice(0, half)),
    ...byReciprocals(fabric, quotient, radices.slice(half)),
  ];
}

/** With c = ⌈2^s / d⌉, ⌊x c / 2^s⌋ is ⌊x / d⌋ as long as x (c d − 2^s) < 2^s. */
function quotientOf(fabric: Fabric, word: Word, divisor: bigint): Word {
  if (word.max < divisor) return ZERO;
  let shift = 0;
  const reciprocal = (): bigint => (twoTo(shift) + divisor - 1n) / divisor;
  while (word.max * (reciprocal() * divisor - twoTo(shift)) >= twoTo(shift)) shift++;
  fabric.spend((word.bits.length * bitLength(reciprocal())) / 1.5);
  const product = signalOf(fabric.m, word).mul(reciprocal());
  return wordOf(product.slice(shift), word.max / divisor);
}
