import { InputError } from "@lutsmith/base";
import type { ReadyNodes } from "../graph/back-pressure.js";
import { type Format, uint } from "../graph/format.js";
import { Graph } from "../graph/graph.js";
import {
  type MemoryCell,
  type Netlist,
  type RegisterCell,
  RESET,
  type Terminal,
} from "../graph/module.js";
import { Namespace } from "../graph/names.js";
import type { NodeId } from "../graph/node.js";
import { copyNode, moveCells, prune } from "../graph/rewrite.js";

/** A netlist while it can still grow. */
export class Draft {
  readonly graph = new Graph();
  readonly inputs: Terminal[] = [];
  readonly outputs: Terminal[] = [];
  readonly registers: RegisterCell[] = [];
  readonly memories: MemoryCell[] = [];
  readonly splitMultipliers: (readonly [number, number])[] = [];
  readonly ready: ReadyNodes = { taken: [], given: [] };
  /** Memories are listed in reports, so their names are final and distinct. */
  readonly memoryNames = new Namespace();
  /** The names of the registers that still lack a next value. */
  readonly undriven = new Map<number, string>();

  addInput(name: string, format: Format): NodeId {
    const node = this.graph.make("input", format.width, [], this.inputs.length);
    this.inputs.push({ name, format, node });
    return this.graph.label(node, name);
  }

  /** The `rst` input, which exists from its first use. */
  reset(): NodeId {
    return this.inputs.find(({ name }) => name === RESET)?.node ?? this.addInput(RESET, uint(1));
  }

  /** Adds a register that holds its value until `driveRegister` gives it another. */
  addRegister(name: string | undefined, width: number, initial: bigint | undefined): number {
    const { graph, registers } = this;
    const node = graph.label(graph.make("state", width, [], registers.length), name);
    const never = graph.constant(1, 0n);
    this.undriven.set(registers.length, name ?? "");
    return registers.push({ node, initial, next: node, enable: never, reset: never }) - 1;
  }

  driveRegister(index: number, sources: Partial<Omit<RegisterCell, "node" | "initial">>): void {
    this.registers[index] = { ...this.registers[index], ...sources };
    this.undriven.delete(index);
  }

  /** Copies a netlist in, with `inputs` in place of its own, and returns its outputs. */
  inline(netlist: Netlist, inputs: readonly NodeId[], prefix: string): NodeId[] {
    const { graph } = this;
    const firstIndex: Record<string, number | undefined> = {
      state: this.registers.length,
      read: this.memories.length,
    };
    const moved = new Int32Array(netlist.nodes.length);
    const move = (id: NodeId): NodeId => moved[id];
    netlist.nodes.forEach((node, id) => {
      const index = node.index + (firstIndex[node.kind] ?? 0);
      moved[id] =
        node.kind === "input"
          ? inputs[index]
          : copyNode(graph, { ...node, index }, node.args.map(move));
      const label = netlist.labels.get(id);
      if (label !== undefined) graph.label(moved[id], `${prefix}${label}`);
    });
    const { registers, memories, outputs } = moveCells(netlist, move);
    for (const widths of netlist.splitMultipliers ?? []) this.splitMultipliers.push(widths);
    for (const register of registers) this.registers.push(register);
    for (const memory of memories) {
      this.memories.push({ ...memory, name: this.memoryNames.claim(`${prefix}${memory.name}`) });
    }
    return outputs.map((output) => output.node);
  }

  finish(): Netlist {
    for (const name of this.undriven.values()) {
      throw new InputError(`the register ${JSON.stringify(name)} never gets a next value`);
    }
    const { graph, inputs, outputs, registers, memories, splitMultipliers } = this;
    return prune({
      splitMultipliers,
      nodes: graph.nodes,
      labels: graph.labels,
      inputs,
      outputs,
      registers,
      memories,
    });
  }
}
