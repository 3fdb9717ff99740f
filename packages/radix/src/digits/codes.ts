import { bitLength, indices, InputError } from "@lutsmith/base";
import { twoTo } from "../integers.js";

/** Each digit's code, and what each bit weighs (Sasao, weighted-sum functions, 2006, table VIII). */
const DECIMAL_CODES = {
  "8421": { weights: [1, 2, 4, 8], bias: 0, codes: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] },
  "2421": { weights: [1, 2, 4, 2], bias: 0, codes: [0, 1, 2, 3, 4, 11, 12, 13, 14, 15] },
  "5211": { weights: [1, 1, 2, 5], bias: 0, codes: [0, 1, 3, 5, 7, 8, 10, 12, 14, 15] },
  "84-2-1": { weights: [-1, -2, 4, 8], bias: 0, codes: [0, 7, 6, 5, 4, 11, 10, 9, 8, 15] },
  "excess-3": { weights: [1, 2, 4, 8], bias: -3, codes: [3, 4, 5, 6, 7, 8, 9, 10, 11, 12] },
};

/**
 * How a digit is written in bits. `binary` is the digit itself. `balanced` digits of an odd radix p
 * run from −(p − 1)/2 to (p − 1)/2, in two's complement. The others are codes of radix 10.
 */
export type DigitCode = "binary" | "balanced" | "8421" | "2421" | "5211" | "84-2-1" | "excess-3";

/** The digits of one radix in one code. A digit is the bias plus the weights of its code's ones. */
export interface Coding {
  readonly radix: bigint;
  /** The least digit. */
  readonly least: bigint;
  /** Whether each code is the digit itself. */
  readonly isPlain: boolean;
  readonly bitWeights: readonly bigint[];
  readonly bias: bigint;
  codeOf(digit: bigint): bigint;
  /** Nothing for an unused code. */
  digitOf(code: bigint): bigint | undefined;
}

/** `itemBits` is the width to which a balanced digit's sign extends. */
export function codingOf(radix: bigint, code: DigitCode, itemBits: number): Coding {
  if (code === "binary") return binaryCoding(radix);
  if (code === "balanced") return balancedCoding(radix, itemBits);
  if (radix !== 10n)
    throw new InputError(`the code ${code} is for radix 10, not for ${radix}`, { option: "code" });
  const { weights, bias, codes } = DECIMAL_CODES[code];
  const digits = new Map(codes.map((each, digit) => [BigInt(each), BigInt(digit)]));
  return {
    radix,
    least: 0n,
    isPlain: code === "8421",
    bitWeights: weights.map(BigInt),
    bias: BigInt(bias),
    codeOf: (digit) => BigInt(codes[Number(digit)]),
    digitOf: (each) => digits.get(each),
  };
}

function binaryCoding(radix: bigint): Coding {
  return {
    radix,
    least: 0n,
    isPlain: true,
    bitWeights: indices(bitLength(radix - 1n)).map(twoTo),
    bias: 0n,
    codeOf: (digit) => digit,
    digitOf: (code) => (code < radix ? code : undefined),
  };
}

function balancedCoding(radix: bigint, bits: number): Coding {
  if (radix % 2n === 0n) throw new InputError(`balanced digits need an odd radix, not ${radix}`);
  const half = radix / 2n;
  return {
    radix,
    least: -half,
    isPlain: false,
    bitWeights: indices(bits).map((bit) => (bit + 1 < bits ? twoTo(bit) : -twoTo(bit))),
    bias: 0n,
    codeOf: (digit) => BigInt.asUintN(bits, digit),
    digitOf(code) {
      const digit = BigInt.asIntN(bits, code);
      return digit >= -half && digit <= half ? digit : undefined;
    },
  };
}
