import { InputError } from "@lutsmith/base";
import { decode, describeFormat, type Format, rangeOf } from "../graph/format.js";
import { addressWidth, type Module, type Netlist, type Terminal, wordAt } from "../graph/module.js";
import { compile } from "./compile.js";
import { bytesOf, type Layout, MAX_NUMBER_WIDTH } from "./layout.js";
import { legalize } from "./legalize.js";
import { limbCount } from "./limbs.js";
import { PAGE_BYTES } from "./wasm.js";

/** The integer code of each port, by name. A signed port's code may be negative. */
export type Values = Readonly<Record<string, bigint>>;

/** Like {@link Values}, but plain numbers will do. */
export type Inputs = Readonly<Record<string, bigint | number>>;

/** The codes of one port over many cycles: doubles up to 53 bits wide, else big integers. */
export type Column = Float64Array | bigint[];

/** As {@link Column}, with 64-bit words in place of big integers. */
export type PackedColumn = Float64Array | BigUint64Array;

type Cycles = (present: number, next: number, row: number, commit: number, rows: number) => void;

export function createColumn({ width }: Format, length: number): Column {
  return width <= MAX_NUMBER_WIDTH ? new Float64Array(length) : Array<bigint>(length).fill(0n);
}

export function setCell(column: Column, row: number, code: bigint): void {
  if (column instanceof Float64Array) column[row] = Number(code);
  else column[row] = code;
}

/** The codes that columns hold in one row. */
export function rowOf(columns: Readonly<Record<string, Column>>, row: number): Values {
  const values: Record<string, bigint> = {};
  for (const name in columns) values[name] = BigInt(columns[name][row]);
  return values;
}

/**
 * A cycle-accurate, two-state simulator, compiled from a module's netlist and exact at any width.
 * An input that a call leaves out is 0.
 */
export class Simulator {
  private readonly netlist: Netlist;
  private readonly layout: Layout;
  private readonly cycles: Cycles;
  private readonly doubles: Float64Array;
  private readonly limbs: BigUint64Array;
  private present = 0;

  constructor(module: Module) {
    this.netlist = legalize(module.netlist);
    const { layout, bytes } = compile(this.netlist);
    const memory = new WebAssembly.Memory({ initial: Math.ceil(layout.bytes / PAGE_BYTES) });
    const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), { m: { m: memory } });
    this.layout = layout;
    this.cycles = instance.exports.f as Cycles;
    this.doubles = new Float64Array(memory.buffer);
    this.limbs = new BigUint64Array(memory.buffer);
    this.restart();
  }

  /** Returns to the state at power-up. */
  restart(): void {
    const { netlist, layout } = this;
    this.limbs.fill(0n, 0, layout.bankBytes / 8);
    this.present = 0;
    for (const { node, initial = 0n } of netlist.registers) {
      this.writeBits(layout.state.get(node) ?? 0, netlist.nodes[node].width, initial);
    }
    netlist.memories.forEach((memory, index) => {
      const base = layout.memories[index];
      for (let word = 2 ** addressWidth(memory) - 1; word >= 0; word--) {
        this.writeBits(base + word * bytesOf(memory.width), memory.width, wordAt(memory, word));
      }
    });
  }

  /** The outputs for these inputs in the present cycle. The clock stands still. */
  peek(inputs: Inputs = {}): Values {
    return rowOf(this.advance(singleRow(inputs), 1, 0), 0);
  }

  /** The outputs for these inputs in the present cycle; then a rising edge ends that cycle. */
  step(inputs: Inputs = {}): Values {
    return rowOf(this.advance(singleRow(inputs), 1, 1), 0);
  }

  /** Steps through `cycles` cycles at once, which is far faster than one by one. */
  run(
    inputs: Readonly<Record<string, ArrayLike<number | bigint>>>,
    cycles: number,
  ): Record<string, Column> {
    return this.advance(inputs, cycles, 1);
  }

  /**
   * Like `run`, but a port over 53 bits wide is a column of raw bits, which saves making big integers:
   * ⌈width / 64⌉ words for each cycle, the lowest first. Bits above an input's width are ignored.
   */
  runPacked(
    inputs: Readonly<Record<string, PackedColumn>>,
    cycles: number,
  ): Record<string, PackedColumn> {
    const { netlist, layout } = this;
    for (const [name, column] of Object.entries(inputs)) this.checkPacked(name, column, cycles);
    const wordsOf = ({ format }: Terminal): number => bytesOf(format.width) / 8;
    const outputs = netlist.outputs.map((port) =>
      port.format.width > MAX_NUMBER_WIDTH
        ? new BigUint64Array(cycles * wordsOf(port))
        : new Float64Array(cycles),
    );
    const memory = new Uint8Array(this.limbs.buffer);
    const bytesIn = (
      column: PackedColumn,
      port: Terminal,
      first: number,
      rows: number,
    ): Uint8Array =>
      new Uint8Array(
        column.buffer,
        column.byteOffset + 8 * wordsOf(port) * first,
        8 * wordsOf(port) * rows,
      );
    for (let first = 0; first < cycles; first += layout.rows) {
      const rows = Math.min(layout.rows, cycles - first);
      netlist.inputs.forEach((port, at) => {
        if (!Object.hasOwn(inputs, port.name))
          this.writeColumn(port, layout.inputs[at], undefined, 0, rows);
        else memory.set(bytesIn(inputs[port.name], port, first, rows), layout.inputs[at]);
      });
      this.cycles(this.present, this.present ^ layout.bankBytes, 0, 1, rows);
      if (rows & 1) this.present ^= layout.bankBytes;
      netlist.outputs.forEach((port, at) => {
        const part = bytesIn(outputs[at], port, first, rows);
        part.set(memory.subarray(layout.outputs[at], layout.outputs[at] + part.length));
      });
    }
    return Object.fromEntries(netlist.outputs.map((port, at) => [port.name, outputs[at]]));
  }

  /** @internal Sets the input numbered `position`, unchecked, for `tick`. */
  set(position: number, code: number | bigint): void {
    const base = this.layout.inputs[position];
    if (typeof code === "number") this.doubles[base >> 3] = code;
    else {
      const { width } = this.netlist.inputs[position].format;
      this.writeBits(base, width, BigInt.asUintN(width, code));
    }
  }

  /** @internal One cycle that allocates nothing. Codes have the types that a `Column` holds. */
  tick(): void {
    const next = this.present ^ this.layout.bankBytes;
    this.cycles(this.present, next, 0, 1, 1);
    this.present = next;
  }

  /** @internal The output numbered `position`, before the edge of the last `tick`. */
  get(position: number): number | bigint {
    const base = this.layout.outputs[position];
    const { format } = this.netlist.outputs[position];
    return format.width <= MAX_NUMBER_WIDTH ? this.doubles[base >> 3] : this.readCode(base, format);
  }

  private advance(
    inputs: Readonly<Record<string, ArrayLike<number | bigint>>>,
    cycles: number,
    commit: 0 | 1,
  ): Record<string, Column> {
    const { netlist, layout } = this;
    for (const [name, column] of Object.entries(inputs)) this.checkColumn(name, column, cycles);
    const outputs = netlist.outputs.map((port) => createColumn(port.format, cycles));
    for (let first = 0; first < cycles; first += layout.rows) {
      const rows = Math.min(layout.rows, cycles - first);
      netlist.inputs.forEach((port, position) => {
        const column = Object.hasOwn(inputs, port.name) ? inputs[port.name] : undefined;
        this.writeColumn(port, layout.inputs[position], column, first, rows);
      });
      this.cycles(this.present, this.present ^ layout.bankBytes, 0, commit, rows);
      if (commit & rows) this.present ^= layout.bankBytes;
      netlist.outputs.forEach((port, position) => {
        this.readColumn(port, layout.outputs[position], outputs[position], first, rows);
      });
    }
    return Object.fromEntries(netlist.outputs.map((port, at) => [port.name, outputs[at]]));
  }

  private formatOf(name: string): Format {
    const { inputs } = this.netlist;
    const format = inputs.find((port) => port.name === name)?.format;
    if (!format) {
      const known = inputs.map((port) => port.name).join(", ");
      throw new InputError(`there is no input ${JSON.stringify(name)}; the inputs are ${known}`);
    }
    return format;
  }

  private checkPacked(name: string, column: PackedColumn, cycles: number): void {
    const { width } = this.formatOf(name);
    const type = width > MAX_NUMBER_WIDTH ? BigUint64Array : Float64Array;
    const length = (cycles * bytesOf(width)) / 8;
    if (!(column instanceof type) || column.length < length) {
      throw new InputError(`"${name}" needs a ${type.name} of ${length} entries`);
    }
    if (width <= MAX_NUMBER_WIDTH) this.checkColumn(name, column, cycles);
  }

  private checkColumn(name: string, column: ArrayLike<number | bigint>, cycles: number): void {
    const format = this.formatOf(name);
    const { min, max } = rangeOf(format);
    const row =
      column instanceof Float64Array && format.width <= MAX_NUMBER_WIDTH
        ? firstBadDouble(column, cycles, Number(min), Number(max))
        : firstBadCode(column, cycles, min, max);
    if (row === cycles) return;
    throw new InputError(
      `"${name}" is ${describeFormat(format)} and takes whole codes from ${min} to ${max}, ` +
        `not ${column[row]}`,
    );
  }

  private writeColumn(
    { format: { width } }: Terminal,
    base: number,
    column: ArrayLike<number | bigint> | undefined,
    first: number,
    rows: number,
  ): void {
    if (!column) {
      this.doubles.fill(0, base / 8, (base + rows * bytesOf(width)) / 8);
    } else if (width > MAX_NUMBER_WIDTH) {
      for (let row = 0; row < rows; row++) {
        const bits = BigInt.asUintN(width, BigInt(column[first + row]));
        this.writeBits(base + row * bytesOf(width), width, bits);
      }
    } else if (column instanceof Float64Array) {
      this.doubles.set(column.subarray(first, first + rows), base / 8);
    } else {
      for (let row = 0; row < rows; row++)
        this.doubles[base / 8 + row] = Number(column[first + row]);
    }
  }

  private readColumn(
    { format }: Terminal,
    base: number,
    column: Column,
    first: number,
    rows: number,
  ): void {
    if (column instanceof Float64Array) {
      column.set(this.doubles.subarray(base / 8, base / 8 + rows), first);
      return;
    }
    const rowBytes = bytesOf(format.width);
    for (let row = 0; row < rows; row++)
      column[first + row] = this.readCode(base + row * rowBytes, format);
  }

  private readCode(address: number, format: Format): bigint {
    const lowest = address >> 3;
    let limb = lowest + limbCount(format.width) - 1;
    let bits = this.limbs[limb];
    while (limb > lowest) bits = (bits << 64n) | this.limbs[--limb];
    return format.signed ? decode(format, bits) : bits;
  }

  private writeBits(address: number, width: number, bits: bigint): void {
    this.limbs[address / 8] = bits;
    for (let limb = 1, rest = bits; limb < limbCount(width); limb++) {
      rest >>= 64n;
      this.limbs[address / 8 + limb] = rest;
    }
  }
}

function singleRow(inputs: Inputs): Record<string, (number | bigint)[]> {
  return Object.fromEntries(Object.entries(inputs).map(([name, code]) => [name, [code]]));
}

function firstBadDouble(column: Float64Array, rows: number, min: number, max: number): number {
  let row = 0;
  while (row < rows && column[row] >= min && column[row] <= max && Number.isInteger(column[row]))
    row++;
  return row;
}

function firstBadCode(
  column: ArrayLike<number | bigint>,
  rows: number,
  min: bigint,
  max: bigint,
): number {
  for (let row = 0; row < rows; row++) {
    const code = column[row];
    if ((typeof code !== "bigint" && !Number.isSafeInteger(code)) || code < min || code > max)
      return row;
  }
  return rows;
}
