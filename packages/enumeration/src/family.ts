import { checkWhole, InputError, natural, quote, uniformFromLongSeed } from "@lutsmith/base";
import type { Cursor, Order, View, Visitor } from "./order.js";
import { copyOf, visitFrom, Walk } from "./walk.js";

const MAX_CHUNKS = 2 ** 20;

/** The indices from `from` up to, but not including, `to`. By default, all. */
export interface IndexRange {
  readonly from?: bigint | number;
  readonly to?: bigint | number;
}

/** Where random choices come from. */
export interface SampleOptions {
  /** A whole number from 0. The same seed gives the same objects; without one, they vary. */
  readonly seed?: bigint | number;
}

/**
 * A finite set of lists in a fixed order, with indices from 0. Iterating it yields a fresh array
 * for each.
 */
export class Family<T = number> implements Iterable<T[]> {
  private readonly order: Order;
  private readonly view: View<T> | undefined;
  private total: bigint | undefined;

  /** Without a view, the objects are the order's own lists of numbers. */
  constructor(order: Order, view?: View<T>) {
    this.order = order;
    this.view = view;
  }

  /** The members in the plural, such as `permutations of 4`. */
  get name(): string {
    return this.order.name;
  }

  /** The exact number of members. */
  count(): bigint {
    return (this.total ??= this.order.count());
  }

  /** Whether a list is a member. */
  has(object: readonly T[]): boolean {
    return typeof this.read(object) !== "string";
  }

  /** The index of a member. */
  rank(object: readonly T[]): bigint {
    return this.order.rank(this.member(object));
  }

  /** The member at an index. */
  unrank(index: bigint | number): T[] {
    const exact = natural("the index", index);
    if (exact >= this.count()) throw this.pastTheEnd("the index", exact);
    const numbers = this.order.unrank(exact);
    return this.view ? this.view.write(numbers, numbers.length, []) : (numbers as T[]);
  }

  /** The member after this one, or `undefined` after the last. */
  successor(object: readonly T[]): T[] | undefined {
    const cursor = this.order.cursorAt(this.member(object));
    return cursor.advance() ? copyOf(cursor, this.view) : undefined;
  }

  /** The members in a range of indices, each in a fresh array. */
  range(range: IndexRange = {}): IterableIterator<T[]> {
    const { cursor, steps } = this.startOf(range);
    return new Walk(cursor, steps, this.view);
  }

  [Symbol.iterator](): IterableIterator<T[]> {
    return this.range();
  }

  /** Shows each member in a range to the visitor, in one buffer. This is the fastest way. */
  visit(visitor: Visitor<T>, range: IndexRange = {}): void {
    const { cursor, steps } = this.startOf(range);
    if (!cursor) return;
    const { view } = this;
    const buffer: T[] = [];
    const throughView: Visitor<number> | undefined =
      view && ((numbers, length) => visitor(view.write(numbers, length, buffer), buffer.length));
    visitFrom(cursor, steps, throughView ?? (visitor as Visitor<number>));
  }

  /** One member, each being equally likely. */
  sample(options: SampleOptions = {}): T[] {
    const [object] = this.samples(1, options);
    return object;
  }

  /** Independent uniform samples, as many as asked for; `Infinity` will do. */
  samples(howMany: number, { seed = freshSeed() }: SampleOptions = {}): IterableIterator<T[]> {
    if (howMany !== Infinity) checkWhole("the number of samples", howMany, 0, Infinity);
    const below = uniformFromLongSeed(seed);
    if (this.count() === 0n) throw new InputError(`there are no ${this.name} to sample`);
    return this.drawn(howMany, () => below(this.count()));
  }

  /** Cuts the indices into consecutive ranges whose sizes differ by one at most. */
  chunks(howMany: number): { from: bigint; to: bigint }[] {
    checkWhole("the number of chunks", howMany, 1, MAX_CHUNKS);
    const size = this.count() / BigInt(howMany);
    const longer = Number(this.count() % BigInt(howMany));
    const start = (chunk: number): bigint => BigInt(chunk) * size + BigInt(Math.min(chunk, longer));
    return Array.from({ length: howMany }, (_, at) => ({ from: start(at), to: start(at + 1) }));
  }

  private *drawn(howMany: number, draw: () => bigint): IterableIterator<T[]> {
    for (let made = 0; made < howMany; made++) yield this.unrank(draw());
  }

  /** A walk over everything needs no count, so it starts at once at any size. */
  private startOf(range: IndexRange): { cursor?: Cursor; steps: number } {
    if (typeof range !== "object") {
      throw new InputError(`a range looks like { from: 5, to: 10 }, not ${quote(range)}`);
    }
    const from = natural("the start", range.from ?? 0n);
    const to = range.to === undefined ? undefined : natural("the end", range.to);
    if (from > 0n && from > this.count()) throw this.pastTheEnd("the start", from);
    if (to !== undefined && to > this.count()) throw this.pastTheEnd("the end", to);
    if (to !== undefined && to < from) {
      throw new InputError(`the range ends at ${quote(to)}, before its start ${quote(from)}`);
    }
    if (from > 0n && from === this.count()) return { steps: 0 };
    const first = from === 0n ? this.order.first() : this.order.unrank(from);
    // No walk lasts the 2^53 steps at which this count would be inexact.
    const steps = to === undefined ? Infinity : Number(to - from);
    return { cursor: first && this.order.cursorAt(first), steps };
  }

  private pastTheEnd(what: string, index: bigint): InputError {
    return new InputError(
      `${what} ${quote(index)} is out of range: there are ${quote(this.count())} ${this.name}, ` +
        `and indices start at 0`,
    );
  }

  private member(object: readonly T[]): readonly number[] {
    const numbers = this.read(object);
    if (typeof numbers !== "string") return numbers;
    throw new InputError(`the list is not one of the ${this.name}: ${numbers}`);
  }

  private read(object: readonly T[]): readonly number[] | string {
    const given: unknown = object;
    if (!Array.isArray(given) && !ArrayBuffer.isView(given)) return `it is ${quote(given)}`;
    const numbers = this.view ? this.view.read(object) : wholeNumbers(object);
    return typeof numbers === "string" ? numbers : (this.order.faultOf(numbers) ?? numbers);
  }
}

function wholeNumbers(object: readonly unknown[]): number[] | string {
  const numbers: number[] = [];
  for (const item of object) {
    if (typeof item !== "number" || !Number.isInteger(item) || item < 0) {
      return `${quote(item)} is not a whole number of at least 0`;
    }
    numbers.push(item);
  }
  return numbers;
}

function freshSeed(): number {
  return Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
}
