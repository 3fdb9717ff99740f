import { InputError, type Integer } from "@lutsmith/base";
import type { Editor, Write } from "./network.js";
import { checkedWord, METHODS } from "./plan.js";
import type { State } from "./state.js";

/** A change to a reloadable table. */
export interface Update {
  /** The address that the key got, or gave up. */
  readonly address: number;
  /** To be applied in order. Other keys can be looked up all the while. */
  readonly writes: readonly Write[];
}

export function addressesOf({ keys }: State): Map<bigint, number> {
  return new Map(keys.flatMap((key, address) => (key === null ? [] : [[key, address] as const])));
}

/** Changes a state in place, and lists the writes that make a circuit follow. */
export class Editing {
  readonly addresses: Map<bigint, number>;
  private editor: Editor | undefined;
  private writes: Write[] = [];

  constructor(private readonly state: State) {
    this.addresses = addressesOf(state);
  }

  add(given: Integer, value?: Integer): Update | undefined {
    const { keys, values, lookup } = this.state;
    const key = checkedWord("the key", given, lookup.keyBits);
    if (this.addresses.has(key)) throw new InputError(`the key ${key} is already registered`);
    if ((value === undefined) !== (values === null)) {
      throw new InputError(
        values ? "this table needs a value with each key" : "this table holds no values",
      );
    }
    const data = checkedWord("the value", value ?? 0, values?.width ?? 0);
    const address = keys.indexOf(null, 1);
    const editor = this.begin();
    if (address < 0 || !editor.add(key, address)) return undefined;
    if (values) {
      // The value is in place before its key can be found.
      values.words[address] = data;
      this.writes.unshift({ memory: lookup.memories.length, address, data });
    }
    keys[address] = key;
    this.addresses.set(key, address);
    return { address, writes: this.writes };
  }

  remove(given: Integer): Update {
    const key = checkedWord("the key", given, this.state.lookup.keyBits);
    const address = this.addresses.get(key);
    if (address === undefined) throw new InputError(`the key ${key} is not registered`);
    this.begin().remove(key);
    this.state.keys[address] = null;
    this.addresses.delete(key);
    return { address, writes: this.writes };
  }

  private begin(): Editor {
    const { architecture, lookup, reloadable } = this.state;
    if (!reloadable) throw new InputError("only a reloadable table can be changed");
    this.writes = [];
    return (this.editor ??= METHODS[architecture].edit(
      lookup,
      this.addresses.keys(),
      (memory, address, data) => {
        lookup.memories[memory].words[address] = data;
        this.writes.push({ memory, address, data });
      },
    ));
  }
}
