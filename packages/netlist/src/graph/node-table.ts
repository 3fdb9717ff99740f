import { type Node, NODE_KINDS, type NodeId } from "./node.js";

const KIND_CODES = new Map(NODE_KINDS.map((kind, code) => [kind, code]));
const EMPTY = -1;
/** A prime below 2^31, which folds every bit of a wide constant into its hash. */
const HASH_MODULUS = 2_147_483_629n;

/** The room beside each node for its first readers. */
const NEAR = 4;

/**
 * A growing list of nodes in which equal nodes are stored once. A node is filed beside its latest
 * operand while there is room, which is memory that was just used; the others go to a hash table.
 */
export class NodeTable {
  readonly nodes: Node[] = [];
  /** Open addressing; each slot is a node's id followed by its hash. */
  private slots = new Int32Array(128).fill(EMPTY);
  private hashed = 0;
  private readers = new Int32Array(64 * NEAR);

  intern(node: Node): NodeId {
    const { nodes } = this;
    let latest = -1;
    for (const arg of node.args) if (arg > latest) latest = arg;
    if (latest < 0) return this.internByHash(node);
    if (nodes.length * NEAR > this.readers.length) {
      const grown = new Int32Array(2 * nodes.length * NEAR);
      grown.set(this.readers);
      this.readers = grown;
    }
    for (let slot = latest * NEAR; slot < (latest + 1) * NEAR; slot++) {
      // Node 0 has no operands, so 0 marks a free slot.
      const id = this.readers[slot];
      if (id === 0) return (this.readers[slot] = nodes.push(node) - 1);
      if (areEqual(nodes[id], node)) return id;
    }
    return this.internByHash(node);
  }

  private internByHash(node: Node): NodeId {
    const hash = hashOf(node);
    const mask = this.slots.length - 2;
    let slot = hash & mask;
    for (; this.slots[slot] !== EMPTY; slot = (slot + 2) & mask) {
      const id = this.slots[slot];
      if (this.slots[slot + 1] === hash && areEqual(this.nodes[id], node)) return id;
    }
    const id = this.nodes.push(node) - 1;
    this.slots[slot] = id;
    this.slots[slot + 1] = hash;
    if (++this.hashed * 4 > this.slots.length) this.grow();
    return id;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2).fill(EMPTY);
    const mask = this.slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === EMPTY) continue;
      let slot = old[from + 1] & mask;
      while (this.slots[slot] !== EMPTY) slot = (slot + 2) & mask;
      this.slots[slot] = old[from];
      this.slots[slot + 1] = old[from + 1];
    }
  }
}

function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashOf({ kind, width, args, index, value }: Node): number {
  let hash = mix(mix(mix(1, KIND_CODES.get(kind) ?? 0), width), index);
  if (value !== 0n) hash = mix(hash, Number(value % HASH_MODULUS));
  for (const arg of args) hash = mix(hash, arg);
  return hash;
}

function areEqual(a: Node, b: Node): boolean {
  return (
    a.kind === b.kind &&
    a.width === b.width &&
    a.index === b.index &&
    a.value === b.value &&
    a.args.length === b.args.length &&
    a.args.every((arg, position) => arg === b.args[position])
  );
}
