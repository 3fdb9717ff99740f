import type { Builder, Signal } from "@lutsmith/netlist";
import type { IndexCascade } from "./plan.js";

/** Adds a planned cascade to a module and returns the index. Its memories are named after `name`. */
export function buildIndexCascade(
  m: Builder,
  { cells }: IndexCascade,
  input: Signal,
  name: string,
): Signal {
  let rails = m.concat([]);
  const weights = cells.map((cell, position) => {
    const railCount = cell.rails.reduce((a, b) => Math.max(a, b)) + 1;
    const railBits = Math.ceil(Math.log2(railCount));
    const words = cell.rails.map((rail, address) => cell.weights[address] * 2 ** railBits + rail);
    const word = m
      .rom(`${name}_${position}`, words)
      .read(m.concat([input.slice(cell.low, cell.bits), rails]));
    rails = word.slice(0, railBits);
    return word.slice(railBits);
  });
  return m.sum(weights);
}
