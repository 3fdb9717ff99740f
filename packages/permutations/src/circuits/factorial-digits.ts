// From an index to its n digits in the factorial number system, the most significant first.
import { bitLength } from "@lutsmith/base";
import { comparatorStage } from "@lutsmith/enumeration/circuits";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { factorial } from "../factorial-base.js";

/** A table with this many address bits costs one LUT for each bit of its words. */
const FREE_ADDRESS_BITS = 6;

/** Butler and Sasao's greedy method: each digit compares the rest with all multiples of its weight. */
export function digitsByComparing(m: Builder, index: Signal, n: number): Signal[] {
  let rest = index;
  return Array.from({ length: n }, (_, at) => {
    const weight = factorial(n - 1 - at);
    const starts = [Array.from({ length: n - at }, (_, digit) => BigInt(digit) * weight)];
    const found = comparatorStage(m, { starts, largestRest: weight - 1n }, m.constant(0), rest);
    rest = found.rest;
    return found.branch;
  });
}

/**
 * Each digit is guessed from the top bits of the rest, and may be one too small. The next digit
 * then passes its radix, so carries between the narrow digits replace all wide comparisons.
 */
export function digitsByEstimating(m: Builder, index: Signal, n: number): Signal[] {
  const guesses: { guess: Signal; largest: number }[] = [];
  let rest = index;
  let largestRest = factorial(n) - 1n;
  for (let place = n - 1; place >= 1; place--) {
    const weight = factorial(place);
    const plan = planGuess(weight, place, largestRest);
    const top = rest.slice(plan.dropped);
    const format = uint(bitLength(plan.largestRest));
    const largest = plan.guesses[plan.guesses.length - 1];
    const multipleOf = (digit: number): bigint =>
      BigInt.asUintN(format.width, BigInt(digit) * weight);
    const guess = read(m, "guess", plan.guesses, top);
    const multiple =
      top.width <= FREE_ADDRESS_BITS
        ? read(m, "multiple", plan.guesses.map(multipleOf), top)
        : read(
            m,
            "multiple",
            Array.from({ length: largest + 1 }, (_, digit) => multipleOf(digit)),
            guess,
          );
    guesses.push({ guess, largest });
    rest = rest.wrap(format).sub(multiple).wrap(format).named("rest");
    largestRest = plan.largestRest;
  }
  return withCarries(m, guesses);
}

/** The guess for each value of the top bits, and the most that can be left after it. */
function planGuess(
  weight: bigint,
  place: number,
  largest: bigint,
): { dropped: number; guesses: number[]; largestRest: bigint } {
  // Dropping no more than this keeps the next digit below twice its radix, even after a carry.
  const safe = Math.max(bitLength(weight - weight / BigInt(place)) - 1, 0);
  const dropped = Math.min(safe, Math.max(bitLength(largest) - FREE_ADDRESS_BITS, 0));
  const span = 1n << BigInt(dropped);
  const guesses: number[] = [];
  let largestRest = 0n;
  for (let low = 0n; low <= largest; low += span) {
    guesses.push(Number(low / weight));
    const left = (low % weight) + span - 1n;
    if (left > largestRest) largestRest = left;
  }
  return { dropped, guesses, largestRest };
}

function withCarries(m: Builder, guesses: readonly { guess: Signal; largest: number }[]): Signal[] {
  const digits = [m.constant(0)];
  let carry = m.constant(0);
  for (const { guess, largest } of guesses.toReversed()) {
    const radix = digits.length + 1;
    const format = uint(bitLength(radix - 1));
    const sum = guess.add(carry);
    // The top digit of a valid index cannot overflow.
    const mayCarry = largest + Number(carry.range.max) >= radix && radix <= guesses.length;
    const passes = mayCarry
      ? carry.wrap(uint(1)).select(guess.ge(radix - 1), guess.ge(radix))
      : m.constant(0);
    digits.push(passes.select(sum.sub(radix), sum).wrap(format).named("digit"));
    carry = passes;
  }
  return digits.reverse();
}

function read(m: Builder, name: string, words: readonly (number | bigint)[], at: Signal): Signal {
  return words.every((word) => word === words[0])
    ? m.constant(words[0])
    : m.rom(name, words).read(at);
}
