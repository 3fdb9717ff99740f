import { checkWhole, InputError, LimitError } from "@lutsmith/base";
import {
  checkFormat,
  contains,
  decode,
  describeFormat,
  type Format,
  formatFor,
  MAX_WIDTH,
  type Range,
  rangeAround,
  rangeOf,
  uint,
} from "../graph/format.js";
import type { Graph } from "../graph/graph.js";
import type { NodeId } from "../graph/node.js";

/** A signal, or a number that stands for a constant. */
export type Operand = Signal | number | bigint;

const MAX_PRODUCT_WIDTH = 8192;
const SHIFT_AMOUNT = uint(17);
const MAX_LITERAL_FRACTION_BITS = 32;

/**
 * A fixed-point value in a circuit under construction.
 *
 * Arithmetic is exact: a result gets the narrowest format that holds every value that it can take.
 * Only `truncate`, `round`, `wrap`, `saturate`, `shiftRight` and `slice` lose anything.
 */
export class Signal implements Format {
  readonly width: number;
  readonly signed: boolean;
  readonly fractionBits: number;
  /** Bounds on the integer that the bits code. */
  readonly range: Range;
  readonly graph: Graph;
  readonly node: NodeId;

  /** For a pass: a node read as a number. A module's own signals come from its builder. */
  constructor(graph: Graph, node: NodeId, format: Format, range?: Range) {
    checkWhole("a width", format.width, 0, MAX_WIDTH);
    this.graph = graph;
    this.node = node;
    this.width = format.width;
    this.signed = format.signed;
    this.fractionBits = format.fractionBits;
    const bits = graph.valueOf(node);
    this.range =
      bits === undefined ? (range ?? rangeOf(format)) : rangeAround([decode(format, bits)]);
  }

  /** An operand as a signal of that graph. */
  static from(graph: Graph, operand: Operand): Signal {
    if (operand instanceof Signal) {
      if (operand.graph === graph) return operand;
      throw new InputError(`${operand.toString()} belongs to another module; pass it by a port`);
    }
    let fractionBits = 0;
    while (typeof operand === "number" && !Number.isInteger(operand * 2 ** fractionBits)) {
      if (++fractionBits <= MAX_LITERAL_FRACTION_BITS) continue;
      throw new InputError(`${operand} is not a short binary fraction; round it to one first`);
    }
    const code = typeof operand === "number" ? BigInt(operand * 2 ** fractionBits) : operand;
    const format = formatFor({ min: code, max: code }, fractionBits);
    return new Signal(graph, graph.constant(format.width, code), format);
  }

  /** The exact sum. */
  add(other: Operand): Signal {
    const [a, b] = this.alignedWith(other);
    return a.combine("add", b, { min: a.range.min + b.range.min, max: a.range.max + b.range.max });
  }

  /** The exact difference. */
  sub(other: Operand): Signal {
    const [a, b] = this.alignedWith(other);
    return a.combine("sub", b, { min: a.range.min - b.range.max, max: a.range.max - b.range.min });
  }

  /** The exact negation. */
  neg(): Signal {
    return Signal.from(this.graph, 0).sub(this);
  }

  /** The exact magnitude. */
  abs(): Signal {
    const max = this.range.max > -this.range.min ? this.range.max : -this.range.min;
    const format = formatFor({ min: 0n, max }, this.fractionBits);
    return this.lt(0).select(this.neg(), this).wrap(format);
  }

  /** The exact product. A constant power of two costs nothing. */
  mul(other: Operand): Signal {
    const b = Signal.from(this.graph, other);
    const { min, max } = b.range;
    if (min === max && min > 0n && (min & (min - 1n)) === 0n) {
      const scaled = this.scale(formatFor(b.range).width - 1 - b.fractionBits);
      return scaled.truncate(this.fractionBits + b.fractionBits);
    }
    if (this.range.min === this.range.max && min !== max) return b.mul(this);
    const signed = this.signed || b.signed;
    const factors = [this, b].map((f) => f.bitsIn(f.width + (signed && !f.signed ? 1 : 0)));
    const width = this.graph.widthOf(factors[0]) + this.graph.widthOf(factors[1]);
    if (width > MAX_PRODUCT_WIDTH) {
      throw new LimitError(`a product has ${width} bits; the limit is ${MAX_PRODUCT_WIDTH}`);
    }
    const range = rangeAround([this.range.min, this.range.max].flatMap((a) => [a * min, a * max]));
    const format = formatFor(range, this.fractionBits + b.fractionBits);
    const product = this.graph.make(signed ? "mulSigned" : "mul", width, factors);
    return new Signal(this.graph, this.graph.resize(product, format.width), format, range);
  }

  /** The value times 2^`exponent`. Only the binary point moves. */
  scale(exponent: number): Signal {
    const { width, signed } = this;
    const format = checkFormat({ width, signed, fractionBits: this.fractionBits - exponent });
    return new Signal(this.graph, this.node, format, this.range);
  }

  /** The exact value times 2^`amount`. */
  shiftLeft(amount: Operand): Signal {
    const by = this.shiftAmount(amount);
    checkWhole("the largest left shift", Number(by.range.max), 0, MAX_WIDTH);
    const { min, max } = this.range;
    const range = rangeAround([min, max, min << by.range.max, max << by.range.max]);
    const format = formatFor(range, this.fractionBits);
    const node = this.graph.make("shiftLeft", format.width, [this.bitsIn(format.width), by.node]);
    return new Signal(this.graph, node, format, range);
  }

  /** The value divided by 2^`amount`, rounded down to the same format. */
  shiftRight(amount: Operand): Signal {
    const args = [this.node, this.shiftAmount(amount).node];
    const node = this.graph.make(this.signed ? "shiftRightSigned" : "shiftRight", this.width, args);
    return new Signal(this.graph, node, this, rangeAround([this.range.min, this.range.max, 0n]));
  }

  /** Every bit inverted. */
  not(): Signal {
    return new Signal(this.graph, this.graph.apply("not", this.node), this);
  }

  /** Bitwise; the operands must have one width. */
  and(other: Operand): Signal {
    return this.bitwise("and", other);
  }

  /** Bitwise; the operands must have one width. */
  or(other: Operand): Signal {
    return this.bitwise("or", other);
  }

  /** Bitwise; the operands must have one width. */
  xor(other: Operand): Signal {
    return this.bitwise("xor", other);
  }

  /** One bit: whether the values are equal, whatever their formats. */
  eq(other: Operand): Signal {
    const [a, b] = this.inOneFormatWith(other);
    return new Signal(this.graph, this.graph.make("eq", 1, [a.node, b.node]), uint(1));
  }

  /** One bit: whether the values differ. */
  ne(other: Operand): Signal {
    return this.eq(other).not();
  }

  /** One bit: whether this value is the smaller. */
  lt(other: Operand): Signal {
    const [a, b] = this.inOneFormatWith(other);
    let node: NodeId;
    if (a.range.max < b.range.min) node = this.graph.constant(1, 1n);
    else if (a.range.min >= b.range.max) node = this.graph.constant(1, 0n);
    else if (this.graph.valueOf(b.node) === 0n) node = a.bit(a.width - 1).node;
    else node = this.graph.make(a.signed ? "ltSigned" : "lt", 1, [a.node, b.node]);
    return new Signal(this.graph, node, uint(1));
  }

  /** One bit: whether this value is the larger. */
  gt(other: Operand): Signal {
    return Signal.from(this.graph, other).lt(this);
  }

  /** One bit: whether this value is at most the other. */
  le(other: Operand): Signal {
    return this.gt(other).not();
  }

  /** One bit: whether this value is at least the other. */
  ge(other: Operand): Signal {
    return this.lt(other).not();
  }

  /** `ifOne` when this bit is 1, else `ifZero`. */
  select(ifOne: Operand, ifZero: Operand): Signal {
    const [a, b] = Signal.from(this.graph, ifOne).inOneFormatWith(ifZero);
    const node = this.graph.apply("mux", this.asCondition(), a.node, b.node);
    const range = rangeAround([a.range.min, a.range.max, b.range.min, b.range.max]);
    return new Signal(this.graph, node, a, range);
  }

  /** `width` bits from bit `low` up, as an unsigned integer. */
  slice(low: number, width: number = this.width - low): Signal {
    if (!Number.isInteger(low) || low < 0 || width < 0 || low + width > this.width) {
      throw new InputError(`${this.toString()} has no ${width} bits from bit ${low} up`);
    }
    const format = uint(width);
    return new Signal(this.graph, this.graph.slice(this.node, low, width), format);
  }

  /** One bit; bit 0 is the lowest. */
  bit(index: number): Signal {
    return this.slice(index, 1);
  }

  /** This bit `count` times over, as an unsigned integer. */
  repeat(count: number): Signal {
    const format = uint(count);
    return new Signal(this.graph, this.graph.make("repeat", count, [this.asCondition()]), format);
  }

  /** The same bits, read in another format of the same width. */
  reinterpret(format: Format): Signal {
    if (checkFormat(format).width !== this.width) {
      throw new InputError(
        `${this.toString()} has ${this.width} bits, but ${describeFormat(format)} has ${format.width}`,
      );
    }
    const range = contains(rangeOf(format), this.range) ? this.range : undefined;
    return new Signal(this.graph, this.node, format, range);
  }

  /** Rounds down to `fractionBits` fraction bits, or pads to them. */
  truncate(fractionBits: number): Signal {
    checkWhole("the number of fraction bits", fractionBits, -MAX_WIDTH, MAX_WIDTH);
    const dropped = this.fractionBits - fractionBits;
    if (dropped === 0) return this;
    const { graph } = this;
    const range = {
      min: this.range.min >> BigInt(dropped),
      max: this.range.max >> BigInt(dropped),
    };
    const format = formatFor(range, fractionBits);
    const kept = Math.max(format.width + dropped, 0);
    const node =
      dropped > 0
        ? graph.slice(this.bitsIn(kept), dropped, format.width)
        : graph.resize(
            graph.concat([graph.constant(-dropped, 0n), this.bitsIn(kept)]),
            format.width,
          );
    return new Signal(graph, node, format, range);
  }

  /** Rounds to the nearest value with `fractionBits` fraction bits; a tie goes up. */
  round(fractionBits: number): Signal {
    if (fractionBits >= this.fractionBits) return this.truncate(fractionBits);
    const half = Signal.from(this.graph, 1).scale(-fractionBits - 1);
    return this.truncate(fractionBits + 1)
      .add(half)
      .truncate(fractionBits);
  }

  /** Rounds down to `format` and drops the high bits that do not fit. */
  wrap(format: Format): Signal {
    const aligned = this.truncate(checkFormat(format).fractionBits);
    const range = contains(rangeOf(format), aligned.range) ? aligned.range : undefined;
    return new Signal(this.graph, aligned.bitsIn(format.width), format, range);
  }

  /** Rounds down to `format`; a value that does not fit becomes the nearest one that does. */
  saturate(format: Format): Signal {
    const aligned = this.truncate(checkFormat(format).fractionBits);
    const { min, max } = rangeOf(format);
    const limit = (code: bigint): Signal =>
      Signal.from(this.graph, code).scale(-format.fractionBits);
    const capped = aligned.gt(limit(max)).select(limit(max), aligned.wrap(format));
    return aligned.lt(limit(min)).select(limit(min), capped).wrap(format);
  }

  /** The same value in another format; it is an error if any value would not survive. */
  extend(format: Format, destination = "the format"): Signal {
    const aligned = this.truncate(checkFormat(format).fractionBits);
    const isExact =
      format.fractionBits >= this.fractionBits || this.graph.valueOf(aligned.eq(this).node) === 1n;
    if (!isExact || !contains(rangeOf(format), aligned.range)) {
      throw new InputError(
        `${this.toString()} does not fit ${destination}, ${describeFormat(format)}; ` +
          `narrow it with truncate, round, wrap or saturate`,
      );
    }
    return aligned.wrap(format);
  }

  /** The same sample one pipeline stage later. Paths that join it are delayed to match. */
  delay(): Signal {
    return new Signal(this.graph, this.graph.apply("delay", this.node), this, this.range);
  }

  /** Suggests a name for this value in the HDL. Any text will do. */
  named(name: string): this {
    const { kind, args } = this.graph.nodes[this.node];
    // Wiring is printed in place, so the logic behind a slice takes the name if it has none.
    if (kind === "slice") this.graph.label(args[0], name);
    this.graph.label(this.node, name);
    return this;
  }

  /** The signal's name and format, as errors show them. */
  toString(): string {
    const name = this.graph.labels.get(this.node);
    return `${name === undefined ? "a value" : JSON.stringify(name)} (${describeFormat(this)})`;
  }

  /** @internal */
  asCondition(): NodeId {
    if (this.width === 0) return this.graph.constant(1, 0n);
    if (this.width === 1) return this.node;
    throw new InputError(`a condition must be one bit, but it is ${this.toString()}`);
  }

  private bitsIn(width: number): NodeId {
    const { graph, node } = this;
    return this.signed ? graph.resizeSigned(node, width) : graph.resize(node, width);
  }

  private alignedWith(other: Operand): [Signal, Signal] {
    const b = Signal.from(this.graph, other);
    const fractionBits = Math.max(this.fractionBits, b.fractionBits);
    return [this.truncate(fractionBits), b.truncate(fractionBits)];
  }

  private inOneFormatWith(other: Operand): [Signal, Signal] {
    const [a, b] = this.alignedWith(other);
    const range = rangeAround([a.range.min, a.range.max, b.range.min, b.range.max]);
    const format = formatFor(range, a.fractionBits);
    return [a.wrap(format), b.wrap(format)];
  }

  private combine(kind: "add" | "sub", other: Signal, range: Range): Signal {
    const format = formatFor(range, this.fractionBits);
    const node = this.graph.apply(kind, this.bitsIn(format.width), other.bitsIn(format.width));
    return new Signal(this.graph, node, format, range);
  }

  private bitwise(kind: "and" | "or" | "xor", other: Operand): Signal {
    const given = Signal.from(this.graph, other);
    const b = other instanceof Signal ? given : given.extend(this, `the other operand of ${kind}`);
    if (b.width !== this.width) {
      throw new InputError(
        `${kind} needs operands of one width, but got ${this.toString()} and ${b.toString()}`,
      );
    }
    return new Signal(this.graph, this.graph.apply(kind, this.node, b.node), this);
  }

  private shiftAmount(amount: Operand): Signal {
    const by = Signal.from(this.graph, amount);
    if (by.range.min < 0n || by.fractionBits > 0) {
      throw new InputError(`a shift amount must be a whole number from 0, not ${by.toString()}`);
    }
    // VHDL takes the amount as a 32-bit integer, and no value is wide enough to tell the difference.
    const whole = by.truncate(0);
    return whole.width > SHIFT_AMOUNT.width ? whole.saturate(SHIFT_AMOUNT) : whole;
  }
}
