import { indices, LimitError } from "@lutsmith/base";
import type { Network } from "@lutsmith/logic";
import { type Logic, lowestPoint, pointsOf, type Table } from "@lutsmith/logic/internal";
import type { Machine } from "../machine/machine.js";
import type { FsmArchitecture } from "../options.js";

const MAX_ADDRESS_BITS = 18;

/** The wire that is always 0. The others are the inputs, the state bits, and each block's outputs. */
export const GROUND = -1;

/** Gates on some wires. */
export interface LogicBlock {
  readonly kind: "logic";
  readonly name: string;
  readonly reads: readonly number[];
  readonly network: Network;
}

/** Words of 0 and 1, addressed by some wires, the highest first. */
export interface StoredBlock {
  /** A `memory` suits block RAM: a register keeps its word, for the state and the outputs in it. */
  readonly kind: "table" | "memory";
  readonly name: string;
  readonly reads: readonly number[];
  readonly words: readonly string[];
}

export type Block = LogicBlock | StoredBlock;

/** A machine's circuit as plain data. */
export interface Plan {
  readonly architecture: FsmArchitecture;
  /** The table that it was made from, perhaps with fewer states than the user's. */
  readonly machine: Machine;
  readonly codes: readonly string[];
  readonly blocks: readonly Block[];
  /** The wires of the next state's code, and of the outputs. */
  readonly next: readonly number[];
  readonly outputs: readonly number[];
  /** Wires whose parity equals that of the words that are read in the same cycle. */
  readonly parity?: readonly number[];
  /** An estimate, for choosing between plans. */
  readonly luts: number;
  readonly figures: Readonly<Record<string, number | string>>;
}

export function widthOf(block: Block): number {
  return block.kind === "logic" ? block.network.outputs.length : block.words[0].length;
}

/** The bits of the blocks of a kind. */
export function bitsIn({ blocks }: Plan, kind: StoredBlock["kind"]): number {
  const sizes = blocks.map((b) => (b.kind === kind ? b.words.length * widthOf(b) : 0));
  return sizes.reduce((a, b) => a + b, 0);
}

/** 1 if the outputs come from a memory's register, and otherwise 0. */
export function latencyOf({ machine, codes, blocks, outputs }: Plan): number {
  let end = machine.inputs.length + codes[0].length;
  const owner = blocks.find((block) => (end += widthOf(block)) > outputs[0]);
  return Number(outputs[0] >= machine.inputs.length + codes[0].length && owner?.kind === "memory");
}

/** The word at each address of a table, and `undefined` where no row applies. */
export function wordsOf({ inputs, rows }: Table): (string | undefined)[] {
  if (inputs > MAX_ADDRESS_BITS) {
    throw new LimitError(
      `a memory would have ${inputs} address bits; the limit is ${MAX_ADDRESS_BITS}. ` +
        `Choose another structure, or a shorter encoding`,
    );
  }
  const words = Array<string | undefined>(2 ** inputs).fill(undefined);
  for (const { input, output } of rows) {
    for (const point of pointsOf(input)) words[parseInt(`0${point}`, 2)] = lowestPoint(output);
  }
  return words;
}

/** A plan in the making. */
export class Draft {
  readonly inputs: readonly number[];
  readonly state: readonly number[];
  private readonly blocks: Block[] = [];
  private wires = 0;
  private luts = 0;

  constructor(
    private readonly machine: Machine,
    private readonly codes: readonly string[],
  ) {
    this.inputs = this.claim(machine.inputs.length);
    this.state = this.claim(codes[0].length);
  }

  /** Adds gates, and returns the wires of their outputs. */
  logic(name: string, reads: readonly number[], { network, luts }: Logic): number[] {
    this.luts += luts;
    return this.add({ kind: "logic", name, reads, network });
  }

  add(block: Block): number[] {
    if (widthOf(block) > 0) this.blocks.push(block);
    return this.claim(widthOf(block));
  }

  /** Adds a table as a memory, with zeros where it is open. */
  memory(name: string, reads: readonly number[], table: Table): number[] {
    const words = wordsOf(table).map((word) => word ?? "0".repeat(table.outputs));
    return this.add({ kind: "memory", name, reads, words });
  }

  /** `results` are the wires of the next state, and then those of the outputs. */
  finish(
    architecture: FsmArchitecture,
    results: readonly number[],
    figures: Plan["figures"] = {},
  ): Plan {
    const { machine, codes, blocks, luts, state } = this;
    const next = results.slice(0, state.length);
    const outputs = results.slice(state.length, state.length + machine.outputs.length);
    return { architecture, machine, codes, blocks, next, outputs, luts, figures };
  }

  private claim(count: number): number[] {
    return indices(count).map(() => this.wires++);
  }
}
