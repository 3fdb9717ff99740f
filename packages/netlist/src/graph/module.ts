import { bitLength } from "@lutsmith/base";
import { type Format, uint } from "./format.js";
import type { Node, NodeId } from "./node.js";

/** A port of a module, as its user sees it. */
export interface Port extends Format {
  readonly name: string;
  readonly direction: "in" | "out";
}

/** A named value that enters or leaves a netlist. */
export interface Terminal {
  readonly name: string;
  readonly format: Format;
  readonly node: NodeId;
}

/** State: at a rising edge it takes `initial` if `reset` is 1, else `next` if `enable` is 1. */
export interface RegisterCell {
  readonly node: NodeId;
  /** Also the value at power-up. Absent on a memory's read register, where it bars block RAM. */
  readonly initial: bigint | undefined;
  readonly next: NodeId;
  readonly enable: NodeId;
  readonly reset: NodeId;
}

/** A write happens at the rising edge, after the reads of that cycle. */
export interface WritePort {
  readonly address: NodeId;
  readonly data: NodeId;
  readonly enable: NodeId;
}

/** A ROM, or a RAM if it has a write port. */
export interface MemoryCell {
  readonly name: string;
  readonly width: number;
  readonly contents: readonly bigint[];
  readonly write: WritePort | undefined;
  /**
   * What the circuit was timed for. Synthesis is told to make `block` RAM or `logic` of it; one that
   * is only `registered` is ready for block RAM, and the choice is left open.
   */
  readonly style?: "block" | "logic" | "registered" | undefined;
  /** The attributes that say so to the device's tools. */
  readonly attributes?: Readonly<Record<string, string>> | undefined;
}

/** Operations on bit vectors, with the ports and the state around them. It is never changed. */
export interface Netlist {
  readonly nodes: readonly Node[];
  /** The wishes for signal names; the printers repair them. */
  readonly labels: ReadonlyMap<NodeId, string>;
  /** `rst` is an input like any other. `clk` is implicit. */
  readonly inputs: readonly Terminal[];
  readonly outputs: readonly Terminal[];
  readonly registers: readonly RegisterCell[];
  readonly memories: readonly MemoryCell[];
  /** The operand widths of the multipliers that pipelining turned into adders, for reports. */
  readonly splitMultipliers?: readonly (readonly [number, number])[] | undefined;
}

/** An immutable circuit with typed ports. */
export interface Module {
  readonly name: string;
  /** Every port, with `clk` and `rst` first where the module has them. */
  readonly ports: readonly Port[];
  /** The number of pipeline registers on every path from an input to an output. */
  readonly latency: number;
  /** The ports that carry back-pressure, if any do. No pipeline stage may come between them. */
  readonly readyPorts?: readonly string[];
  /** What is inside, to be read by passes, provers and printers. */
  readonly netlist: Netlist;
}

export const CLOCK = "clk";
export const RESET = "rst";

/** Whether the outputs can depend on earlier inputs, apart from pipelining. */
export function hasState({ registers, memories }: Netlist): boolean {
  return registers.length > 0 || memories.some((memory) => memory.write);
}

/** The module of a netlist that has `latency` pipeline registers on every path. */
export function moduleOf(name: string, netlist: Netlist, latency: number): Module {
  const inputs = netlist.inputs.toSorted((a, b) => +(b.name === RESET) - +(a.name === RESET));
  const clock = latency > 0 || hasState(netlist) ? [{ name: CLOCK, format: uint(1) }] : [];
  const ports: Port[] = [
    ...[...clock, ...inputs].map((t) => ({ name: t.name, direction: "in" as const, ...t.format })),
    ...netlist.outputs.map((t) => ({ name: t.name, direction: "out" as const, ...t.format })),
  ];
  return { name, ports: ports.filter((port) => port.width > 0), latency, netlist };
}

export function addressWidth(memory: Pick<MemoryCell, "contents">): number {
  return bitLength(memory.contents.length - 1);
}

/** Every address is defined: those past the end repeat the last word. */
export function wordAt({ contents }: Pick<MemoryCell, "contents">, address: number): bigint {
  return contents[Math.min(address, contents.length - 1)];
}

/** The nodes that a `state` or `read` node depends on through earlier cycles. */
export function stateSources(netlist: Netlist, { kind, index }: Node): readonly NodeId[] {
  if (kind === "state") {
    const { next, enable, reset } = netlist.registers[index];
    return [next, enable, reset];
  }
  const write = kind === "read" ? netlist.memories[index].write : undefined;
  return write ? [write.address, write.data, write.enable] : [];
}
