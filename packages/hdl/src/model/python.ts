import { type Netlist, type Node, type NodeId, rangeOf } from "@lutsmith/netlist";
import { addressWidth, describeFormat, hasState, wordAt } from "@lutsmith/netlist/internal";
import { comment, fileOf, wrap } from "../emit/text.js";
import type { Files } from "../emit/verilog.js";

const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield
  self`.split(/\s+/),
);
const OPERATORS = { and: "&", or: "|", xor: "^", mul: "*", shiftRight: ">>" } as const;

// No HDL name starts or ends with an underscore, so no port hides a name of ours.
const HELPERS = [
  "def _bits(name, code, least, most):",
  "    code = _operator.index(code)",
  "    if not least <= code <= most:",
  '        raise ValueError(f"{name} takes codes from {least} to {most}, not {code}")',
  "    return code & (most - least)",
  "",
  "",
  "def _signed(bits, width):",
  "    return bits - (bits >> (width - 1) << width)",
];

const hex = (value: bigint): string =>
  `${value < 0n ? "-0x" : "0x"}${value.toString(16).replace("-", "")}`;
const mask = (width: number): string => hex((1n << BigInt(width)) - 1n);
const parameter = (name: string): string => (KEYWORDS.has(name) ? `${name}_` : name);

/** `NAME_model.py`, from a netlist without pipeline registers. */
export function pythonModel(name: string, netlist: Netlist, heading: readonly string[]): Files {
  const tables = netlist.memories.flatMap((memory, index) => {
    const words = Array.from({ length: 2 ** addressWidth(memory) }, (_, word) =>
      hex(wordAt(memory, word)),
    );
    return [`_TABLE${index} = (  # ${memory.name}`, wrap(`    ${words.join(", ")},`), ")"];
  });
  const code = hasState(netlist)
    ? classLines(netlist)
    : functionLines(netlist, "evaluate", [], '"""The outputs for these inputs, by name."""');
  const lines = [
    // An encoding declaration counts only in the first two lines, so a user's text comes later.
    "# A bit-exact model in Python 3.",
    "#",
    ...comment("#", heading),
    "import operator as _operator",
    "from builtins import sum as _sum",
    "",
    ...tables,
    ...["", "", ...HELPERS, "", "", ...code],
  ];
  return { [`${name}_model.py`]: fileOf(lines) };
}

function classLines(netlist: Netlist): string[] {
  const purpose = '"""The outputs for these inputs, by name; then a rising edge ends the cycle."""';
  return [
    "class Model:",
    '    """The circuit, as at power-up."""',
    "",
    "    def __init__(self):",
    ...netlist.registers.map(({ initial = 0n }, at) => `        self._r${at} = ${hex(initial)}`),
    ...netlist.memories.flatMap(({ write }, at) =>
      write ? [`        self._ram${at} = list(_TABLE${at})`] : [],
    ),
    "",
    ...functionLines(netlist, "step", ["self"], purpose).map((line) => `    ${line}`),
  ];
}

function functionLines(
  netlist: Netlist,
  name: string,
  first: readonly string[],
  purpose: string,
): string[] {
  const { nodes, inputs, outputs, registers, memories } = netlist;
  const of = (id: NodeId): string =>
    nodes[id].kind === "constant" ? hex(nodes[id].value) : `_n${id}`;
  const body = [
    purpose,
    ...nodes.flatMap((node, id) =>
      node.kind === "constant" ? [] : [`_n${id} = ${expression(netlist, node, of)}`],
    ),
    ...registers.map(
      ({ node, initial = 0n, next, enable, reset }, at) =>
        `self._r${at} = ${hex(initial)} if ${of(reset)} else ${of(next)} if ${of(enable)} else ${of(node)}`,
    ),
    ...memories.flatMap(({ write }, at) =>
      write
        ? [
            `if ${of(write.enable)}:`,
            `    self._ram${at}[${of(write.address)}] = ${of(write.data)}`,
          ]
        : [],
    ),
    "return {",
    ...outputs.map(({ name: port, format, node }) => {
      const code =
        format.signed && format.width ? `_signed(${of(node)}, ${format.width})` : of(node);
      return `    "${port}": ${code},  # ${describeFormat(format)}`;
    }),
    "}",
  ];
  const parameters = [...first, ...inputs.map((input) => `${parameter(input.name)}=0`)];
  return [`def ${name}(${parameters.join(", ")}):`, ...body.map((line) => `    ${line}`)];
}

function expression(netlist: Netlist, node: Node, of: (id: NodeId) => string): string {
  const { kind, width, index, args } = node;
  const [a, b, c] = args.map(of);
  const signed = (at: number): string =>
    `_signed(${of(args[at])}, ${netlist.nodes[args[at]].width})`;
  const masked = (value: string): string => `(${value}) & ${mask(width)}`;
  switch (kind) {
    case "input": {
      const { name, format } = netlist.inputs[index];
      const { min, max } = rangeOf(format);
      return `_bits("${name}", ${parameter(name)}, ${hex(min)}, ${hex(max)})  # ${describeFormat(format)}`;
    }
    case "state":
      return `self._r${index}`;
    case "read":
      return `${netlist.memories[index].write ? "self._ram" : "_TABLE"}${index}[${a}]`;
    case "slice":
      return masked(`${a} >> ${index}`);
    case "concat": {
      let low = 0;
      const parts = args.map((part) => {
        low += netlist.nodes[part].width;
        return `${of(part)} << ${low - netlist.nodes[part].width}`;
      });
      // Python's compiler recurses on a long chain of operators.
      return parts.length > 16 ? `_sum([${parts.join(", ")}])` : parts.join(" | ");
    }
    case "repeat":
      return masked(`-${a}`);
    case "not":
      return masked(`~${a}`);
    case "add":
      return masked(`${a} + ${b}`);
    case "sub":
      return masked(`${a} - ${b}`);
    case "mulSigned":
      return masked(`${signed(0)} * ${signed(1)}`);
    case "eq":
      return `1 if ${a} == ${b} else 0`;
    case "lt":
      return `1 if ${a} < ${b} else 0`;
    case "ltSigned":
      return `1 if ${signed(0)} < ${signed(1)} else 0`;
    case "mux":
      return `${b} if ${a} else ${c}`;
    case "shiftLeft":
      return masked(`${a} << ${b}`);
    case "shiftRightSigned":
      return masked(`${signed(0)} >> ${b}`);
    case "constant":
    case "delay":
      throw new Error(`a model has no statement for a ${kind} node`);
    default:
      return `${a} ${OPERATORS[kind]} ${b}`;
  }
}
