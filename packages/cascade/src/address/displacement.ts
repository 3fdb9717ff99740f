// Index generation by hash and displace: one linear hash picks a bucket, and the bucket's word is
// XORed into a second hash so that its keys land on free slots of one checking memory.
import { bitLength, indices, LimitError, Random } from "@lutsmith/base";
import { addChecked, addressIn, bitsByBalance, checkedWord, parities } from "./linear-hash.js";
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

const MAX_SLOT_BITS = 22;
const RELOADABLE_LOAD = 0.8;
/** The keys that all attempts at one shape may hash, and the least and most attempts. */
const EFFORT = { keys: 2 ** 18, least: 6, most: 64 };

interface Shape {
  readonly slotBits: number;
  readonly bucketBits: number;
  /** Whether the slot implies some bits of the key, so that they are not stored. */
  readonly implies: boolean;
}

export function planDisplacement(request: Request): Lookup {
  const random = new Random(request.seed);
  const ranked = bitsByBalance(request);
  const attempts = Math.max(
    EFFORT.least,
    Math.min(EFFORT.most, Math.floor(EFFORT.keys / request.keys.length)),
  );
  for (const shape of shapesFor(request)) {
    for (const attempt of indices(attempts)) {
      const lookup = draw(
        request,
        shape,
        ranked,
        Math.floor((8 * attempt) / attempts) ** 2,
        random,
      );
      const outcome = fill(lookup, request.keys);
      if (outcome === "filled") return lookup;
      if (outcome === "crowded" && attempt >= 2) break;
    }
  }
  throw new LimitError("no linear hashes were found that part these keys; try another seed");
}

/** The shapes worth trying, the smallest first. */
function shapesFor({ keyBits, capacity, addressBits, reloadable }: Request): Shape[] {
  const least = Math.max(
    1,
    bitLength(Math.ceil(capacity / (reloadable ? RELOADABLE_LOAD : 1)) - 1),
  );
  // While a bucket moves, its old slots would imply other keys, so a reloadable one stores all bits.
  const kinds = reloadable ? [false] : [true, false];
  const bitsOf = ({ slotBits, bucketBits, implies }: Shape): number =>
    2 ** bucketBits * slotBits + 2 ** slotBits * (keyBits - (implies ? slotBits : 0) + addressBits);
  return indices(3)
    .map((more) => least + more)
    .flatMap((slotBits) =>
      (reloadable ? [0] : [2, 1, 0]).flatMap((fewer) =>
        kinds.map((implies) => ({ slotBits, bucketBits: Math.max(1, slotBits - fewer), implies })),
      ),
    )
    .filter(
      ({ slotBits, implies }) => slotBits <= MAX_SLOT_BITS && (!implies || slotBits <= keyBits),
    )
    .sort((a, b) => bitsOf(a) - bitsOf(b));
}

function draw(
  { keyBits, addressBits }: Request,
  shape: Shape,
  ranked: readonly Wire[],
  density: number,
  random: Random,
): Lookup {
  const { slotBits, bucketBits, implies } = shape;
  const lookup = emptyLookup(keyBits);
  // The bucket sees only stored bits, so those that tell the keys apart least are the implied ones.
  const pivots = implies ? ranked.slice(-slotBits) : [];
  const stored = indices(keyBits).filter((bit) => !pivots.includes(bit));
  const { wires } = addMemory(
    lookup,
    "displacement",
    parities(stored, bucketBits, density, random),
    slotBits,
  );
  const address = parities(stored, slotBits, density, random).map((form, bit) => [
    ...pivots.slice(bit, bit + 1),
    ...form,
    wires[bit],
  ]);
  addChecked(lookup, "slots", { address, stored, addressBits, after: [0] });
  return lookup;
}

/** Places the largest buckets first, while most slots are free. */
function fill(lookup: Lookup, keys: readonly bigint[]): "filled" | "collided" | "crowded" {
  const [displacements, slots] = lookup.memories;
  const tracer = new Tracer(lookup);
  const buckets = displacements.words.map((_, bucket) => ({
    bucket,
    hashes: [] as number[],
    members: [] as number[],
  }));
  for (const [member, key] of keys.entries()) {
    const [bucket, hash] = tracer.trace(key);
    if (buckets[bucket].hashes.includes(hash)) return "collided";
    buckets[bucket].hashes.push(hash);
    buckets[bucket].members.push(member);
  }
  const isTaken = new Uint8Array(slots.words.length);
  let firstFree = 0;
  for (const { bucket, hashes, members } of buckets.sort(
    (a, b) => b.hashes.length - a.hashes.length,
  )) {
    if (hashes.length === 0) break;
    while (isTaken[firstFree]) firstFree++;
    // Larger buckets start at scattered slots, since slots that are taken in a run block each other.
    const start = hashes.length === 1 ? firstFree : Math.imul(bucket, 0x9e3779b1) >>> 8;
    const shift = freeShift(hashes, isTaken.length, start, (slot) => isTaken[slot] === 0);
    if (shift === undefined) return "crowded";
    displacements.words[bucket] = BigInt(shift);
    members.forEach((member, at) => {
      isTaken[hashes[at] ^ shift] = 1;
      tracer.trace(keys[member], []);
      slots.words[hashes[at] ^ shift] = checkedWord(tracer.bits, lookup.matches[0], member + 1);
    });
  }
  return "filled";
}

function freeShift(
  hashes: readonly number[],
  size: number,
  start: number,
  isFree: (slot: number) => boolean,
): number | undefined {
  for (let step = 0; step < size; step++) {
    const first = (start + step) & (size - 1);
    const shift = first ^ hashes[0];
    if (isFree(first) && hashes.every((hash) => isFree(hash ^ shift))) return shift;
  }
  return undefined;
}

export function editDisplacement(lookup: Lookup, keys: Iterable<bigint>, store: Store): Editor {
  const {
    memories: [displacements, slots],
    matches: [match],
  } = lookup;
  const tracer = new Tracer(lookup);
  const buckets = displacements.words.map(() => new Set<bigint>());
  for (const key of keys) buckets[tracer.trace(key)[0]].add(key);
  const isFree = (slot: number): boolean => addressIn(slots.words[slot], match) === 0;
  return {
    add(key, address) {
      const [bucket, slot] = tracer.trace(key);
      const word = checkedWord(tracer.bits, match, address);
      let shift: number | undefined = 0;
      if (!isFree(slot)) {
        const old = [...buckets[bucket]].map((member) => tracer.trace(member)[1]);
        if (!old.includes(slot))
          shift = freeShift([slot, ...old], slots.words.length, slot, isFree);
        if (!shift) return false;
        // The bucket is copied, then its displacement changes, and then the old copies go.
        for (const from of old) store(1, from ^ shift, slots.words[from]);
        store(0, bucket, displacements.words[bucket] ^ BigInt(shift));
        for (const from of old) store(1, from, 0n);
      }
      store(1, slot ^ shift, word);
      buckets[bucket].add(key);
      return true;
    },
    remove(key) {
      const [bucket, slot] = tracer.trace(key);
      buckets[bucket].delete(key);
      store(1, slot, 0n);
    },
  };
}
