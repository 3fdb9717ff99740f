// Sasao's Algorithm 7.1: with every unregistered key a don't-care, a small cascade guesses the
// address, and an auxiliary memory holds the key that the guess must be compared with.
import { bitLength, greatestOf, indices, LimitError, Random } from "@lutsmith/base";
import { cheapest } from "../cells/price.js";
import { MAX_CELL_INPUTS } from "../options.js";
import {
  addMemory,
  type Editor,
  emptyLookup,
  type Lookup,
  type Request,
  type Store,
  Tracer,
  type Wire,
} from "./network.js";

const MAX_KEYS = 2 ** 14;
/** The attempts, times the keys and their bits. */
const EFFORT = 2 ** 21;
const MAX_ATTEMPTS = 1000;

/** A cell: the key bits that it reads, and each key's address in it and word from it. */
interface Guess {
  readonly bits: readonly Wire[];
  readonly addresses: readonly number[];
  readonly codes: readonly number[];
  readonly width: number;
}

export function planAuxiliary(request: Request): Lookup {
  const { keys, keyBits, addressBits, capacity, reloadable } = request;
  if (capacity > MAX_KEYS)
    throw new LimitError(`the auxiliary method takes at most ${MAX_KEYS} keys, not ${capacity}`);
  const inputs = request.cellInputs ?? Math.min(addressBits + 3, MAX_CELL_INPUTS);
  const random = new Random(request.seed);
  const columns = indices(keyBits).map((bit) =>
    keys.map((key) => Number((key >> BigInt(bit)) & 1n)),
  );
  const attempts = Math.max(
    8,
    Math.min(MAX_ATTEMPTS, Math.floor(EFFORT / (keys.length * keyBits))),
  );
  let needed: Wire[] = [];
  const best = cheapest(
    indices(attempts).map((attempt) => {
      if (attempt % 8 === 0) needed = distinguishing(columns, random);
      // Later keys find room only if the last cell has some to spare.
      const least = reloadable ? Math.min(inputs, keyBits) : 1;
      const spare = random.shuffled(indices(keyBits).filter((bit) => !needed.includes(bit)));
      const order = [...random.shuffled(needed), ...spare].slice(0, Math.max(needed.length, least));
      return cascadeFor(order, columns, { inputs, addressBits, fillsLast: reloadable }, random);
    }),
  );
  if (!best)
    throw new LimitError(
      `no cascade of cells with ${inputs} inputs tells these keys apart; allow more cell inputs`,
    );
  const lookup = emptyLookup(keyBits);
  let rails: readonly Wire[] = [];
  for (const [at, { bits, addresses, codes, width }] of best.cells.entries()) {
    const cell = addMemory(
      lookup,
      `cell_${at}`,
      [...bits, ...rails].map((wire) => [wire]),
      width,
    );
    addresses.forEach((address, key) => (cell.words[address] = BigInt(codes[key])));
    rails = cell.wires;
  }
  const { words, wires } = addMemory(
    lookup,
    "auxiliary",
    rails.map((wire) => [wire]),
    keyBits,
    capacity + 1,
  );
  keys.forEach((key, at) => (words[at + 1] = key));
  lookup.matches.push({
    memories: indices(lookup.memories.length),
    equal: wires.map((wire, bit) => [bit, wire]),
    address: rails,
  });
  return lookup;
}

/** Few bits that tell all keys apart: each next one leaves the fewest pairs together. */
function distinguishing(columns: readonly (readonly number[])[], random: Random): Wire[] {
  const chosen: Wire[] = [];
  for (let classes = columns[0].map(() => 0); greatestOf(classes) + 1 < classes.length;) {
    const before = classes;
    const pairsAfter = (bit: Wire): number => {
      const sizes = new Int32Array(2 * before.length);
      return before.reduce((pairs, id, key) => pairs + sizes[2 * id + columns[bit][key]]++, 0);
    };
    const open = indices(columns.length).filter((bit) => !chosen.includes(bit));
    const bit =
      cheapest(open.map((each) => ({ each, price: pairsAfter(each) * (32 + random.below(8)) })))
        ?.each ?? 0;
    chosen.push(bit);
    classes = refined(before, columns[bit]);
  }
  return chosen;
}

function refined(classes: readonly number[], column: readonly number[]): number[] {
  const ids = new Int32Array(2 * classes.length).fill(-1);
  let count = 0;
  return classes.map((id, key) => {
    const at = 2 * id + column[key];
    return ids[at] < 0 ? (ids[at] = count++) : ids[at];
  });
}

function cascadeFor(
  order: readonly Wire[],
  columns: readonly (readonly number[])[],
  { inputs, addressBits, fillsLast }: { inputs: number; addressBits: number; fillsLast: boolean },
  random: Random,
): { cells: Guess[]; price: number } | undefined {
  // Keys with one suffix agree on all the bits from that position on.
  const suffixes = [columns[0].map(() => 0)];
  for (const bit of order.toReversed()) suffixes.unshift(refined(suffixes[0], columns[bit]));
  const cells: Guess[] = [];
  let [rails, railBits, price]: [readonly number[], number, number] = [
    suffixes[order.length],
    0,
    0,
  ];
  for (let from = 0; from < order.length;) {
    const room = Math.min(inputs - railBits, order.length - from);
    if (room < 1) return undefined;
    const takesAll = fillsLast && from + room === order.length;
    const count = takesAll ? room : 1 + random.below(Math.min(room, from === 0 ? inputs : 4));
    const bits = order.slice(from, (from += count));
    const addresses = rails.map((rail, key) =>
      bits.reduce((sum, bit, at) => sum + (columns[bit][key] << at), rail << count),
    );
    const isLast = from === order.length;
    const codes = isLast ? rails.map((_, key) => key + 1) : colour(addresses, suffixes[from]);
    const width = isLast ? addressBits : Math.max(1, bitLength(greatestOf(codes)));
    cells.push({ bits, addresses, codes, width });
    price += 2 ** (railBits + count) * width;
    [rails, railBits] = [codes, width];
  }
  return { cells, price };
}

/** Columns may share rails unless they hold keys with the same suffix. The fullest choose first. */
function colour(addresses: readonly number[], suffixes: readonly number[]): number[] {
  const columns = new Map<number, number[]>();
  const sharing = new Int32Array(suffixes.length);
  addresses.forEach((address, key) => {
    if (!columns.get(address)?.push(suffixes[key])) columns.set(address, [suffixes[key]]);
    sharing[suffixes[key]]++;
  });
  const degrees = new Map(
    [...columns].map(([address, own]) => [
      address,
      own.reduce((sum, suffix) => sum + sharing[suffix] - 1, 0),
    ]),
  );
  const taken = Array<bigint>(suffixes.length).fill(0n);
  const colours = new Map<number, number>();
  for (const [address, own] of [...columns].sort(
    ([a], [b]) => (degrees.get(b) ?? 0) - (degrees.get(a) ?? 0),
  )) {
    const used = own.reduce((mask, suffix) => mask | taken[suffix], 0n);
    const free = ~used & (used + 1n);
    for (const suffix of own) taken[suffix] |= free;
    colours.set(address, bitLength(free) - 1);
  }
  return addresses.map((address) => colours.get(address) ?? 0);
}

/** A key fits if the cascade, as it stands, leads it to a free word of the last cell. */
export function editAuxiliary(lookup: Lookup, _keys: Iterable<bigint>, store: Store): Editor {
  const tracer = new Tracer(lookup);
  const last = lookup.memories.length - 2;
  return {
    add(key, address) {
      const slot = tracer.trace(key)[last];
      if (lookup.memories[last].words[slot] !== 0n) return false;
      store(last + 1, address, key);
      store(last, slot, BigInt(address));
      return true;
    },
    remove(key) {
      store(last, tracer.trace(key)[last], 0n);
    },
  };
}
