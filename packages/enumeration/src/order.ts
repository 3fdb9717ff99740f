/**
 * Sees each object in a buffer that the next one overwrites: read its first `length` items, and
 * neither keep nor change it. Returning `"stop"` ends the visit.
 */
export type Visitor<T> = (items: ArrayLike<T>, length: number) => unknown;

/** A place in an {@link Order}, which moves forward. */
export interface Cursor {
  /** The present object is the first `length` of these. */
  readonly items: Int32Array;
  readonly length: number;
  /** Moves to the successor, or returns false if there is none. */
  advance(): boolean;
  /**
   * A faster way to visit and advance `steps` times, for `steps` of at least 1. It returns false
   * when the objects run out or the visitor stops.
   */
  run?(visitor: Visitor<number>, steps: number): boolean;
}

/**
 * The mathematics of a family: lists of whole numbers in a fixed order. A `Family` checks every
 * argument, so the methods here get only members and indices in range.
 */
export interface Order {
  /** The members in the plural, such as `permutations of 4`. */
  readonly name: string;
  count(): bigint;
  /** The member at index 0, found without counting; `undefined` if there is none. */
  first(): number[] | undefined;
  /** Why a list of whole numbers from 0 is not a member; `undefined` if it is one. */
  faultOf(items: readonly number[]): string | undefined;
  rank(items: readonly number[]): bigint;
  unrank(index: bigint): number[];
  cursorAt(items: readonly number[]): Cursor;
}

/** How an order's lists of numbers appear to the user. */
export interface View<T> {
  /** What each number stands for, if an object is no more than a list of those. */
  readonly list?: readonly T[];
  /** Makes `target` the object that the first `length` numbers stand for, and returns it. */
  write(numbers: ArrayLike<number>, length: number, target: T[]): T[];
  /** The numbers behind an object, or why there are none. */
  read(object: readonly T[]): number[] | string;
}
