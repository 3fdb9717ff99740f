import type { Module, Node } from "@lutsmith/netlist";
import { hasState } from "@lutsmith/netlist/internal";

/** The inputs, as a mask, of which each term of a value has one bit; or what else is known of it. */
type Form = number | "zero" | "constant" | "unknown";

/**
 * Whether the netlist's form alone shows every output bit to be an XOR of products of exactly one bit
 * from each input. Such a circuit is linear over GF(2) in each input, so its results for inputs with
 * a single bit set decide all others.
 */
export function isMultilinear(module: Module): boolean {
  const { netlist } = module;
  if (hasState(netlist) || netlist.inputs.length > 30) return false;
  const forms: Form[] = [];
  for (const node of netlist.nodes)
    forms.push(
      formOf(
        node,
        node.args.map((id) => forms[id]),
      ),
    );
  return netlist.outputs.every(
    ({ node }) => forms[node] === "zero" || forms[node] === 2 ** netlist.inputs.length - 1,
  );
}

function formOf({ kind, index, value }: Node, operands: readonly Form[]): Form {
  if (kind === "input") return 2 ** index;
  if (kind === "constant") return value === 0n ? "zero" : "constant";
  const [a, b] = operands;
  if (kind === "and") {
    if (a === "zero" || b === "zero") return "zero";
    if (a === "constant" || b === "constant") return a === "constant" ? b : a;
    return typeof a === "number" && typeof b === "number" && (a & b) === 0 ? a | b : "unknown";
  }
  if (!["xor", "concat", "slice", "repeat", "delay"].includes(kind)) return "unknown";
  const different = [...new Set(operands)].filter((form) => form !== "zero");
  return different.length > 1 ? "unknown" : (different.at(0) ?? "zero");
}
