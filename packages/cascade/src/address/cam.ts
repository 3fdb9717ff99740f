// The baseline: a register and a comparator for each key, and an encoder.
import { indices, LimitError } from "@lutsmith/base";
import {
  addMemory,
  type Editor,
  emptyLookup,
  type Lookup,
  type Request,
  type Store,
  ZERO,
} from "./network.js";

const MAX_KEYS = 1024;

export function planCam({ keys, keyBits, capacity, addressBits }: Request): Lookup {
  if (capacity > MAX_KEYS)
    throw new LimitError(`a CAM holds at most ${MAX_KEYS} keys, not ${capacity}`);
  const lookup = emptyLookup(keyBits);
  for (const entry of indices(capacity)) {
    const { wires, words } = addMemory(lookup, `entry_${entry + 1}`, [], keyBits + 1);
    if (entry < keys.length) words[0] = entryOf(keys[entry], keyBits);
    lookup.matches.push({
      memories: [entry],
      equal: indices(keyBits).map((bit) => [bit, wires[bit]]),
      address: indices(addressBits).map((bit) =>
        ((entry + 1) >> bit) & 1 ? wires[keyBits] : ZERO,
      ),
    });
  }
  return lookup;
}

/** The key, and above it a bit that says that the entry is in use. */
function entryOf(key: bigint, keyBits: number): bigint {
  return key | (1n << BigInt(keyBits));
}

export function editCam(
  { memories, keyBits }: Lookup,
  _keys: Iterable<bigint>,
  store: Store,
): Editor {
  return {
    add(key, address) {
      store(address - 1, 0, entryOf(key, keyBits));
      return true;
    },
    remove(key) {
      const entry = entryOf(key, keyBits);
      store(
        memories.findIndex(({ words }) => words[0] === entry),
        0,
        0n,
      );
    },
  };
}
