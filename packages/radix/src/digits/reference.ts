import { exactInteger, InputError, type Integer } from "@lutsmith/base";
import { sumOf } from "../integers.js";
import { type NumberSystem, type Places, placesFor, placesOf } from "./system.js";

/**
 * The number that these digits write, the least significant first.
 *
 * @example
 * ```ts
 * fromDigits([5, 30, 2], { radix: [60, 60, 24] }); // 9005n
 * ```
 */
export function fromDigits(digits: readonly Integer[], system: NumberSystem): bigint {
  const { places } = placesOf({ ...system, digits: system.digits ?? digits.length });
  if (places.length !== digits.length) {
    throw new InputError(`the system has ${places.length} digits, but ${digits.length} were given`);
  }
  const terms = places.map(({ radix, least, weight }, at) => {
    const digit = exactInteger(`digit ${at}`, digits[at]);
    if (digit >= least && digit < least + radix) return digit * weight;
    throw new InputError(
      `digit ${at} is ${digit}, but the digits of radix ${radix} are ${least} to ${least + radix - 1n}`,
    );
  });
  return sumOf(terms);
}

/** The digits of a number, the least significant first; as few as will do, unless the system says. */
export function toDigits(value: Integer, system: NumberSystem): bigint[] {
  const number = exactInteger("the value", value);
  return digitsIn(placesHolding(number, system), number);
}

/** What a port of digits holds for a number: the code of each digit, digit 0 in the lowest bits. */
export function encodeDigits(value: Integer, system: NumberSystem): bigint {
  const number = exactInteger("the value", value);
  return wordIn(placesHolding(number, system), number);
}

/** The number that a port of digits holds. The system must give the number of digits. */
export function decodeDigits(word: Integer, system: NumberSystem): bigint {
  const { places, itemBits } = placesOf(system);
  const codes = exactInteger("the word of digits", word);
  if (codes >> BigInt(itemBits * places.length) !== 0n) {
    throw new InputError(`${codes} is not a word of ${places.length} items of ${itemBits} bits`);
  }
  const terms = places.map((place, at) => {
    const code = BigInt.asUintN(itemBits, codes >> BigInt(at * itemBits));
    const digit = place.digitOf(code);
    if (digit !== undefined) return digit * place.weight;
    const shown = code.toString(2).padStart(itemBits, "0");
    throw new InputError(`item ${at} is ${shown}, which codes no digit of radix ${place.radix}`);
  });
  return sumOf(terms);
}

function placesHolding(value: bigint, system: NumberSystem): Places {
  const places = placesFor(system, value < 0n ? -value : value);
  const { min, max, description } = places;
  if (value >= min && value <= max) return places;
  throw new InputError(`${value} is outside ${min} to ${max}, the range of ${description}`);
}

function digitsIn({ places, min }: Places, value: bigint): bigint[] {
  let rest = value - min;
  return places.map(({ radix, least }) => {
    const digit = (rest % radix) + least;
    rest /= radix;
    return digit;
  });
}

/** The word of codes for a number within the range. */
export function wordIn(system: Places, value: bigint): bigint {
  const shift = BigInt(system.itemBits);
  return digitsIn(system, value).reduceRight(
    (word, digit, at) => (word << shift) | system.places[at].codeOf(digit),
    0n,
  );
}

/** The number in a word of codes, or nothing if a code is unused. */
export function valueIn({ places, itemBits }: Places, word: bigint): bigint | undefined {
  const shift = BigInt(itemBits);
  const mask = (1n << shift) - 1n;
  let [value, rest] = [0n, word];
  for (const place of places) {
    const digit = place.digitOf(rest & mask);
    if (digit === undefined) return undefined;
    value += digit * place.weight;
    rest >>= shift;
  }
  return value;
}
