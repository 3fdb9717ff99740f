import { WASM } from "./tally-wasm.js";

const PAGE_BYTES = 2 ** 16;
const COUNT_BYTES = 8;

type Kernel = (rest: number, top: number, parts: number, sizes: number) => bigint;

/** The first parts of some partitions. */
interface Prefix {
  readonly parts: number;
  readonly sizes: number;
  /** The first and the last part; 0 if there are none. */
  readonly largest: number;
  readonly smallest: number;
  /** What the other parts add up to. */
  readonly rest: number;
}

let compiled: WebAssembly.Module | undefined;

/** Counts of partitions of n. Each list has the entries 0 … n. */
export class Tally {
  readonly byParts: BigInt64Array;
  readonly byDistinctSizes: BigInt64Array;
  readonly byLargestPart: BigInt64Array;
  private readonly kernel: Kernel;

  constructor(private readonly n: number) {
    // The kernel may add 0 to the entry after the last.
    const bytes = (n + 2) * COUNT_BYTES;
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(WASM), (byte) => byte.charCodeAt(0)));
    const { exports } = new WebAssembly.Instance(compiled);
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil((2 * bytes) / PAGE_BYTES));
    this.kernel = exports.visit as Kernel;
    this.byParts = new BigInt64Array(memory.buffer, 0, n + 1);
    this.byDistinctSizes = new BigInt64Array(memory.buffer, bytes, n + 1);
    this.byLargestPart = new BigInt64Array(n + 1);
  }

  /** Tallies the partition in the first `length` of these parts. */
  add(parts: ArrayLike<number>, length: number): void {
    let sizes = Math.min(length, 1);
    for (let at = 1; at < length; at++) if (parts[at] !== parts[at - 1]) sizes++;
    this.count(length, sizes, length === 0 ? 0 : parts[0]);
  }

  /**
   * Tallies all partitions from `first` to `last`, both included. Those in between form whole
   * subtrees that branch off the paths of these two, so the kernel needs no test for the end.
   */
  addBetween(first: readonly number[], last: readonly number[]): void {
    this.add(first, first.length);
    const fork = first.findIndex((part, at) => part !== last[at]);
    if (fork < 0) return;
    this.add(last, last.length);
    this.along(first, fork, (prefix, part) => {
      const isFork = prefix.parts === fork;
      return [part + 1, isFork ? last[fork] - 1 : Math.min(prefix.smallest, prefix.rest)];
    });
    this.along(last, fork + 1, (_, part) => [1, part - 1]);
  }

  private along(
    path: readonly number[],
    from: number,
    branches: (prefix: Prefix, part: number) => [least: number, most: number],
  ): void {
    let prefix: Prefix = { parts: 0, sizes: 0, largest: 0, smallest: 0, rest: this.n };
    for (const part of path) {
      const [least, most] = prefix.parts < from ? [1, 0] : branches(prefix, part);
      for (let size = least; size <= most; size++) this.addSubtree(extended(prefix, size));
      prefix = extended(prefix, part);
    }
  }

  /** Tallies all partitions that start with a prefix. */
  private addSubtree({ parts, sizes, largest, smallest, rest }: Prefix): void {
    if (smallest === 1) {
      this.count(parts + rest, sizes, largest);
      return;
    }
    const sizesAt = this.byDistinctSizes.byteOffset + sizes * COUNT_BYTES;
    for (let length = parts, left = rest; left >= 0; length++, left -= smallest) {
      if (smallest === 2) this.count(length + left, sizes + Math.min(left, 1), largest);
      else
        this.byLargestPart[largest] += this.kernel(
          left,
          smallest - 1,
          length * COUNT_BYTES,
          sizesAt,
        );
    }
  }

  private count(parts: number, sizes: number, largest: number): void {
    this.byParts[parts]++;
    this.byDistinctSizes[sizes]++;
    this.byLargestPart[largest]++;
  }
}

function extended({ parts, sizes, largest, smallest, rest }: Prefix, part: number): Prefix {
  return {
    parts: parts + 1,
    sizes: part === smallest ? sizes : sizes + 1,
    largest: Math.max(largest, part),
    smallest: part,
    rest: rest - part,
  };
}
