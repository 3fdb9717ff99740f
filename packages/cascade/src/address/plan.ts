import {
  bitLength,
  blaming,
  checkWhole,
  exactInteger,
  InputError,
  type Integer,
  LimitError,
  totalOf,
} from "@lutsmith/base";
import { checkOptions } from "@lutsmith/core/internal";
import { type CellOptions, cheapest, type Prices, pricesOf } from "../cells/price.js";
import { ADDRESS_OPTIONS, MAX_KEYS, MAX_WORD_BITS } from "../options.js";
import { editAuxiliary, planAuxiliary } from "./auxiliary.js";
import { editCam, planCam } from "./cam.js";
import { editDisplacement, planDisplacement } from "./displacement.js";
import { editElements, planElements } from "./elements.js";
import { editHash, planHash } from "./hash.js";
import type { Editor, Lookup, Request, Store } from "./network.js";

interface Method {
  readonly plan: (request: Request) => Lookup;
  readonly edit: (lookup: Lookup, keys: Iterable<bigint>, store: Store) => Editor;
  /** With more keys than this it cannot win, and `auto` does not plan it. */
  readonly worthUpTo: number;
}

/**
 * - `elements`: a cascade of pq-elements; `element-tree` has them in fewer levels.
 * - `auxiliary`: a cascade with don't-cares, and a memory that checks its guess.
 * - `cam`: a register and a comparator for each key.
 * - `hash`: two to four tables behind linear hashes.
 * - `displacement`: one table behind a linear hash and a table of displacements.
 */
export type AddressArchitecture =
  "elements" | "element-tree" | "auxiliary" | "cam" | "hash" | "displacement";

export const METHODS: Readonly<Record<AddressArchitecture, Method>> = {
  displacement: { plan: planDisplacement, edit: editDisplacement, worthUpTo: MAX_KEYS },
  hash: { plan: planHash, edit: editHash, worthUpTo: MAX_KEYS },
  elements: {
    plan: (request) => planElements(request, "chain"),
    edit: editElements,
    worthUpTo: 2 ** 12,
  },
  "element-tree": {
    plan: (request) => planElements(request, "tree"),
    edit: editElements,
    worthUpTo: 2 ** 12,
  },
  auxiliary: { plan: planAuxiliary, edit: editAuxiliary, worthUpTo: 2 ** 8 },
  cam: { plan: planCam, edit: editCam, worthUpTo: 2 ** 10 },
};

/** The keys to look up, and how. */
export interface AddressOptions extends Omit<CellOptions, "cellInputs"> {
  /** The first one has the address 1. */
  readonly keys: readonly Integer[];
  readonly keyBits: number;
  /** A value from 0 up for each key, which the core gives beside the address. */
  readonly values?: readonly Integer[];
  /** By default, the width of the widest value. */
  readonly valueBits?: number;
  /** `auto`, the default, keeps the cheapest for the goal. */
  readonly architecture?: AddressArchitecture | "auto";
  /** The most inputs of an element or cell; by default, two or three more than the address has bits. */
  readonly cellInputs?: number;
  /** Gives the memories a write port. */
  readonly reloadable?: boolean;
  /** The most keys that a reloadable table holds; by default, as many as its address can number. */
  readonly capacity?: number;
  /** Starts the random searches; 1 by default. */
  readonly seed?: number;
}

export function requestOf(options: AddressOptions): Request {
  const { keyBits, reloadable = false, cellInputs, seed = 1 } = options;
  checkWhole("the number of key bits", keyBits, 1, MAX_WORD_BITS);
  checkWhole("the number of keys", options.keys.length, 1, MAX_KEYS);
  checkOptions(ADDRESS_OPTIONS, options);
  if (options.capacity !== undefined && !reloadable)
    throw new InputError("only a reloadable table has a capacity", { option: "capacity" });
  const keys = options.keys.map((key, at) => checkedWord(`key ${at + 1}`, key, keyBits));
  const places = new Map<bigint, number>();
  keys.forEach((key, at) => {
    if (places.has(key))
      throw new InputError(`key ${at + 1} repeats key ${places.get(key) ?? 0}, ${key}`);
    places.set(key, at + 1);
  });
  const roomy = Math.min(2 ** bitLength(keys.length) - 1, MAX_KEYS);
  const { capacity = reloadable ? roomy : keys.length } = options;
  blaming("capacity", () => {
    checkWhole("the capacity", capacity, keys.length, MAX_KEYS);
  });
  return {
    keys,
    keyBits,
    capacity,
    addressBits: bitLength(capacity),
    reloadable,
    cellInputs,
    seed,
  };
}

export function checkedWord(what: string, word: Integer, bits: number): bigint {
  const code = exactInteger(what, word);
  if (code < 0n || bitLength(code) > bits)
    throw new InputError(`${what} is ${code}, which is no unsigned number of ${bits} bits`);
  return code;
}

export function planLookup(
  request: Request,
  options: AddressOptions,
): { architecture: AddressArchitecture; lookup: Lookup } {
  const { architecture = "auto" } = options;
  const names = Object.keys(METHODS) as AddressArchitecture[];
  // A device's prices are those of constants, which say nothing of memories that are written.
  const { minimize, lutInputs, cellInputs } = options;
  const prices = pricesOf(request.reloadable ? { minimize, lutInputs, cellInputs } : options);
  if (architecture !== "auto") return { architecture, lookup: METHODS[architecture].plan(request) };
  // The auxiliary method has too little room for later keys to be chosen unasked.
  const worthwhile = names.filter(
    (name) =>
      request.capacity <= METHODS[name].worthUpTo && !(request.reloadable && name === "auxiliary"),
  );
  const best = cheapest(
    worthwhile.map((name) => {
      try {
        const lookup = METHODS[name].plan(request);
        return { architecture: name, lookup, price: priceOf(lookup, request, prices) };
      } catch (error) {
        if (error instanceof LimitError) return undefined;
        throw error;
      }
    }),
  );
  if (best) return best;
  throw new LimitError("no architecture holds these keys; try another seed");
}

function priceOf({ memories, matches }: Lookup, { reloadable }: Request, prices: Prices): number {
  const tables = memories.map(({ address, wires, words }) => {
    const parities = prices.logic(totalOf(address.map((form) => Math.ceil((form.length - 1) / 5))));
    // A constant is folded into its comparator, but a register is not.
    const register = reloadable
      ? prices.logic(wires.length) + prices.table(1, wires.length)
      : prices.table(1, wires.length);
    return parities + (words.length === 1 ? register : prices.table(words.length, wires.length));
  });
  const gates = matches.map(({ equal, address, memories: [first] }) =>
    memories[first].words.length === 1
      ? equal.length / 12 + 1
      : equal.length * 0.4 + (equal.length > 0 ? address.length : 0),
  );
  return totalOf(tables) + prices.logic(totalOf(gates));
}
