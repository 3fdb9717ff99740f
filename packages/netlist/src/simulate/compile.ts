import type { Netlist, Terminal } from "../graph/module.js";
import type { Node, NodeId } from "../graph/node.js";
import { bytesOf, Layout, MAX_NUMBER_WIDTH } from "./layout.js";
import { type Limb, LimbCoder, limbCount, limbsOf, type Value } from "./limbs.js";
import { assemble, NO_RESULT, OP, WasmFunction } from "./wasm.js";

/** Engines compile long functions slowly, so a cycle is cut into parts of about this many limbs. */
const PART_LIMBS = 1500;

// The parameters of every part.
const PRESENT = 0;
const NEXT = 1;
const ROW = 2;
const COMMIT = 3;

/** One piece of a cycle's work, with the nodes that it reads. */
interface Task {
  readonly reads: readonly NodeId[];
  readonly limbs: number;
  run(part: Part): void;
}

/**
 * Compiles a netlist to a WebAssembly function `f(present, next, 0, commit, rows)`, which runs
 * `rows` cycles from the bank at `present`. RAMs are written only if `commit` is 1. The code holds
 * nothing but numbers: no name or other text reaches it.
 */
export function compile(netlist: Netlist): { layout: Layout; bytes: Uint8Array<ArrayBuffer> } {
  const layout = new Layout(netlist);
  const groups = splitTasks(tasksOf(netlist, layout));
  const lastReader = new Int32Array(netlist.nodes.length);
  groups.forEach((tasks, position) => {
    for (const task of tasks) for (const id of task.reads) lastReader[id] = position;
  });
  const spills = new Map<NodeId, number>();
  const parts = groups.map((tasks, position) => {
    const part = new Part(netlist, layout, spills, (id) => lastReader[id] > position);
    for (const task of tasks) task.run(part);
    return part.code;
  });
  return { layout, bytes: assemble([...parts, cycleLoop(parts.length, layout.bankBytes)]) };
}

function tasksOf(netlist: Netlist, layout: Layout): Task[] {
  const { nodes } = netlist;
  const tasks: Task[] = [];
  const add = (reads: readonly NodeId[], run: Task["run"], extraLimbs = 0): void => {
    const limbs = reads.reduce((sum, id) => sum + limbCount(nodes[id].width), extraLimbs);
    tasks.push({ reads, limbs, run });
  };
  nodes.forEach((node, id) => {
    if (node.kind === "delay") {
      add(node.args, (part) => {
        part.storeNext(id, part.value(node.args[0]).limbs);
      });
    } else if (node.args.length > 0) {
      const limbs = limbCount(node.width) ** (node.kind === "mul" ? 2 : 1);
      add(
        node.args,
        (part) => {
          part.compute(id, node);
        },
        limbs,
      );
    }
  });
  netlist.outputs.forEach((port, position) => {
    add([port.node], (part) => {
      part.storeOutput(port, layout.outputs[position]);
    });
  });
  for (const { node, initial = 0n, next, enable, reset } of netlist.registers) {
    add([node, next, enable, reset], (part) => {
      const [present, loaded, [enabled], [cleared]] = [node, next, enable, reset].map(
        (id) => part.value(id).limbs,
      );
      const limbs = limbsOf(nodes[node].width, initial).map((limb, at) =>
        part.coder.choose(cleared, limb, part.coder.choose(enabled, loaded[at], present[at])),
      );
      part.storeNext(node, limbs);
    });
  }
  netlist.memories.forEach(({ write }, index) => {
    if (!write) return;
    const { address, data, enable } = write;
    add([address, data, enable], (part) => {
      part.storeWord(
        layout.memories[index],
        part.value(address),
        part.value(data),
        part.value(enable),
      );
    });
  });
  return tasks;
}

function splitTasks(tasks: readonly Task[]): Task[][] {
  const groups: Task[][] = [];
  let room = 0;
  for (const task of tasks) {
    if (room <= 0) {
      groups.push([]);
      room = PART_LIMBS;
    }
    groups[groups.length - 1].push(task);
    room -= task.limbs;
  }
  return groups;
}

function cycleLoop(parts: number, bankBytes: number): WasmFunction {
  const ROWS = 4;
  const code = new WasmFunction(5).op(OP.loop, NO_RESULT);
  for (let part = 0; part < parts; part++)
    code.get(PRESENT).get(NEXT).get(ROW).get(COMMIT).call(part);
  for (const bank of [PRESENT, NEXT]) code.get(bank).const32(bankBytes).op(OP.xor32).set(bank);
  code.get(ROW).const32(1).op(OP.add32, OP.tee, ROW).get(ROWS).op(OP.lt32);
  return code.op(OP.branchIf, 0, OP.end);
}

/** One function of a cycle. Its values live in locals; those that later parts read go to memory. */
class Part {
  readonly code = new WasmFunction(4);
  readonly coder = new LimbCoder(this.code);
  private readonly values = new Map<NodeId, Value>();

  constructor(
    private readonly netlist: Netlist,
    private readonly layout: Layout,
    private readonly spills: Map<NodeId, number>,
    private readonly isReadLater: (id: NodeId) => boolean,
  ) {}

  value(id: NodeId): Value {
    const node = this.netlist.nodes[id];
    const value = this.values.get(id) ?? { width: node.width, limbs: this.fetch(id, node) };
    this.values.set(id, value);
    return value;
  }

  compute(id: NodeId, node: Node): void {
    const { width, index } = node;
    const args = node.args.map((arg) => this.value(arg));
    const limbs =
      node.kind === "read"
        ? this.load(width, this.layout.memories[index], () => this.pushWordOffset(args[0], width))
        : this.coder.operation(node, args);
    this.values.set(id, { width, limbs });
    if (!this.isReadLater(id)) return;
    const address = this.layout.reserve(width);
    this.spills.set(id, address);
    this.store(limbs, address, () => this.code.const32(0));
  }

  storeNext(id: NodeId, limbs: readonly Limb[]): void {
    this.store(limbs, this.layout.state.get(id) ?? 0, () => this.code.get(NEXT));
  }

  storeOutput({ format, node }: Terminal, column: number): void {
    const value = this.value(node);
    if (format.width === 0 || format.width > MAX_NUMBER_WIDTH) {
      this.store(value.limbs, column, () => this.pushRowOffset(format.width));
      return;
    }
    this.pushRowOffset(format.width);
    if (format.signed) this.coder.pushSigned(value);
    else this.coder.push(value.limbs[0]);
    this.code.op(OP.toDouble).access(OP.storeDouble, column);
  }

  storeWord(base: number, address: Value, data: Value, enable: Value): void {
    this.coder.push(enable.limbs[0]).op(OP.narrow).get(COMMIT).op(OP.and32, OP.if, NO_RESULT);
    this.store(data.limbs, base, () => this.pushWordOffset(address, data.width));
    this.code.op(OP.end);
  }

  private fetch(id: NodeId, { kind, width, index, value }: Node): Limb[] {
    if (kind === "constant") return limbsOf(width, value);
    if (kind === "input") {
      const column = this.layout.inputs[index];
      if (width > MAX_NUMBER_WIDTH) {
        return this.coder.build(width, (limb) =>
          this.pushRowOffset(width).access(OP.load, column + 8 * limb),
        );
      }
      return this.coder.build(width, () =>
        this.pushRowOffset(width).access(OP.loadDouble, column).op(OP.fromDouble),
      );
    }
    const place = this.layout.state.get(id);
    if (place !== undefined) return this.load(width, place, () => this.code.get(PRESENT));
    return this.load(width, this.spills.get(id) ?? 0, () => this.code.const32(0));
  }

  private load(width: number, base: number, pushOffset: () => WasmFunction): Limb[] {
    return Array.from({ length: limbCount(width) }, (_, limb) =>
      pushOffset()
        .access(OP.load, base + 8 * limb)
        .save(),
    );
  }

  private store(limbs: readonly Limb[], base: number, pushOffset: () => WasmFunction): void {
    limbs.forEach((limb, at) => {
      pushOffset();
      this.coder.push(limb).access(OP.store, base + 8 * at);
    });
  }

  private pushRowOffset(width: number): WasmFunction {
    return this.code.get(ROW).const32(bytesOf(width)).op(OP.mul32);
  }

  private pushWordOffset(address: Value, width: number): WasmFunction {
    return this.coder.push(address.limbs[0]).op(OP.narrow).const32(bytesOf(width)).op(OP.mul32);
  }
}
