import { bitLength, greatestOf, indices } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { type Lookup, type Match, type Memory, type Wire, ZERO } from "./network.js";

/** Gives the word of a memory at an address. */
export type Reader = (memory: number, address: Signal) => Signal;

/** What a table of words needs to become a ROM or a RAM. */
export type Contents = Pick<Memory, "name" | "words"> & { readonly width: number };

/** The address that one match gives, with its memories read through `read`. */
export function buildMatch(
  m: Builder,
  { memories }: Lookup,
  match: Match,
  key: Signal,
  read: Reader,
): Signal {
  const wires = new Map(indices(key.width).map((bit) => [bit, key.bit(bit)]));
  const zero = m.constant(0, uint(1));
  const signalOf = (wire: Wire): Signal => (wire === ZERO ? undefined : wires.get(wire)) ?? zero;
  for (const index of match.memories) {
    const memory = memories[index];
    const parities = memory.address.map((form) => tree(form.map(signalOf), "xor") ?? zero);
    const word = read(index, m.concat(parities));
    memory.wires.forEach((wire, bit) => wires.set(wire, word.bit(bit)));
  }
  const [left, right] = [0, 1].map((side) =>
    m.concat(match.equal.map((pair) => signalOf(pair[side]))),
  );
  const address = m.concat(match.address.map(signalOf));
  return match.equal.length === 0
    ? address
    : left.eq(right).select(address, 0).extend(uint(address.width));
}

export function buildLookup(m: Builder, lookup: Lookup, key: Signal, read: Reader): Signal {
  return (
    tree(
      lookup.matches.map((match) => buildMatch(m, lookup, match, key, read)),
      "or",
    ) ?? m.constant(0)
  );
}

function tree(signals: readonly Signal[], operation: "xor" | "or"): Signal | undefined {
  if (signals.length <= 1) return signals.at(0);
  const half = signals.length >> 1;
  const [low, high] = [signals.slice(0, half), signals.slice(half)].map((part) =>
    tree(part, operation),
  );
  return low && high && low[operation](high);
}

export function readOnly(m: Builder, tables: readonly Contents[]): Reader {
  return (index, address) => {
    const { name, words, width } = tables[index];
    return words.length === 1
      ? m.constant(words[0], uint(width))
      : m.rom(name, words, uint(width)).read(address);
  };
}

/** Declares the write port, which all memories share. */
export function writable(m: Builder, tables: readonly Contents[]): Reader {
  const addressBitsOf = ({ words }: Contents): number => bitLength(words.length - 1);
  const isWriting = m.input("write_enable", uint(1));
  const chosen = m.input("write_memory", uint(Math.max(1, bitLength(tables.length - 1))));
  const place = m.input("write_address", uint(Math.max(1, greatestOf(tables.map(addressBitsOf)))));
  const data = m.input("write_data", uint(greatestOf(tables.map(({ width }) => width))));
  return (index, address) => {
    const { name, words, width } = tables[index];
    const enable = isWriting.and(chosen.eq(index));
    if (words.length === 1) {
      const register = m.register(name, uint(width), { initial: words[0], reset: false });
      register.next(data.slice(0, width), { enable });
      return register.value;
    }
    const ram = m.ram(name, { words: words.length, format: uint(width), contents: words });
    ram.write(place.slice(0, addressBitsOf(tables[index])), data.slice(0, width), { enable });
    return ram.read(address);
  };
}
