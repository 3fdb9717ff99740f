import type { Module, Port } from "@lutsmith/netlist";
import { CLOCK, describeFormat } from "@lutsmith/netlist/internal";
import {
  type Expression,
  type Flop,
  literal,
  lower,
  type Piece,
  type Table,
  type Wiring,
} from "./lower.js";
import { blocksOf, comment, fileOf, wrap } from "./text.js";
import type { Files } from "./verilog.js";

const OPERATORS = { and: "and", or: "or", xor: "xor", add: "+", sub: "-", mul: "*" } as const;

/** `to_integer` warns in every cycle in which a pipeline has not filled yet. */
const TO_INDEX = [
  "  function to_index(value : unsigned) return natural is",
  "  begin",
  "    -- pragma translate_off",
  "    if is_x(std_logic_vector(value)) then return 0; end if;",
  "    -- pragma translate_on",
  "    return to_integer(value);",
  "  end function;",
];

/** A module in VHDL-2008: `NAME.vhd`. Every signal inside it is `unsigned`. */
export function toVhdl(module: Module, heading: readonly string[] = []): Files {
  const { name, ports, tables, wires, netOf, valueOf, flops, outputs, names } = lower(module);
  const usesIndex =
    tables.length > 0 || module.netlist.nodes.some(({ kind }) => kind.startsWith("shift"));
  const clocked = [...tables.flatMap(writeLines), ...flops.map(flopLine)];
  const parameter = names.claim("value");
  const code = [
    "library ieee;",
    "use ieee.std_logic_1164.all;",
    "use ieee.numeric_std.all;",
    "",
    `entity ${name} is`,
    "  port (",
    ...ports.map((port, position) => portLine(port, position + 1 < ports.length ? ";" : "")),
    "  );",
    "end entity;",
    "",
    `architecture rtl of ${name} is`,
    ...(usesIndex ? TO_INDEX.map((line) => line.replaceAll("value", parameter)) : []),
    ...tables.flatMap((table) => tableLines(table, names.claim(`${table.name}_type`))),
    ...styleLines(tables),
    ...flops.map(
      ({ net, initial }) =>
        `  signal ${net.name} : ${vector(net.width)}${initial ? ` := ${operand(initial)}` : ""};`,
    ),
    ...blocksOf(wires, (wire) => {
      const net = netOf(wire);
      return `  signal ${net.name} : ${vector(net.width)} := (others => '0');`;
    }),
    "begin",
    ...blocksOf(wires, (wire) => `  ${netOf(wire).name} <= ${expression(valueOf(wire))};`),
    ...(clocked.length > 0 ? clockedProcess(clocked) : []),
    ...outputs.map(
      ({ port, value }) =>
        `  ${port.name} <= ${port.width > 1 ? `std_logic_vector(${operand(value)})` : bit(value)};`,
    ),
    "end architecture;",
  ];
  const lines = code.map((line) => (line.includes("--") ? line : wrap(line)));
  return { [`${name}.vhd`]: fileOf([...comment("--", heading), ...lines]) };
}

function vector(width: number): string {
  return `unsigned(${width - 1} downto 0)`;
}

function portLine(port: Port, separator: string): string {
  const type = port.width > 1 ? `std_logic_vector(${port.width - 1} downto 0)` : "std_logic";
  const note = port.signed || port.fractionBits !== 0 ? ` -- ${describeFormat(port)}` : "";
  return `    ${port.name} : ${port.direction} ${type}${separator}${note}`;
}

function tableLines({ name, width, words, write }: Table, type: string): string[] {
  const word = (value: bigint): string => {
    const pieces = literal(value, width);
    return pieces.length === 1 ? bitString(value, width) : operand(pieces);
  };
  const isBlank = words.every((value) => value === 0n);
  const contents = isBlank
    ? ["    others => (others => '0')"]
    : words.map((value, address) => `    ${word(value)}${address + 1 < words.length ? "," : ""}`);
  return [
    `  type ${type} is array (0 to ${words.length - 1}) of ${vector(width)};`,
    `  ${write ? "signal" : "constant"} ${name} : ${type} := (`,
    ...contents,
    "  );",
  ];
}

function styleLines(tables: readonly Table[]): string[] {
  const keys = new Set(tables.flatMap(({ attributes }) => attributes.map(([key]) => key)));
  return [
    ...[...keys].map((key) => `  attribute ${key} : string;`),
    ...tables.flatMap(({ name, write, attributes }) =>
      attributes.map(
        ([key, value]) =>
          `  attribute ${key} of ${name} : ${write ? "signal" : "constant"} is "${value}";`,
      ),
    ),
  ];
}

function clockedProcess(statements: readonly string[]): string[] {
  return [
    `  process (${CLOCK})`,
    "  begin",
    `    if rising_edge(${CLOCK}) then`,
    ...statements.map((statement) => `      ${statement}`),
    "    end if;",
    "  end process;",
  ];
}

function writeLines({ name, write }: Table): string[] {
  if (!write) return [];
  return [
    guarded(
      write.enable,
      `${name}(to_index(${operand(write.address)})) <= ${operand(write.data)};`,
    ),
  ];
}

function flopLine({ net, initial, next, enable, reset }: Flop): string {
  const load = guarded(enable, `${net.name} <= ${expression(next)};`);
  return reset && initial
    ? guarded(reset, `${net.name} <= ${operand(initial)}; else ${load}`)
    : load;
}

function guarded(condition: Wiring | undefined, statements: string): string {
  return condition ? `if ${bit(condition)} = '1' then ${statements} end if;` : statements;
}

function bitString(value: bigint, width: number): string {
  return `"${value.toString(2).padStart(width, "0")}"`;
}

/** The lowest bit of a wiring, as a `std_logic`. */
function bit(wiring: Wiring): string {
  const part = wiring[wiring.length - 1];
  if (part.kind === "constant") return `std_logic'('${part.value & 1n}')`;
  return part.net.port?.width === 1 ? part.net.name : `${part.net.name}(${part.low})`;
}

function piece(part: Piece): string {
  if (part.kind === "constant") return `unsigned'(${bitString(part.value, part.width)})`;
  const { net, low, width } = part;
  if (part.kind === "repeat" || net.port?.width === 1) {
    return `unsigned'(${width - 1} downto 0 => ${bit([part])})`;
  }
  const bits = width === net.width ? net.name : `${net.name}(${low + width - 1} downto ${low})`;
  return net.port ? `unsigned(${bits})` : bits;
}

/** A concatenation is qualified, because it could also be an array of words. */
function operand(wiring: Wiring): string {
  return wiring.length === 1 ? piece(wiring[0]) : `unsigned'(${wiring.map(piece).join(" & ")})`;
}

function expression({ kind, args, memory = "" }: Expression): string {
  const [a, b, c] = args.map(operand);
  const test = (condition: string): string => `"1" when ${condition} else "0"`;
  switch (kind) {
    case "copy":
      return a;
    case "read":
      return `${memory}(to_index(${a}))`;
    case "not":
      return `not ${a}`;
    case "mux":
      return `${b} when ${bit(args[0])} = '1' else ${c}`;
    case "mulSigned":
      return `unsigned(signed(${a}) * signed(${b}))`;
    case "eq":
      return test(`${a} = ${b}`);
    case "lt":
      return test(`${a} < ${b}`);
    case "ltSigned":
      return test(`signed(${a}) < signed(${b})`);
    case "shiftLeft":
      return `shift_left(${a}, to_index(${b}))`;
    case "shiftRight":
      return `shift_right(${a}, to_index(${b}))`;
    case "shiftRightSigned":
      return `unsigned(shift_right(signed(${a}), to_index(${b})))`;
    default:
      return `${a} ${OPERATORS[kind]} ${b}`;
  }
}
