import { checkWhole, InputError } from "@lutsmith/base";
import {
  checkFormat,
  contains,
  describeFormat,
  type Format,
  formatFor,
  type Range,
  rangeAround,
  rangeOf,
  uint,
} from "../graph/format.js";
import { addressWidth, wordAt } from "../graph/module.js";
import type { NodeId } from "../graph/node.js";
import type { Draft } from "./draft.js";
import { type Operand, Signal } from "./signal.js";

const MAX_WORDS = 2 ** 22;

/** Makes a clocked action conditional. */
export interface Enable {
  /** One bit; the action happens at every rising edge if it is left out. */
  readonly enable?: Signal;
}

/** How a register starts. */
export interface RegisterOptions {
  /** The value at power-up and after reset; 0 by default. */
  readonly initial?: number | bigint;
  /** Whether `rst` restores the initial value; true by default. */
  readonly reset?: boolean;
}

/** State: a value that is kept from one cycle to the next. */
export interface Register {
  /** The present value. */
  readonly value: Signal;
  /** Gives the value for the next cycle. Call it once. */
  next(value: Operand, options?: Enable): void;
}

/** A table of constants. Addresses past its end repeat the last word. */
export interface Rom {
  /** The word at an address, in the same cycle. Pipelining adds the read register. */
  read(address: Operand): Signal;
  /** The word that was addressed in the cycle before; unknown until the first read. */
  readClocked(address: Operand, options?: Enable): Signal;
}

/** A memory with one write port. A read in the cycle of a write gives the old word. */
export interface Ram extends Rom {
  /** Describes the write port. Call it once. */
  write(address: Operand, data: Operand, options?: Enable): void;
}

/** The size and first contents of a RAM. */
export interface RamOptions {
  readonly words: number;
  readonly format: Format;
  /** The integer codes of the first words at power-up; the others are 0. */
  readonly contents?: readonly (number | bigint)[];
}

function enableOf({ graph }: Draft, { enable }: Enable = {}): NodeId {
  return enable ? Signal.from(graph, enable).asCondition() : graph.constant(1, 1n);
}

export function createRegister(
  draft: Draft,
  name: string,
  format: Format,
  { initial = 0, reset = true }: RegisterOptions,
): Register {
  const { graph } = draft;
  const shown = `the register ${JSON.stringify(name)}`;
  const fit = (value: Operand): NodeId => Signal.from(graph, value).extend(format, shown).node;
  const index = draft.addRegister(name, format.width, graph.valueOf(fit(initial)));
  return {
    value: new Signal(graph, draft.registers[index].node, format),
    next(value, options) {
      if (!draft.undriven.has(index)) throw new InputError(`${shown} already has a next value`);
      const sources = { next: fit(value), enable: enableOf(draft, options) };
      draft.driveRegister(index, reset ? { ...sources, reset: draft.reset() } : sources);
    },
  };
}

export function createRom(
  draft: Draft,
  name: string,
  contents: readonly (number | bigint)[],
  format?: Format,
): Rom {
  const codes = codesOf(name, contents);
  const range = rangeAround(codes);
  const memory = new Memory(draft, name, codes, format ?? formatFor(range));
  return memory.readPorts((address) => {
    const fixed = range.min === range.max ? 0n : draft.graph.valueOf(address);
    if (fixed === undefined) return memory.wordAt(address, range);
    const word = wordAt({ contents: codes }, Number(fixed));
    return Signal.from(draft.graph, word).scale(-memory.format.fractionBits).extend(memory.format);
  });
}

export function createRam(draft: Draft, name: string, options: RamOptions): Ram {
  const { words, format, contents = [] } = options;
  checkWhole(`the number of words in ${JSON.stringify(name)}`, words, 2, MAX_WORDS);
  if (contents.length > words) {
    throw new InputError(`${JSON.stringify(name)} has ${words} words, not ${contents.length}`);
  }
  const padded = Array.from({ length: words }, (_, address) => contents.at(address) ?? 0n);
  const memory = new Memory(draft, name, codesOf(name, padded), format);
  return {
    ...memory.readPorts((address) => memory.wordAt(address)),
    write: (address, data, enable) => {
      memory.write(address, data, enableOf(draft, enable));
    },
  };
}

function codesOf(name: string, contents: readonly (number | bigint)[]): bigint[] {
  checkWhole(`the number of words in ${JSON.stringify(name)}`, contents.length, 1, MAX_WORDS);
  return contents.map((word, address) => {
    if (typeof word === "bigint" || Number.isSafeInteger(word)) return BigInt(word);
    throw new InputError(
      `word ${address} of ${JSON.stringify(name)} is ${word}, not an exact integer`,
    );
  });
}

/** What ROMs and RAMs share. */
class Memory {
  readonly format: Format;
  private readonly index: number;
  private readonly shown: string;

  constructor(
    private readonly draft: Draft,
    private readonly name: string,
    codes: readonly bigint[],
    format: Format,
  ) {
    this.format = checkFormat(format);
    this.shown = JSON.stringify(name);
    const range = rangeAround(codes);
    if (!contains(rangeOf(format), range)) {
      throw new InputError(
        `${this.shown} holds ${range.min} to ${range.max}, past ${describeFormat(format)}`,
      );
    }
    this.index = draft.memories.length;
    draft.memories.push({
      name: draft.memoryNames.claim(name),
      width: format.width,
      contents: codes.map((code) => BigInt.asUintN(format.width, code)),
      write: undefined,
    });
  }

  readPorts(read: (address: NodeId) => Signal): Rom {
    const { draft, format } = this;
    return {
      read: (address) => read(this.addressOf(address)),
      readClocked: (address, options) => {
        const index = draft.addRegister(`${this.name}_word`, format.width, undefined);
        const next = read(this.addressOf(address)).node;
        draft.driveRegister(index, { next, enable: enableOf(draft, options) });
        return new Signal(draft.graph, draft.registers[index].node, format);
      },
    };
  }

  wordAt(address: NodeId, range?: Range): Signal {
    const { graph } = this.draft;
    const node = graph.make("read", this.format.width, [address], this.index);
    return new Signal(graph, graph.label(node, `${this.name}_word`), this.format, range);
  }

  write(address: Operand, data: Operand, enable: NodeId): void {
    const { graph, memories } = this.draft;
    if (memories[this.index].write) throw new InputError(`${this.shown} already has a write port`);
    const word = Signal.from(graph, data).extend(this.format, `a word of ${this.shown}`);
    const write = { address: this.addressOf(address), data: word.node, enable };
    memories[this.index] = { ...memories[this.index], write };
  }

  private addressOf(address: Operand): NodeId {
    const format = uint(addressWidth(this.draft.memories[this.index]));
    return Signal.from(this.draft.graph, address).extend(format, `the address of ${this.shown}`)
      .node;
  }
}
