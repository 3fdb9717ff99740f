// Mixed-radix conversion (Garner, 1959): X = v0 + m0 (v1 + m1 (v2 + …)), where digit k follows from
// residue k and the digits before it. No arithmetic is modulo the whole range.
import { indices } from "@lutsmith/base";
import type { Fabric } from "../fabric/fabric.js";
import { congruentSum, residueOfSum } from "../fabric/modular.js";
import type { Product, Word } from "../fabric/word.js";
import { nested } from "../from-digits/structures.js";
import { inverseOf, lowZerosOf } from "../integers.js";

/** Up to this many moduli, every order is tried. */
const ALL_ORDERS = 4;

/** Orders of the moduli, by position, the likeliest first. */
export function ordersOf(moduli: readonly bigint[]): number[][] {
  const rising = indices(moduli.length).sort((a, b) => (moduli[a] < moduli[b] ? -1 : 1));
  // With a power of two first, the last multiplication and addition are only wires.
  const evenFirst = (order: number[]): number[] =>
    order.toSorted((a, b) => lowZerosOf(moduli[b]) - lowZerosOf(moduli[a]));
  const likely = evenFirst(rising.toReversed());
  return moduli.length <= ALL_ORDERS ? permutationsOf(likely) : [likely, evenFirst(rising)];
}

function permutationsOf(items: readonly number[]): number[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((first, at) =>
    permutationsOf(items.toSpliced(at, 1)).map((rest) => [first, ...rest]),
  );
}

export function byMixedRadix(
  fabric: Fabric,
  residues: readonly Word[],
  moduli: readonly bigint[],
): Word {
  const digits: Product[] = [];
  let weight = 1n;
  for (const [at, modulus] of moduli.entries()) {
    const known = digits.map((digit) => ({ ...digit, weight: -digit.weight }));
    const terms = [{ word: residues[at], weight: 1n }, ...known];
    const word =
      at === 0 ? residues[0] : digitOf(fabric, terms, inverseOf(weight, modulus), modulus);
    digits.push({ word, weight });
    weight *= modulus;
  }
  return fabric.cheapest(
    (["horner", "halves"] as const).map((rule) => () => fabric.sum(nested(fabric, digits, rule))),
  );
}

/** The factor goes into every term, or onto their sum. */
function digitOf(fabric: Fabric, terms: readonly Product[], factor: bigint, modulus: bigint): Word {
  const times = (word: Word): Word => residueOfSum(fabric, [{ word, weight: factor }], modulus);
  const scaled = terms.map(({ word, weight }) => ({ word, weight: weight * factor }));
  const ways = [(): Word => residueOfSum(fabric, scaled, modulus)];
  if (factor !== 1n && terms.length <= ALL_ORDERS) {
    ways.push(
      () => times(residueOfSum(fabric, terms, modulus)),
      () => times(congruentSum(fabric, terms, modulus)),
    );
  }
  return fabric.cheapest(ways);
}
