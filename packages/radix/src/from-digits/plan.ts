import { bitLength, indices } from "@lutsmith/base";
import type { Places } from "../digits/system.js";
import { FROM_RADIX_ARCHITECTURES } from "../options.js";

/** The tables of a searched split have at most this many inputs. */
const SEARCH_INPUTS = 8;
/** `auto` tries the cascades up to this many input bits. Past it, adders are far smaller. */
const AUTO_CASCADE_BITS = 10;
/** Past this many bits `auto` tries only the nested structures, which grow most slowly. */
const AUTO_FLAT_BITS = 160;

/**
 * - `direct`: each digit times its weight, and adders.
 * - `rom`: one table.
 * - `cascade`: the cheapest LUT cascade; `parallel`: one for the low bits and one for the high bits.
 * - `power-of-two`: the weights are cut at 2^k; two cascades and an adder.
 * - `power-of-radix`: a table for each k digits, and adders.
 * - `bit-planes`: a table for each bit of the digit code; `combined`: for each bit of k digits.
 * - `horner`, `halves`: a small table for each k digits, joined by constant multiplications, in a
 *   chain or in a tree.
 */
export type FromRadixArchitecture = (typeof FROM_RADIX_ARCHITECTURES)[number];

/** What shapes a converter from digits. */
export interface FromRadixStructure {
  /** `auto`, the default, keeps the cheapest for the goal. */
  readonly architecture?: FromRadixArchitecture | "auto";
  /** The architecture's k, or the low bits of `parallel`; by default, the cheapest. */
  readonly split?: number;
  /** The most inputs of a cell of a cascade; 16 for `cascade` and 12 otherwise by default. */
  readonly cellInputs?: number;
}

export interface FromRadixPlan {
  readonly architecture: FromRadixArchitecture;
  readonly split: number | undefined;
  readonly cellInputs: number;
}

export function plansFor(system: Places, options: FromRadixStructure): FromRadixPlan[] {
  const { architecture = "auto", split, cellInputs } = options;
  const tried = FROM_RADIX_ARCHITECTURES.filter((each) =>
    architecture === "auto" ? isWorthTrying(each, system) : each === architecture,
  );
  return tried.flatMap((each) =>
    (split === undefined ? splitsOf(each, system) : [split]).map((k) => ({
      architecture: each,
      split: k,
      cellInputs: cellInputs ?? (each === "cascade" ? 16 : 12),
    })),
  );
}

function isWorthTrying(architecture: FromRadixArchitecture, system: Places): boolean {
  const { places, itemBits, min, max } = system;
  const inputBits = places.length * itemBits;
  if (architecture === "horner" || architecture === "halves") return true;
  if (architecture === "bit-planes") return places.length <= SEARCH_INPUTS;
  if (["rom", "cascade", "parallel", "power-of-two"].includes(architecture)) {
    return inputBits <= AUTO_CASCADE_BITS && max - min > 2n;
  }
  return bitLength(max - min) <= AUTO_FLAT_BITS;
}

function splitsOf(
  architecture: FromRadixArchitecture,
  { places, itemBits, min, max }: Places,
): (number | undefined)[] {
  const counts = (most: number): number[] =>
    indices(Math.max(Math.floor(most), 1)).map((k) => k + 1);
  switch (architecture) {
    case "power-of-two":
      return counts(Math.min(bitLength(max - min) - 1, 12));
    case "combined":
      return counts(Math.min(places.length, SEARCH_INPUTS)).slice(-5);
    case "power-of-radix":
    case "horner":
    case "halves":
      return counts(Math.min(places.length, SEARCH_INPUTS / itemBits)).slice(0, 4);
    default:
      return [undefined];
  }
}
