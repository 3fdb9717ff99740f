import { bitLength, indices } from "@lutsmith/base";
import { twoTo } from "../integers.js";
import { fillColumn, lutsOfColumn } from "./columns.js";

/** Larger tables are memories, whose don't-cares gain nothing. */
const MAX_LOGIC_WORDS = 256;

/** Where an output bit comes from; a bit that is always 0 has no source. */
export type Source = { readonly address: number } | { readonly stored: number } | undefined;

/** A table without the columns that wires can give. */
export interface Table {
  readonly words: readonly bigint[];
  readonly width: number;
  readonly sources: readonly Source[];
  readonly max: bigint;
  readonly luts: number;
}

/** Plans a table from a power of two of entries, of which the don't-cares are undefined. */
export function planTable(entries: readonly (bigint | undefined)[], lutInputs: number): Table {
  const max = entries.reduce((most: bigint, entry = 0n) => (entry > most ? entry : most), 0n);
  if (entries.length > MAX_LOGIC_WORDS) return planMemory(entries, max, lutInputs);
  const bits = bitLength(max);
  const rows = entries.map((entry) => entry?.toString(2).padStart(bits, "0"));
  const columns: string[] = [];
  const sources = indices(bits).map((bit): Source => {
    const given = rows.map((row) => row?.[bits - 1 - bit] ?? "-").join("");
    if (!given.includes("1")) return undefined;
    const { column, support } = fillColumn(given);
    if (support.length === 1 && column.startsWith("0")) return { address: support[0] };
    if (!columns.includes(column)) columns.push(column);
    return { stored: columns.indexOf(column) };
  });
  const downward = columns.toReversed();
  const words = entries.map((_, at) => BigInt(`0b0${downward.map((each) => each[at]).join("")}`));
  const built = new Set<string>();
  const luts = columns.reduce((sum, column) => sum + lutsOfColumn(column, lutInputs, built), 0);
  return { words, width: columns.length, sources, max, luts };
}

function planMemory(
  entries: readonly (bigint | undefined)[],
  max: bigint,
  lutInputs: number,
): Table {
  const used = entries.reduce((mask: bigint, entry = 0n) => mask | entry, 0n);
  const low = indices(bitLength(max)).findIndex((bit) => (used & twoTo(bit)) !== 0n);
  const sources = indices(bitLength(max)).map((bit) =>
    bit < low ? undefined : { stored: bit - low },
  );
  const width = sources.filter(Boolean).length;
  // Addresses past the last entry take no words, as long as the address keeps its width.
  const last = entries.findLastIndex((entry) => entry !== undefined);
  const kept = entries.slice(0, Math.max(last, entries.length / 2) + 1);
  const words = kept.map((entry = 0n) => entry >> BigInt(Math.max(low, 0)));
  return { words, width, sources, max, luts: 1.5 * width * (words.length / 2 ** lutInputs) };
}
