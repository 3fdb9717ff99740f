// The digits of a number as inputs of tables and sums.
import { indices } from "@lutsmith/base";
import type { Signal } from "@lutsmith/netlist";
import type { Place } from "../digits/system.js";
import type { Fabric } from "../fabric/fabric.js";
import { piecesOf, type Word, wordOf } from "../fabric/word.js";
import { twoTo } from "../integers.js";

/** A wider digit is cut into fields. */
export const MAX_FIELD_BITS = 8;

/** A digit's place and its code. */
export interface Digit {
  readonly place: Place;
  readonly code: Word;
}

/** Some input bits, which add `weight` times their reading to the number. */
export interface Field {
  readonly word: Word;
  readonly weight: bigint;
  /** From 0 up; nothing for an unused code. */
  readonly read: (code: bigint) => bigint | undefined;
}

export function digitOf(place: Place, item: Signal): Digit {
  return { place, code: wordOf(item, place.isPlain ? place.radix - 1n : undefined) };
}

/** Each digit less its least value, whole or in fields of at most `size` bits. */
export function fieldsOf(fabric: Fabric, digits: readonly Digit[], size = MAX_FIELD_BITS): Field[] {
  return digits.flatMap((digit): Field[] => {
    const { place, code } = digit;
    if (code.bits.length > size) {
      const pieces = piecesOf({ word: plainWordOf(fabric, digit), weight: place.weight }, size);
      return pieces.map((piece) => ({ ...piece, read: (bits) => bits }));
    }
    return [{ word: code, weight: place.weight, read: (bits) => fromLeast(place, bits) }];
  });
}

/** A digit less its least value, in binary. */
export function plainWordOf(fabric: Fabric, { place, code }: Digit): Word {
  if (place.isPlain) return code;
  if (code.bits.length <= 4 && fabric.goal.minimize !== "memory") {
    return fabric.lookup("decode", [code], ([bits]) => fromLeast(place, bits));
  }
  const terms = place.bitWeights.map((weight, at) => ({
    word: { bits: [code.bits[at]], max: 1n },
    weight,
  }));
  return fabric.sum(terms, { offset: place.bias - place.least, max: place.radix - 1n });
}

/** One table for what some fields add to the number, in units of `unit`. */
export function tableOf(fabric: Fabric, fields: readonly Field[], unit = 1n): Word {
  const weights = fields.map(({ weight }) => weight / unit);
  const words = fields.map(({ word }) => word);
  return fabric.lookup("digits_sum", words, (codes) => {
    let total = 0n;
    for (const [at, code] of codes.entries()) {
      const reading = fields[at].read(code);
      if (reading === undefined) return undefined;
      total += reading * weights[at];
    }
    return total;
  });
}

/** One bit: whether an item of the port is the code of no digit. */
export function isUnused({ m }: Fabric, place: Place, item: Signal): Signal {
  if (place.isPlain) return item.ge(place.radix);
  if (place.least < 0n) return item.gt(-place.least).and(item.lt(twoTo(item.width) + place.least));
  const unused = indices(2 ** item.width).filter(
    (code) => place.digitOf(BigInt(code)) === undefined,
  );
  return m.concat(unused.map((code) => item.eq(code))).ne(0);
}

function fromLeast(place: Place, code: bigint): bigint | undefined {
  const digit = place.digitOf(code);
  return digit === undefined ? undefined : digit - place.least;
}
