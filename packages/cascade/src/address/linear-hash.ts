import { indices, type Random } from "@lutsmith/base";
import { addMemory, gather, type Lookup, type Match, type Request, type Wire } from "./network.js";

/** The key's bits, from the one that parts the keys most evenly to the one that parts them least. */
export function bitsByBalance({ keys, keyBits }: Request): Wire[] {
  const stride = Math.ceil(keys.length / 4096);
  const sample = keys.filter((_, at) => at % stride === 0);
  const skews = indices(keyBits).map((bit) =>
    Math.abs(sample.length - 2 * sample.filter((key) => (key >> BigInt(bit)) & 1n).length),
  );
  return indices(keyBits).sort((a, b) => skews[a] - skews[b]);
}

/**
 * `count` random parities of the wires. The first attempts take few wires for each, which fit one
 * LUT; keys that defeat those get denser ones, up to a universal hash.
 */
export function parities(
  wires: readonly Wire[],
  count: number,
  attempt: number,
  random: Random,
): Wire[][] {
  const forms = indices(count).map(() => new Set<Wire>());
  const size = Math.min(4 + 2 * attempt, Math.ceil(wires.length / 2));
  // Each wire is in some parity, so that keys which differ in one bit hash apart.
  if (count > 0) random.shuffled(wires).forEach((wire, at) => forms[at % count].add(wire));
  for (const form of forms) {
    const wanted = size - random.below(2);
    while (form.size < wanted) form.add(wires[random.below(wires.length)]);
  }
  return forms.map((form) => [...form].sort((a, b) => a - b));
}

/**
 * Adds a checking memory, whose word is a key's `stored` bits below its address. The bits that are
 * not stored must each be in one address bit alone, so that the slot implies them.
 */
export function addChecked(
  lookup: Lookup,
  name: string,
  {
    address,
    stored,
    addressBits,
    after = [],
  }: { address: Wire[][]; stored: readonly Wire[]; addressBits: number; after?: readonly number[] },
): void {
  const { wires } = addMemory(lookup, name, address, stored.length + addressBits);
  lookup.matches.push({
    memories: [...after, lookup.memories.length - 1],
    equal: stored.map((bit, at) => [bit, wires[at]]),
    address: wires.slice(stored.length),
  });
}

/** The word of a checking memory for the key that is on the wires. */
export function checkedWord(bits: Int8Array, { equal }: Match, address: number): bigint {
  return (
    gather(
      bits,
      equal.map(([bit]) => bit),
    ) |
    (BigInt(address) << BigInt(equal.length))
  );
}

export function addressIn(word: bigint, { equal }: Match): number {
  return Number(word >> BigInt(equal.length));
}
