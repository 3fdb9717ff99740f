import { indices } from "@lutsmith/base";
import { buildLogic, type Network } from "@lutsmith/logic";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";

/** The width of each field of a word, the lowest first. */
type Widths<Field extends string> = Readonly<Record<Field, number>>;
type Fields<Field extends string> = Readonly<Record<Field, number | bigint | boolean>>;

/** A table whose words have named fields. A field of no bits is left out of the memory. */
export class FieldTable<Field extends string> {
  private readonly width: number;

  constructor(
    private readonly m: Builder,
    private readonly name: string,
    private readonly widths: Widths<Field>,
    private readonly words: ReadonlyMap<number, Fields<Field>>,
  ) {
    this.width = Object.values<number>(widths).reduce((a, b) => a + b);
  }

  /** The word at an address, in the same cycle. */
  read(address: Signal): Record<Field, Signal> {
    return this.split(this.wordAt(address));
  }

  /** The table's read register, whose value can be used before `read` gives it its address. */
  clocked(
    initial: Fields<Field>,
    { reset }: { reset: boolean },
  ): {
    word: Record<Field, Signal>;
    read: (address: Signal, enable?: Signal) => void;
  } {
    const register = this.m.register(`${this.name}_register`, uint(this.width), {
      initial: this.joined(initial),
      reset,
    });
    return {
      word: this.split(register.value),
      read: (address, enable) => {
        register.next(this.wordAt(address), { enable });
      },
    };
  }

  private wordAt(address: Signal): Signal {
    const size = [...this.words.keys()].reduce((a, b) => Math.max(a, b)) + 1;
    const contents = Array<bigint>(size).fill(0n);
    for (const [at, fields] of this.words) contents[at] = this.joined(fields);
    const used = Math.max(1, 32 - Math.clz32(size - 1));
    return this.m
      .rom(this.name, size > 1 ? contents : [contents[0], contents[0]], uint(this.width))
      .read(address.slice(0, used));
  }

  private joined(fields: Fields<Field>): bigint {
    return (Object.keys(this.widths) as Field[]).reduceRight((high, field) => {
      const width = this.widths[field];
      return (high << BigInt(width)) | BigInt.asUintN(width, BigInt(fields[field]));
    }, 0n);
  }

  private split(word: Signal): Record<Field, Signal> {
    let low = 0;
    const parts = Object.entries<number>(this.widths).map(([field, width]) => [
      field,
      word.slice((low += width) - width, width),
    ]);
    return Object.fromEntries(parts) as Record<Field, Signal>;
  }
}

/** A network on some words, the first of which holds its leftmost columns. */
export function logicOn(
  m: Builder,
  network: Network,
  words: readonly Signal[],
  name: string,
): Signal {
  const inputs = words.flatMap((word) =>
    indices(word.width).map((at) => word.bit(word.width - 1 - at)),
  );
  return m.concat(buildLogic(m, network, inputs, name).reverse());
}
