import { MAX_NODES } from "./layout.js";

const NODE_BITS = MAX_NODES - 1;

/**
 * A hash set of nodes, keyed by their fields, with linear probing. An entry holds a node's index
 * and the top bits of its hash, which rule out most wrong candidates without reading the node.
 */
export class NodeTable {
  private slots = new Int32Array(16);
  private size = 0;

  /** The node with these fields, or 0. */
  find(nodes: Int32Array, header: number, low: number, high: number): number {
    const slots = this.slots;
    const mask = slots.length - 1;
    const hash = hashFields(header, low, high);
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hash) & ~NODE_BITS) !== 0) continue;
      const node = slots[slot] & NODE_BITS;
      const at = node << 2;
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === header) return node;
    }
    return 0;
  }

  insert(nodes: Int32Array, node: number): void {
    if (++this.size * 2 > this.slots.length) this.grow(nodes);
    this.place(nodes, node);
  }

  /** Takes out a node that is there, and moves later entries back so that no probe ends early. */
  remove(nodes: Int32Array, node: number): void {
    const slots = this.slots;
    const mask = slots.length - 1;
    let hole = hashNode(nodes, node) & mask;
    while ((slots[hole] & NODE_BITS) !== node) hole = (hole + 1) & mask;
    for (let slot = (hole + 1) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const home = hashNode(nodes, slots[slot] & NODE_BITS) & mask;
      if (((slot - home) & mask) >= ((slot - hole) & mask)) {
        slots[hole] = slots[slot];
        hole = slot;
      }
    }
    slots[hole] = 0;
    this.size--;
  }

  clear(): void {
    this.slots.fill(0);
    this.size = 0;
  }

  private place(nodes: Int32Array, node: number): void {
    const slots = this.slots;
    const mask = slots.length - 1;
    const hash = hashNode(nodes, node);
    let slot = hash & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hash & ~NODE_BITS) | node;
  }

  private grow(nodes: Int32Array): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * (old.length < 2 ** 18 ? 4 : 2));
    for (let slot = 0; slot < old.length; slot++) {
      if (old[slot] !== 0) this.place(nodes, old[slot] & NODE_BITS);
    }
  }
}

function hashNode(nodes: Int32Array, node: number): number {
  const at = node << 2;
  return hashFields(nodes[at], nodes[at + 1], nodes[at + 2]);
}

/** Mixes three words into one whose high and low bits are both usable. */
export function hashFields(a: number, b: number, c: number): number {
  const sum = (Math.imul(a, 0x2c1b3c6d) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  const mixed = Math.imul(sum ^ (sum >>> 15), 0x9e3779b1);
  return mixed ^ (mixed >>> 16);
}
