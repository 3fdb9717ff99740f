import { bitLength, greatestOf, indices } from "@lutsmith/base";
import { type Builder, type Format, type Signal, uint } from "@lutsmith/netlist";
import { ascending } from "../integers.js";
import { type Cell, type Network, railBitsOf, storedBitsOf } from "./network.js";
import { Stages } from "./stages.js";

/** An unsigned term of the result, with holes where it is always 0, and the stage that has it. */
interface Part {
  readonly bits: readonly (Signal | undefined)[];
  readonly greatest: bigint;
  readonly stage: number;
}

/** What a network is connected to. */
export interface Wiring {
  readonly inputs: readonly Signal[];
  /** The result is taken modulo its width. */
  readonly format: Format;
  readonly name: string;
  /** Puts a register behind each cell and each adder. */
  readonly stages?: Stages;
}

/** Adds a network's memories and adders to a module. The result is `latency` stages late. */
export function buildNetwork(
  m: Builder,
  { cascades, offset }: Network,
  { inputs, format, name, stages = new Stages(m) }: Wiring,
): { value: Signal; latency: number } {
  const adders = new Adders(m, stages, format.width);
  const parts = cascades.flatMap((cells, which) => {
    let rails = m.concat([]);
    return cells.map((cell, position): Part => {
      const own = cell.inputs.map((input) => stages.delayed(inputs[input], position));
      const stored = storedBitsOf(cell).filter((bit) => bit < format.width);
      const railBits = railBitsOf(cell);
      const label = cascades.length > 1 ? `${name}_${which}_${position}` : `${name}_${position}`;
      const rom = m.rom(label, wordsOf(cell, stored), uint(railBits + stored.length));
      const word = stages.read(rom, m.concat([...own, rails]));
      rails = word.slice(0, railBits);
      const bits = Array<Signal | undefined>(format.width).fill(undefined);
      stored.forEach((bit, at) => (bits[bit] = word.bit(railBits + at)));
      const greatest = cell.shares.reduce((a, b) => (a > b ? a : b));
      return { bits, greatest, stage: position + 1 };
    });
  });
  const constant = BigInt.asUintN(format.width, offset);
  const ones = indices(format.width).map((bit) =>
    (constant >> BigInt(bit)) & 1n ? m.constant(1) : undefined,
  );
  const total = adders.sum([...parts, { bits: ones, greatest: constant, stage: 0 }]);
  const value = adders.word(total?.bits ?? ones).reinterpret(format);
  return { value, latency: stages.isClocked ? (total?.stage ?? 0) : 0 };
}

function wordsOf(cell: Cell, stored: readonly number[]): bigint[] {
  const railBits = BigInt(railBitsOf(cell));
  const downward = stored.map(BigInt).reverse();
  return cell.shares.map((share, address) => {
    const packed = downward.reduce((word, bit) => (word << 1n) | ((share >> bit) & 1n), 0n);
    return (packed << railBits) | BigInt(cell.rails[address]);
  });
}

class Adders {
  constructor(
    private readonly m: Builder,
    private readonly stages: Stages,
    private readonly width: number,
  ) {}

  /** Parts that share no bit are only wired together. The others meet in a tree, by size. */
  sum(parts: readonly Part[]): Part | undefined {
    let level: Part[] = [];
    for (const part of parts.filter(({ bits }) => bits.some(Boolean))) {
      const beside = level.findIndex(({ bits }) => firstOverlap(bits, part.bits) < 0);
      if (beside < 0) level.push(part);
      else level[beside] = this.add(level[beside], part);
    }
    while (level.length > 1) {
      const sorted = level.toSorted((a, b) => ascending(a.greatest, b.greatest));
      level = indices(sorted.length >> 1).map((at) => this.add(sorted[2 * at], sorted[2 * at + 1]));
      if (sorted.length % 2 === 1) level.push(sorted[sorted.length - 1]);
    }
    return level.at(0);
  }

  word(bits: Part["bits"]): Signal {
    return this.m.concat(bits.map((bit) => bit ?? this.m.constant(0, uint(1))));
  }

  private add(first: Part, second: Part): Part {
    const stage = greatestOf([first.stage, second.stage]);
    const [a, b] = [first, second].map((part) => this.later(part.bits, stage - part.stage));
    const greatest = first.greatest + second.greatest;
    const wired = a.map((bit, at) => bit ?? b[at]);
    const low = firstOverlap(a, b);
    if (low < 0) return { bits: wired, greatest, stage };
    const high = Math.min(bitLength(greatest), this.width);
    const [left, right] = [a, b].map((bits) => this.word(bits.slice(low, high)));
    const sum = left.add(right).wrap(uint(high - low));
    const bits = wired.map((bit, at) => (at >= low && at < high ? sum.bit(at - low) : bit));
    return { bits: this.later(bits, 1), greatest, stage: stage + 1 };
  }

  private later(bits: Part["bits"], count: number): Part["bits"] {
    if (count === 0 || !this.stages.isClocked) return bits;
    const word = this.stages.delayed(this.m.concat(bits.filter((bit) => bit !== undefined)), count);
    let at = 0;
    return bits.map((bit) => bit && word.bit(at++));
  }
}

function firstOverlap(a: Part["bits"], b: Part["bits"]): number {
  return a.findIndex((bit, at) => bit !== undefined && b[at] !== undefined);
}
