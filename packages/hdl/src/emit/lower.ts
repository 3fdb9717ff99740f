import type { MemoryCell, Module, NodeId, NodeKind, Port } from "@lutsmith/netlist";
import {
  addressWidth,
  isWiring,
  MAX_OPEN_PARTS,
  Namespace,
  STARTS_AT_ZERO,
  wordAt,
} from "@lutsmith/netlist/internal";

/** Constants are printed in pieces of at most this many bits, so that lines stay short. */
const LITERAL_BITS = 64;

/** A declared signal, or an input port. */
export interface Net {
  readonly name: string;
  readonly width: number;
  readonly port?: Port;
}

/** A run of bits: part of a net, a constant, or one bit of a net `width` times over. */
export type Piece =
  | {
      readonly kind: "bits" | "repeat";
      readonly net: Net;
      readonly low: number;
      readonly width: number;
    }
  | { readonly kind: "constant"; readonly value: bigint; readonly width: number };

/** An unsigned operand, as its pieces from the highest down. */
export type Wiring = readonly Piece[];

type Operator = Exclude<
  NodeKind,
  "constant" | "input" | "state" | "delay" | "slice" | "concat" | "repeat"
>;

/** One operation. Its operands already have the widths that the languages need. */
export interface Expression {
  readonly kind: Operator | "copy";
  readonly args: readonly Wiring[];
  /** The memory that a `read` reads. */
  readonly memory?: string;
}

export interface Flop {
  readonly net: Net;
  readonly initial: Wiring | undefined;
  readonly next: Expression;
  readonly enable: Wiring | undefined;
  readonly reset: Wiring | undefined;
}

export interface Table {
  readonly name: string;
  readonly width: number;
  readonly attributes: readonly (readonly [name: string, value: string])[];
  /** A word for every address. */
  readonly words: readonly bigint[];
  readonly write: { address: Wiring; data: Wiring; enable: Wiring | undefined } | undefined;
}

/** A module as both printers see it: legal names, explicit widths, and no empty values. */
export interface Lowered {
  readonly name: string;
  readonly ports: readonly Port[];
  readonly tables: readonly Table[];
  /** The nodes that are declared as wires. A netlist may be large, so each is lowered on demand. */
  readonly wires: readonly NodeId[];
  readonly netOf: (wire: NodeId) => Net;
  readonly valueOf: (wire: NodeId) => Expression;
  readonly flops: readonly Flop[];
  readonly outputs: readonly { readonly port: Port; readonly value: Wiring }[];
  /** The bits that nothing reads. Call it after every wire has been lowered. */
  readonly unused: () => Wiring;
  /** For the names that a printer adds. */
  readonly names: Namespace;
}

export function literal(value: bigint, width: number): Wiring {
  const pieces: Piece[] = [];
  for (let low = 0; low < width; low += LITERAL_BITS) {
    const bits = Math.min(LITERAL_BITS, width - low);
    pieces.push({
      kind: "constant",
      width: bits,
      value: BigInt.asUintN(bits, value >> BigInt(low)),
    });
  }
  return pieces.reverse();
}

export function widthOf(wiring: Wiring): number {
  return wiring.reduce((sum, piece) => sum + piece.width, 0);
}

/** `wiring` with zeros, or copies of its sign, above it. */
export function extended(wiring: Wiring, width: number, fill: "zero" | "sign"): Wiring {
  const extra = width - widthOf(wiring);
  const [top] = wiring;
  if (fill === "zero") return [...literal(0n, extra), ...wiring];
  if (top.kind === "constant")
    return [...literal(-(top.value >> BigInt(top.width - 1)), extra), ...wiring];
  const low = top.kind === "bits" ? top.low + top.width - 1 : top.low;
  return [{ kind: "repeat", net: top.net, low, width: extra }, ...wiring];
}

export function lower(module: Module): Lowered {
  return new Lowering(module).lowered();
}

class Lowering {
  private readonly names: Namespace;
  private readonly tableNames: readonly string[];
  /** Other nodes are printed in place. */
  private readonly declared: readonly boolean[];
  private readonly named = new Map<NodeId, Net>();
  /** Unnamed signals get this and their number. No other name starts that way. */
  private readonly prefix: string;
  /** For each node, the bits that something reads: all, or these runs. */
  private readonly used: ("all" | [low: number, high: number][] | undefined)[];

  constructor(private readonly module: Module) {
    const { netlist, ports } = module;
    const attributes = netlist.memories.flatMap((memory) => Object.keys(memory.attributes ?? {}));
    this.names = new Namespace([
      module.name,
      "clk",
      ...ports.map((port) => port.name),
      ...attributes,
    ]);
    this.tableNames = netlist.memories.map((memory) => this.names.claim(memory.name));
    this.used = Array<undefined>(netlist.nodes.length).fill(undefined);
    this.declared = this.findDeclared();
    for (const [id, label] of [...netlist.labels].sort(([a], [b]) => a - b)) {
      const { kind, width } = netlist.nodes[id];
      if (!this.declared[id] || kind === "input") continue;
      this.named.set(id, { name: this.names.claim(label), width });
    }
    const portsByName = new Map(ports.map((port) => [port.name, port]));
    for (const { name, format, node } of netlist.inputs) {
      this.named.set(node, { name, width: format.width, port: portsByName.get(name) });
    }
    const labels = [...this.named.values()].map((net) => net.name);
    const taken = [module.name, ...portsByName.keys(), ...this.tableNames, ...labels];
    let prefix = "n";
    while (taken.some((name) => name.toLowerCase().replace(/\d+$/, "") === prefix)) prefix += "n";
    this.prefix = prefix;
  }

  lowered(): Lowered {
    const { name, ports, netlist } = this.module;
    const wires: NodeId[] = [];
    const flops: Flop[] = [];
    netlist.nodes.forEach(({ kind, args, index }, id) => {
      if (!this.declared[id] || kind === "input") return;
      if (kind === "state") flops.push(this.register(this.netOf(id), index));
      else if (kind !== "delay") wires.push(id);
      else {
        const net = this.netOf(id);
        const initial = index === STARTS_AT_ZERO ? literal(0n, net.width) : undefined;
        flops.push({
          net,
          initial,
          next: this.loaded(args[0]),
          enable: undefined,
          reset: undefined,
        });
      }
    });
    const tables = netlist.memories.map((memory, index) => this.table(memory, index));
    const drivers = new Map(netlist.outputs.map((output) => [output.name, output.node]));
    const outputs = ports.flatMap((port) => {
      const node = drivers.get(port.name);
      return node === undefined ? [] : [{ port, value: this.wiring(node) }];
    });
    return {
      name,
      ports,
      tables,
      wires,
      flops,
      outputs,
      netOf: (id) => this.netOf(id),
      valueOf: (id) => this.expression(id),
      unused: () => this.unusedBits(),
      names: this.names,
    };
  }

  /** Wiring is printed in place, and so is a memory read that only feeds one register. */
  private findDeclared(): boolean[] {
    const { nodes, outputs, registers, memories } = this.module.netlist;
    const readers = new Int32Array(nodes.length);
    const loads = new Int32Array(nodes.length);
    const declared = nodes.map((node) => !isWiring(node) || node.args.length > MAX_OPEN_PARTS);
    for (const { kind, args } of nodes) {
      for (const arg of args) {
        readers[arg]++;
        if (kind === "delay") loads[arg]++;
        if (kind === "slice") declared[arg] = true;
      }
    }
    for (const { node } of outputs) readers[node]++;
    for (const { next, enable, reset } of registers) {
      loads[next]++;
      for (const id of [next, enable, reset]) readers[id]++;
    }
    for (const { write } of memories) {
      if (write) for (const id of [write.address, write.data, write.enable]) readers[id]++;
    }
    return declared.map(
      (own, id) => own && !(nodes[id].kind === "read" && readers[id] === 1 && loads[id] === 1),
    );
  }

  private netOf(id: NodeId): Net {
    const { width } = this.module.netlist.nodes[id];
    return this.named.get(id) ?? { name: this.prefix + id.toString(), width };
  }

  private wiring(id: NodeId): Wiring {
    if (!this.declared[id]) return this.inPlace(id);
    const net = this.netOf(id);
    this.used[id] = "all";
    return [{ kind: "bits", net, low: 0, width: net.width }];
  }

  private inPlace(id: NodeId): Wiring {
    const { kind, width, args, index, value } = this.module.netlist.nodes[id];
    if (kind === "constant") return literal(value, width);
    if (kind === "concat") return args.toReversed().flatMap((part) => this.wiring(part));
    if (kind === "repeat") return extended(this.wiring(args[0]), width + 1, "sign").slice(0, -1);
    const net = this.netOf(args[0]);
    const used = (this.used[args[0]] ??= []);
    if (used !== "all") used.push([index, index + width]);
    return [{ kind: "bits", net, low: index, width }];
  }

  private expression(id: NodeId): Expression {
    const node = this.module.netlist.nodes[id];
    if (isWiring(node)) return { kind: "copy", args: [this.inPlace(id)] };
    const args = node.args.map((arg) => this.wiring(arg));
    if (node.kind === "read") return { kind: "read", args, memory: this.tableNames[node.index] };
    return { kind: node.kind as Operator, args };
  }

  private loaded(id: NodeId): Expression {
    const isFused = this.module.netlist.nodes[id].kind === "read" && !this.declared[id];
    return isFused ? this.expression(id) : { kind: "copy", args: [this.wiring(id)] };
  }

  /** A condition, unless it is the constant that makes it pointless. */
  private condition(id: NodeId, pointless: bigint): Wiring | undefined {
    const { kind, value } = this.module.netlist.nodes[id];
    return kind === "constant" && value === pointless ? undefined : this.wiring(id);
  }

  private register(net: Net, index: number): Flop {
    const { initial, next, enable, reset } = this.module.netlist.registers[index];
    return {
      net,
      initial: initial === undefined ? undefined : literal(initial, net.width),
      next: this.loaded(next),
      enable: this.condition(enable, 1n),
      reset: this.condition(reset, 0n),
    };
  }

  private table(memory: MemoryCell, index: number): Table {
    const { width, write, attributes = {} } = memory;
    return {
      name: this.tableNames[index],
      width,
      // In VHDL, an attribute cannot share its name with a port.
      attributes: Object.entries(attributes).filter(
        ([key]) => !this.module.ports.some(({ name }) => name.toLowerCase() === key),
      ),
      words: Array.from({ length: 2 ** addressWidth(memory) }, (_, word) => wordAt(memory, word)),
      write: write && {
        address: this.wiring(write.address),
        data: this.wiring(write.data),
        enable: this.condition(write.enable, 1n),
      },
    };
  }

  private unusedBits(): Wiring {
    const pieces: Piece[] = [];
    this.declared.forEach((isDeclared, id) => {
      const used = this.used[id] ?? [];
      if (!isDeclared || used === "all") return;
      const net = this.netOf(id);
      let next = 0;
      for (const [low, high] of [...used.sort(([a], [b]) => a - b), [net.width, net.width]]) {
        if (low > next) pieces.push({ kind: "bits", net, low: next, width: low - next });
        next = Math.max(next, high);
      }
    });
    return pieces;
  }
}
