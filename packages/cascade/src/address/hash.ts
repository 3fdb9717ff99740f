// Index generation by several linear hashes side by side. Each key lies in one of the tables, and
// keys move aside for a new one, as in cuckoo hashing.
import { bitLength, indices, LimitError, Random } from "@lutsmith/base";
import { addChecked, addressIn, bitsByBalance, checkedWord, parities } from "./linear-hash.js";
import {
  type Editor,
  emptyLookup,
  type Lookup,
  type Request,
  type Store,
  storeIn,
  Tracer,
  type Wire,
} from "./network.js";

/** The share of the slots that can be filled, by the number of tables, a little below the threshold. */
const LOADS = new Map([
  [2, 0.45],
  [3, 0.88],
  [4, 0.95],
]);
/** Keys that come later cannot choose the hashes, so they get more room. */
const RELOADABLE_LOAD = 0.85;
const ATTEMPTS = 8;
const MAX_SLOT_BITS = 22;
const MAX_SEARCH = 2 ** 14;

export function planHash(request: Request): Lookup {
  const { keys, keyBits, capacity, addressBits, reloadable } = request;
  const random = new Random(request.seed);
  const ranked = bitsByBalance(request);
  const shapes = indices(Math.min(keyBits - 1, MAX_SLOT_BITS))
    .flatMap((below) => [...LOADS].map(([tables, load]) => ({ tables, slotBits: below + 1, load })))
    .filter(
      ({ tables, slotBits, load }) =>
        tables * 2 ** slotBits * load * (reloadable ? RELOADABLE_LOAD : 1) >= capacity,
    )
    .filter(({ slotBits }) => slotBits <= bitLength(capacity) + 3);
  if (keyBits <= MAX_SLOT_BITS) shapes.push({ tables: 1, slotBits: keyBits, load: 1 });
  const bitsOf = ({ tables, slotBits }: (typeof shapes)[number]): number =>
    tables * 2 ** slotBits * (keyBits - slotBits + addressBits);
  for (const { tables, slotBits } of shapes.sort((a, b) => bitsOf(a) - bitsOf(b))) {
    for (const attempt of indices(ATTEMPTS)) {
      const lookup = emptyLookup(keyBits);
      for (const table of indices(tables)) {
        const pivots = pivotsFor(ranked, slotBits, attempt, random);
        const stored = indices(keyBits).filter((bit) => !pivots.includes(bit));
        const address = parities(stored, slotBits, attempt ** 2, random).map((form, bit) => [
          pivots[bit],
          ...form,
        ]);
        addChecked(lookup, `table_${table}`, { address, stored, addressBits });
      }
      const editor = editHash(lookup, [], storeIn(lookup));
      if (keys.every((key, at) => editor.add(key, at + 1))) return lookup;
    }
  }
  throw new LimitError("no linear hashes were found that part these keys; try another seed");
}

/** Tables differ in which bits their slots imply, or keys that differ only there would never part. */
function pivotsFor(
  ranked: readonly Wire[],
  count: number,
  attempt: number,
  random: Random,
): Wire[] {
  return random.shuffled(ranked.slice(0, (2 + attempt) * count)).slice(0, count);
}

/** A key, and the slot that it would take from the next one on the way. */
interface Step {
  readonly key: bigint;
  readonly address: number;
  readonly from?: { readonly step: Step; readonly table: number; readonly slot: number };
}

export function editHash(lookup: Lookup, keys: Iterable<bigint>, store: Store): Editor {
  const { memories, matches } = lookup;
  const tracer = new Tracer(lookup);
  const slotsByAddress = new Map<number, { key: bigint; slots: number[] }>();
  const tableOf = (): number => matches.findIndex((match) => tracer.addressBy(match) > 0);
  for (const key of keys) {
    const slots = tracer.trace(key);
    slotsByAddress.set(tracer.addressBy(matches[tableOf()]), { key, slots });
  }
  /** Each key is copied to its new slot before its old one is overwritten. */
  const move = (last: Step, table: number, slot: number): void => {
    for (let to: Step["from"] = { step: last, table, slot }; to; to = to.step.from) {
      tracer.trace(to.step.key, []);
      store(to.table, to.slot, checkedWord(tracer.bits, matches[to.table], to.step.address));
    }
  };
  return {
    add(key, address) {
      slotsByAddress.set(address, { key, slots: tracer.trace(key) });
      const queue: Step[] = [{ key, address }];
      const seen = new Set([address]);
      for (const step of queue) {
        for (const [table, slot] of slotsByAddress.get(step.address)?.slots.entries() ?? []) {
          const owner = addressIn(memories[table].words[slot], matches[table]);
          const other = slotsByAddress.get(owner);
          if (!other) {
            move(step, table, slot);
            return true;
          }
          if (seen.has(owner) || seen.size >= MAX_SEARCH) continue;
          seen.add(owner);
          queue.push({ key: other.key, address: owner, from: { step, table, slot } });
        }
      }
      slotsByAddress.delete(address);
      return false;
    },
    remove(key) {
      const slots = tracer.trace(key);
      const table = tableOf();
      slotsByAddress.delete(tracer.addressBy(matches[table]));
      store(table, slots[table], 0n);
    },
  };
}
