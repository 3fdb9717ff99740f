// A sum of constant multiples as a heap of weighted bits, and the full adders that reduce it.
import { bitLength, indices, totalOf } from "@lutsmith/base";
import type { Builder, Signal } from "@lutsmith/netlist";
import { twoTo } from "../integers.js";
import type { Product } from "./word.js";

/** A power of two, added or subtracted. */
export interface Shift {
  readonly by: number;
  readonly isNegative: boolean;
}

/** The bits of each weight, and a constant. The sum is taken modulo 2 to the number of columns. */
export interface Heap {
  readonly columns: readonly (readonly { bit: Signal; isInverted: boolean }[])[];
  readonly constant: bigint;
}

/** A constant as few powers of two: in binary, or in canonical signed digits if that is shorter. */
export function shiftsOf(weight: bigint): Shift[] {
  const isNegative = weight < 0n;
  const magnitude = isNegative ? -weight : weight;
  const ones = (mask: bigint, sign: boolean): Shift[] =>
    indices(bitLength(mask))
      .filter((by) => (mask & twoTo(by)) !== 0n)
      .map((by) => ({ by, isNegative: sign }));
  const [triple, half] = [(3n * magnitude) >> 1n, magnitude >> 1n];
  const signed = [...ones(triple & ~half, isNegative), ...ones(half & ~triple, !isNegative)];
  const plain = ones(magnitude, isNegative);
  return signed.length < plain.length ? signed : plain;
}

export function heapOf(terms: readonly Product[], offset: bigint, width: number): Heap {
  const columns = indices(width).map((): Heap["columns"][number][number][] => []);
  let constant = offset;
  for (const { word, weight } of terms) {
    for (const { by, isNegative } of shiftsOf(weight)) {
      word.bits.forEach((bit, at) => {
        if (!bit || at + by >= width) return;
        // −b = (not b) − 1
        columns[at + by].push({ bit, isInverted: isNegative });
        if (isNegative) constant -= twoTo(at + by);
      });
    }
  }
  return { columns, constant: BigInt.asUintN(width, constant) };
}

/** Two LUTs for a full adder; a half adder often merges with its neighbour. */
export function lutsOfHeap({ columns, constant }: Heap): number {
  let [luts, carries] = [0, 0];
  columns.forEach((column, at) => {
    const bits = column.length + carries;
    const perFullAdder = at + 1 < columns.length ? 2 : 1;
    if (bits > 1) luts += perFullAdder * (Math.floor((bits - 1) / 2) + (bits % 2 === 0 ? 0.6 : 0));
    carries = Math.floor((bits + Number((constant >> BigInt(at)) & 1n)) / 2);
  });
  return luts;
}

/** The same sum from whole adders: each shifted word after the first takes one, a little wider than itself. */
export function carryBitsOf(terms: readonly Product[], width: number): number {
  const rows = terms.flatMap(({ word, weight }) =>
    shiftsOf(weight).map(
      ({ by, isNegative }) => Math.min(word.bits.length + 2, width - by) * (isNegative ? 2 : 1),
    ),
  );
  return totalOf(rows) - Math.min(...rows) / 2;
}

/** The bits of the sum, from the fewest full adders. */
export function reduceHeap(m: Builder, { columns, constant }: Heap): (Signal | undefined)[] {
  let carries: Signal[] = [];
  return columns.map((column, at) => {
    const own = column.map(({ bit, isInverted }) => (isInverted ? bit.not() : bit));
    const queue = [...own, ...carries];
    carries = [];
    const hasOne = (constant & twoTo(at)) !== 0n;
    if (queue.length === 0) return hasOne ? m.constant(1) : undefined;
    if (queue.length % 2 === 0) {
      const [a, b] = queue.splice(0, 2);
      queue.unshift(hasOne ? a.xor(b).not() : a.xor(b));
      carries.push(hasOne ? a.or(b) : a.and(b));
    } else if (hasOne) {
      carries.push(queue[0]);
      queue[0] = queue[0].not();
    }
    while (queue.length > 1) {
      const [a, b, c] = queue.splice(0, 3);
      const differ = a.xor(b);
      // The carry from the column below comes late, so it stays last.
      queue.splice(Math.max(queue.length - 1, 0), 0, differ.xor(c));
      carries.push(differ.select(c, a));
    }
    return queue[0];
  });
}
