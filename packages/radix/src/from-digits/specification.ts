import { indices, type Random } from "@lutsmith/base";
import type { FunctionSpecification } from "@lutsmith/core";
import { rangeOf, uint } from "@lutsmith/netlist";
import { cornerValues } from "../corners.js";
import { valueIn, wordIn } from "../digits/reference.js";
import type { Places } from "../digits/system.js";
import { twoTo } from "../integers.js";

export function fromDigitsSpecification(
  system: Places,
  checkDigits: boolean,
): FunctionSpecification {
  const { places, itemBits, max } = system;
  const weights = places.map(({ weight }) => weight);
  const withItem = (word: bigint, at: number, code: bigint): bigint => {
    const shift = BigInt(at * itemBits);
    return (word & ~((twoTo(itemBits) - 1n) << shift)) | (code << shift);
  };
  const words = cornerValues(system, weights).map((value) => wordIn(system, value));
  // Every code of a short digit, used or not, at every place.
  const codes = indices(Math.min(2 ** itemBits, 16)).map(BigInt);
  const singles = places.flatMap(({ radix, least }, at) =>
    [...codes, BigInt.asUintN(itemBits, least + radix), BigInt.asUintN(itemBits, least - 1n)].map(
      (code) => withItem(words[0], at, code),
    ),
  );
  // Almost no random word of many digits is legal, so numbers are drawn instead.
  const sample = (random: Random): { digits: bigint } => {
    const word = wordIn(system, random.within(system));
    if (!checkDigits || random.below(4) > 0) return { digits: word };
    const code = random.within(rangeOf(uint(itemBits)));
    return { digits: withItem(word, random.below(places.length), code) };
  };
  const isPlain = places.every((place) => place.isPlain);
  return {
    kind: "function",
    corners: [...words, ...singles].map((digits) => ({ digits })),
    sample,
    ...(!checkDigits && { isLegal: ({ digits }) => valueIn(system, digits) !== undefined }),
    ...(!checkDigits && isPlain && { ranges: { digits: { min: 0n, max: wordIn(system, max) } } }),
    expect({ digits }) {
      const value = valueIn(system, digits);
      return checkDigits ? { value, invalid: BigInt(value === undefined) } : { value };
    },
  };
}
