import { checkWhole, InputError, LimitError, quote } from "@lutsmith/base";
import type { View } from "./order.js";

/** The user's items, numbered by position. They are told apart as the keys of a `Map` are. */
export class Items<T> implements View<T> {
  readonly list: readonly T[];
  private positions: Map<T, number> | undefined;

  constructor(source: Iterable<T>, limit: number) {
    const list: T[] = [];
    for (const item of source) {
      if (list.push(item) > limit) throw new LimitError(`there are more than ${limit} items`);
    }
    this.list = list;
  }

  /** The size that a number or a collection gives, and the items of a collection. */
  static of<T>(source: number | Iterable<T>, limit: number): { n: number; items?: Items<T> } {
    if (typeof (source as Partial<Iterable<T>> | undefined)?.[Symbol.iterator] !== "function") {
      checkWhole("n", source as number, 0, limit);
      return { n: source as number };
    }
    const items = new Items(source as Iterable<T>, limit);
    return { n: items.list.length, items };
  }

  write(numbers: ArrayLike<number>, length: number, target: T[]): T[] {
    const { list } = this;
    for (let at = 0; at < length; at++) target[at] = list[numbers[at]];
    return target;
  }

  read(object: readonly T[]): number[] | string {
    const positions = (this.positions ??= this.findPositions());
    const numbers: number[] = [];
    for (const item of object) {
      const position = positions.get(item);
      if (position === undefined) return `${quote(item)} is not one of the items`;
      numbers.push(position);
    }
    return numbers;
  }

  private findPositions(): Map<T, number> {
    const positions = new Map<T, number>();
    this.list.forEach((item, position) => {
      if (positions.has(item)) {
        throw new InputError(
          `the item ${quote(item)} is given twice, so a list does not say which one it holds`,
        );
      }
      positions.set(item, position);
    });
    return positions;
  }
}
