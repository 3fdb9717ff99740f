import { bitLength, greatestOf, totalOf } from "@lutsmith/base";
import { onesOf } from "../integers.js";

/** One memory of a cascade. Its address is the rails from the cell before, above its inputs. */
export interface Cell {
  /** The numbers of the inputs that it reads, from the lowest address bits up. */
  readonly inputs: readonly number[];
  /** For each address, the rails to the next cell. */
  readonly rails: readonly number[];
  /** For each address, its share of the result. Bits that are 0 in every share are not stored. */
  readonly shares: readonly bigint[];
}

/** Cascades side by side. The result is the offset plus a share from each cell. */
export interface Network {
  readonly cascades: readonly (readonly Cell[])[];
  readonly offset: bigint;
}

/** A network that is priced, and whose tables are filled only if it is chosen. */
export interface Candidate {
  readonly price: number;
  readonly build: () => Network;
}

/** The candidate for the sum of all the parts, if each exists. */
export function together(
  parts: readonly (Candidate | undefined)[],
  extra: { readonly price?: number; readonly offset?: bigint } = {},
): Candidate | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    price: totalOf(parts.map(({ price }) => price)) + (extra.price ?? 0),
    build() {
      const networks = parts.map((part) => part.build());
      return {
        cascades: networks.flatMap(({ cascades }) => cascades),
        offset: networks.reduce((sum, { offset }) => sum + offset, extra.offset ?? 0n),
      };
    },
  };
}

export function railBitsOf({ rails }: Cell): number {
  return bitLength(greatestOf(rails));
}

/** The bits of the result that a cell stores. */
export function storedBitsOf({ shares }: Cell): number[] {
  return onesOf(shares.reduce((mask, share) => mask | share, 0n));
}

export function memoryBitsOf({ cascades }: Network): number {
  const bitsOf = (cell: Cell): number =>
    cell.rails.length * (railBitsOf(cell) + storedBitsOf(cell).length);
  return totalOf(cascades.flat().map(bitsOf));
}

export function figuresOf({ cascades }: Network): Record<string, number> {
  const cells = cascades.flat();
  return {
    cascades: cascades.length,
    cells: cells.length,
    cellInputs: greatestOf(cells.map(({ rails }) => bitLength(rails.length - 1))),
    rails: greatestOf(cells.map(railBitsOf)),
  };
}
