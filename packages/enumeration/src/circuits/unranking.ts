import { LimitError } from "@lutsmith/base";
import { architecture as architectureOption } from "@lutsmith/core/describe";
import { checkOptions } from "@lutsmith/core/internal";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import type { Family } from "../family.js";
import { packItems, widthFor } from "./arithmetic.js";

const MAX_TABLE_WORDS = 2 ** 16;
/** Up to about here, a table takes fewer LUTs than arithmetic does. */
const SMALL_TABLE_WORDS = 512;

/** Describes the logic from an index to the items. It may give anything past the last index. */
export type Converter = (m: Builder, index: Signal) => Signal[];

/** A family, the shape of its port, and the circuits that find a member from its index. */
export interface Unranking {
  readonly family: Family;
  /** The default name of the module. */
  readonly name: string;
  /** The number of items on the port; a shorter member is padded with zeros. */
  readonly length: number;
  readonly largestItem: number;
  /** By architecture, with the best one first. Every family also has `table`. */
  readonly converters: Readonly<Record<string, Converter>>;
  /** The first member that shares `length` items with this one. */
  readonly firstWithPrefix: (member: readonly number[], length: number) => number[];
  /** Members that reach states which random indices would miss. */
  readonly rareMembers?: () => Iterable<number[]>;
}

/** The architecture that the options ask for, and the logic from an index to the whole port. */
export function chooseConverter(
  unranking: Unranking,
  { architecture: asked = "auto", minimize }: { architecture?: string; minimize?: string },
): { architecture: string; convert: (m: Builder, index: Signal) => Signal } {
  const { family, converters, largestItem } = unranking;
  const names = Object.keys(converters);
  checkOptions({ architecture: architectureOption([...names, "table"]) }, { architecture: asked });
  const best = family.count() <= SMALL_TABLE_WORDS && minimize !== "memory" ? "table" : names[0];
  const architecture = asked === "auto" ? best : asked;
  const format = uint(widthFor(largestItem));
  return {
    architecture,
    convert: (m, index) =>
      architecture === "table"
        ? lookUp(m, index, unranking)
        : m.concat(converters[architecture](m, index).map((item) => item.wrap(format))),
  };
}

function lookUp(m: Builder, index: Signal, { family, length, largestItem }: Unranking): Signal {
  if (family.count() > MAX_TABLE_WORDS) {
    throw new LimitError(
      `a table of the ${family.name} has ${family.count()} words; the limit is ${MAX_TABLE_WORDS}`,
    );
  }
  const width = widthFor(largestItem);
  const words = Array.from(family, (member) => packItems(member, width));
  if (words.length === 1) return m.constant(words[0], uint(length * width));
  return m.rom("members", words, uint(length * width)).read(index);
}
