import { type Node, NODE_KINDS, type NodeId } from "./node.js";

const KIND_CODES = new Map(NODE_KINDS.map((kind, code) => [kind, code]));
const EMPTY = -1;
/** A prime below 2^31, which folds every bit of a wide constant into its hash. */
const HASH_MODULUS = 2_147_483_629n;

/** A growing list of nodes in which equal nodes are stored once. */
export class NodeTable {
  readonly nodes: Node[] = [];
  /** Open addressing; each slot is a node's id followed by its hash. */
  private slots = new Int32Array(128).fill(EMPTY);

  intern(node: Node): NodeId {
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
    if (this.nodes.length * 4 > this.slots.length) this.grow();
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
