import { LimitError } from "@lutsmith/base";
import { Cache } from "./cache.js";
import { BOTTOM, MAX_NODES, PERMANENT_NODES, TERMINAL, ZERO } from "./layout.js";
import { NodeTable } from "./node-table.js";

/** Thrown out of an operation when the store reaches its limit. The engine decides what follows. */
export class StoreFull extends LimitError {}

const NODES_PER_CACHE_ENTRY = 4;
const MIN_CACHE_ENTRIES = 2 ** 16;

/** A link that names no node, but says that the table may hold parents. */
const VACATED = -1;

/**
 * The nodes of every kind of diagram, each stored once.
 *
 * A node is found through its owner, the child with the higher index. The owner's link names its
 * first such parent, and only further ones go into the hash table. Most nodes have one parent, and
 * a child that was just made is still in the processor's cache, so most look-ups miss no memory.
 */
export class Store {
  nodes: Int32Array;
  readonly cache: Cache;
  /** The level of variable `v` is at `v + 1`; entry 0 serves the nodes without a variable. */
  readonly levels: number[] = [BOTTOM];
  /** The variable at each level. */
  readonly order: number[] = [];
  /** Nodes in use, garbage included. */
  used = PERMANENT_NODES;
  /** Making a node when `used` has reached this throws `StoreFull`. */
  limit = MAX_NODES;
  capacity: number;

  private readonly table = new NodeTable();
  /** The first node that was never used. */
  private fresh = PERMANENT_NODES;
  /** The first of the freed nodes, which are chained by their links; 0 if there is none. */
  private free = 0;

  constructor(initialNodes: number) {
    this.capacity = 2 ** Math.ceil(Math.log2(Math.max(initialNodes, 16)));
    this.nodes = new Int32Array(this.capacity * 4);
    this.cache = new Cache(this.cacheSize());
    this.nodes[0] = TERMINAL;
    this.nodes[4] = TERMINAL;
  }

  header(edge: number): number {
    return this.nodes[(edge >> 1) << 2];
  }

  /** The variable of a decision node, the value of an arc, or -1. */
  label(edge: number): number {
    return this.nodes[(edge >> 1) << 2] >> 3;
  }

  level(edge: number): number {
    return this.levels[(this.nodes[(edge >> 1) << 2] >> 3) + 1];
  }

  levelOf(variable: number): number {
    return this.levels[variable + 1];
  }

  /** The low edge as stored, without the complement of `edge`. */
  low(edge: number): number {
    return this.nodes[((edge >> 1) << 2) + 1];
  }

  /** The high edge as stored, without the complement of `edge`. */
  high(edge: number): number {
    return this.nodes[((edge >> 1) << 2) + 2];
  }

  isTerminal(edge: number): boolean {
    return this.header(edge) === TERMINAL;
  }

  /** The integer in a terminal. */
  value(edge: number): number {
    return this.high(edge) * 2 ** 32 + (this.low(edge) >>> 0);
  }

  /** The terminal for a safe integer. */
  constant(value: number): number {
    if (value === 0) return ZERO;
    return this.fromTable(TERMINAL, value | 0, Math.floor(value / 2 ** 32) | 0);
  }

  /** The one node with these fields. No reduction rule is applied. */
  node(header: number, low: number, high: number): number {
    const nodes = this.nodes;
    const link = ownerLink(low, high);
    const first = nodes[link];
    if (first === 0) {
      const node = this.allocate(header, low, high);
      this.nodes[link] = node;
      return node << 1;
    }
    const at = first << 2;
    if (first > 0 && nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === header) {
      return first << 1;
    }
    return this.fromTable(header, low, high);
  }

  /** Gives a node new fields, which no other node has, and keeps its index. */
  rewrite(node: number, header: number, low: number, high: number): void {
    this.unlink(node);
    this.nodes[node << 2] = header;
    this.nodes[(node << 2) + 1] = low;
    this.nodes[(node << 2) + 2] = high;
    this.link(node);
  }

  /** Frees one node. The caller knows that nothing live points to it, and clears the cache. */
  release(node: number): void {
    this.unlink(node);
    this.nodes[(node << 2) + 3] = this.free;
    this.free = node;
    this.used--;
  }

  /** Frees every node that `roots` do not reach. The others keep their indices. */
  collect(roots: readonly number[]): void {
    const live = this.mark(roots);
    const nodes = this.nodes;
    let end = this.fresh;
    while (live[end - 1] === 0) end--;
    this.table.clear();
    let free = 0;
    let used = PERMANENT_NODES;
    for (let node = end - 1; node >= PERMANENT_NODES; node--) {
      if (live[node] === 0) {
        nodes[(node << 2) + 3] = free;
        free = node;
      } else {
        this.link(node);
        used++;
      }
    }
    this.fresh = end;
    this.free = free;
    this.used = used;
    this.cache.clear();
  }

  grow(): void {
    if (this.capacity === MAX_NODES) return;
    const nodes = new Int32Array(this.capacity * 8);
    nodes.set(this.nodes.subarray(0, this.fresh * 4));
    this.nodes = nodes;
    this.capacity *= 2;
    this.cache.grow(this.cacheSize());
  }

  private cacheSize(): number {
    const least = Math.min(this.capacity, MIN_CACHE_ENTRIES);
    return Math.max(least, this.capacity / NODES_PER_CACHE_ENTRY);
  }

  private fromTable(header: number, low: number, high: number): number {
    const found = this.table.find(this.nodes, header, low, high);
    if (found !== 0) return found << 1;
    const node = this.allocate(header, low, high);
    this.table.insert(this.nodes, node);
    return node << 1;
  }

  private allocate(header: number, low: number, high: number): number {
    if (this.used >= this.limit) throw new StoreFull(`the limit of ${this.limit} nodes is reached`);
    let node = this.free;
    if (node !== 0) {
      this.free = this.nodes[(node << 2) + 3];
    } else {
      if (this.fresh === this.capacity) this.grow();
      node = this.fresh++;
    }
    this.used++;
    const nodes = this.nodes;
    const at = node << 2;
    nodes[at] = header;
    nodes[at + 1] = low;
    nodes[at + 2] = high;
    nodes[at + 3] = 0;
    return node;
  }

  private link(node: number): void {
    const nodes = this.nodes;
    const at = node << 2;
    const link = ownerLink(nodes[at + 1], nodes[at + 2]);
    if (nodes[at] !== TERMINAL && nodes[link] <= 0) nodes[link] = node;
    else this.table.insert(nodes, node);
  }

  private unlink(node: number): void {
    const nodes = this.nodes;
    const link = ownerLink(nodes[(node << 2) + 1], nodes[(node << 2) + 2]);
    if (nodes[link] === node) nodes[link] = VACATED;
    else this.table.remove(nodes, node);
  }

  /** Flags the nodes that `roots` reach, and empties their links. */
  private mark(roots: readonly number[]): Uint8Array {
    const nodes = this.nodes;
    const live = new Uint8Array(this.fresh);
    const pending = [0, ZERO, ...roots];
    for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
      for (let node = edge >> 1; live[node] === 0;) {
        const at = node << 2;
        live[node] = 1;
        nodes[at + 3] = 0;
        if (nodes[at] === TERMINAL) break;
        if (live[nodes[at + 1] >> 1] === 0) pending.push(nodes[at + 1]);
        node = nodes[at + 2] >> 1;
      }
    }
    return live;
  }
}

/** Where the link of a node's owner is. */
function ownerLink(low: number, high: number): number {
  return (((low > high ? low : high) >> 1) << 2) + 3;
}
