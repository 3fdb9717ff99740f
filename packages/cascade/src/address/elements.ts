// Sasao, "Design methods for multiple-valued input address generators" (2006), Theorem 4.1. A
// pq-element numbers the patterns that registered keys put on its p inputs, and gives 0 to the rest.
import { bitLength, indices, LimitError } from "@lutsmith/base";
import { MAX_CELL_INPUTS } from "../options.js";
import {
  addMemory,
  addressOn,
  type Editor,
  emptyLookup,
  type Lookup,
  type Request,
  spread,
  type Store,
  Tracer,
  wireCount,
} from "./network.js";

const MAX_BITS = 2 ** 26;

/** In a `chain` each element reads the one before; a `tree` has the same elements in fewer levels. */
export function planElements(request: Request, shape: "chain" | "tree"): Lookup {
  const { keys, keyBits, addressBits, reloadable } = request;
  // Theorem 4.2: two inputs more than outputs take no more memory than one, in half the elements.
  const inputs = request.cellInputs ?? Math.min(addressBits + 2, MAX_CELL_INPUTS);
  checkSize(request, inputs);
  const lookup = emptyLookup(keyBits);
  const columns = indices(keyBits).map((bit) =>
    Uint8Array.from(keys, (key) => Number((key >> BigInt(bit)) & 1n)),
  );
  for (let waiting = indices(keyBits).reverse(); ;) {
    const [own, rest] = [waiting.slice(0, inputs), waiting.slice(inputs)];
    const patterns = keys.map((_, at) =>
      own.reduce((sum, wire, bit) => sum + (columns[wire][at] << bit), 0),
    );
    const codes = new Map([...new Set(patterns)].map((pattern, at) => [pattern, at + 1]));
    const width = reloadable || rest.length === 0 ? addressBits : bitLength(codes.size);
    const address = own.map((wire) => [wire]);
    const { wires, words } = addMemory(lookup, `element_${lookup.memories.length}`, address, width);
    // In the last element every key has its own pattern, so the codes are the addresses.
    for (const [pattern, code] of codes) words[pattern] = BigInt(code);
    if (rest.length === 0) {
      lookup.matches.push({ memories: indices(lookup.memories.length), equal: [], address: wires });
      return lookup;
    }
    columns.push(
      ...wires.map((_, bit) =>
        Uint8Array.from(patterns, (pattern) => ((codes.get(pattern) ?? 0) >> bit) & 1),
      ),
    );
    waiting = shape === "chain" ? [...wires, ...rest] : [...rest, ...wires];
  }
}

function checkSize({ keyBits, addressBits, capacity }: Request, inputs: number): void {
  if (inputs <= addressBits && inputs < keyBits) {
    throw new LimitError(
      `elements for ${capacity} keys need at least ${addressBits + 1} inputs, not ${inputs}`,
    );
  }
  const count = inputs >= keyBits ? 1 : Math.ceil((keyBits - addressBits) / (inputs - addressBits));
  const bits = count * addressBits * 2 ** Math.min(inputs, keyBits);
  if (bits > MAX_BITS) {
    throw new LimitError(
      `the elements may take ${bits} bits, and the limit is ${MAX_BITS}; choose hash or displacement`,
    );
  }
}

/** A code is free again when the last key that uses it has gone, so a key always fits. */
export function editElements(lookup: Lookup, keys: Iterable<bigint>, store: Store): Editor {
  const { memories } = lookup;
  const tracer = new Tracer(lookup);
  const users = memories.map(({ wires }) => new Int32Array(2 ** wires.length));
  const codesOf = (addresses: readonly number[]): number[] =>
    addresses.map((address, at) => Number(memories[at].words[address]));
  for (const key of keys) codesOf(tracer.trace(key)).forEach((code, at) => users[at][code]++);
  return {
    add(key, address) {
      const bits = new Int8Array(wireCount(lookup));
      spread(key, bits, 0, lookup.keyBits);
      memories.forEach((memory, at) => {
        const pattern = addressOn(bits, memory);
        if (memory.words[pattern] === 0n) {
          store(
            at,
            pattern,
            BigInt(at + 1 === memories.length ? address : users[at].indexOf(0, 1)),
          );
        }
        users[at][Number(memory.words[pattern])]++;
        spread(memory.words[pattern], bits, memory.wires[0], memory.wires.length);
      });
      return true;
    },
    remove(key) {
      const patterns = tracer.trace(key);
      for (const [at, code] of [...codesOf(patterns).entries()].reverse()) {
        if (--users[at][code] === 0) store(at, patterns[at], 0n);
      }
    },
  };
}
