// Long division by a constant, from the top bit down.
import { bitLength } from "@lutsmith/base";
import { lowZerosOf, twoTo } from "../integers.js";
import type { Fabric } from "./fabric.js";
import { bounded, joined, signalOf, sliceOf, type Word, wordOf, ZERO } from "./word.js";

/** One step: a table with this many inputs, or a comparison and a subtraction for each bit. */
export type Step = number | "subtract";

export interface Division {
  readonly quotient: Word;
  readonly remainder: Word;
}

/** The fewest inputs of a table that divides by this. A factor of two is only wiring. */
export function leastInputsFor(divisor: bigint): number {
  return bitLength((divisor >> BigInt(lowZerosOf(divisor))) - 1n) + 1;
}

export function divide(fabric: Fabric, word: Word, divisor: bigint, step: Step): Division {
  return inSteps(word, divisor, step, (part, odd) => {
    if (step === "subtract") return subtractOnce(fabric, part, odd);
    const low = bitLength(odd - 1n);
    const both = fabric.lookup("divide", [part], ([x]) => (x / odd) * twoTo(low) + (x % odd));
    return { quotient: sliceOf(both, low), remainder: bounded(sliceOf(both, 0, low), odd - 1n) };
  });
}

/** As {@link divide}, without the cost of the quotient. */
export function remainderOf(fabric: Fabric, word: Word, divisor: bigint, step: Step): Word {
  return inSteps(word, divisor, step, (part, odd) => {
    if (step === "subtract") return subtractOnce(fabric, part, odd);
    return { quotient: ZERO, remainder: fabric.lookup("reduce", [part], ([x]) => x % odd) };
  }).remainder;
}

/** Divides a word below twice the divisor. */
export function subtractOnce(fabric: Fabric, word: Word, divisor: bigint): Division {
  if (word.max < divisor) return { quotient: ZERO, remainder: word };
  const width = bitLength(divisor - 1n);
  const value = signalOf(fabric.m, word);
  // Adding 2^width − divisor carries just when the divisor fits: for 5, this is "add 3".
  const raised = fabric.sum([{ word, weight: 1n }], {
    offset: twoTo(width) - divisor,
    max: twoTo(width + 1) - 1n,
  });
  const sum = signalOf(fabric.m, raised, width + 1);
  const fits = sum.bit(width);
  fabric.spend(width / 2);
  const rest = fits.select(sum.slice(0, width), value.slice(0, width));
  return { quotient: wordOf(fits), remainder: wordOf(rest, divisor - 1n) };
}

function inSteps(
  word: Word,
  divisor: bigint,
  step: Step,
  divideOnce: (part: Word, odd: bigint) => Division,
): Division {
  if (word.max < divisor) return { quotient: ZERO, remainder: word };
  const zeros = lowZerosOf(divisor);
  const odd = divisor >> BigInt(zeros);
  const [low, high] = [sliceOf(word, 0, zeros), sliceOf(word, zeros)];
  if (odd === 1n) return { quotient: high, remainder: low };
  let [quotient, remainder, position] = [ZERO, ZERO, high.bits.length];
  const partOf = (count: number): Word =>
    bounded(
      joined(sliceOf(high, position - count, count), count, remainder),
      high.max >> BigInt(position - count),
    );
  const fitsStep = (part: Word): boolean =>
    step === "subtract" ? part.max < 2n * odd : part.bits.length <= step;
  while (position > 0) {
    let count = 1;
    while (count < position && fitsStep(partOf(count + 1))) count++;
    const done = divideOnce(partOf(count), odd);
    quotient = joined(done.quotient, count, quotient);
    remainder = done.remainder;
    position -= count;
  }
  return {
    quotient: bounded(quotient, word.max / divisor),
    remainder: joined(low, zeros, remainder),
  };
}
