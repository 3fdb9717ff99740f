import type { Module } from "@lutsmith/netlist";
import { addressWidth, wordAt } from "@lutsmith/netlist/internal";
import { fileOf, hex } from "./text.js";
import type { Files } from "./verilog.js";

/** `hex` is for `$readmemh`, `coe` for AMD's memory generators, and `mif` for Intel's. */
export const TABLE_FORMATS = ["hex", "coe", "mif"] as const;

/** A format of memory files. */
export type TableFormat = (typeof TABLE_FORMATS)[number];

const WRITERS: Readonly<Record<TableFormat, (words: string[], width: number) => string[]>> = {
  hex: (words) => words,
  coe: (words) => [
    "memory_initialization_radix=16;",
    "memory_initialization_vector=",
    `${words.join(",\n")};`,
  ],
  mif: (words, width) => [
    `WIDTH=${width};`,
    `DEPTH=${words.length};`,
    "ADDRESS_RADIX=UNS;",
    "DATA_RADIX=HEX;",
    "CONTENT BEGIN",
    ...words.map((word, address) => `  ${address} : ${word};`),
    "END;",
  ],
};

/** `NAME.TABLE.FORMAT` for each memory, with a word for every address. */
export function tableFiles({ name, netlist }: Module, formats: readonly TableFormat[]): Files {
  const entries = formats.flatMap((format) =>
    netlist.memories.map((memory): [string, string] => {
      const words = Array.from({ length: 2 ** addressWidth(memory) }, (_, address) =>
        hex(wordAt(memory, address), memory.width),
      );
      return [`${name}.${memory.name}.${format}`, fileOf(WRITERS[format](words, memory.width))];
    }),
  );
  return Object.fromEntries(entries);
}
