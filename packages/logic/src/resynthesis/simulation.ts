import type { Random } from "@lutsmith/base";
import { pointsOf, testedBy } from "./cube-text.js";
import type { LutGraph } from "./graph.js";
import type { Lut } from "./lut.js";
import type { Table, TableRow } from "./table.js";

const MAX_POINTS = 6400;
const SAMPLES = 2048;
const SPARE_WORDS = 96;

/** The value of every signal at the specified points of a table, or at samples of them, 32 to a word. */
export class Simulation {
  /** Whether every specified point is among the patterns. */
  readonly isComplete: boolean;
  /** The words in use, and those from one signal to the next. */
  words = 0;
  readonly stride: number;
  /** The signals, then their values with one signal inverted, then each output's care set. */
  readonly values: Int32Array;
  private readonly product: Int32Array;
  private readonly changed: Uint8Array;
  private readonly firstSpare: number;
  private count = 0;

  constructor(
    private readonly table: Table,
    readonly signals: number,
    private readonly random: Random,
  ) {
    const tested = new Set(testedBy(table.rows.map(({ input }) => input)));
    const rows = table.rows.map(({ input, output }) => ({
      input: input.replace(/-/g, (_, at: number) => (tested.has(at) ? "-" : "0")),
      output,
    }));
    const sizes = rows.map(({ input }) => 2 ** (input.split("-").length - 1));
    this.isComplete = sizes.reduce((a, b) => a + b, 0) <= MAX_POINTS;
    const quota = this.isComplete ? Infinity : Math.ceil(SAMPLES / rows.length);
    const patterns = rows.flatMap(({ input, output }, at) =>
      (sizes[at] <= quota ? pointsOf(input) : Array<string>(quota).fill(input)).map((point) => ({
        input: point,
        output,
      })),
    );
    this.firstSpare = patterns.length;
    this.stride = Math.ceil(patterns.length / 32) + (this.isComplete ? 0 : SPARE_WORDS);
    this.values = new Int32Array((2 * signals + table.outputs) * this.stride);
    this.product = new Int32Array(this.stride);
    this.changed = new Uint8Array(signals);
    for (const pattern of patterns) this.add(pattern);
  }

  /** Adds a random point of a row. Once the spare words are full, it replaces an earlier addition. */
  add({ input, output }: TableRow): void {
    const { values, stride } = this;
    if (this.count === 32 * stride) this.count = this.firstSpare;
    const [word, bit] = [this.count >> 5, 1 << this.count++];
    this.words = Math.max(this.words, word + 1);
    const set = (row: number, isOne: boolean): void => {
      values[row * stride + word] = (values[row * stride + word] & ~bit) | (isOne ? bit : 0);
    };
    for (let at = 0; at < input.length; at++) {
      set(at, input[at] === "-" ? this.random.below(2) === 1 : input[at] === "1");
    }
    for (let at = 0; at < output.length; at++) set(2 * this.signals + at, output[at] !== "-");
  }

  run({ luts }: LutGraph, signals: readonly number[]): void {
    this.changed.fill(0);
    for (const signal of signals) this.evaluate(luts[signal], signal);
  }

  /** Simulates a LUT that has changed, and what reads it if its values did. */
  update(graph: LutGraph, signal: number, followers: readonly number[]): void {
    const { values, stride, words, signals } = this;
    this.changed.fill(0);
    this.evaluate(graph.luts[signal], signals + signal);
    const [old, fresh] = [signal * stride, (signals + signal) * stride];
    let word = 0;
    while (word < words && values[old + word] === values[fresh + word]) word++;
    if (word < words) this.run(graph, [signal, ...followers]);
  }

  /** Fills `care` with the patterns at which a signal matters, and returns all that depends on it. */
  observe(graph: LutGraph, signal: number, care: Int32Array): number[] {
    const { values, stride, words, signals, changed } = this;
    const shadow = signals * stride;
    changed.fill(0)[signal] = 1;
    for (let at = signal * stride, end = at + words; at < end; at++)
      values[shadow + at] = ~values[at];
    const followers: number[] = [];
    for (let at = graph.order.indexOf(signal) + 1; at < graph.order.length; at++) {
      const next = graph.order[at];
      if (!graph.luts[next].fanins.some((fanin) => changed[fanin])) continue;
      this.evaluate(graph.luts[next], signals + next);
      changed[next] = 1;
      followers.push(next);
    }
    care.fill(0);
    for (const output of graph.outputs) {
      if (!changed[this.table.inputs + output]) continue;
      const [own, wanted] = [(this.table.inputs + output) * stride, 2 * shadow + output * stride];
      for (let word = 0; word < words; word++) {
        care[word] |= (values[own + word] ^ values[shadow + own + word]) & values[wanted + word];
      }
    }
    return followers;
  }

  private evaluate({ fanins, cubes, inverted }: Lut, row: number): void {
    const { values, stride, words, product, changed, signals } = this;
    const target = row * stride;
    values.fill(0, target, target + words);
    for (const cube of cubes) {
      product.fill(-1);
      for (let at = 0; at < fanins.length; at++) {
        if (!(cube & (256 << at))) continue;
        const source = (fanins[at] + changed[fanins[at]] * signals) * stride;
        const flip = ((cube >> at) & 1) - 1;
        for (let word = 0; word < words; word++) product[word] &= values[source + word] ^ flip;
      }
      for (let word = 0; word < words; word++) values[target + word] |= product[word];
    }
    if (inverted) for (let word = 0; word < words; word++) values[target + word] ^= -1;
  }
}
