// What a netlist will take on a device. It follows what Yosys does with the printed Verilog.
import { indices } from "@lutsmith/base";
import type { Netlist, Node, NodeId } from "@lutsmith/netlist";
import { stateSources } from "@lutsmith/netlist/internal";
import type { Device } from "../records/device.js";
import { type Bit, Gates, ONE, ZERO } from "./gates.js";
import type { DeviceGoal } from "./goal.js";
import { dspsFor, ramsFor } from "./parts.js";
import { columnsOf, lutsOfMemory, supportOf, varyingBits } from "./table-logic.js";

/** In a larger netlist, gates are counted and not mapped. */
const MAX_MAPPED_BITS = 2 ** 20;
/** For a product that is left to synthesis, where there is no DSP. */
const LUTS_PER_BIT_PAIR = 2.6;
/** How often a choice between a sum and other logic fails to share the sum's LUT. */
const UNSHARED = 0.7;
const LEAST_SHIFT_REGISTER = 3;

/** What a circuit takes of its device. */
export interface Estimate {
  /** Or the bits of carry chain, if those are more. */
  readonly luts: number;
  readonly flipFlops: number;
  readonly dsps: number;
  /** In blocks of the family's smallest size. */
  readonly blockRams: number;
}

export function estimateOf(netlist: Netlist, device: Device): Estimate {
  return new Estimator(netlist, device).total();
}

/** The area in LUTs, with blocks at the goal's prices. */
export function priceOf(
  { luts, flipFlops, dsps, blockRams }: Estimate,
  { device, dsps: dsp, rams }: DeviceGoal,
): number {
  return (
    Math.max(luts, flipFlops / device.flipFlopsPerLut) + dsps * dsp.price + blockRams * rams.price
  );
}

class Estimator {
  private readonly gates: Gates;
  private readonly bits: (readonly Bit[])[] = [];
  private readonly counts = { luts: 0, carryBits: 0, flipFlops: 0, dsps: 0, blockRams: 0 };
  /** Each bit's pipeline register, and the bits that anything else reads. */
  private readonly delayed = new Map<Bit, Bit>();
  private readonly tapped = new Set<Bit>();
  /** Outputs of blocks, whose first register lies inside the block. */
  private readonly fromBlock = new Set<Bit>();

  constructor(
    private readonly netlist: Netlist,
    private readonly device: Device,
  ) {
    this.gates = new Gates(device.lutInputs);
  }

  total(): Estimate {
    const { netlist, counts } = this;
    if (netlist.nodes.reduce((sum, { width }) => sum + width, 0) > MAX_MAPPED_BITS)
      this.countWords();
    else this.mapBits();
    const { luts, carryBits, flipFlops, dsps, blockRams } = counts;
    return { luts: Math.round(Math.max(luts, carryBits)), flipFlops, dsps, blockRams };
  }

  private countWords(): void {
    const { counts, netlist, device } = this;
    for (const node of netlist.nodes) {
      const { kind, width, args } = node;
      const [a, b] = args.map((arg) => netlist.nodes[arg].width);
      if (kind === "delay" || kind === "state") counts.flipFlops += width;
      else if (kind === "read") this.countRead(node);
      else if (kind === "mul" || kind === "mulSigned")
        this.countProduct(a, b, kind === "mulSigned");
      else if (kind === "add" || kind === "sub") counts.luts += width;
      else if (args.length > 1 && kind !== "concat")
        counts.luts += Math.max(a, width) / (device.lutInputs / 2);
    }
  }

  private mapBits(): void {
    const { netlist, bits } = this;
    for (const node of netlist.nodes) bits.push(this.bitsOf(node));
    for (const { node } of netlist.outputs) this.keep(bits[node]);
    for (const node of netlist.nodes) {
      if (node.kind !== "state" && node.kind !== "read") continue;
      for (const source of stateSources(netlist, node)) this.keep(bits[source]);
    }
    for (const { next } of netlist.registers)
      this.counts.flipFlops += bits[next].filter((bit) => !this.fromBlock.has(bit)).length;
    this.countDelayLines();
    this.counts.luts += this.gates.countLuts();
  }

  private keep(bits: readonly Bit[]): void {
    this.gates.keep(bits);
    for (const bit of bits) this.tapped.add(bit);
  }

  private sources(count: number, isFromBlock = false): Bit[] {
    const bits = indices(count).map(() => this.gates.source());
    if (isFromBlock) for (const bit of bits) this.fromBlock.add(bit);
    return bits;
  }

  private bitsOf(node: Node): readonly Bit[] {
    const { kind, width, index, value } = node;
    const { gates } = this;
    const operands = node.args.map((arg: NodeId) => this.bits[arg]);
    const [a, b, c] = operands;
    if (kind === "constant")
      return Array.from(value.toString(2).padStart(width, "0"), Number).reverse().slice(0, width);
    if (kind === "input" || kind === "state") return this.sources(width);
    if (kind === "slice") return a.slice(index, index + width);
    if (kind === "concat") return operands.flat();
    if (kind === "repeat") return indices(width).map(() => a[0]);
    if (kind === "delay") return a.map((bit) => this.delay(bit));
    for (const operand of operands) for (const bit of operand) this.tapped.add(bit);
    switch (kind) {
      case "not":
        return a.map((bit) => (bit > ONE ? bit : 1 - bit));
      case "and":
      case "or":
      case "xor":
        return a.map((bit, at) => this.bitwise(kind, bit, b[at]));
      case "mux":
        this.counts.luts +=
          UNSHARED * b.filter((bit, at) => gates.isClosed(bit) && gates.isGate(c[at])).length;
        return b.map((bit, at) => (bit === c[at] ? bit : gates.gate([a[0], bit, c[at]])));
      case "add":
      case "sub":
        return this.sum(a, b, kind === "sub");
      case "eq":
        return [gates.gate(a.flatMap((bit, at) => [bit, b[at]]))];
      case "lt":
      case "ltSigned":
        return [this.comparison(a, b)];
      case "mul":
      case "mulSigned":
        return this.product(a, b, kind === "mulSigned");
      case "read":
        return this.read(node, a);
      default:
        return this.shift(kind, a, b);
    }
  }

  private bitwise(kind: "and" | "or" | "xor", a: Bit, b: Bit): Bit {
    if (a <= ONE && b <= ONE) return { and: a & b, or: a | b, xor: a ^ b }[kind];
    const ruling = { and: ZERO, or: ONE, xor: -1 }[kind];
    return a === ruling || b === ruling ? ruling : this.gates.gate([a, b]);
  }

  private shift(kind: Node["kind"], value: readonly Bit[], amount: readonly Bit[]): readonly Bit[] {
    const fill = kind === "shiftRightSigned" ? value[value.length - 1] : ZERO;
    return amount.reduce((bits, select, level) => {
      const step = (kind === "shiftLeft" ? -1 : 1) * 2 ** level;
      return bits.map((bit, at) => {
        const moved = at + step >= 0 && at + step < bits.length ? bits[at + step] : fill;
        return moved === bit ? bit : this.gates.gate([select, bit, moved]);
      });
    }, value);
  }

  private sum(a: readonly Bit[], b: readonly Bit[], subtracts: boolean): Bit[] {
    const { gates, counts } = this;
    const { shares, cellBits } = this.device.carry;
    let low = 0;
    while (low < a.length && (b[low] === ZERO || (!subtracts && a[low] === ZERO))) low++;
    const lengthOf = (bits: readonly Bit[]): number =>
      bits.findLastIndex((bit) => bit !== ZERO) + 1;
    const longest = Math.max(lengthOf(a), lengthOf(b));
    const high = subtracts ? a.length : Math.min(a.length, longest + 1);
    if (high - low > 2)
      counts.carryBits +=
        cellBits * Math.ceil((high - low - Number(shares === "after")) / cellBits);
    // The narrower operand goes straight into the chain, so its logic cannot share the adder's LUT.
    const direct = subtracts || lengthOf(a) <= lengthOf(b) ? a : b;
    return a.map((bit, at) => {
      if (at < low || at >= high) return at >= high ? ZERO : b[at] === ZERO ? bit : b[at];
      const pair = [bit, b[at]];
      if (high - low <= 2) return gates.gate([...pair, a[low], b[low]]);
      if (shares === "before") gates.keep([direct[at], gates.gate(pair)]);
      else gates.keep(pair);
      if (shares === "nothing") counts.luts++;
      if (shares !== "after" || (at >= longest && !subtracts)) return gates.source();
      return gates.closedGate([...pair, gates.source()]);
    });
  }

  private comparison(a: readonly Bit[], b: readonly Bit[]): Bit {
    const inputs = [...new Set([...a, ...b])].filter((bit) => bit > ONE);
    if (inputs.length <= this.device.lutInputs) return this.gates.gate(inputs);
    this.keep(inputs);
    this.counts.carryBits += a.length;
    this.counts.luts += inputs.length / 2;
    return this.gates.source();
  }

  private product(a: readonly Bit[], b: readonly Bit[], isSigned: boolean): Bit[] {
    this.keep([...a, ...b]);
    const isBlock = this.countProduct(a.length, b.length, isSigned);
    return this.sources(a.length + b.length, isBlock && this.device.carry.shares !== "nothing");
  }

  private countProduct(a: number, b: number, isSigned: boolean): boolean {
    const sign = Number(!isSigned && !this.device.dsp?.takesUnsigned);
    const dsps = dspsFor(a + sign, b + sign, this.device);
    if (dsps < Infinity) this.counts.dsps += dsps;
    else this.counts.luts += a * b * LUTS_PER_BIT_PAIR;
    return dsps < Infinity;
  }

  private read(node: Node, address: readonly Bit[]): Bit[] {
    const memory = this.netlist.memories[node.index];
    if (
      !memory.write &&
      memory.style !== "block" &&
      memory.contents.length <= 2 ** this.device.lutInputs
    ) {
      const built = new Map<string, Bit>();
      return columnsOf(memory).map((column) => {
        const inputs = supportOf(column).map((bit) => address[bit]);
        const bit =
          built.get(column) ?? (inputs.length > 0 ? this.gates.gate(inputs) : Number(column[0]));
        built.set(column, bit);
        return bit;
      });
    }
    this.keep(address);
    return this.sources(node.width, this.countRead(node));
  }

  private countRead({ index }: Node): boolean {
    const { counts, device } = this;
    const memory = this.netlist.memories[index];
    const { contents, style, write, width } = memory;
    const isBlock = style === "block" || style === "registered";
    if (isBlock)
      counts.blockRams += ramsFor(contents.length, Math.max(varyingBits(memory), 1), device);
    else counts.luts += lutsOfMemory(memory, device);
    if (!isBlock && write && device.lutRamWords === 0) counts.flipFlops += contents.length * width;
    return isBlock;
  }

  private delay(bit: Bit): Bit {
    if (bit <= ONE) return bit;
    const later = this.delayed.get(bit) ?? this.gates.source();
    if (!this.delayed.has(bit)) this.gates.keep([bit]);
    this.delayed.set(bit, later);
    return later;
  }

  /** A run of registers that nothing taps becomes a shift register where the device has them. */
  private countDelayLines(): void {
    const { counts, delayed, tapped } = this;
    const { shiftBits } = this.device;
    const lengths = new Map<Bit, number>();
    for (const [bit, later] of delayed) {
      const length = this.fromBlock.has(bit)
        ? 0
        : 1 + (tapped.has(bit) ? 0 : (lengths.get(bit) ?? 0));
      lengths.set(later, length);
      if (!tapped.has(later) && delayed.has(later)) continue;
      if (shiftBits > 0 && length >= LEAST_SHIFT_REGISTER)
        counts.luts += Math.ceil(length / shiftBits);
      else counts.flipFlops += length;
    }
  }
}
