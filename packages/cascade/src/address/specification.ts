import { indices, Random } from "@lutsmith/base";
import type { Expectation, Specification } from "@lutsmith/core";
import type { Values } from "@lutsmith/netlist";
import { addressesOf, Editing } from "./editing.js";
import type { Write } from "./network.js";
import type { State } from "./state.js";

const NEAR_MISSES = 4096;
const CHANGES = 24;

interface Entry {
  readonly address: bigint;
  readonly value: bigint | undefined;
}

/** A key comes (with an entry) or goes, by these writes. */
interface Change {
  readonly key: bigint;
  readonly entry: Entry | undefined;
  readonly writes: readonly Write[];
}

/** A map from keys to addresses and values. A reloadable one is also changed through its port. */
export function lookupSpecification(state: State): Specification {
  const entries = new Map(
    [...addressesOf(state)].map(([key, address]): [bigint, Entry] => [
      key,
      { address: BigInt(address), value: state.values?.words[address] },
    ]),
  );
  const expect = (table: ReadonlyMap<bigint, Entry>, inputs: Values): Expectation => {
    const entry = table.get(inputs.key);
    const address = entry?.address ?? 0n;
    if (!state.values) return { address };
    return {
      address,
      hit: BigInt(address > 0n),
      value: entry?.value ?? ("original" in inputs ? inputs.original : 0n),
    };
  };
  const probes = probesFor([...entries.keys()], state.lookup.keyBits);
  if (!state.reloadable) {
    return {
      kind: "function",
      corners: probes.map((key) => ({ key })),
      expect: (inputs) => expect(entries, inputs),
    };
  }
  const changes = changesFor(state);
  return {
    kind: "machine",
    scenario: (random) => scenario(state, probes, changes, random),
    start() {
      const table = new Map(entries);
      let [done, written] = [0, 0];
      return (inputs) => {
        const change = changes.at(done);
        if (inputs.write_enable === 0n || !change) return expect(table, inputs);
        // While its writes go in, only the key that comes or goes is unspecified.
        const expectation = inputs.key === change.key ? {} : expect(table, inputs);
        if (++written < change.writes.length) return expectation;
        if (change.entry) table.set(change.key, change.entry);
        else table.delete(change.key);
        [done, written] = [done + 1, 0];
        return expectation;
      };
    },
  };
}

/** Every key, and keys with one bit wrong. */
function probesFor(keys: readonly bigint[], keyBits: number): bigint[] {
  const count = Math.min(NEAR_MISSES, keys.length * keyBits);
  const misses = indices(count).map(
    (at) => keys[Math.floor((at * keys.length) / count)] ^ (1n << BigInt(at % keyBits)),
  );
  return [...keys, ...misses];
}

/** Keys go, and others come in their place, on a copy of the table. */
function changesFor(original: State): Change[] {
  const state = structuredClone(original);
  const editing = new Editing(state);
  const random = new Random(1);
  const word = (bits: number): bigint =>
    BigInt.asUintN(
      bits,
      indices(Math.ceil(bits / 32)).reduce(
        (high) => (high << 32n) | BigInt(random.below(2 ** 32)),
        0n,
      ),
    );
  return indices(CHANGES).flatMap((round): Change[] => {
    const key =
      round % 3 === 0
        ? state.keys[1 + random.below(state.keys.length - 1)]
        : word(state.lookup.keyBits);
    if (key === null) return [];
    if (editing.addresses.has(key))
      return [{ key, entry: undefined, writes: editing.remove(key).writes }];
    const value = state.values ? word(state.values.width) : undefined;
    const update = editing.add(key, value);
    return update
      ? [{ key, entry: { address: BigInt(update.address), value }, writes: update.writes }]
      : [];
  });
}

function* scenario(
  { lookup, values }: State,
  probes: readonly bigint[],
  changes: readonly Change[],
  random: Random,
): Iterable<Values> {
  const below = (bits: number): bigint =>
    random.within({ min: 0n, max: (1n << BigInt(bits)) - 1n });
  const lookUp = (key: bigint): Values => ({ key, original: below(values?.width ?? 1) });
  const any = (): bigint => (probes.length > 0 ? probes[random.below(probes.length)] : 0n);
  for (const key of probes) yield lookUp(key);
  for (const { key, writes } of changes) {
    for (const { memory, address, data } of writes) {
      yield {
        ...lookUp(any()),
        write_enable: 1n,
        write_memory: BigInt(memory),
        write_address: BigInt(address),
        write_data: data,
      };
    }
    yield* [key, any(), below(lookup.keyBits)].map(lookUp);
  }
  for (const { key } of changes) yield lookUp(key);
  for (let count = 0; count < 256; count++) yield* [any(), below(lookup.keyBits)].map(lookUp);
}
