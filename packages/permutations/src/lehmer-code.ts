// Digit i of a permutation's Lehmer code counts the later items that are smaller than item i.

/** Up to this length, a double loop beats the tree. */
const SHORT = 40;
/** Up to this length, the unused items fit in two words of eight nibbles. */
const NIBBLES = 16;

/** Turns a Lehmer code into its permutation, in place. */
export function decodeLehmer(digits: number[]): number[] {
  const n = digits.length;
  if (n <= NIBBLES) return decodeInNibbles(digits);
  if (n <= SHORT) return decodeByShifting(digits);
  const unused = new UnusedItems(n);
  for (let at = 0; at < n; at++) digits[at] = unused.take(digits[at]);
  return digits;
}

function decodeInNibbles(digits: number[]): number[] {
  let low = 0x76543210;
  let high = 0xfedcba98 | 0;
  for (let at = 0; at < digits.length; at++) {
    const digit = digits[at];
    const shift = (digit & 7) << 2;
    const above = -1 << shift;
    if (digit < 8) {
      digits[at] = (low >>> shift) & 15;
      low = (low & ~above) | ((low >>> 4) & above) | (high << 28);
      high >>>= 4;
    } else {
      digits[at] = (high >>> shift) & 15;
      high = (high & ~above) | ((high >>> 4) & above);
    }
  }
  return digits;
}

const pool = new Int32Array(SHORT);

function decodeByShifting(digits: number[]): number[] {
  const n = digits.length;
  for (let item = 0; item < n; item++) pool[item] = item;
  for (let at = 0; at < n; at++) {
    const chosen = at + digits[at];
    digits[at] = pool[chosen];
    for (let slot = chosen; slot > at; slot--) pool[slot] = pool[slot - 1];
  }
  return digits;
}

/** The Lehmer code of a permutation. */
export function encodeLehmer(items: readonly number[]): number[] {
  if (items.length > SHORT) {
    const unused = new UnusedItems(items.length);
    return items.map((item) => unused.remove(item));
  }
  return items.map((item, at) => {
    let smaller = 0;
    for (let later = at + 1; later < items.length; later++) smaller += (items[later] - item) >>> 31;
    return smaller;
  });
}

/** A binary tree over the items, in which each node counts the unused ones in its left half. */
class UnusedItems {
  private readonly leaves: number;
  private readonly onLeft: number[];

  constructor(n: number) {
    this.leaves = 1 << (32 - Math.clz32(n - 1));
    this.onLeft = new Array<number>(this.leaves);
    for (let node = 1; node < this.leaves; node++) {
      this.onLeft[node] = this.leaves >> (32 - Math.clz32(node));
    }
  }

  /** Removes and returns the unused item that has `smaller` unused ones below it. */
  take(smaller: number): number {
    const { leaves, onLeft } = this;
    let node = 1;
    for (let rest = smaller; node < leaves;) {
      // All ones to go left, else 0: a branch here would be mispredicted half of the time.
      const left = (rest - onLeft[node]) >> 31;
      rest -= onLeft[node] & ~left;
      onLeft[node] += left;
      node = 2 * node + 1 + left;
    }
    return node - leaves;
  }

  /** Removes an item, and returns how many unused ones are below it. */
  remove(item: number): number {
    let smaller = 0;
    for (let node = this.leaves + item; node > 1; node >>= 1) {
      if (node & 1) smaller += this.onLeft[node >> 1];
      else this.onLeft[node >> 1]--;
    }
    return smaller;
  }
}
