import type { MemoryCell, Netlist, NodeId } from "@lutsmith/netlist";
import type { Target } from "./choices.js";
import { modelOf } from "./targets.js";

/**
 * Marks each memory with what the schedule took it for, because a synthesiser that chose otherwise
 * would change the timing. `registered` has a 1 for each read that gets a pipeline register.
 */
export function withMemoryStyles(
  netlist: Netlist,
  { target = "generic" }: { readonly target?: Target | undefined },
  registered?: Uint8Array,
): Netlist {
  const { blockRamBits } = modelOf(target);
  const clocked = clockedReads(netlist);
  const reads = netlist.memories.map(() => ({ pipelined: 0, clocked: 0, other: 0 }));
  netlist.nodes.forEach(({ kind, index }, id) => {
    if (kind !== "read") return;
    reads[index][registered?.[id] ? "pipelined" : clocked.has(id) ? "clocked" : "other"]++;
  });
  const styleOf = (memory: MemoryCell, index: number): MemoryCell["style"] => {
    const { pipelined, other } = reads[index];
    const isLarge = memory.contents.length * memory.width > blockRamBits;
    if (other === 0 && (isLarge || pipelined > 0))
      return target === "generic" ? "registered" : "block";
    // Lattice's block RAM is much slower to read than a flip-flop, and Yosys is keen on it.
    const isLattice = target === "ice40" || target === "ecp5";
    return isLattice && registered && other > 0 && !isLarge && !memory.write ? "logic" : undefined;
  };
  const memories = netlist.memories.map((memory, index) => ({
    ...memory,
    style: styleOf(memory, index),
  }));
  return { ...netlist, memories };
}

/** The reads that go to a memory's own read register, and nowhere else. */
function clockedReads({ nodes, registers, outputs }: Netlist): Set<NodeId> {
  const clocked = new Set<NodeId>();
  for (const { initial, next } of registers) if (initial === undefined) clocked.add(next);
  if (clocked.size === 0) return clocked;
  for (const { args } of nodes) for (const arg of args) clocked.delete(arg);
  for (const { initial, next } of registers) if (initial !== undefined) clocked.delete(next);
  for (const { node } of outputs) clocked.delete(node);
  return clocked;
}
