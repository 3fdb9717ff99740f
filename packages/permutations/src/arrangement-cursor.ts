import type { Cursor, Visitor } from "@lutsmith/enumeration";

/** Steps to the next arrangement in lexicographic order (Knuth's algorithm L). Items may repeat. */
export function nextArrangement(items: Int32Array, length: number): boolean {
  let pivot = length - 2;
  while (pivot >= 0 && items[pivot] >= items[pivot + 1]) pivot--;
  if (pivot < 0) return false;
  const value = items[pivot];
  let larger = length - 1;
  while (items[larger] <= value) larger--;
  items[pivot] = items[larger];
  items[larger] = value;
  reverseFrom(items, pivot + 1, length);
  return true;
}

function reverseFrom(items: Int32Array, start: number, length: number): void {
  for (let left = start, right = length - 1; left < right; left++, right--) {
    const held = items[left];
    items[left] = items[right];
    items[right] = held;
  }
}

/** Walks through the arrangements of a list, with or without repeats. */
export class ArrangementCursor implements Cursor {
  readonly items: Int32Array;
  readonly length: number = 0;

  constructor(start: readonly number[]) {
    this.items = Int32Array.from(start);
    this.length = start.length;
  }

  advance(): boolean {
    return nextArrangement(this.items, this.length);
  }

  run(visitor: Visitor<number>, steps: number): boolean {
    const { items, length } = this;
    const [x, y, z] = [length - 3, length - 2, length - 1];
    for (let left = steps; left > 0; left--) {
      // Three rising items at the end go through their six orders with no search.
      if (left >= 6 && x >= 0 && items[x] < items[y] && items[y] < items[z]) {
        const a = items[x];
        const b = items[y];
        const c = items[z];
        if (visitor(items, length) === "stop") return false;
        items[y] = c;
        items[z] = b;
        if (visitor(items, length) === "stop") return false;
        items[x] = b;
        items[y] = a;
        items[z] = c;
        if (visitor(items, length) === "stop") return false;
        items[y] = c;
        items[z] = a;
        if (visitor(items, length) === "stop") return false;
        items[x] = c;
        items[y] = a;
        items[z] = b;
        if (visitor(items, length) === "stop") return false;
        items[y] = b;
        items[z] = a;
        left -= 5;
      }
      if (visitor(items, length) === "stop" || !nextArrangement(items, length)) return false;
    }
    return true;
  }
}
