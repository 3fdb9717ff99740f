import type { Module, Port } from "@lutsmith/netlist";
import { CLOCK, describeFormat } from "@lutsmith/netlist/internal";
import {
  type Expression,
  extended,
  type Flop,
  literal,
  lower,
  type Lowered,
  type Piece,
  type Table,
  widthOf,
  type Wiring,
} from "./lower.js";
import { blocksOf, comment, fileOf, hex, wrap } from "./text.js";

/** A longer table goes to a memory file, because tools are slow on long initial blocks. */
const MAX_INLINE_WORDS = 2048;
const UNUSED_PER_WIRE = 64;

/** A `timescale` of our own would only move Verilator's complaint to designs that have none. */
export const ANY_TIMESCALE = "// verilator lint_off TIMESCALEMOD";

const OPERATORS = {
  and: "&",
  or: "|",
  xor: "^",
  add: "+",
  sub: "-",
  eq: "==",
  lt: "<",
  shiftLeft: "<<",
  shiftRight: ">>",
} as const;

/** File names with their text. */
export type Files = Readonly<Record<string, string>>;

/** A module in Verilog-2005: `NAME.v`, and a memory file for each large table. */
export function toVerilog(module: Module, heading: readonly string[] = []): Files {
  const lowered = lower(module);
  const { name, ports, tables, wires, netOf, valueOf, flops, outputs } = lowered;
  // No name has a dot, so two cores never share a file.
  const dataFile = (table: Table): string => `${name}.${table.name}.mem`;
  const code = [
    ANY_TIMESCALE,
    "`default_nettype none",
    "",
    `module ${name} (`,
    ...ports.map((port, position) => portLine(port, position + 1 < ports.length ? "," : "")),
    ");",
    ...tables.flatMap((table) => tableLines(table, dataFile(table))),
    ...flops.map(
      ({ net, initial }) =>
        `  reg ${span(net.width)}${net.name}${initial ? ` = ${operand(initial)}` : ""};`,
    ),
    ...blocksOf(wires, (wire) => {
      const net = netOf(wire);
      return `  wire ${span(net.width)}${net.name} = ${expression(valueOf(wire))};`;
    }),
    ...tables.flatMap(writeLines),
    ...flops.map(flopLine),
    ...outputs.map(({ port, value }) => `  assign ${port.name} = ${operand(value)};`),
    ...unusedLines(lowered),
    "endmodule",
    "",
    "`default_nettype wire",
  ];
  const files = { [`${name}.v`]: fileOf([...comment("//", heading), ...code.map(wrapCode)]) };
  for (const table of tables.filter(({ words }) => words.length > MAX_INLINE_WORDS)) {
    files[dataFile(table)] = fileOf(table.words.map((word) => hex(word, table.width)));
  }
  return files;
}

function wrapCode(line: string): string {
  return line.includes("//") ? line : wrap(line);
}

function span(width: number): string {
  return width > 1 ? `[${width - 1}:0] ` : "";
}

function portLine(port: Port, separator: string): string {
  const direction = port.direction === "in" ? "input " : "output";
  const note = port.fractionBits === 0 ? "" : ` // ${describeFormat(port)}`;
  return `  ${direction} wire ${port.signed ? "signed " : ""}${span(port.width)}${port.name}${separator}${note}`;
}

function tableLines({ name, width, words, attributes }: Table, dataFile: string): string[] {
  const settings = attributes.map(([key, value]) => `${key} = "${value}"`).join(", ");
  const attribute = settings && `(* ${settings} *) `;
  const declaration = `  ${attribute}reg ${span(width)}${name} [0:${words.length - 1}];`;
  if (words.length > MAX_INLINE_WORDS)
    return [declaration, `  initial $readmemh("${dataFile}", ${name});`];
  const assignments = words.map(
    (word, address) => `    ${name}[${address}] = ${operand(literal(word, width))};`,
  );
  return [declaration, "  initial begin", ...assignments, "  end"];
}

function writeLines({ name, write }: Table): string[] {
  if (!write) return [];
  const target = `${name}[${operand(write.address)}]`;
  return [
    `  always @(posedge ${CLOCK}) ${guard(write.enable)}${target} <= ${operand(write.data)};`,
  ];
}

function flopLine({ net, initial, next, enable, reset }: Flop): string {
  const clear = reset && initial ? `${guard(reset)}${net.name} <= ${operand(initial)}; else ` : "";
  return `  always @(posedge ${CLOCK}) ${clear}${guard(enable)}${net.name} <= ${expression(next)};`;
}

function guard(condition: Wiring | undefined): string {
  return condition ? `if (${operand(condition)}) ` : "";
}

/** Linters accept a bit as dropped on purpose when it goes to a wire with "unused" in its name. */
function unusedLines({ ports, flops, tables, unused, names }: Lowered): string[] {
  const isClocked = flops.length > 0 || tables.some((table) => table.write);
  const idleClock = !isClocked && ports.some((port) => port.name === CLOCK);
  const parts = [...(idleClock ? [CLOCK] : []), ...unused().map(piece)];
  const lines: string[] = [];
  for (let first = 0; first < parts.length; first += UNUSED_PER_WIRE) {
    const list = parts.slice(first, first + UNUSED_PER_WIRE).join(", ");
    lines.push(`  wire ${names.claim("unused_bits")} = &{1'b0, ${list}};`);
  }
  return lines;
}

function piece(part: Piece): string {
  if (part.kind === "constant") return `${part.width}'h${part.value.toString(16)}`;
  const { net, low, width } = part;
  const bit = net.width === 1 ? net.name : `${net.name}[${low}]`;
  if (part.kind === "repeat" && width > 1) return `{${width}{${bit}}}`;
  // Braces make a signed port unsigned, like every other operand.
  if (width === net.width) return net.port?.signed ? `{${net.name}}` : net.name;
  return width === 1 ? bit : `${net.name}[${low + width - 1}:${low}]`;
}

function operand(wiring: Wiring): string {
  return wiring.length === 1 ? piece(wiring[0]) : `{${wiring.map(piece).join(", ")}}`;
}

function expression({ kind, args, memory = "" }: Expression): string {
  if (kind === "mul" || kind === "mulSigned") {
    const width = widthOf(args[0]) + widthOf(args[1]);
    const factor = (arg: Wiring): string =>
      kind === "mul"
        ? operand(extended(arg, width, "zero"))
        : `$signed(${operand(extended(arg, width, "sign"))})`;
    return args.map(factor).join(" * ");
  }
  const [a, b, c] = args.map(operand);
  switch (kind) {
    case "copy":
      return a;
    case "read":
      return `${memory}[${a}]`;
    case "not":
      return `~${a}`;
    case "mux":
      return `${a} ? ${b} : ${c}`;
    case "ltSigned":
      return `$signed(${a}) < $signed(${b})`;
    case "shiftRightSigned":
      return `$signed(${a}) >>> ${b}`;
    default:
      return `${a} ${OPERATORS[kind]} ${b}`;
  }
}
