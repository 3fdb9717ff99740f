import {
  bitLength,
  checkWhole,
  exactInteger,
  greatestOf,
  indices,
  InputError,
  type Integer,
  type ReadOptions,
  type Source,
} from "@lutsmith/base";
import { checkCoreOptions, type Core } from "@lutsmith/core";
import { MAX_WORD_BITS } from "../options.js";
import { type AddressCoreOptions, coreOf } from "./core.js";
import { Editing, type Update } from "./editing.js";
import { type AddressOptions, checkedWord, planLookup, requestOf } from "./plan.js";
import { loadState, saveState, type State } from "./state.js";

/**
 * Keys with their addresses, and the memories of a circuit that looks them up. A reloadable table
 * gives the writes that keep the circuit in step with it.
 */
export class AddressTable {
  private readonly editing: Editing;

  private constructor(private readonly state: State) {
    this.editing = new Editing(state);
  }

  /** Plans the memories for a list of keys. */
  static plan(options: AddressOptions): AddressTable {
    const request = requestOf(options);
    const { capacity, reloadable } = request;
    const values = valuesOf(options, capacity);
    const { architecture, lookup } = planLookup(request, options);
    const keys = [null, ...indices(capacity).map((at) => request.keys.at(at) ?? null)];
    return new AddressTable({ architecture, reloadable, lookup, keys, values });
  }

  /** Opens what {@link AddressTable.save} wrote. */
  static load(source: Source, { file }: ReadOptions = {}): AddressTable {
    return new AddressTable(loadState(source, file));
  }

  /** The width of a key. */
  get keyBits(): number {
    return this.state.lookup.keyBits;
  }

  /** The address of a key, or 0. */
  addressOf(key: Integer): number {
    return this.editing.addresses.get(exactInteger("the key", key)) ?? 0;
  }

  /** Registers a key at the lowest free address. If it does not fit, nothing changes and the result is `undefined`. */
  add(key: Integer, value?: Integer): Update | undefined {
    return this.editing.add(key, value);
  }

  /** Removes a key. The others keep their addresses. */
  remove(key: Integer): Update {
    return this.editing.remove(key);
  }

  /** A core that powers up with the present keys. */
  core(options: AddressCoreOptions = {}): Core {
    return coreOf(structuredClone(this.state), options);
  }

  /** The table as versioned JSON. */
  save(): string {
    return saveState(this.state);
  }
}

/**
 * A core from `key` to `address`: the key's position in the list from 1, or 0.
 *
 * @example
 * ```ts
 * const hosts = addressGenerator({ keys: [0x0a000001, 0xc0a80107], keyBits: 32 });
 * ```
 */
export function addressGenerator(options: AddressOptions & AddressCoreOptions): Core {
  checkCoreOptions(options);
  return AddressTable.plan(options).core(options);
}

function valuesOf({ keys, values, valueBits }: AddressOptions, capacity: number): State["values"] {
  if (!values) {
    if (valueBits !== undefined) throw new InputError("there are value bits, but no values");
    return null;
  }
  if (values.length !== keys.length)
    throw new InputError(`${keys.length} keys need as many values, not ${values.length}`);
  const width =
    valueBits ??
    Math.max(1, greatestOf(values.map((value) => bitLength(exactInteger("a value", value)))));
  checkWhole("the number of value bits", width, 1, MAX_WORD_BITS);
  const words = indices(capacity).map((at) =>
    checkedWord(`value ${at + 1}`, values.at(at) ?? 0, width),
  );
  return { width, words: [0n, ...words] };
}
