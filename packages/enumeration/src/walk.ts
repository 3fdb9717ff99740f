import { copyItems, copyNumbers } from "./copy.js";
import type { Cursor, View, Visitor } from "./order.js";

/** Short runs keep the count of steps a small integer, and let the engine swap in faster code. */
const STEPS_PER_RUN = 2 ** 16;

/** Visits up to `steps` objects, from the cursor's own. */
export function visitFrom(cursor: Cursor, steps: number, visitor: Visitor<number>): void {
  for (let left = steps; left > 0; left -= STEPS_PER_RUN) {
    const now = Math.min(left, STEPS_PER_RUN) | 0;
    const goesOn = cursor.run ? cursor.run(visitor, now) : stepThrough(cursor, visitor, now);
    if (!goesOn) return;
  }
}

function stepThrough(cursor: Cursor, visitor: Visitor<number>, steps: number): boolean {
  for (let step = 0; step < steps; step++) {
    if (visitor(cursor.items, cursor.length) === "stop" || !cursor.advance()) return false;
  }
  return true;
}

/** The cursor's object in an array of its own. */
export function copyOf<T>({ items, length }: Cursor, view: View<T> | undefined): T[] {
  if (!view) return copyNumbers(items, length) as T[];
  return view.list ? copyItems(view.list, items, length) : view.write(items, length, []);
}

/** Yields up to `left` objects, from the cursor's own. A generator would take twice as long. */
export class Walk<T> implements IterableIterator<T[]> {
  constructor(
    private readonly cursor: Cursor | undefined,
    private left: number,
    private readonly view: View<T> | undefined,
  ) {}

  next(): IteratorResult<T[]> {
    const { cursor } = this;
    let value: T[] | undefined;
    if (cursor !== undefined && this.left > 0) {
      value = copyOf(cursor, this.view);
      this.left = cursor.advance() ? this.left - 1 : 0;
    }
    // With one place that makes the result, the engine need not allocate it.
    return { done: value === undefined, value } as IteratorResult<T[]>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

// Like a built-in iterator, it gains `map`, `take` and the rest where the engine has them.
const builtIn = Object.getPrototypeOf([].values()) as object;
Object.setPrototypeOf(Walk.prototype, Object.getPrototypeOf(builtIn) as object);
