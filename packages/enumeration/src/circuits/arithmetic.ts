import { bitLength } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";

/** The width of a port that holds 0 … `largest`. No port is narrower than one bit. */
export function widthFor(largest: number | bigint): number {
  return Math.max(bitLength(largest), 1);
}

/** The code of a list on a port: item 0 lies in the lowest bits. */
export function packItems(items: readonly number[], width: number): bigint {
  const perWord = Math.floor(30 / width);
  let code = 0n;
  for (let first = 0; first < items.length; first += perWord) {
    let word = 0;
    const end = Math.min(first + perWord, items.length);
    for (let at = first; at < end; at++) word |= items[at] << ((at - first) * width);
    code |= BigInt(word) << BigInt(first * width);
  }
  return code;
}

/** An unsigned value times a positive constant, with one adder for each signed digit but one. */
export function timesConstant(m: Builder, value: Signal, factor: bigint): Signal {
  const [added, taken]: Signal[][] = [[], []];
  for (let rest = factor, shift = 0; rest > 0n; rest >>= 1n, shift++) {
    if (rest % 2n === 0n) continue;
    const isNegative = rest % 4n === 3n && rest > 3n;
    (isNegative ? taken : added).push(value.mul(1n << BigInt(shift)));
    if (isNegative) rest++;
  }
  const product = taken.length > 0 ? m.sum(added).sub(m.sum(taken)) : m.sum(added);
  return product.wrap(uint(bitLength(value.range.max * factor)));
}
