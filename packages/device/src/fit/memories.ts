// Which memories are block RAM. A synthesiser that chose otherwise would change the timing and the cost.
import type { MemoryCell, Netlist, NodeId } from "@lutsmith/netlist";
import { allocate, type DeviceGoal } from "../cost/goal.js";
import { ramsFor } from "../cost/parts.js";
import { lutsOfMemory, varyingBits } from "../cost/table-logic.js";
import { modelOf } from "../timing/delays.js";
import type { Device } from "../records/device.js";
import { DEVICES } from "../records/devices.js";
import { operationOf } from "../timing/delay-model.js";

/**
 * The style that each memory should have for a goal. With `budgetNs`, any read may get a register,
 * and one that is too slow as logic goes first; without it, only clocked reads can be block RAM.
 */
export function chooseStyles(
  netlist: Netlist,
  { device, rams }: DeviceGoal,
  budgetNs?: number,
): Netlist {
  const [model, clocked] = [modelOf(device), clockedReads(netlist)];
  const choices = netlist.memories.map(() => ({ luts: 0, blocks: 0 }));
  const each = netlist.memories.map((memory) => ({
    luts: rams.most > 0 ? lutsOfMemory(memory, device) : 0,
    blocks: ramsFor(memory.contents.length, Math.max(varyingBits(memory), 1), device),
  }));
  netlist.nodes.forEach((node, id) => {
    const operation = node.kind === "read" && operationOf(netlist, node);
    if (!operation) return;
    const isSlow =
      budgetNs !== undefined && model.delayNs(operation) > Math.max(budgetNs, model.blockRamNs);
    const { luts, blocks } = each[node.index];
    choices[node.index].luts += luts + (isSlow ? blocks * device.ram.area : 0);
    choices[node.index].blocks += budgetNs !== undefined || clocked.has(id) ? blocks : Infinity;
  });
  const inBlocks = allocate(choices, rams);
  const memories = netlist.memories.map((memory, at): MemoryCell => ({
    ...memory,
    style: inBlocks.has(choices[at]) ? "block" : "logic",
  }));
  return { ...netlist, memories };
}

/** Forgets the styles of an earlier pass, which may have been for another device. */
export function withoutStyles(netlist: Netlist): Netlist {
  return {
    ...netlist,
    memories: netlist.memories.map((memory) => ({
      ...memory,
      style: undefined,
      attributes: undefined,
    })),
  };
}

/**
 * Marks each memory with what the schedule took it for, in the words of the device, if one is named.
 * `registered` has a 1 for each read that gets a pipeline register.
 */
export function settleStyles(
  netlist: Netlist,
  device: Device | undefined,
  registered?: Uint8Array,
): Netlist {
  const { blockRamBits } = modelOf(DEVICES.generic);
  const clocked = clockedReads(netlist);
  const reads = netlist.memories.map(() => ({ pipelined: 0, clocked: 0, other: 0 }));
  netlist.nodes.forEach(({ kind, index }, id) => {
    if (kind !== "read") return;
    reads[index][registered?.[id] ? "pipelined" : clocked.has(id) ? "clocked" : "other"]++;
  });
  const memories = netlist.memories.map((memory, index): MemoryCell => {
    const { pipelined, other } = reads[index];
    const isLarge = memory.contents.length * memory.width > blockRamBits;
    const isBlock =
      other === 0 && (memory.style ? memory.style === "block" : isLarge || pipelined > 0);
    if (!device) return { ...memory, style: isBlock ? "registered" : undefined };
    if (!isBlock && !memory.style) return memory;
    const style = isBlock ? "block" : "logic";
    return {
      ...memory,
      style,
      attributes: device.ram.attributes[memory.write ? "ram" : "rom"][style],
    };
  });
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
