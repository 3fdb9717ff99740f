// For the moduli 2^n − 1, 2^n and 2^n + 1 with the residues a, b and c, X = b + 2^n Y, where
//   Y = (2^(2n−1) + 2^(n−1)) a − 2^n b + (2^(n−1) − 2^(2n−1)) c   modulo 2^(2n) − 1.
// In that ring doubling is rotation and negation is inversion, so the operands are only wires
// (Andraos and Ahmad, 1988; Piestrak, 1995).
import { bitLength, InputError } from "@lutsmith/base";
import { uint } from "@lutsmith/netlist";
import { subtractOnce } from "../fabric/divide.js";
import type { Fabric } from "../fabric/fabric.js";
import { joined, signalOf, type Word, wordOf } from "../fabric/word.js";
import { isPowerOfTwo, twoTo } from "../integers.js";

/** The positions of 2^n − 1, 2^n and 2^n + 1, if those are the moduli. */
export function neighboursOf(moduli: readonly bigint[]): number[] | undefined {
  const power = moduli.find(isPowerOfTwo) ?? 0n;
  const positions = [power - 1n, power, power + 1n].map((modulus) => moduli.indexOf(modulus));
  return moduli.length === 3 && !positions.includes(-1) ? positions : undefined;
}

export function byAdders(
  fabric: Fabric,
  residues: readonly Word[],
  moduli: readonly bigint[],
): Word {
  const { m } = fabric;
  const positions = neighboursOf(moduli);
  if (!positions) {
    throw new InputError(
      `the architecture adders needs the moduli 2^n-1, 2^n and 2^n+1, not ${moduli.join(", ")}`,
    );
  }
  const n = bitLength(moduli[positions[0]]);
  const [a, b, c] = positions.map((at) => signalOf(m, residues[at]));
  const x = m.concat([a.slice(1), a, a.bit(0)]);
  const y = m.concat([c.slice(1), b]).not();
  // The lowest and the highest bit of c are never both 1, which saves a fourth operand.
  const top = c.bit(0).or(c.bit(n));
  const z = m.concat([c.bit(0).repeat(n - 1), m.constant(0, uint(1)), c.slice(1, n - 1), top]);
  const differ = x.xor(y);
  const carries = differ.and(z).or(x.and(y));
  fabric.spend(4 * n);
  const rotated = m.concat([carries.bit(2 * n - 1), carries.slice(0, 2 * n - 1)]);
  const ring = twoTo(2 * n) - 1n;
  // z has a 0, so the two are never both all ones.
  const operands = [differ.xor(z), rotated].map((each) => ({ word: wordOf(each), weight: 1n }));
  const sum = fabric.sum(operands, { max: 2n * ring - 1n });
  return joined(residues[positions[1]], n, subtractOnce(fabric, sum, ring).remainder);
}
