import { bitLength, indices, LimitError } from "@lutsmith/base";
import { buildWeightedSum, type SumPlan } from "@lutsmith/cascade";
import { lutInputsOf, planningGoalOf, type PlanningOptions } from "@lutsmith/device/internal";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { lowZerosOf, sumOf, twoTo } from "../integers.js";
import { MAX_TABLE_INPUTS } from "../options.js";
import { carryBitsOf, heapOf, lutsOfHeap, reduceHeap, shiftsOf } from "./heap.js";
import { planTable, type Table } from "./table.js";
import { type Product, signalOf, wiresOf, type Word, wordOf, ZERO } from "./word.js";

const MAX_MEMORY_BITS = 2 ** 25;
/** In the balanced goal, the memory bits that one LUT is worth. */
const BITS_PER_LUT = 64;
/** With the goal of memory, logic only breaks ties. */
const TIE = 2 ** -20;

/** Estimates for what has been built. */
export interface Cost {
  /** With every table as logic. */
  readonly luts: number;
  /** What the goal minimises. */
  readonly price: number;
}

/** A builder of tables and sums that keeps their cost, so that alternatives can be compared. */
export class Fabric {
  readonly lutInputs: number;
  cost: Cost = { luts: 0, price: 0 };
  private memoryBits = 0;
  private readonly isOnDevice: boolean;

  constructor(
    readonly m: Builder,
    readonly goal: PlanningOptions,
    /** Planned tables by their entries; alternatives ask for the same ones again and again. */
    private readonly tables = new Map<string, Table>(),
  ) {
    this.lutInputs = lutInputsOf(goal);
    this.isOnDevice = planningGoalOf(goal) !== undefined;
  }

  /** Counts logic that was built beside this class. */
  spend(luts: number, memoryBits = 0): void {
    const prices = {
      luts,
      memory: memoryBits + luts * TIE,
      balance: memoryBits > 0 ? Math.min(luts, (1.5 * memoryBits) / BITS_PER_LUT + luts / 4) : luts,
    };
    const price = prices[this.isOnDevice ? "luts" : (this.goal.minimize ?? "balance")];
    this.cost = { luts: this.cost.luts + luts, price: this.cost.price + price };
  }

  /** Builds every alternative and keeps the cheapest. Nothing reads the others, so they vanish. */
  cheapest<T>(alternatives: readonly (() => T)[]): T {
    const before = this.cost;
    const built = alternatives.map((build) => {
      this.cost = before;
      return { result: build(), cost: this.cost };
    });
    const best = built.reduce((a, b) => (b.cost.price < a.cost.price ? b : a));
    this.cost = best.cost;
    return best.result;
  }

  /** Any function of a few words. Where `entry` gives nothing, the result may be anything. */
  lookup(
    name: string,
    inputs: readonly Word[],
    entry: (values: readonly bigint[]) => bigint | undefined,
  ): Word {
    const table = this.planned(entriesOf(inputs, entry));
    const memoryBits = table.words.length * table.width;
    if ((this.memoryBits += memoryBits) > MAX_MEMORY_BITS) {
      throw new LimitError(`the tables need more than the limit of ${MAX_MEMORY_BITS} bits`);
    }
    this.spend(table.luts, memoryBits);
    const wires = inputs.flatMap(({ bits }) => bits.filter((bit) => bit !== undefined));
    const stored = this.read(name, table, wires);
    const bits = table.sources.map(
      (source) => source && ("address" in source ? wires[source.address] : stored[source.stored]),
    );
    return { bits, max: table.max };
  }

  /**
   * The offset plus the products, which must not be negative. A `max` that is given replaces the
   * bound from the terms, and the sum is then taken modulo its width.
   */
  sum(
    terms: readonly Product[],
    { offset = 0n, max }: { offset?: bigint; max?: bigint } = {},
  ): Word {
    const live = terms.filter(({ word, weight }) => word.max > 0n && weight !== 0n);
    const tops = live.map(({ word, weight }) => (weight > 0n ? word.max * weight : 0n));
    const greatest = max ?? offset + sumOf(tops);
    if (greatest === 0n) return ZERO;
    const heap = heapOf(live, offset, bitLength(greatest));
    const luts = lutsOfHeap(heap) * (this.lutInputs > 4 ? 0.8 : 1);
    this.spend(this.isOnDevice && luts > 0 ? carryBitsOf(live, bitLength(greatest)) : luts);
    // Whole adders go onto carry chains, which a count of plain LUTs leaves out.
    if (luts === 0 || (!this.isOnDevice && this.goal.minimize === "luts")) {
      return { bits: reduceHeap(this.m, heap), max: greatest };
    }
    const products = live.flatMap((term) => this.multiples(term));
    const total = this.m.sum(offset === 0n ? products : [...products, offset]);
    return wordOf(total.wrap(uint(bitLength(greatest))), greatest);
  }

  /** A weighted sum that the cascade package planned. */
  cascades(name: string, plan: SumPlan, inputs: readonly Word[]): Word {
    const codes = inputs.map((word) => signalOf(this.m, word));
    this.spend((1.5 * plan.memoryBits) / 2 ** this.lutInputs, plan.memoryBits);
    return wordOf(buildWeightedSum(this.m, plan, codes, name), plan.range.max);
  }

  /** Shifted copies for a weight of one or two powers of two, and a multiplier otherwise. */
  private multiples({ word, weight }: Product): Signal[] {
    const signal = signalOf(this.m, word);
    const shifts = shiftsOf(weight);
    if (shifts.length > 2 && !this.isOnDevice) {
      const zeros = lowZerosOf(weight);
      return [signal.mul(weight >> BigInt(zeros)).mul(twoTo(zeros))];
    }
    return shifts.map(({ by, isNegative }) => (isNegative ? signal.neg() : signal).mul(twoTo(by)));
  }

  private read(name: string, { words, width }: Table, wires: readonly Signal[]): Signal[] {
    if (width === 0) return [];
    const word = this.m.rom(name, words, uint(width)).read(this.m.concat(wires));
    return indices(width).map((bit) => word.bit(bit));
  }

  private planned(entries: readonly (bigint | undefined)[]): Table {
    if (entries.length > 256) return planTable(entries, this.lutInputs);
    const key = entries.join();
    const table = this.tables.get(key) ?? planTable(entries, this.lutInputs);
    this.tables.set(key, table);
    return table;
  }
}

function entriesOf(
  inputs: readonly Word[],
  entry: (values: readonly bigint[]) => bigint | undefined,
): (bigint | undefined)[] {
  const wires = wiresOf(inputs);
  if (wires > MAX_TABLE_INPUTS) {
    throw new LimitError(`a table would have ${wires} inputs; the limit is ${MAX_TABLE_INPUTS}`);
  }
  const readings = inputs.map(({ bits }) =>
    bits.reduce(
      (values, bit, at) => (bit ? [...values, ...values.map((low) => low + twoTo(at))] : values),
      [0n],
    ),
  );
  return indices(2 ** wires).map((address) => {
    const values: bigint[] = [];
    let rest = address;
    for (const [at, reading] of readings.entries()) {
      if (reading[rest % reading.length] > inputs[at].max) return undefined;
      values.push(reading[rest % reading.length]);
      rest = Math.floor(rest / reading.length);
    }
    return entry(values);
  });
}
