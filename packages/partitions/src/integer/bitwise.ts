// Nałęcz and Mazurek, "A new algorithm for generating integer partitions and its parallel
// implementations on CPU and FPGA". Places are counted from the top bit of the word.
import { bitLength, checkWhole, InputError, natural } from "@lutsmith/base";
import type { Family, IndexRange } from "@lutsmith/enumeration";
import { integerPartitions } from "./integer-partitions.js";
import { MAX_SUM } from "./rules.js";

/** The word that holds a partition. */
export interface BitwiseOptions {
  /** Its number of bits, at least n; n by default. The partition lies in the top n. */
  readonly width?: number;
}

/**
 * The partitions of n in bit form, in descending order. From the top of a word and from the smallest
 * part on, a part of size a is a − 1 zeros and a one: 3 + 2 + 1 is 1 01 001.
 */
export interface BitwisePartitions {
  count(): bigint;
  /** The word for parts that go from largest to smallest. */
  toBits(parts: readonly number[]): bigint;
  /** The parts in a word, from largest to smallest. */
  fromBits(word: bigint): number[];
  rank(word: bigint): bigint;
  unrank(index: bigint | number): bigint;
  /** The next word, by the loopless step; `undefined` after the last. */
  successor(word: bigint): bigint | undefined;
  /**
   * The `chunks` + 1 words that cut the steps from the first partition to the last into nearly equal
   * shares. Each chunk ends with the word at which the next starts.
   */
  boundaries(chunks: number): bigint[];
  /**
   * Shows each word in a range to the visitor, in one buffer of 32-bit pieces with the top piece
   * first. Returning `"stop"` ends the visit.
   */
  visit(visitor: (pieces: ArrayLike<number>) => unknown, range?: IndexRange): void;
}

/** The partitions of n as words of bits. */
export function bitwisePartitions(n: number, options: BitwiseOptions = {}): BitwisePartitions {
  const family = integerPartitions(n, { order: "descending" });
  const { width = n } = options;
  checkWhole("the width", width, n, MAX_SUM);
  const member = (parts: readonly number[]): readonly number[] => {
    // Only a list that is refused is ranked, for the message that says why.
    if (!family.has(parts)) family.rank(parts);
    return parts;
  };
  const fromBits = (word: bigint): number[] => [...member(partsIn(word, width))];
  const unrank = (index: bigint | number): bigint => wordOf(family.unrank(index), width);
  return {
    count: () => family.count(),
    toBits: (parts) => wordOf(member(parts), width),
    fromBits,
    rank: (word) => family.rank(partsIn(word, width)),
    unrank,
    successor(word) {
      fromBits(word);
      return nextWord(natural("the word", word), width);
    },
    boundaries: (chunks) => boundaryIndices(family.count() - 1n, chunks).map(unrank),
    visit(visitor, range = {}) {
      visitPieces(family, width, visitor, range);
    },
  };
}

export function wordOf(parts: readonly number[], width: number): bigint {
  const digits = parts.map((part) => "1".padStart(part, "0")).reverse();
  return BigInt(`0b0${digits.join("").padEnd(width, "0")}`);
}

function partsIn(word: bigint, width: number): number[] {
  const exact = natural("the word", word);
  if (exact >> BigInt(width) > 0n) throw new InputError(`the word has more than ${width} bits`);
  const runs = exact.toString(2).padStart(width, "0").split("1").slice(0, -1);
  return runs.map((zeros) => zeros.length + 1).reverse();
}

/**
 * The paper's algorithm B, on any word: after t leading ones come k zeros, and the first t + 1
 * places become ones at every k-th place back from place t.
 */
export function nextWord(word: bigint, width: number): bigint | undefined {
  const below = bitLength(BigInt.asUintN(width, ~word));
  const tail = BigInt.asUintN(below, word);
  if (tail === 0n) return undefined;
  const k = BigInt(below - bitLength(tail));
  const t = BigInt(width - below);
  const everyKth = ((1n << (k * (t / k + 1n))) - 1n) / ((1n << k) - 1n);
  return (everyKth << BigInt(below - 1)) | tail;
}

/** The paper's equation 6. */
function boundaryIndices(steps: bigint, chunks: number): bigint[] {
  checkWhole("the number of chunks", chunks, 1, 2 ** 20);
  const size = steps / BigInt(chunks);
  const longer = Number(steps % BigInt(chunks));
  return Array.from(
    { length: chunks + 1 },
    (_, at) => BigInt(at) * size + BigInt(Math.min(at, longer)),
  );
}

/** Entry k has a one at every k-th bit from the lowest. */
const EVERY_KTH = Int32Array.from({ length: 33 }, (_, k) => {
  let pattern = 1;
  for (let bit = k; k > 0 && bit < 32; bit += k) pattern |= 1 << bit;
  return pattern;
});

function visitPieces(
  family: Family,
  width: number,
  visitor: (pieces: ArrayLike<number>) => unknown,
  range: IndexRange,
): void {
  const first = family.range(range).next();
  if (first.done) return;
  const length = Math.max(Math.ceil(width / 32), 1);
  const word = wordOf(first.value, 32 * length);
  const pieces = Uint32Array.from({ length }, (_, at) =>
    Number(BigInt.asUintN(32, word >> BigInt(32 * (length - 1 - at)))),
  );
  const signed = new Int32Array(pieces.buffer);
  const { from = 0, to } = range;
  let left = to === undefined ? Infinity : Number(BigInt(to) - BigInt(from));
  while (visitor(pieces) !== "stop" && nextPieces(signed)) if (--left === 0) return;
}

/** {@link nextWord} in place. Only a run that crosses pieces makes a loop turn. */
function nextPieces(pieces: Int32Array): boolean {
  const last = pieces.length - 1;
  let at = 0;
  while (at < last && pieces[at] === -1) at++;
  const ones = Math.clz32(~pieces[at]);
  if (ones === 32) return false;
  const tail = pieces[at] & (-1 >>> ones);
  let k = Math.clz32(tail) - ones;
  for (let next = at, piece = tail; piece === 0; k += Math.clz32(piece)) {
    if (next === last) return false;
    piece = pieces[++next];
  }
  const pattern = EVERY_KTH[Math.min(k, 32)];
  pieces[at] = tail | (pattern << (31 - ones));
  for (let back = ones + 1; at > 0; back += 32) {
    const shift = (k - (back % k)) % k;
    pieces[--at] = shift < 32 ? pattern << shift : 0;
  }
  return true;
}
