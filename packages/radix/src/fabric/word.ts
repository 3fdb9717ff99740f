import { bitLength, indices } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { lesser, twoTo } from "../integers.js";

/** An unsigned value whose bound holds for legal inputs. Codes above it are don't-cares. */
export interface Word {
  /** The lowest first, with holes where a bit is always 0. */
  readonly bits: readonly (Signal | undefined)[];
  readonly max: bigint;
}

/** A word times a constant of either sign. */
export interface Product {
  readonly word: Word;
  readonly weight: bigint;
}

export const ZERO: Word = { bits: [], max: 0n };

export function wordOf(signal: Signal, max = twoTo(signal.width) - 1n): Word {
  const bits = indices(Math.min(bitLength(max), signal.width)).map((at) => signal.bit(at));
  return { bits, max };
}

export function signalOf(m: Builder, { bits }: Word, width = bits.length): Signal {
  return m.concat(indices(width).map((at) => bits.at(at) ?? m.constant(0, uint(1))));
}

/** The same word, where more is known of its greatest value. */
export function bounded(word: Word, bound: bigint): Word {
  const max = lesser(word.max, bound);
  return { bits: word.bits.slice(0, bitLength(max)), max };
}

export function sliceOf(word: Word, low: number, width = word.bits.length): Word {
  const bits = word.bits.slice(low, low + width);
  return bounded({ bits, max: twoTo(bits.length) - 1n }, word.max >> BigInt(low));
}

/** `low` in the lowest `width` bits, and `high` above them. */
export function joined(low: Word, width: number, high: Word): Word {
  if (high.max === 0n) return low;
  const bits = [...indices(width).map((at) => low.bits.at(at)), ...high.bits];
  return { bits, max: (high.max << BigInt(width)) + low.max };
}

/** A product cut into products of at most `size` bits each. */
export function piecesOf({ word, weight }: Product, size: number): Product[] {
  return indices(Math.ceil(word.bits.length / size)).map((at) => ({
    word: sliceOf(word, at * size, size),
    weight: weight << BigInt(at * size),
  }));
}

/** The number of bits that can change. */
export function wiresOf(words: readonly Word[]): number {
  return words.reduce((count, { bits }) => count + bits.filter(Boolean).length, 0);
}

/** Runs of items whose words have at most `size` wires together, unless one alone has more. */
export function packed<T extends { readonly word: Word }>(
  items: readonly T[],
  size: number,
): T[][] {
  const groups: T[][] = [];
  for (const item of items) {
    const group = groups.at(-1);
    if (group && wiresOf([...group, item].map(({ word }) => word)) <= size) group.push(item);
    else groups.push([item]);
  }
  return groups;
}
