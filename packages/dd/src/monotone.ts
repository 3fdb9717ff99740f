// Nagayama and Sasao, "Representations of two-variable elementary functions using EVMDDs and their
// applications to function generators", Theorem 1.
import { checkWhole } from "@lutsmith/base";

/** The function class that a bound is for. */
export interface MonotoneClass {
  /** The number of input bits. */
  readonly bits: number;
  /** The p of Mp: the most that the function rises from one input to the next. */
  readonly maxStep: number;
  /** The l of l-restricted: that holds within aligned blocks of this many bits. Default: `bits`. */
  readonly blockBits?: number;
}

/**
 * The most nodes, the terminal included, that the EVBDD of an Mp-monotone function can have with its
 * most significant bit on top. Scaling the function, or adding a constant to a block, keeps it valid.
 */
export function monotoneNodeBound({ bits, maxStep, blockBits = bits }: MonotoneClass): bigint {
  checkWhole("bits", bits, 0, 4096);
  checkWhole("maxStep", maxStep, 1, Number.MAX_SAFE_INTEGER);
  checkWhole("blockBits", blockBits, 0, Infinity);
  // The top is a full tree. Below it lie all (p + 1)^(2^i - 1) such functions of i bits.
  let low = 0;
  let lowNodes = 0n;
  while (low < Math.min(blockBits, bits)) {
    const functions = (BigInt(maxStep) + 1n) ** (2n ** BigInt(low + 1) - 1n);
    if (functions > 2n ** BigInt(bits - low - 1)) break;
    lowNodes += functions - 1n;
    low++;
  }
  return 2n ** BigInt(bits - low) + lowNodes;
}
