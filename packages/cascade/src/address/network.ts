// Every address generator here is one kind of network: memories whose address bits are parities of
// earlier wires, and matches that let an address through when two sets of wires are equal.
import { indices } from "@lutsmith/base";

/** The key's bits come first, and then the bits of each memory's word. */
export type Wire = number;

/** A wire that is always 0. */
export const ZERO: Wire = -1;

export interface Memory {
  readonly name: string;
  /** For each address bit, the wires whose parity it is. With none, the memory is a register. */
  readonly address: readonly (readonly Wire[])[];
  /** The bits of the word, which have consecutive numbers. */
  readonly wires: readonly Wire[];
  readonly words: bigint[];
}

export interface Match {
  /** The memories that it depends on, in order. */
  readonly memories: readonly number[];
  readonly equal: readonly (readonly [Wire, Wire])[];
  readonly address: readonly Wire[];
}

/** The output is the OR of the addresses of the matches that hold. */
export interface Lookup {
  readonly keyBits: number;
  readonly memories: Memory[];
  readonly matches: Match[];
}

/** One clock's worth of a reloadable core's write port. */
export interface Write {
  /** For `write_memory`. */
  readonly memory: number;
  /** For `write_address`. */
  readonly address: number;
  /** For `write_data`. */
  readonly data: bigint;
}

/** Changes a lookup's words. After any one write, every other key still gets its own address. */
export interface Editor {
  /** False, with nothing written, if the key does not fit. */
  add(key: bigint, address: number): boolean;
  remove(key: bigint): void;
}

/** Stores a word. */
export type Store = (memory: number, address: number, data: bigint) => void;

/** The registered keys in the order of their addresses, and the room to leave. */
export interface Request {
  readonly keys: readonly bigint[];
  readonly keyBits: number;
  readonly capacity: number;
  readonly addressBits: number;
  readonly reloadable: boolean;
  readonly cellInputs: number | undefined;
  readonly seed: number;
}

export function emptyLookup(keyBits: number): Lookup {
  return { keyBits, memories: [], matches: [] };
}

export function wireCount({ keyBits, memories }: Lookup): number {
  return (memories.at(-1)?.wires.at(-1) ?? keyBits - 1) + 1;
}

/** Adds a memory of zeros. */
export function addMemory(
  lookup: Lookup,
  name: string,
  address: Memory["address"],
  width: number,
  words = 2 ** address.length,
): Memory {
  const first = wireCount(lookup);
  const memory = {
    name,
    address,
    wires: indices(width).map((bit) => first + bit),
    words: Array<bigint>(words).fill(0n),
  };
  lookup.memories.push(memory);
  return memory;
}

export function storeIn({ memories }: Lookup): Store {
  return (memory, address, data) => {
    memories[memory].words[address] = data;
  };
}

/** Sets consecutive wires to the bits of a word. */
export function spread(word: bigint, bits: Int8Array, first: Wire, count: number): void {
  for (let low = 0, rest = word; low < count; low += 30, rest >>= 30n) {
    const chunk = Number(rest & 0x3fffffffn);
    for (let bit = Math.min(count - low, 30) - 1; bit >= 0; bit--)
      bits[first + low + bit] = (chunk >> bit) & 1;
  }
}

/** The word on some wires, the first one lowest. */
export function gather(bits: Int8Array, wires: readonly Wire[]): bigint {
  let word = 0n;
  for (let low = 0; low < wires.length; low += 30) {
    let chunk = 0;
    for (let bit = Math.min(wires.length - low, 30) - 1; bit >= 0; bit--) {
      chunk = 2 * chunk + (wires[low + bit] === ZERO ? 0 : bits[wires[low + bit]]);
    }
    word |= BigInt(chunk) << BigInt(low);
  }
  return word;
}

export function addressOn(bits: Int8Array, { address }: Memory): number {
  let value = 0;
  for (let bit = 0; bit < address.length; bit++) {
    for (const wire of address[bit]) value ^= bits[wire] << bit;
  }
  return value;
}

/** Addresses past the end repeat the last word, as in the circuit. */
export function wordAt({ words }: Memory, address: number): bigint {
  return words[Math.min(address, words.length - 1)];
}

/** Follows a key through the memories in software. */
export class Tracer {
  /** The wires, as the last key left them. */
  readonly bits: Int8Array;

  constructor(private readonly lookup: Lookup) {
    this.bits = new Int8Array(wireCount(lookup));
  }

  /** The address at which the key reads each memory. */
  trace(key: bigint, memories: readonly Memory[] = this.lookup.memories): number[] {
    spread(key, this.bits, 0, this.lookup.keyBits);
    return memories.map((memory) => {
      const address = addressOn(this.bits, memory);
      spread(wordAt(memory, address), this.bits, memory.wires[0], memory.wires.length);
      return address;
    });
  }

  /** What one match gives for the last key. */
  addressBy({ equal, address }: Match): number {
    return equal.every(([a, b]) => this.bits[a] === this.bits[b])
      ? Number(gather(this.bits, address))
      : 0;
  }
}
