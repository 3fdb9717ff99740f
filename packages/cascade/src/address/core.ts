import { greatestOf, InputError, totalOf } from "@lutsmith/base";
import { type Core, type CoreOptions, pipelineCore } from "@lutsmith/core";
import { module, uint } from "@lutsmith/netlist";
import { buildLookup, type Contents, readOnly, writable } from "./circuit.js";
import { addressesOf } from "./editing.js";
import type { Lookup } from "./network.js";
import { proveLookup } from "./proof.js";
import { lookupSpecification } from "./specification.js";
import type { State } from "./state.js";

/** How an address table becomes a core. */
export interface AddressCoreOptions extends CoreOptions {
  /** Adds the input `original`, which `value` passes on for unregistered keys: a ROM patch. */
  readonly patch?: boolean;
}

export function coreOf(state: State, options: AddressCoreOptions): Core {
  const { architecture, lookup, values, reloadable } = state;
  if (options.patch && !values) throw new InputError("a patch needs a value beside each key");
  const addresses = addressesOf(state);
  const tables: Contents[] = lookup.memories.map(({ name, words, wires }) => ({
    name,
    words,
    width: wires.length,
  }));
  if (values) tables.push({ name: "values", ...values });
  const built = module(options.name ?? "address_generator", (m) => {
    const key = m.input("key", uint(lookup.keyBits));
    const read = reloadable ? writable(m, tables) : readOnly(m, tables);
    const address = buildLookup(m, lookup, key, read);
    m.output("address", address);
    if (!values) return;
    const [hit, value] = [address.ne(0), read(tables.length - 1, address)];
    m.output("hit", hit);
    m.output(
      "value",
      options.patch ? hit.select(value, m.input("original", uint(values.width))) : value,
      uint(values.width),
    );
  });
  const bars = tables.map(({ name, words, width }) => ({
    label: name,
    value: words.length * width,
  }));
  return pipelineCore(
    {
      module: built,
      specification: lookupSpecification(state),
      architecture,
      summary: `the address of a ${lookup.keyBits}-bit key among ${addresses.size}${values ? ", and its value" : ""}`,
      figures: {
        keys: addresses.size,
        ...(reloadable && { capacity: state.keys.length - 1 }),
        cells: lookup.memories.length,
        levels: levelsOf(lookup),
        lookupBits: totalOf(lookup.memories.map(({ words, wires }) => words.length * wires.length)),
      },
      notes: reloadable
        ? ["The memories power up with the keys in them, and a reset leaves them as they are."]
        : [],
      pictures: () =>
        architecture === "cam"
          ? []
          : [{ kind: "bars", title: "Memories", valueLabel: "bits", bars }],
      prove: (_, work) => proveLookup(lookup, addresses, work),
    },
    options,
  );
}

/** The most memories that a key passes through, one after another. */
function levelsOf({ memories, keyBits }: Lookup): number {
  const levels = Array<number>(keyBits).fill(0);
  for (const { address, wires } of memories) {
    const level = greatestOf(address.flat().map((wire) => levels[wire])) + 1;
    levels.push(...wires.map(() => level));
  }
  return greatestOf(levels);
}
