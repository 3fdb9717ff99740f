import { Graph } from "../graph/graph.js";
import type { Netlist } from "../graph/module.js";
import { isWiring, type NodeId, STARTS_AT_ZERO } from "../graph/node.js";
import { copyNode, prune } from "../graph/rewrite.js";
import { trim } from "../graph/trim.js";
import type { Schedule } from "./schedule.js";

/** Rebuilds a netlist with a register wherever a value crosses from one stage to the next. */
export function insertRegisters(netlist: Netlist, schedule: Schedule, latency: number): Netlist {
  const graph = new Graph();
  const moved = new Int32Array(netlist.nodes.length);
  const stageOf = (id: NodeId): number => schedule.stages[id];
  const delays = new DelayLines(graph);
  const at = (id: NodeId, stage: number): NodeId =>
    delays.of(moved[id], stage - stageOf(id), stageOf(id));
  const readStages = new Map<number, number>();

  netlist.nodes.forEach((node, id) => {
    const args = node.args.map((arg) => at(arg, stageOf(id)));
    moved[id] = node.kind === "delay" ? args[0] : copyNode(graph, node, args);
    graph.label(moved[id], netlist.labels.get(id));
    if (node.kind === "read") readStages.set(node.index, stageOf(id));
  });

  const registers = netlist.registers.map(({ node, initial, next, enable, reset }) => {
    const stage = stageOf(node);
    return {
      node: moved[node],
      initial,
      next: at(next, stage),
      enable: onceFilled(graph, at(enable, stage), stage),
      reset: onceFilled(graph, at(reset, stage), stage),
    };
  });
  const memories = netlist.memories.map(({ write, ...memory }, index) => {
    const stage = readStages.get(index) ?? 0;
    return {
      ...memory,
      write: write && {
        address: at(write.address, stage),
        data: at(write.data, stage),
        enable: onceFilled(graph, at(write.enable, stage), stage),
      },
    };
  });
  const inputs = netlist.inputs.map((input) => ({ ...input, node: moved[input.node] }));
  const outputs = netlist.outputs.map((output) => ({ ...output, node: at(output.node, latency) }));
  const { nodes, labels } = graph;
  return trim(prune({ ...netlist, nodes, labels, inputs, outputs, memories, registers }));
}

/** Shared chains of pipeline registers. */
class DelayLines {
  private readonly lines = new Map<NodeId, NodeId[]>();

  constructor(private readonly graph: Graph) {}

  /** `id`, which belongs to `stage`, delayed by `cycles`. */
  of(id: NodeId, cycles: number, stage: number): NodeId {
    if (cycles === 0) return id;
    const { graph } = this;
    const node = graph.nodes[id];
    if (this.isPadding(id)) {
      // Constants and copies of a sign are made again after the register, not stored in it.
      const parts = node.args.map((part) => this.of(part, cycles, stage));
      return copyNode(graph, node, parts);
    }
    if (node.kind === "slice" && !isWiring(graph.nodes[node.args[0]])) {
      // Slices share the registers of their source; `trim` removes the bits that none of them reads.
      return graph.slice(this.of(node.args[0], cycles, stage), node.index, node.width);
    }
    const line = this.lines.get(id) ?? [id];
    this.lines.set(id, line);
    const label = graph.labels.get(id);
    while (line.length <= cycles) {
      const delayed = graph.apply("delay", line[line.length - 1]);
      line.push(graph.label(delayed, label && `${label}_s${stage + line.length}`));
    }
    return line[cycles];
  }

  private isPadding(id: NodeId): boolean {
    const { nodes } = this.graph;
    const { kind, args } = nodes[id];
    if (kind === "concat") return args.every((part) => nodes[part].kind !== "concat");
    return kind === "constant" || kind === "repeat";
  }
}

/** Keeps state in a late stage from changing before the first sample reaches that stage. */
function onceFilled(graph: Graph, condition: NodeId, stage: number): NodeId {
  let filled = graph.constant(1, 1n);
  for (let step = 1; step <= stage; step++) {
    filled = graph.label(graph.make("delay", 1, [filled], STARTS_AT_ZERO), `filled_s${step}`);
  }
  return graph.apply("and", condition, filled);
}
