import { bitsFor, indices } from "@lutsmith/base";
import { type Builder, type Ram, type Register, type Signal, uint } from "@lutsmith/netlist";
import { type Chart, declared, declaredAs } from "../chart/chart.js";
import type { Expression } from "../chart/expression.js";
import type { Datapath, Multiplexer } from "./connections.js";

type Read = (name: string, address?: Signal) => Signal;

/** What a datapath gets from outside, in the cycle in which it works. */
export interface Drive {
  readonly input: (name: string) => Signal;
  /** A control signal; 0 if the control unit never raises it. */
  readonly control: (signal: string) => Signal;
  /** `undefined` for the module's own reset. */
  readonly reset: Signal | undefined;
}

/** The registers, memories, units and multiplexers of a chart. */
export class DatapathCircuit {
  private readonly registers = new Map<string, Register>();
  private readonly memories = new Map<string, Ram>();
  private readonly values = new Map<string, Signal>();

  constructor(
    private readonly m: Builder,
    private readonly chart: Chart,
    private readonly plan: Datapath,
    private readonly drive: Drive,
  ) {
    for (const { name, width, initial } of declaredAs(chart, "register", "output register")) {
      this.registers.set(
        name,
        m.register(name, uint(width), { initial: initial[0], reset: !drive.reset }),
      );
    }
    for (const { name, width, initial, addressBits = 0 } of declaredAs(chart, "memory")) {
      this.memories.set(
        name,
        m.ram(name, { words: 2 ** addressBits, format: uint(width), contents: initial }),
      );
    }
  }

  /** A condition on the present registers, for a control unit in step with the datapath. */
  now(test: Expression): Signal {
    return signalOf(this.m, test, this.read);
  }

  /** Conditions on what the coming edge stores, for a control unit that is one step ahead. */
  ahead(tests: readonly Expression[], input: (name: string) => Signal): Signal[] {
    const units = new Map<string, Signal>();
    const read: Read = (name, address) => {
      const { kind, value } = declared(this.chart, name);
      if (kind === "input") return input(name);
      if (value) return remembered(units, name, () => signalOf(this.m, value, read));
      if (!address) return this.nextOf(name);
      const isHit = this.writes(name).and(this.dataOf(`${name}[]`).eq(address));
      return isHit.select(this.dataOf(name), this.read(name, address));
    };
    return tests.map((test) => signalOf(this.m, test, read));
  }

  /** Drives the storage and declares the outputs, which then depend on `zero` if it is given. */
  finish(zero?: Signal): void {
    for (const [name, register] of this.registers) register.next(this.nextOf(name));
    for (const [name, ram] of this.memories) {
      ram.write(this.dataOf(`${name}[]`), this.dataOf(name), { enable: this.writes(name) });
    }
    for (const { kind, name, width } of declaredAs(this.chart, "output", "output register")) {
      const shown =
        kind === "output"
          ? this.drive.control(`${name} load`).repeat(width).and(this.dataOf(name))
          : this.read(name);
      this.m.output(name, zero ? shown.xor(zero.repeat(width)) : shown, uint(width));
    }
  }

  private readonly read: Read = (name, address) => {
    const stored = address
      ? this.memories.get(name)?.read(address)
      : this.registers.get(name)?.value;
    if (stored) return stored;
    const { kind, value } = declared(this.chart, name);
    if (kind === "input") return this.drive.input(name);
    return remembered(this.values, name, () =>
      (value ? this.now(value) : this.dataOf(name)).named(name),
    );
  };

  private writes(memory: string): Signal {
    return this.drive.control(`${memory} load`).and((this.drive.reset ?? this.m.reset).not());
  }

  private nextOf(name: string): Signal {
    const { width, initial } = declared(this.chart, name);
    const present = this.read(name);
    const choices = {
      load: this.dataOf(name),
      count: present.add(1).wrap(uint(width)),
      set: 1,
      clear: 0,
    };
    const next = Object.entries(choices).reduce(
      (otherwise, [action, value]) =>
        this.drive.control(`${name} ${action}`).select(value, otherwise),
      present,
    );
    return exactly(this.drive.reset?.select(initial[0], next) ?? next, width);
  }

  /** What arrives at a target's data input. */
  private dataOf(target: string): Signal {
    const source = this.plan.direct.get(target);
    if (source) return this.now(source);
    const multiplexer = this.plan.multiplexers.find(({ targets }) => targets.includes(target));
    if (multiplexer)
      return remembered(this.values, ` ${multiplexer.name}`, () => this.outputOf(multiplexer));
    return this.m.constant(0, uint(this.chart.declarations.get(target)?.width ?? 1));
  }

  private outputOf({ name, width, sources }: Multiplexer): Signal {
    const select = indices(bitsFor(sources.length)).map((bit) =>
      this.drive.control(`${name} ${bit}`),
    );
    const byCode = new Map(sources.map(({ code, value }) => [code, this.now(value)]));
    // An unused code repeats a neighbour, which costs no logic.
    const choice = (code: number): Signal => byCode.get(code) ?? choice(code & (code - 1));
    return exactly(
      this.m.mux(this.m.concat(select), indices(2 ** select.length).map(choice)),
      width,
    ).named(name);
  }
}

function remembered(known: Map<string, Signal>, key: string, make: () => Signal): Signal {
  const signal = known.get(key) ?? make();
  known.set(key, signal);
  return signal;
}

function exactly(signal: Signal, width: number): Signal {
  return signal.wrap(uint(width));
}

function signalOf(m: Builder, expression: Expression, read: Read): Signal {
  const operands = expression.operands.map((operand) => signalOf(m, operand, read));
  return exactly(applied(m, expression, operands, read), expression.width);
}

function applied(
  m: Builder,
  expression: Expression,
  operands: readonly Signal[],
  read: Read,
): Signal {
  const [a, b, c] = operands;
  const { width } = expression;
  switch (expression.kind) {
    case "constant":
      return m.constant(expression.value, uint(width));
    case "name":
    case "word":
      return read(expression.name, a);
    case "slice":
      return a.slice(expression.low, width);
    case "concat":
      return m.concat(operands.toReversed());
    case "extend":
      return a;
    case "?":
      return a.select(b, c);
    case "~":
      return a.not();
    case "+":
      return a.add(b);
    case "-":
      return a.sub(b);
    case "*":
      return a.mul(b);
    case "&":
      return a.and(b);
    case "|":
      return a.or(b);
    case "^":
      return a.xor(b);
    case "<<":
      return b.ge(width).select(0, a.shiftLeft(exactly(b, Math.max(1, bitsFor(width)))));
    case ">>":
      return b.ge(width).select(0, a.shiftRight(exactly(b, Math.max(1, bitsFor(width)))));
    case "==":
      return a.eq(b);
    case "!=":
      return a.ne(b);
    case "<":
      return a.lt(b);
    case "<=":
      return a.le(b);
    case ">":
      return a.gt(b);
    case ">=":
      return a.ge(b);
  }
}
