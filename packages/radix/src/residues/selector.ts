// Iguchi and Sasao, "Design method of radix converters (4): RNS to binary converters", sections
// 3.2.3 and 3.2.4. The sum of the Chinese remainder theorem is X + qM, and q rises with every
// residue. So comparators on the residues and an AND-OR plane find q, beside the adders.
import { bitLength, indices, LimitError } from "@lutsmith/base";
import { type Signal, uint } from "@lutsmith/netlist";
import type { Fabric } from "../fabric/fabric.js";
import { signalOf, type Word, wordOf } from "../fabric/word.js";
import { sumOf } from "../integers.js";
import type { Moduli } from "./reference.js";

const MAX_RANGE = 2n ** 15n;

/** For each q from 1, the least tuples of residues whose sum reaches qM. */
export function thresholdsOf({ moduli, basis, product }: Moduli): bigint[][][] {
  const greatest = sumOf(moduli.map((modulus, at) => (modulus - 1n) * basis[at]));
  const thresholds = indices(Number(greatest / product)).map((): bigint[][] => []);
  for (let value = 1n; value < product; value++) {
    const residues = moduli.map((modulus) => value % modulus);
    const sum = sumOf(residues.map((residue, at) => residue * basis[at]));
    // The tuple is least if one less in any residue falls below qM.
    if (residues.every((residue, at) => residue === 0n || basis[at] > value)) {
      thresholds[Number(sum / product) - 1].push(residues);
    }
  }
  return thresholds;
}

/** `subtract` says whether qM is taken away after the choice, or for every q before it. */
export function bySelector(
  fabric: Fabric,
  residues: readonly Word[],
  system: Moduli,
  subtract: "after" | "before",
): Word {
  const { m } = fabric;
  const { product, basis } = system;
  if (product > MAX_RANGE) {
    throw new LimitError(`the range is ${product}; a selector's limit is ${MAX_RANGE}`);
  }
  const format = uint(bitLength(product - 1n));
  const signals = residues.map((word) => signalOf(m, word));
  const reached = thresholdsOf(system).map((tuples) => {
    fabric.spend((tuples.length * residues.length) / (fabric.lutInputs - 1) + format.width / 2);
    const terms = tuples.map((tuple) =>
      tuple.map((least, at) => signals[at].ge(least)).reduce((a, b) => a.and(b)),
    );
    return m.concat(terms).ne(0);
  });
  const terms = residues.map((word, at) => ({ word, weight: basis[at] }));
  const multiples = indices(reached.length + 1).map((q) => -BigInt(q) * product);
  const max = product - 1n;
  if (subtract === "before") {
    const sum = [{ word: fabric.sum(terms, { max: 2n ** BigInt(format.width) - 1n }), weight: 1n }];
    const results = multiples.map((offset) => signalOf(m, fabric.sum(sum, { offset, max })));
    return wordOf(chosen(reached, results), max);
  }
  const constants = multiples.map((multiple) => m.constant(multiple).wrap(format));
  const correction = { word: wordOf(chosen(reached, constants)), weight: 1n };
  return fabric.sum([...terms, correction], { max });
}

/** The choice numbered by how many of the rising conditions hold, as a binary search. */
function chosen(reached: readonly Signal[], choices: readonly Signal[]): Signal {
  if (reached.length === 0) return choices[0];
  const middle = reached.length >> 1;
  return reached[middle].select(
    chosen(reached.slice(middle + 1), choices.slice(middle + 1)),
    chosen(reached.slice(0, middle), choices.slice(0, middle + 1)),
  );
}
