// Sums of constant multiples, modulo a constant.
import { bitLength, modulo } from "@lutsmith/base";
import { isPowerOfTwo, sumOf } from "../integers.js";
import { leastInputsFor, remainderOf, type Step, subtractOnce } from "./divide.js";
import type { Fabric } from "./fabric.js";
import { packed, piecesOf, type Product, wiresOf, type Word } from "./word.js";

/** A table is tried up to this many inputs beyond a LUT's. */
const EXTRA_INPUTS = 2;
const MAX_INPUTS = 8;

function fitsTable({ lutInputs }: Fabric, wires: number): boolean {
  return wires <= Math.min(lutInputs + EXTRA_INPUTS, MAX_INPUTS);
}

/** One table for the residue of a sum of products. */
export function residueTable(fabric: Fabric, terms: readonly Product[], modulus: bigint): Word {
  return fabric.lookup(
    `modulo_${modulus}`,
    terms.map(({ word }) => word),
    (values) => modulo(sumOf(values.map((value, at) => value * terms[at].weight)), modulus),
  );
}

/** Tables of at most `inputs` inputs, whose sum is congruent to that of the products. */
export function residueTables(
  fabric: Fabric,
  terms: readonly Product[],
  modulus: bigint,
  inputs: number,
): Word[] {
  const pieces = terms.flatMap((term) => piecesOf(term, inputs));
  return packed(pieces, inputs).map((group) => residueTable(fabric, group, modulus));
}

/** A balanced tree of modular adders over words below the modulus. */
export function addResidues(fabric: Fabric, words: readonly Word[], modulus: bigint): Word {
  if (words.length === 1) return words[0];
  const half = words.length >> 1;
  const halves = [words.slice(0, half), words.slice(half)].map((some) => ({
    word: addResidues(fabric, some, modulus),
    weight: 1n,
  }));
  return subtractOnce(fabric, fabric.sum(halves), modulus).remainder;
}

/** The residue of a sum of products, by the cheapest of several structures. */
export function residueOfSum(fabric: Fabric, terms: readonly Product[], modulus: bigint): Word {
  const ways = [(): Word => reduced(fabric, congruentSum(fabric, terms, modulus), modulus)];
  if (fitsTable(fabric, wiresOf(terms.map(({ word }) => word)))) {
    ways.push(() => residueTable(fabric, terms, modulus));
  }
  return fabric.cheapest(ways);
}

/** A word that is congruent to a sum of products, and a few times the modulus at most. */
export function congruentSum(fabric: Fabric, terms: readonly Product[], modulus: bigint): Word {
  if (isPowerOfTwo(modulus)) {
    const least = terms.map(({ word, weight }) => ({ word, weight: nearest(weight, modulus) }));
    return fabric.sum(least, { max: modulus - 1n });
  }
  const width = bitLength(modulus - 1n);
  // Modulo 2^n ± 1, fields of n bits have the weights 1 and −1.
  const period = isPowerOfTwo(modulus - 1n) ? width - 1 : width;
  const sizes = new Set([width, Math.max(period, 2)]);
  return fabric.cheapest([...sizes].map((size) => () => foldedSum(fabric, terms, modulus, size)));
}

/** Fields with the weight 1 or −1 go straight to the adder, and the rest through tables. */
function foldedSum(fabric: Fabric, terms: readonly Product[], modulus: bigint, size: number): Word {
  const direct: Product[] = [];
  const tabled: Product[] = [];
  for (const term of terms) {
    const pieces = piecesOf(term, size).map(({ word, weight }) => ({
      word,
      weight: nearest(weight, modulus),
    }));
    const isUnit = pieces.map(({ weight }) => weight === 1n || weight === -1n);
    const count = isUnit.includes(false) ? isUnit.indexOf(false) : pieces.length;
    direct.push(...pieces.slice(0, count));
    if (count === pieces.length) continue;
    const low = count * size;
    const word = { bits: term.word.bits.slice(low), max: term.word.max >> BigInt(low) };
    tabled.push({ word, weight: pieces[count].weight });
  }
  const deficit = sumOf(direct.map(({ word, weight }) => (weight < 0n ? word.max : 0n)));
  const offset = deficit + modulo(-deficit, modulus);
  const sizes = tabled.length > 0 ? [fabric.lutInputs, fabric.lutInputs + 1] : [1];
  return fabric.cheapest(
    sizes.map((inputs) => () => {
      const tables = residueTables(fabric, tabled, modulus, inputs);
      return fabric.sum([...direct, ...tables.map((word) => ({ word, weight: 1n }))], { offset });
    }),
  );
}

/** The residue of one word. */
export function reduced(fabric: Fabric, word: Word, modulus: bigint): Word {
  if (word.max < modulus) return word;
  const least = leastInputsFor(modulus);
  const excess = word.bits.length - bitLength(modulus - 1n);
  const tables = new Set([Math.max(least, fabric.lutInputs), least + 1]);
  const steps: Step[] = [...tables].filter((inputs) => fitsTable(fabric, inputs));
  if (excess <= 4 || fabric.goal.minimize === "memory") steps.push("subtract");
  const ways = steps.map((step) => (): Word => remainderOf(fabric, word, modulus, step));
  if (excess > 2) {
    ways.push(() => {
      const folded = congruentSum(fabric, [{ word, weight: 1n }], modulus);
      if (folded.bits.length < word.bits.length) return reduced(fabric, folded, modulus);
      return remainderOf(fabric, folded, modulus, "subtract");
    });
  }
  return fabric.cheapest(ways);
}

/** The congruent value of least magnitude. */
function nearest(value: bigint, modulus: bigint): bigint {
  const rest = modulo(value, modulus);
  return 2n * rest > modulus ? rest - modulus : rest;
}
