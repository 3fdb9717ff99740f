import { LimitError } from "@lutsmith/base";
import { addressWidth, type Netlist } from "../graph/module.js";
import type { NodeId } from "../graph/node.js";
import { limbCount } from "./limbs.js";

/** Ports up to this width are exchanged as doubles, and wider ones as limbs. */
export const MAX_NUMBER_WIDTH = 53;

const MAX_BYTES = 2 ** 30;
const PORT_BYTES = 2 ** 18;

/**
 * Where a simulated circuit keeps its values, as byte addresses. Registers come first, in two
 * banks: a cycle reads one and writes the other, so their order of update does not matter.
 */
export class Layout {
  /** The place of each register and pipeline register within a bank. */
  readonly state = new Map<NodeId, number>();
  readonly bankBytes: number;
  readonly memories: readonly number[];
  /** Each port has a column with a row for each cycle of one call. */
  readonly rows: number;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  bytes = 0;

  constructor(netlist: Netlist) {
    netlist.nodes.forEach(({ kind, width }, id) => {
      if (kind === "state" || kind === "delay") this.state.set(id, this.reserve(width));
    });
    this.bankBytes = this.bytes;
    this.bytes *= 2;
    this.memories = netlist.memories.map((m) => this.reserve(m.width, 2 ** addressWidth(m)));
    const ports = [...netlist.inputs, ...netlist.outputs];
    const rowBytes = ports.reduce((sum, port) => sum + bytesOf(port.format.width), 0);
    this.rows = Math.max(1, Math.floor(PORT_BYTES / rowBytes));
    this.inputs = netlist.inputs.map((port) => this.reserve(port.format.width, this.rows));
    this.outputs = netlist.outputs.map((port) => this.reserve(port.format.width, this.rows));
  }

  /** Makes room for `count` values, and returns its address. */
  reserve(width: number, count = 1): number {
    const address = this.bytes;
    this.bytes += bytesOf(width) * count;
    if (this.bytes > MAX_BYTES) throw new LimitError("the circuit needs over 1 GiB to simulate");
    return address;
  }
}

export function bytesOf(width: number): number {
  return 8 * Math.max(1, limbCount(width));
}
