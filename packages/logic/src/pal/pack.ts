import { indices } from "@lutsmith/base";
import type { Term } from "../cover/cover.js";
import { coverOfSums, renamed, supportOf } from "../cover/function.js";
import { smallCover } from "../minimize/heuristic.js";
import { Draft, type Network } from "../network/network.js";
import { absorbed, complement, product } from "../network/terms.js";
import { blocksFor, withOwnOutputs } from "./blocks.js";

/** Larger sums are not complemented. */
const MAX_COMPLEMENT = 24;

/**
 * Fits small gates to blocks: a gate is multiplied into its readers where that costs no block, and
 * is built as its complement where that is shorter, since feedback comes in both polarities.
 */
export function pack(network: Network, k: number): Network {
  const packer = new Packer(network, k);
  for (const least of [1, 0, 0]) packer.sweep(least);
  return withOwnOutputs(packer.finish());
}

class Packer {
  private readonly sums: (readonly Term[])[];
  private readonly readers: Set<number>[];
  private readonly complements = new Map<readonly Term[], readonly Term[] | undefined>();
  private readonly isOutput: Set<number>;
  private readonly outputs: number[];

  constructor(
    private readonly network: Network,
    private readonly k: number,
  ) {
    const { inputs, gates } = network;
    const buffers = network.outputs.map((literal) => [[literal]]);
    this.sums = [...indices(inputs).map(() => []), ...gates.map(({ terms }) => terms), ...buffers];
    this.outputs = buffers.map((_, at) => inputs + gates.length + at);
    this.isOutput = new Set(this.outputs);
    this.readers = this.sums.map(() => new Set());
    this.sums.forEach((terms, signal) => {
      this.replace(signal, terms);
    });
    this.outputs.forEach((buffer, at) => {
      const literal = network.outputs[at];
      if (literal & 1 || literal < 2 * inputs || this.isOutput.has(literal >> 1)) return;
      this.replace(buffer, []);
      this.isOutput.add((this.outputs[at] = literal >> 1));
    });
  }

  sweep(leastGain: number): void {
    for (let signal = this.network.inputs; signal < this.sums.length; signal++) {
      if (this.readers[signal].size > 0 && !this.isOutput.has(signal)) {
        this.flip(signal);
        this.collapse(signal, leastGain);
      }
    }
  }

  finish(): Network {
    const draft = new Draft(this.network.inputs);
    for (const terms of this.sums.slice(draft.inputs)) draft.add({ terms });
    const outputs = this.outputs.map((signal) => {
      const { k } = this;
      const other = this.complementOf(signal);
      if (other && blocksFor(other.length, k) + 1 < blocksFor(this.sums[signal].length, k)) {
        draft.gates[signal - draft.inputs] = { terms: [[draft.add({ terms: other }) + 1]] };
      }
      return 2 * signal;
    });
    return draft.finish(outputs);
  }

  private flip(signal: number): void {
    const own = this.sums[signal];
    const other = own.length > this.k ? this.complementOf(signal) : undefined;
    if (!other || other.length >= own.length) return;
    this.replace(signal, other);
    this.complements.set(other, own);
    for (const reader of [...this.readers[signal]]) {
      const flipped = (literal: number): number =>
        literal >> 1 === signal ? literal ^ 1 : literal;
      this.sums[reader] = this.sums[reader].map((term) => term.map(flipped));
    }
  }

  private collapse(signal: number, leastGain: number): void {
    const { sums, k } = this;
    let gain = blocksFor(sums[signal].length, k);
    let growth = 1 - sums[signal].length;
    const readers = [...this.readers[signal]];
    const valueIn = (term: Term): readonly Term[] | undefined => {
      if (term.includes(2 * signal)) return sums[signal];
      return term.includes(2 * signal + 1) ? this.complementOf(signal) : [[]];
    };
    for (const reader of readers) {
      const size = sums[reader].reduce((sum, term) => sum + (valueIn(term)?.length ?? Infinity), 0);
      gain -= blocksFor(size, k) - blocksFor(sums[reader].length, k);
      growth += size - sums[reader].length;
      if (gain < leastGain) return;
    }
    // A gain that adds more terms than a block holds only uses up room that others could.
    if (growth > gain * (k - 1)) return;
    for (const reader of readers) {
      const terms = sums[reader].flatMap((term) =>
        product([term.filter((literal) => literal >> 1 !== signal)], valueIn(term) ?? []),
      );
      this.replace(reader, terms.length <= MAX_COMPLEMENT ? absorbed(terms) : terms);
    }
    this.replace(signal, []);
  }

  private complementOf(signal: number): readonly Term[] | undefined {
    const terms = this.sums[signal];
    if (!this.complements.has(terms)) {
      const other = terms.length <= MAX_COMPLEMENT ? complement(terms, MAX_COMPLEMENT) : undefined;
      this.complements.set(terms, other && other.length > 2 ? minimized(other) : other);
    }
    return this.complements.get(terms);
  }

  private replace(signal: number, terms: readonly Term[]): void {
    for (const read of supportOf(this.sums[signal])) this.readers[read].delete(signal);
    for (const read of supportOf(terms)) this.readers[read].add(signal);
    this.sums[signal] = terms;
  }
}

function minimized(terms: readonly Term[]): Term[] {
  const signals = supportOf(terms);
  const local = terms.map((term) =>
    term.map((each) => 2 * signals.indexOf(each >> 1) + (each & 1)),
  );
  const cover = smallCover({ on: coverOfSums(signals.length, [local]) }, "quick");
  return cover.termsOf(0).map((term) => renamed(term, signals));
}
