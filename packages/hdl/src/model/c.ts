import type { MemoryCell, Netlist, Node, NodeId, Terminal } from "@lutsmith/netlist";
import {
  addressWidth,
  describeFormat,
  hasState,
  legalize,
  wordAt,
} from "@lutsmith/netlist/internal";
import { comment, fileOf, wrap } from "../emit/text.js";
import type { Files } from "../emit/verilog.js";
import { helpersFor } from "./c-helpers.js";
import { initialiser, isWide, limbCount, statementsOf } from "./c-statements.js";

/** The words of C and C++ that are legal HDL names, and the macros that a port could meet. */
const TAKEN = new RegExp(
  `^(?:${`alignas alignof and_eq asm auto bitand bitor catch char char8_t char16_t char32_t co_await
  co_return co_yield compl concept const_cast consteval constexpr constinit decltype delete double
  dynamic_cast errno explicit float friend goto i386 inline linux long mutable namespace noexcept
  not_eq nullptr operator or_eq public reinterpret_cast requires short sizeof static_assert
  static_cast stderr stdin stdout switch template thread_local throw try typeid typename typeof unix
  using volatile wchar_t xor_eq EOF u?int\\d+_t [A-Z0-9_]+_(?:MIN|MAX|WIDTH)`.replace(
    /\s+/g,
    "|",
  )})$`,
);

/** No HDL name ends with an underscore, so the repaired name is free. */
function member(name: string): string {
  return TAKEN.test(name) ? `${name}_` : name;
}

/** `NAME_model.h` and `NAME_model.c`, from a netlist without pipeline registers. */
export function cModel(name: string, source: Netlist, heading: readonly string[]): Files {
  const netlist = legalize(source);
  const ports = `const ${name}_inputs *in, ${name}_outputs *out`;
  const signatures = hasState(source)
    ? [
        `void ${name}_init(${name}_state *state)`,
        `void ${name}_step(${name}_state *state, ${ports})`,
      ]
    : [`void ${name}_evaluate(${ports})`];
  const define = (signature: string, body: readonly string[]): string[] => [
    `${signature} {`,
    ...body.map((line) => wrap(`  ${line}`)),
    "}",
  ];
  const functions = [
    ...(hasState(source) ? [...define(signatures[0], initLines(netlist)), ""] : []),
    ...define(signatures[signatures.length - 1], [
      hasState(source) ? "(void)state, (void)in;" : "(void)in;",
      ...stepLines(netlist),
    ]),
  ];
  const code = [
    ...comment("//", heading),
    `#include "${name}_model.h"`,
    "",
    "#include <string.h>",
    "",
    ...helpersFor(functions.join("\n")),
    ...netlist.memories.flatMap(tableLines),
    ...functions,
  ];
  return {
    [`${name}_model.h`]: fileOf([...comment("//", heading), ...header(name, netlist, signatures)]),
    [`${name}_model.c`]: fileOf(code),
  };
}

function header(name: string, netlist: Netlist, signatures: readonly string[]): string[] {
  const { inputs, outputs, registers, memories, nodes } = netlist;
  const struct = (suffix: string, fields: readonly string[]): string[] => [
    "typedef struct {",
    ...(fields.length > 0 ? fields : ["char none_;"]).map((field) => `  ${field}`),
    `} ${name}_${suffix};`,
    "",
  ];
  const portField = ({ name: port, format }: Terminal): string => {
    const sign = format.signed && !isWide(format.width) ? "" : "u";
    const declaration = declare(member(port), Math.max(format.width, 64)).replace("u", sign);
    return `${declaration}; // ${describeFormat(format)}`;
  };
  const stateFields = [
    ...registers.map(({ node }, at) => `${declare(`r${at}`, nodes[node].width)};`),
    ...memories.flatMap((memory, at) =>
      memory.write ? [`${declareTable(`ram${at}`, memory)};`] : [],
    ),
  ];
  const purposes =
    signatures.length > 1
      ? ["Gives the state at power-up.", "The outputs for these inputs; then a rising edge."]
      : ["The outputs for these inputs."];
  return [
    "// A bit-exact model in C99. A port over 64 bits wide is 32-bit limbs, the lowest first.",
    `#ifndef LUTSMITH_${name}_MODEL_H`,
    `#define LUTSMITH_${name}_MODEL_H`,
    "",
    "#include <stdint.h>",
    "",
    ...["#ifdef __cplusplus", 'extern "C" {', "#endif", ""],
    ...struct("inputs", inputs.map(portField)),
    ...struct("outputs", outputs.map(portField)),
    ...(signatures.length > 1 ? struct("state", stateFields) : []),
    ...signatures.flatMap((signature, at) => [`// ${purposes[at]}`, `${signature};`, ""]),
    ...["#ifdef __cplusplus", "}", "#endif", "#endif"],
  ];
}

function declare(name: string, width: number): string {
  if (isWide(width)) return `uint32_t ${name}[${limbCount(width)}]`;
  return `uint${[8, 16, 32].find((bits) => width <= bits) ?? 64}_t ${name}`;
}

function declareTable(name: string, memory: MemoryCell): string {
  return declare(`${name}[${2 ** addressWidth(memory)}]`, memory.width);
}

function tableLines(memory: MemoryCell, index: number): string[] {
  const words = Array.from({ length: 2 ** addressWidth(memory) }, (_, word) =>
    initialiser(wordAt(memory, word), memory.width),
  );
  const declaration = `static const ${declareTable(`table${index}`, memory)}`;
  return [`${declaration} = { // ${memory.name}`, wrap(`  ${words.join(", ")}`), "};", ""];
}

function store(target: string, value: string, width: number): string {
  return isWide(width) ? `memcpy(${target}, ${value}, sizeof ${target});` : `${target} = ${value};`;
}

function restore({ registers, nodes }: Netlist, index: number): string {
  const { node, initial = 0n } = registers[index];
  const { width } = nodes[node];
  const code = initialiser(initial, width);
  return store(`state->r${index}`, isWide(width) ? `((const uint32_t[])${code})` : code, width);
}

function initLines(netlist: Netlist): string[] {
  return [
    "memset(state, 0, sizeof *state);",
    ...netlist.registers.map((_, at) => restore(netlist, at)),
    ...netlist.memories.flatMap(({ write }, at) =>
      write ? [`memcpy(state->ram${at}, table${at}, sizeof table${at});`] : [],
    ),
  ];
}

function stepLines(netlist: Netlist): string[] {
  const { nodes, inputs, outputs, registers, memories } = netlist;
  const sourceOf = ({ kind, index, args, width }: Node): string | undefined => {
    if (kind === "input")
      return `${isWide(width) ? "" : "(uint64_t)"}in->${member(inputs[index].name)}`;
    if (kind === "state") return `state->r${index}`;
    if (kind !== "read") return undefined;
    return `${memories[index].write ? "state->ram" : "table"}${index}[n${args[0]}]`;
  };
  const put = (target: string, id: NodeId): string => store(target, `n${id}`, nodes[id].width);
  return [
    ...nodes.flatMap((node, id) => statementsOf(netlist, id, sourceOf(node))),
    ...inputs.map(({ node }) => `(void)n${node};`),
    ...outputs.map(({ name, format: { signed, width }, node }) =>
      signed && width > 0 && !isWide(width)
        ? `out->${member(name)} = to_signed(n${node}, ${width});`
        : put(`out->${member(name)}`, node),
    ),
    ...registers.map(
      ({ next, enable, reset }, at) =>
        `if (n${reset}) ${restore(netlist, at)} else if (n${enable}) ${put(`state->r${at}`, next)}`,
    ),
    ...memories.flatMap(({ write }, at) =>
      write
        ? [`if (n${write.enable}) ${put(`state->ram${at}[n${write.address}]`, write.data)}`]
        : [],
    ),
  ];
}
