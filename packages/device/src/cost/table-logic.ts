// What a table takes as logic, from its contents.
import { indices } from "@lutsmith/base";
import type { MemoryCell } from "@lutsmith/netlist";
import { addressWidth, wordAt } from "@lutsmith/netlist/internal";
import type { Device } from "../records/device.js";
import { tableLuts } from "./parts.js";

/** The contents of a longer table are taken to have no pattern. */
const MAX_STUDIED_WORDS = 4096;

/** A RAM of flip-flops needs LUTs to read each bit and to enable each word. */
const FLIP_FLOP_BITS_PER_LUT = 0.8;

/** Each bit of the word, over all addresses, as a text of 0 and 1. */
export function columnsOf(memory: MemoryCell): string[] {
  const words = indices(2 ** addressWidth(memory)).map((at) =>
    wordAt(memory, at).toString(2).padStart(memory.width, "0"),
  );
  return indices(memory.width).map((bit) =>
    words.map((word) => word[memory.width - 1 - bit]).join(""),
  );
}

/** The address bits that a column depends on. */
export function supportOf(column: string): number[] {
  return indices(Math.log2(column.length)).filter((bit) =>
    Array.prototype.some.call(column, (value, at) => value !== column[at ^ (1 << bit)]),
  );
}

/** The bits of the word that are not the same at every address. */
export function varyingBits({ contents, width, write }: MemoryCell): number {
  if (write) return width;
  return contents
    .reduce((mask, word) => mask | (word ^ contents[0]), 0n)
    .toString(2)
    .replaceAll("0", "").length;
}

/** For one reader. Equal parts of a ROM's columns are built once, and constant ones not at all. */
export function lutsOfMemory(memory: MemoryCell, device: Device): number {
  const { contents, width, write } = memory;
  const { lutInputs, lutRamWords, selectorShare } = device;
  if (write) return width * Math.ceil(contents.length / (lutRamWords || FLIP_FLOP_BITS_PER_LUT));
  if (contents.length > MAX_STUDIED_WORDS)
    return tableLuts(contents.length, varyingBits(memory), device);
  const built = new Set<string>();
  const lutsOf = (part: string): number => {
    if (built.has(part) || !part.includes(part.startsWith("0") ? "1" : "0")) return 0;
    built.add(part);
    if (part.length <= 2 ** lutInputs) return supportOf(part).length > 1 ? 1 : 0;
    const [low, high] = [part.slice(0, part.length / 2), part.slice(part.length / 2)];
    return lutsOf(low) + (low === high ? 0 : lutsOf(high) + selectorShare);
  };
  return columnsOf(memory).reduce((sum, column) => sum + lutsOf(column), 0);
}
