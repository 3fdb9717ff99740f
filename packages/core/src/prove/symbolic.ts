import { LimitError, type Pacer } from "@lutsmith/base";
import type { Bdd } from "@lutsmith/dd";
import type { Netlist, Node } from "@lutsmith/netlist";
import { addressWidth, wordAt } from "@lutsmith/netlist/internal";
import type { SymbolicCircuit, Words } from "./claim.js";
import { constantsOf } from "./constants.js";
import type { Word, WordAlgebra } from "./words.js";

const MAX_RAM_BITS = 4096;
/** In place of a last reader: a node that nothing needs, and one that the result does. */
const UNREAD = 0;
const KEPT = -1;

/** A register, or one word of a RAM. */
export interface Cell {
  readonly name: string;
  readonly width: number;
  /** Absent if it may start with any value. */
  readonly initial: bigint | undefined;
}

/** The registers in their own order, and then the words of each RAM. */
export function cellsOf({ registers, memories, nodes, labels }: Netlist): Cell[] {
  const taken = new Set<string>();
  const cells = registers.map(({ node, initial }): Cell => {
    let name = labels.get(node) ?? "register";
    while (taken.has(name)) name += "'";
    taken.add(name);
    return { name, width: nodes[node].width, initial };
  });
  for (const memory of memories.filter(({ write }) => write)) {
    const { name, width } = memory;
    const words = 2 ** addressWidth(memory);
    if (words * width > MAX_RAM_BITS) {
      throw new LimitError(`"${name}" has ${words * width} bits; a proof allows ${MAX_RAM_BITS}`);
    }
    for (let word = 0; word < words; word++) {
      cells.push({ name: `${name}[${word}]`, width, initial: wordAt(memory, word) });
    }
  }
  return cells;
}

/** Runs one cycle of a netlist on functions. `state` has a word for each of its cells. */
export async function stepOf(
  netlist: Netlist,
  { inputs, state }: { readonly inputs: Words; readonly state: Words },
  algebra: WordAlgebra,
  pacer: Pacer,
): Promise<SymbolicCircuit> {
  const { nodes, memories } = netlist;
  const values = Array<Word>(nodes.length);
  const read = (index: number, address: Word): Word => {
    const memory = memories[index];
    return algebra.lookUp(address, (word) =>
      memory.write
        ? state[`${memory.name}[${word}]`]
        : algebra.constant(memory.width, wordAt(memory, word)),
    );
  };
  const cells = cellsOf(netlist);
  const valueOf = (node: Node): Word => {
    if (node.kind === "input") return inputs[netlist.inputs[node.index].name];
    if (node.kind === "state") return state[cells[node.index].name];
    const args = node.args.map((arg) => values[arg]);
    return node.kind === "read" ? read(node.index, args[0]) : algebra.operation(node, args);
  };
  const known = constantsOf(
    netlist,
    netlist.registers.map((_, index) => state[cells[index].name]),
  );
  const lastReader = lastReaders(netlist, known);
  await pacer.tick("proving", 0);
  for (let id = 0, built = 0; id < nodes.length; id++) {
    if (lastReader[id] === UNREAD) continue;
    const [node, code] = [nodes[id], known[id]];
    if (code !== undefined) {
      values[id] = algebra.constant(node.width, code);
      continue;
    }
    if (++built % 8 === 0) await pacer.tick("proving", id / nodes.length);
    // Each value has handles of its own, so that it can be released after its last reader.
    values[id] = algebra.manager.scope(() => valueOf(node).map((each) => each.clone()));
    for (const arg of new Set(node.args)) {
      if (lastReader[arg] !== id || known[arg] !== undefined) continue;
      for (const each of values[arg]) each.dispose();
    }
  }
  const bit = (id: number): Bdd => values[id][0];
  const next = new Map<string, Word>();
  netlist.registers.forEach(({ node, initial = 0n, next: loaded, enable, reset }, index) => {
    const running = algebra.choose(bit(enable), values[loaded], values[node]);
    const cleared = algebra.constant(running.length, initial);
    next.set(cells[index].name, algebra.choose(bit(reset), cleared, running));
  });
  for (const { name, write } of memories) {
    const address = write ? values[write.address] : [];
    for (let word = 0; write && word < 2 ** address.length; word++) {
      const isHit = algebra.equal(address, algebra.constant(address.length, BigInt(word)));
      const cell = `${name}[${word}]`;
      next.set(cell, algebra.choose(isHit.and(bit(write.enable)), values[write.data], state[cell]));
    }
  }
  const outputs = Object.fromEntries(netlist.outputs.map(({ name, node }) => [name, values[node]]));
  return { outputs, state, next: Object.fromEntries(next) };
}

/** For each node, the last one that is built from it. A constant is built from none. */
function lastReaders(netlist: Netlist, known: readonly (bigint | undefined)[]): Int32Array {
  const { nodes, outputs, registers, memories } = netlist;
  const last = new Int32Array(nodes.length).fill(UNREAD);
  const results = [
    ...outputs.map(({ node }) => node),
    ...registers.flatMap(({ node, next, enable, reset }) => [node, next, enable, reset]),
    ...memories.flatMap(({ write }) => (write ? [write.address, write.data, write.enable] : [])),
  ];
  for (const id of results) last[id] = KEPT;
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (last[id] === UNREAD || known[id] !== undefined) continue;
    for (const arg of nodes[id].args) if (last[arg] === UNREAD) last[arg] = id;
  }
  return last;
}
