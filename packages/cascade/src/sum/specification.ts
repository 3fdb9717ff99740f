import { greatestOf, indices, type Integer, modulo } from "@lutsmith/base";
import type { FunctionSpecification, Screening } from "@lutsmith/core";
import type { Values } from "@lutsmith/netlist";
import { type Digit, magnitudeOf } from "./terms.js";

/** What becomes of the sum. */
interface Finish {
  readonly modulus?: Integer | undefined;
  readonly threshold?: Integer | undefined;
}

/** The port `x` has one width for all its items. */
export function itemBitsOf(digits: readonly Digit[]): number {
  return greatestOf(digits.map(({ bits }) => bits));
}

export function sumSpecification(
  digits: readonly Digit[],
  port: string,
  finish: Finish,
): FunctionSpecification {
  const { modulus, threshold } = finish;
  const itemBits = itemBitsOf(digits);
  const tables = digits.map(
    ({ codes, values }) => new Map(codes.map((code, at) => [BigInt(code), values[at]])),
  );
  const shifts = digits.map((_, at) => BigInt(at * itemBits));
  const termsOf = (x: bigint): (bigint | undefined)[] =>
    tables.map((table, at) => table.get(BigInt.asUintN(itemBits, x >> shifts[at])));
  const hasHoles = digits.some(({ codes }) => codes.length < 2 ** itemBits);
  const isSmall = digits.reduce((sum, digit) => sum + magnitudeOf(digit), 0n) < 2n ** 52n;
  return {
    kind: "function",
    corners: cornersOf(digits, shifts),
    ...(hasHoles && { isLegal: ({ x }) => !termsOf(x).includes(undefined) }),
    expect({ x }) {
      const sum = termsOf(x).reduce((total: bigint, term) => total + (term ?? 0n), 0n);
      if (threshold !== undefined) return { [port]: BigInt(sum >= threshold) };
      return { [port]: modulus === undefined ? sum : modulo(sum, BigInt(modulus)) };
    },
    ...(isSmall &&
      itemBits * digits.length <= 31 &&
      modulus === undefined && {
        screen: ({ x }, outputs) => screen(digits, x, outputs[port], threshold),
      }),
  };
}

/** Both extremes, each with every single digit turned round, and a walk from one to the other. */
function cornersOf(digits: readonly Digit[], shifts: readonly bigint[]): Values[] {
  const [least, most] = (["min", "max"] as const).map((end) =>
    digits.map((digit, at) => BigInt(digit.codes[digit.values.indexOf(digit[end])]) << shifts[at]),
  );
  const [bottom, top] = [least, most].map((codes) => codes.reduce((word, code) => word | code));
  let walk = bottom;
  const inputs = least.flatMap((code, at) => {
    const turn = code ^ most[at];
    return [bottom ^ turn, top ^ turn, (walk ^= turn)];
  });
  // Where few codes are legal, random words are not, so mixtures of legal codes are listed here.
  const mixtures = indices(Math.ceil(2 ** 16 / digits.length)).map((round) =>
    digits.reduce((word, { codes }, at) => {
      const mixed = Math.imul((round * 4099 + at + 1) ** 2 % 0x7fffffff, 0x9e3779b1) >>> 12;
      return word | (BigInt(codes[mixed % codes.length]) << shifts[at]);
    }, 0n),
  );
  const isSparse = digits.some(({ codes }) => codes.length < 2 ** itemBitsOf(digits));
  return [bottom, top, ...inputs, ...(isSparse ? mixtures : [])].map((x) => ({ x }));
}

function screen(
  digits: readonly Digit[],
  inputs: Float64Array,
  results: Float64Array,
  threshold?: Integer,
): Screening {
  const itemBits = itemBitsOf(digits);
  const sums = new Float64Array(inputs.length);
  digits.forEach(({ codes, values }, at) => {
    const table = new Float64Array(2 ** itemBits);
    codes.forEach((code, place) => (table[code] = Number(values[place])));
    for (let row = 0; row < sums.length; row++) {
      sums[row] += table[(inputs[row] >> (at * itemBits)) & (table.length - 1)];
    }
  });
  const undecided: number[] = [];
  sums.forEach((sum, row) => {
    if (results[row] !== (threshold === undefined ? sum : Number(sum >= threshold)))
      undecided.push(row);
  });
  return { undecided };
}
