import type { Graph } from "../graph/graph.js";
import type { Netlist } from "../graph/module.js";
import type { Node, NodeId } from "../graph/node.js";
import { rewrite } from "../graph/rewrite.js";
import { barrelShift } from "../graph/shift.js";

/** Replaces the wide operations that have no direct form on 64-bit limbs by simpler ones. */
export function legalize(netlist: Netlist): Netlist {
  const isWide = ({ kind, width }: Node): boolean =>
    width > 64 && (kind === "mulSigned" || kind.startsWith("shift"));
  if (!netlist.nodes.some(isWide)) return netlist;
  return rewrite(netlist, (graph, node, [a, b]) => {
    if (!isWide(node)) return undefined;
    return node.kind === "mulSigned" ? signedProduct(graph, a, b) : barrelShift(graph, node, a, b);
  });
}

/** A negative factor, read as unsigned, adds the other factor just above its own top bit. */
function signedProduct(graph: Graph, a: NodeId, b: NodeId): NodeId {
  const excess = (factor: NodeId, other: NodeId): NodeId => {
    const width = graph.widthOf(factor);
    const zero = graph.constant(graph.widthOf(other), 0n);
    const added = graph.apply("mux", graph.slice(factor, width - 1, 1), other, zero);
    return graph.concat([graph.constant(width, 0n), added]);
  };
  const product = graph.make("mul", graph.widthOf(a) + graph.widthOf(b), [a, b]);
  return graph.apply("sub", graph.apply("sub", product, excess(a, b)), excess(b, a));
}
