// Digit i of a permutation's Lehmer code counts the later items that are smaller than item i.

/** Up to this length, a double loop beats the tree. */
const SHORT = 40;
/** Up to this length, the unused items fit in four words of eight nibbles. */
const NIBBLES = 32;

/** Turns a Lehmer code into its permutation, in place. */
export function decodeLehmer(digits: number[]): number[] {
  const n = digits.length;
  if (n <= NIBBLES) return decodeInNibbles(digits);
  const unused = new UnusedItems(n);
  for (let at = 0; at < n; at++) digits[at] = unused.take(digits[at]);
  return digits;
}

const groups = new Int32Array(4);

/** Each group of eight lists its unused items in a word. No branch depends on a digit. */
function decodeInNibbles(digits: number[]): number[] {
  groups[0] = groups[1] = groups[2] = groups[3] = 0x76543210;
  // Byte g counts the unused items in the groups up to g.
  let totals = 0x20181008;
  for (let at = 0; at < digits.length; at++) {
    const digit = digits[at];
    const passed = ((Math.imul(digit, 0x01010101) | 0x80808080) - totals) & 0x80808080;
    const firstItem = 32 - Math.clz32(passed);
    const shift = (digit - (((totals << 8) >>> firstItem) & 0xff)) << 2;
    const group = groups[firstItem >> 3];
    const above = -1 << shift;
    digits[at] = firstItem + ((group >>> shift) & 15);
    groups[firstItem >> 3] = (group & ~above) | ((group >>> 4) & above);
    totals = (totals - (0x01010101 << firstItem)) | 0;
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
