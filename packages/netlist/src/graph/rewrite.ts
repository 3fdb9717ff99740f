import { Graph } from "./graph.js";
import { type Netlist, stateSources } from "./module.js";
import type { Node, NodeId } from "./node.js";

/** The same node in another graph, with the operands given. */
export function copyNode(graph: Graph, node: Node, args: readonly NodeId[]): NodeId {
  if (node.kind === "constant") return graph.constant(node.width, node.value);
  return graph.make(node.kind, node.width, args, node.index);
}

/** The ports, registers and memories of a netlist, pointing at the nodes that `move` names. */
export function moveCells(
  { inputs, outputs, registers, memories, splitMultipliers }: Omit<Netlist, "nodes" | "labels">,
  move: (id: NodeId) => NodeId,
): Omit<Netlist, "nodes" | "labels"> {
  return {
    splitMultipliers,
    inputs: inputs.map((input) => ({ ...input, node: move(input.node) })),
    outputs: outputs.map((output) => ({ ...output, node: move(output.node) })),
    registers: registers.map(({ node, initial, next, enable, reset }) => ({
      node: move(node),
      initial,
      next: move(next),
      enable: move(enable),
      reset: move(reset),
    })),
    memories: memories.map(({ write, ...memory }) => ({
      ...memory,
      write: write && {
        address: move(write.address),
        data: move(write.data),
        enable: move(write.enable),
      },
    })),
  };
}

/** Gives a node's replacement, of the same width; `undefined` keeps the node. */
export type Rule = (
  graph: Graph,
  node: Node,
  args: readonly NodeId[],
  id: NodeId,
) => NodeId | undefined;

/** Rebuilds a netlist node by node; a rule sees operands that are already rebuilt. */
export function rewrite(netlist: Netlist, rule: Rule): Netlist {
  const graph = new Graph();
  const moved = new Int32Array(netlist.nodes.length);
  const move = (id: NodeId): NodeId => moved[id];
  netlist.nodes.forEach((node, id) => {
    const args = node.args.map(move);
    moved[id] = rule(graph, node, args, id) ?? copyNode(graph, node, args);
    graph.label(moved[id], netlist.labels.get(id));
  });
  return prune({ nodes: graph.nodes, labels: graph.labels, ...moveCells(netlist, move) });
}

/** The same netlist with wires in place of its pipeline registers. */
export function withoutStages(netlist: Netlist): Netlist {
  if (!netlist.nodes.some(({ kind }) => kind === "delay")) return netlist;
  return rewrite(netlist, (_, node, args) => (node.kind === "delay" ? args[0] : undefined));
}

/** Removes the nodes, registers and memories that no output depends on. */
export function prune(netlist: Netlist): Netlist {
  const live = findLive(netlist);
  const registers = new Map<number, number>();
  const memories = new Map<number, number>();
  const renumber = (kept: Map<number, number>, index: number): number => {
    if (!kept.has(index)) kept.set(index, kept.size);
    return kept.get(index) ?? index;
  };
  const moved = new Int32Array(live.length);
  const move = (id: NodeId): NodeId => moved[id];
  const nodes: Node[] = [];
  netlist.nodes.forEach((node, id) => {
    if (!live[id]) return;
    const { kind, width, value } = node;
    let { index } = node;
    if (kind === "state") index = renumber(registers, index);
    if (kind === "read") index = renumber(memories, index);
    const isUnchanged = nodes.length === id && index === node.index;
    moved[id] = nodes.length;
    nodes.push(isUnchanged ? node : { kind, width, args: node.args.map(move), index, value });
  });
  const labels = new Map<NodeId, string>();
  for (const [id, label] of netlist.labels) if (live[id]) labels.set(moved[id], label);
  const kept = {
    ...netlist,
    registers: [...registers.keys()].map((index) => netlist.registers[index]),
    memories: [...memories.keys()].map((index) => netlist.memories[index]),
  };
  return { nodes, labels, ...moveCells(kept, move) };
}

function findLive(netlist: Netlist): Uint8Array {
  const live = new Uint8Array(netlist.nodes.length);
  const pending = [...netlist.inputs, ...netlist.outputs].map((terminal) => terminal.node);
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (live[id]) continue;
    live[id] = 1;
    const node = netlist.nodes[id];
    for (const arg of node.args) pending.push(arg);
    if (node.kind === "state" || node.kind === "read") pending.push(...stateSources(netlist, node));
  }
  return live;
}
