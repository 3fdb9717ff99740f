import { evaluate, type Node, type NodeId, type NodeKind, STARTS_AT_ZERO } from "./node.js";
import { NodeTable } from "./node-table.js";

/** A longer concatenation is not looked into, so that no rewrite costs more than a constant. */
export const MAX_OPEN_PARTS = 32;

const NO_ARGS: readonly NodeId[] = [];
const COMMUTATIVE = new Set<NodeKind>(["and", "or", "xor", "add", "mul", "mulSigned", "eq"]);

/**
 * Makes nodes, folding constants and sharing equal nodes. A zero-width value is always the empty
 * constant, so none is ever an operand. Widths are the caller's duty.
 */
export class Graph {
  private readonly table = new NodeTable();
  readonly nodes: readonly Node[] = this.table.nodes;
  readonly labels = new Map<NodeId, string>();

  widthOf(id: NodeId): number {
    return this.nodes[id].width;
  }

  /** The value of a node if it is a constant. */
  valueOf(id: NodeId): bigint | undefined {
    const node = this.nodes[id];
    return node.kind === "constant" ? node.value : undefined;
  }

  /** Names a node, unless it has a name. */
  label(id: NodeId, name: string | undefined): NodeId {
    if (name !== undefined && !this.labels.has(id)) this.labels.set(id, name);
    return id;
  }

  constant(width: number, value: bigint): NodeId {
    const bits = BigInt.asUintN(width, value);
    return this.table.intern({ kind: "constant", width, args: NO_ARGS, index: 0, value: bits });
  }

  /** A node of any kind but `constant`; `index` is as in the table of kinds. */
  make(kind: NodeKind, width: number, args: readonly NodeId[], index = 0): NodeId {
    if (width === 0) return this.constant(0, 0n);
    const ordered = COMMUTATIVE.has(kind) && this.belongsLast(args) ? [args[1], args[0]] : args;
    const node: Node = { kind, width, args: ordered, index, value: 0n };
    if (kind === "input" || kind === "state" || kind === "read") return this.table.intern(node);
    if (kind === "delay" && index === STARTS_AT_ZERO) return this.table.intern(node);
    if (this.areConstants(ordered)) {
      const operands = ordered.map((arg) => this.nodes[arg]);
      return this.constant(width, evaluate(node, operands));
    }
    return this.simplify(node) ?? this.table.intern(node);
  }

  /** An operation whose result is as wide as its last operand. */
  apply(kind: NodeKind, ...args: NodeId[]): NodeId {
    return this.make(kind, this.widthOf(args[args.length - 1]), args);
  }

  slice(id: NodeId, low: number, width: number): NodeId {
    return this.make("slice", width, [id], low);
  }

  /** The parts side by side, the first one lowest. */
  concat(parts: readonly NodeId[]): NodeId {
    const width = parts.reduce((sum, part) => sum + this.widthOf(part), 0);
    return this.make("concat", width, parts);
  }

  /** Drops high bits, or adds zeros. */
  resize(id: NodeId, width: number): NodeId {
    const extra = width - this.widthOf(id);
    if (extra === 0) return id;
    return extra <= 0 ? this.slice(id, 0, width) : this.concat([id, this.constant(extra, 0n)]);
  }

  /** Drops high bits, or adds copies of the sign. */
  resizeSigned(id: NodeId, width: number): NodeId {
    const own = this.widthOf(id);
    if (width <= own || own === 0) return this.resize(id, width);
    return this.concat([id, this.make("repeat", width - own, [this.slice(id, own - 1, 1)])]);
  }

  private areConstants(ids: readonly NodeId[]): boolean {
    for (const id of ids) if (this.nodes[id].kind !== "constant") return false;
    return true;
  }

  /** Commutative operands are in a fixed order, with a constant second. */
  private belongsLast([a, b]: readonly NodeId[]): boolean {
    if (this.valueOf(b) !== undefined) return false;
    return this.valueOf(a) !== undefined || a > b;
  }

  private simplify(node: Node): NodeId | undefined {
    const { kind, width, args } = node;
    const [a, b] = args;
    switch (kind) {
      case "slice":
        return this.simplifySlice(node);
      case "concat":
        return this.joinParts(node);
      case "repeat":
        return width === 1 ? a : undefined;
      case "not":
        return this.nodes[a].kind === "not" ? this.nodes[a].args[0] : undefined;
      case "mux":
        return this.simplifyMux(node);
      case "delay":
        return undefined;
      default: {
        const value = this.valueOf(b);
        if (value !== undefined) return this.withConstant(node, value);
        return a === b ? this.withEqualOperands(node) : undefined;
      }
    }
  }

  private simplifySlice({ args: [id], index: low, width }: Node): NodeId | undefined {
    const source = this.nodes[id];
    if (width === source.width) return id;
    if (source.kind === "slice") return this.slice(source.args[0], source.index + low, width);
    if (source.kind === "repeat") return this.make("repeat", width, source.args);
    if (source.kind !== "concat" || source.args.length > MAX_OPEN_PARTS) return undefined;
    if (low === 0 && width === this.widthOf(source.args[0])) return source.args[0];
    const parts: NodeId[] = [];
    let offset = 0;
    for (const part of source.args) {
      const from = Math.max(low, offset);
      const to = Math.min(low + width, offset + this.widthOf(part));
      if (from < to) parts.push(this.slice(part, from - offset, to - from));
      offset += this.widthOf(part);
    }
    return this.concat(parts);
  }

  /** The parts are copied at the end, because an array that has grown keeps spare room. */
  private joinParts(node: Node): NodeId {
    const parts: NodeId[] = [];
    for (const arg of node.args) {
      const { kind, args, width } = this.nodes[arg];
      if (width === 0) continue;
      for (const part of kind === "concat" && args.length <= MAX_OPEN_PARTS ? args : [arg]) {
        const merged = parts.length > 0 ? this.merge(parts[parts.length - 1], part) : undefined;
        if (merged === undefined) parts.push(part);
        else parts[parts.length - 1] = merged;
      }
    }
    return parts.length === 1
      ? parts[0]
      : this.table.intern({
          kind: "concat",
          width: node.width,
          args: parts.slice(),
          index: 0,
          value: 0n,
        });
  }

  /** One node for two neighbouring parts, where there is one. */
  private merge(lowId: NodeId, highId: NodeId): NodeId | undefined {
    const low = this.nodes[lowId];
    const high = this.nodes[highId];
    const width = low.width + high.width;
    if (low.kind !== high.kind || low.args[0] !== high.args[0]) return undefined;
    if (low.kind === "constant") {
      return this.constant(width, (high.value << BigInt(low.width)) | low.value);
    }
    if (low.kind === "repeat") return this.make("repeat", width, low.args);
    const adjoin = low.kind === "slice" && low.index + low.width === high.index;
    return adjoin ? this.slice(low.args[0], low.index, width) : undefined;
  }

  private simplifyMux({ args: [select, a, b], width }: Node): NodeId | undefined {
    const choice = this.valueOf(select);
    if (choice !== undefined || a === b) return choice === 1n ? a : b;
    if (width > 1 || this.valueOf(a) === undefined || this.valueOf(b) === undefined) {
      return undefined;
    }
    return this.valueOf(a) === 1n ? select : this.apply("not", select);
  }

  private withEqualOperands({ kind, width, args: [a] }: Node): NodeId | undefined {
    if (kind === "and" || kind === "or") return a;
    if (kind === "eq") return this.constant(1, 1n);
    const isZero = kind === "xor" || kind === "sub" || kind === "lt" || kind === "ltSigned";
    return isZero ? this.constant(width, 0n) : undefined;
  }

  private withConstant({ kind, width, args: [a, b] }: Node, value: bigint): NodeId | undefined {
    const allOnes = BigInt.asUintN(this.widthOf(b), ~value) === 0n;
    const amount = value < width ? Number(value) : width;
    switch (kind) {
      case "and":
        return value === 0n ? b : allOnes ? a : undefined;
      case "or":
        return value === 0n ? a : allOnes ? b : undefined;
      case "xor":
        return value === 0n ? a : allOnes ? this.apply("not", a) : undefined;
      case "add":
      case "sub":
        return value === 0n ? a : undefined;
      case "mul":
      case "mulSigned":
      case "lt":
        return value === 0n ? this.constant(width, 0n) : undefined;
      case "shiftLeft":
        return this.concat([this.constant(amount, 0n), this.slice(a, 0, width - amount)]);
      case "shiftRight":
        return this.resize(this.slice(a, amount, width - amount), width);
      case "shiftRightSigned": {
        const low = Math.min(amount, width - 1);
        return this.resizeSigned(this.slice(a, low, width - low), width);
      }
      default:
        return undefined;
    }
  }
}
