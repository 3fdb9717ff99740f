import { InputError } from "@lutsmith/base";
import { type Chart, type Declaration, declared, declaredAs, END, type Transfer } from "./chart.js";
import { evaluate, type Expression } from "./expression.js";
import { includeSubcharts } from "./subcharts.js";

/**
 * Runs a chart in software. A step follows conditions up to the next operation and does it. If it
 * meets the end or a condition that it has already passed, it stops there and does nothing.
 *
 * @example
 * ```ts
 * const run = new ChartInterpreter(readChart("asm 1\ninput go\noutput y\nw: if !go then w\ny"));
 * [run.step({ go: 0 }).y, run.step({ go: 1 }).y]; // [0n, 1n]
 * ```
 */
export class ChartInterpreter {
  private readonly chart: Chart;
  private readonly inputs: readonly Declaration[];
  private readonly outputs: readonly Declaration[];
  private readonly registers = new Map<string, bigint>();
  private readonly memories = new Map<string, bigint[]>();
  private position = 0;

  constructor(chart: Chart) {
    this.chart = includeSubcharts(chart);
    this.inputs = declaredAs(chart, "input");
    this.outputs = declaredAs(chart, "output", "output register");
    for (const { name, initial } of declaredAs(chart, "memory"))
      this.memories.set(name, [...initial]);
    this.reset();
  }

  /** The label of the vertex at which the next step starts. */
  get label(): string {
    return this.chart.vertices[this.position].label;
  }

  /** Returns to the start and restores the registers. Memories keep their words. */
  reset(): void {
    this.position = 0;
    for (const { name, initial } of declaredAs(this.chart, "register", "output register")) {
      this.registers.set(name, initial[0]);
    }
  }

  /** The value of a register, or of a memory's word. */
  peek(name: string, address = 0): bigint {
    const words = this.memories.get(name);
    const value = words ? (words[address] ?? 0n) : this.registers.get(name);
    if (value === undefined)
      throw new InputError(`${JSON.stringify(name)} is no register or memory`);
    return value;
  }

  /** One clock cycle. Inputs that are left out are 0. It returns the outputs before the edge. */
  step(inputs: Readonly<Record<string, number | bigint>> = {}): Record<string, bigint> {
    const known = this.checked(inputs);
    let transfers: readonly Transfer[] = [];
    const valueOf = (expression: Expression): bigint => evaluate(expression, read);
    const read = (name: string, address?: bigint): bigint => {
      if (address !== undefined || this.registers.has(name))
        return this.peek(name, Number(address ?? 0));
      if (!known.has(name)) {
        const source =
          declared(this.chart, name).value ??
          transfers.find(({ target }) => target === name)?.value;
        known.set(name, source ? valueOf(source) : 0n);
      }
      return known.get(name) ?? 0n;
    };
    transfers = this.advance(valueOf);
    const outputs = Object.fromEntries(this.outputs.map(({ name }) => [name, read(name)]));
    const writes = transfers.map(({ target, address, value }) => ({
      target,
      address: Number(address ? valueOf(address) : 0),
      value: valueOf(value),
    }));
    for (const { target, address, value } of writes) {
      const words = this.memories.get(target);
      if (words) words[address] = value;
      else if (this.registers.has(target)) this.registers.set(target, value);
    }
    return outputs;
  }

  private advance(valueOf: (expression: Expression) => bigint): readonly Transfer[] {
    const passed = new Set<number>();
    let at = this.position;
    let transfers: readonly Transfer[] = [];
    while (at !== END && !passed.has(at)) {
      passed.add(at);
      const vertex = this.chart.vertices[at];
      if (vertex.kind === "condition") at = valueOf(vertex.test) === 1n ? vertex.yes : vertex.no;
      else {
        if (vertex.kind === "operation") transfers = vertex.transfers;
        at = vertex.next;
        break;
      }
    }
    this.position = at === END ? 0 : at;
    return transfers;
  }

  private checked(inputs: Readonly<Record<string, number | bigint>>): Map<string, bigint> {
    const values = new Map(this.inputs.map(({ name }) => [name, 0n]));
    for (const [name, value] of Object.entries(inputs)) {
      if (!values.has(name)) throw new InputError(`the chart has no input ${JSON.stringify(name)}`);
      const { width } = declared(this.chart, name);
      const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
      if (!isWhole || BigInt(value) >> BigInt(width) !== 0n) {
        throw new InputError(
          `the input ${name} must be a whole number from 0 below 2^${width}, not ${value}`,
        );
      }
      values.set(name, BigInt(value));
    }
    return values;
  }
}
