import { checkWhole, indices, InputError, popCount } from "@lutsmith/base";
import { lowestBit } from "./bits.js";

/** The most inputs, and the most outputs, of a cover. */
export const MAX_SIGNALS = 4096;

/** A signal or its complement: twice the signal's index, plus 1 for the complement. */
export type Literal = number;

/** A product of literals in rising order. The empty product is 1. */
export type Term = readonly Literal[];

/**
 * A sum of products for each of several outputs: a list of cubes, each of which is a product of
 * inputs together with the outputs that it feeds. Cubes can be added, and are never changed.
 *
 * @example
 * ```ts
 * const halfAdder = Cover.from(2, 2, ["01 10", "10 10", "11 01"]);
 * halfAdder.evaluate([1, 1]); // [false, true]
 * ```
 */
export class Cover {
  /**
   * A cube is three runs of words: the inputs that must be 0, those that must be 1, and the outputs
   * that it does not feed (padded with ones). Every bit shrinks the cube, so a cube contains those
   * that have all of its bits, and AND gives the smallest cube around two.
   * @internal
   */
  words: Int32Array;
  /** @internal The words in each of the two runs of inputs. */
  readonly half: number;
  /** @internal The words of a cube. */
  readonly stride: number;
  private count = 0;

  /** An empty cover: every output is 0. */
  constructor(
    readonly inputs: number,
    readonly outputs: number,
  ) {
    checkWhole("the number of inputs", inputs, 0, MAX_SIGNALS);
    checkWhole("the number of outputs", outputs, 1, MAX_SIGNALS);
    this.half = Math.max(1, (inputs + 31) >> 5);
    this.stride = 2 * this.half + ((outputs + 31) >> 5);
    this.words = new Int32Array(4 * this.stride);
  }

  /** A cover of rows such as `01- 10`: inputs of 0, 1 and -, then a 1 for each output that is fed. */
  static from(inputs: number, outputs: number, rows: Iterable<string>): Cover {
    const cover = new Cover(inputs, outputs);
    for (const row of rows) {
      const text = row.replace(/\s/g, "");
      const [left, right] = [text.slice(0, inputs), text.slice(inputs)];
      if (text.length !== inputs + outputs || /[^01-]/.test(left) || /[^01]/.test(right)) {
        throw new InputError(
          `the row ${JSON.stringify(row)} must have ${inputs} of 0, 1 and -, then ${outputs} of 0 and 1`,
        );
      }
      const fed = indices(outputs).filter((output) => right[output] === "1");
      cover.add(termOfText(left), fed);
    }
    return cover;
  }

  /** The number of cubes. */
  get size(): number {
    return this.count;
  }

  /** The number of input literals in all cubes. */
  get literals(): number {
    let total = 0;
    for (let at = 0; at < this.count * this.stride; at += this.stride) {
      for (let word = 0; word < 2 * this.half; word++) total += popCount(this.words[at + word]);
    }
    return total;
  }

  /** Adds a product to some outputs. One that is always 0, or that feeds nothing, is left out. */
  add(term: Term, outputs: Iterable<number>): this {
    const { half } = this;
    const cube = new Int32Array(this.stride).fill(-1, 2 * half);
    let isEmpty = true;
    for (const output of outputs) {
      checkIndex("output", output, this.outputs);
      cube[2 * half + (output >> 5)] &= ~(1 << output);
      isEmpty = false;
    }
    for (const literal of term) {
      checkIndex("literal", literal, 2 * this.inputs);
      const [word, bit] = [literal >> 6, 1 << (literal >> 1)];
      cube[word + (literal & 1 ? 0 : half)] |= bit;
      if (cube[word] & cube[half + word]) isEmpty = true;
    }
    if (!isEmpty) this.push(cube);
    return this;
  }

  /** The product of one cube. */
  term(cube: number): Term {
    const { words, half } = this;
    const at = cube * this.stride;
    const term: Literal[] = [];
    for (let word = 0; word < half; word++) {
      for (let bits = words[at + word] | words[at + half + word]; bits; bits &= bits - 1) {
        const bit = lowestBit(bits);
        term.push(2 * (32 * word + bit) + ((words[at + word] >>> bit) & 1));
      }
    }
    return term;
  }

  /** Whether a cube feeds an output. */
  feeds(cube: number, output: number): boolean {
    return !(this.words[cube * this.stride + 2 * this.half + (output >> 5)] & (1 << output));
  }

  /** The outputs that a cube feeds. */
  outputsOf(cube: number): number[] {
    return indices(this.outputs).filter((output) => this.feeds(cube, output));
  }

  /** The products of one output. */
  termsOf(output: number): Term[] {
    const terms: Term[] = [];
    for (let cube = 0; cube < this.count; cube++) {
      if (this.feeds(cube, output)) terms.push(this.term(cube));
    }
    return terms;
  }

  /** The cubes as `from` reads them. */
  rows(): string[] {
    return indices(this.count).map((cube) => {
      const fed = indices(this.outputs).map((output) => Number(this.feeds(cube, output)));
      return `${textOfTerm(this.term(cube), this.inputs)} ${fed.join("")}`;
    });
  }

  /** The value of each output, given that of each input. */
  evaluate(values: ArrayLike<boolean | number>): boolean[] {
    if (values.length !== this.inputs) {
      throw new InputError(`the cover has ${this.inputs} inputs, not ${values.length}`);
    }
    const isTrue = (literal: Literal): boolean => Number(!values[literal >> 1]) === (literal & 1);
    const active = indices(this.count).filter((cube) => this.term(cube).every(isTrue));
    return indices(this.outputs).map((output) => active.some((cube) => this.feeds(cube, output)));
  }

  /** @internal A view of one cube's words, valid until a cube is added. */
  cube(index: number): Int32Array {
    return this.words.subarray(index * this.stride, (index + 1) * this.stride);
  }

  /** @internal Adds a copy of the cube at `at`. */
  push(source: Int32Array, at = 0): void {
    const { stride } = this;
    const end = this.count++ * stride;
    if (end + stride > this.words.length) {
      const grown = new Int32Array(2 * this.words.length);
      grown.set(this.words);
      this.words = grown;
    }
    for (let word = 0; word < stride; word++) this.words[end + word] = source[at + word];
  }

  /** @internal A new cover of some of the cubes. */
  select(cubes: Iterable<number>): Cover {
    const chosen = new Cover(this.inputs, this.outputs);
    for (const cube of cubes) chosen.push(this.words, cube * this.stride);
    return chosen;
  }

  /** @internal A new cover with these cubes and then those of the others. */
  concat(...others: readonly (Cover | undefined)[]): Cover {
    const all = this.select([]);
    for (const part of [this, ...others]) {
      for (let cube = 0; part && cube < part.size; cube++) all.push(part.words, cube * this.stride);
    }
    return all;
  }
}

function checkIndex(what: string, index: number, count: number): void {
  if (Number.isInteger(index) && index >= 0 && index < count) return;
  throw new InputError(`the cover has no ${what} ${index}; it has ${count}, numbered from 0`);
}

/** The product that a text such as `01-` stands for. */
export function termOfText(text: string): Term {
  const term: Literal[] = [];
  for (let input = 0; input < text.length; input++) {
    if (text[input] === "0" || text[input] === "1") term.push(2 * input + 1 - Number(text[input]));
  }
  return term;
}

/** A product as a text such as `01-`. */
export function textOfTerm(term: Term, inputs: number): string {
  const text = Array<string>(inputs).fill("-");
  for (const literal of term) text[literal >> 1] = literal & 1 ? "0" : "1";
  return text.join("");
}
