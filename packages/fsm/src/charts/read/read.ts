import { type ReadOptions, type Source, textOf } from "@lutsmith/base";
import { identifierFrom } from "@lutsmith/netlist";
import {
  type Chart,
  type Declaration,
  declared,
  type Flow,
  type Transfer,
} from "../chart/chart.js";
import { constant, type Expression, namesIn } from "../chart/expression.js";
import { Line } from "./line.js";
import { checkCalls, link, type Statement } from "./link.js";
import { bits, ExpressionReader } from "./read-expression.js";

const KINDS = ["input", "output", "register", "wire", "memory", "unit"] as const;
const MAX_DECLARATIONS = 1024;
const MAX_UNITS_AND_WIRES = 64;
const MAX_WORDS = 2 ** 18;
const MAX_LINES = 2 ** 18;

/**
 * Reads a chart in the `.asm` format. A fault is a `ParseError` with its line.
 *
 * @example
 * ```ts
 * readChart("asm 1\ninput go\noutput y\nidle: if !go then idle\ny").vertices.length; // 2
 * ```
 */
export function readChart(source: Source, { file }: ReadOptions = {}): Chart {
  const texts = textOf(source, file).split("\n");
  new Line("", { file, line: MAX_LINES }).limit("the lines", texts.length, MAX_LINES);
  const lines = texts.map((text, at) => new Line(text, { file, line: at + 1 }));
  const [head = lines[0], ...body] = lines.filter((line) => line.peek() !== "");
  if (!head.accept("asm")) head.fail('a chart starts with the line "asm 1"');
  const version = head.number("the format's version");
  if (version !== 1n) head.fail(`this is format ${version}, and only format 1 is known`);
  head.expect("");
  return new Reader(head).read(body);
}

class Reader {
  readonly declarations = new Map<string, Declaration>();
  private name = "chart";
  private words = 0;
  private readonly sections = new Map<string, { head: Line; statements: Statement[] }>();
  private statements: Statement[] = [];
  private readonly ports = new Set(["clk", "rst"]);
  /** The wires that each wire is ever computed from. */
  private readonly feeds = new Map<string, Set<string>>();

  constructor(private readonly head: Line) {
    this.sections.set("", { head, statements: this.statements });
  }

  read(lines: readonly Line[]): Chart {
    for (const line of lines) {
      this.readLine(line);
      line.expect("");
    }
    if (![...this.declarations.values()].some(({ kind }) => kind.startsWith("output"))) {
      this.head.fail("the chart declares no output");
    }
    checkCalls(this.sections);
    const flows = [...this.sections].map(([name, { head, statements }]): [string, Flow] => [
      name,
      link(head, statements),
    ]);
    const { name, declarations } = this;
    return { name, declarations, vertices: flows[0][1], subcharts: new Map(flows.slice(1)) };
  }

  private readLine(line: Line): void {
    const kind = KINDS.find((each) => line.accept(each));
    if (kind)
      this.declare(line, kind === "output" && line.accept("register") ? "output register" : kind);
    else if (line.accept("chart")) {
      const name = line.name("the sub-chart's name");
      if (this.sections.has(name)) line.fail(`there is already a chart "${name}"`);
      this.statements = [];
      this.sections.set(name, { head: line, statements: this.statements });
    } else if (line.peek() === "name" && /^[\p{L}_]/u.test(line.peek(1))) {
      line.take();
      this.name = line.take();
    } else this.statements.push(this.statement(line));
  }

  private declare(line: Line, kind: Declaration["kind"]): void {
    const reader = new ExpressionReader(line, this.declarations);
    const names = line.list(() => line.name(`the name of the ${kind}`));
    const width = line.accept(":") ? reader.width() : 1;
    const word = (): bigint => {
      const value = line.number("a number");
      if (value >> BigInt(width) === 0n) return value;
      return line.fail(`width mismatch: ${value} does not fit in ${bits(width)}`);
    };
    let rest: Partial<Declaration> = {};
    if (kind === "memory") {
      line.expect("[");
      const words = Number(line.number("the number of words"));
      line.expect("]");
      this.words += words * names.length;
      line.limit("the words of all memories", this.words, MAX_WORDS);
      if (words < 2 || words & (words - 1))
        line.fail(`a memory has 2, 4, 8, … words, not ${words}`);
      const initial = line.accept("=") ? line.list(word) : [];
      if (initial.length > words)
        line.fail(`${initial.length} values do not fit in ${words} words`);
      rest = { addressBits: Math.log2(words), initial };
    } else if (kind === "unit") {
      line.expect("=");
      rest = { value: reader.read(width, names[0]) };
    } else if (kind.endsWith("register")) rest = { initial: [line.accept("=") ? word() : 0n] };
    for (const name of names) {
      if (this.declarations.has(name)) line.fail(`"${name}" is declared twice`);
      if (/put/.test(kind)) this.claimPort(line, name);
      this.declarations.set(name, { kind, name, width, initial: [], ...rest });
      line.limit("the declarations", this.declarations.size, MAX_DECLARATIONS);
      if (kind === "wire" || kind === "unit") this.feeds.set(name, new Set());
      line.limit("the units and wires", this.feeds.size, MAX_UNITS_AND_WIRES);
    }
  }

  private claimPort(line: Line, name: string): void {
    const legal = identifierFrom(name);
    if (legal !== name)
      line.fail(`"${name}" cannot name a port in Verilog and VHDL; try "${legal}"`);
    if (this.ports.has(name.toLowerCase())) {
      line.fail(`the port name "${name}" is taken: clk and rst are added, and VHDL ignores case`);
    }
    this.ports.add(name.toLowerCase());
  }

  private statement(line: Line): Statement {
    const label = line.peek(1) === ":" ? line.name("a label") : undefined;
    if (label !== undefined) line.take();
    const target = (): string => (line.accept("end") ? "end" : line.name("a label"));
    const arrow = (word: string): string | undefined => (line.accept(word) ? target() : undefined);
    if (line.peek() === "") return { line, label, arrows: [undefined] };
    if (line.peek() === "end" || line.accept("goto")) return { line, label, arrows: [target()] };
    if (line.accept("if")) {
      const test = new ExpressionReader(line, this.declarations).read(1, "a condition");
      for (const wire of this.wiresIn(test)) line.fail(`a condition cannot read the wire ${wire}`);
      line.expect("then");
      const arrows = [target(), arrow("else")];
      return test.kind === "~"
        ? {
            line,
            label,
            work: { kind: "condition", test: test.operands[0] },
            arrows: arrows.reverse(),
          }
        : { line, label, work: { kind: "condition", test }, arrows };
    }
    const work: Statement["work"] = line.accept("call")
      ? { kind: "call", chart: line.name("the name of a chart") }
      : { kind: "operation", transfers: line.accept("nop") ? [] : this.transfers(line) };
    return { line, label, work, arrows: [arrow("->")] };
  }

  private transfers(line: Line): Transfer[] {
    const reader = new ExpressionReader(line, this.declarations);
    const written = new Set<string>();
    const transfers = line.list((): Transfer => {
      const declaration = reader.declaration();
      const { kind, name: target, width } = declaration;
      if (kind === "input" || kind === "unit") line.fail(`the ${kind} ${target} cannot be written`);
      if (written.has(target)) line.fail(`${target} is written twice in one step`);
      written.add(target);
      const address = kind === "memory" ? reader.address(declaration) : undefined;
      if (line.accept(":=")) return { target, address, value: reader.read(width, target) };
      return width === 1 ? { target, address, value: constant(1n, 1) } : line.unexpected('":="');
    });
    for (const { target, address, value } of transfers) {
      for (const wire of [...this.wiresIn(value), ...(address ? this.wiresIn(address) : [])]) {
        if (!written.has(wire))
          line.fail(`the wire ${wire} is read, but this step gives it no value`);
        this.feed(line, wire, target);
      }
    }
    return transfers;
  }

  private feed(line: Line, wire: string, target: string): void {
    if (!this.feeds.has(target)) return;
    const sources = new Set([wire]);
    for (const source of sources) this.feeds.get(source)?.forEach((each) => sources.add(each));
    if (sources.has(target)) line.fail(`the wire ${target} would be computed from itself`);
    this.feeds.get(target)?.add(wire);
  }

  private wiresIn(expression: Expression): string[] {
    return [...namesIn(this, expression)].filter((name) => declared(this, name).kind === "wire");
  }
}
