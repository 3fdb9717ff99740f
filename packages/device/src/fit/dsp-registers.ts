import { type Graph, type Netlist, type NodeId, rewrite } from "@lutsmith/netlist";
import { copyNode, isWiring } from "@lutsmith/netlist/internal";
import { isProduct } from "./products.js";

/**
 * A DSP block takes a pipeline register in only if that holds one whole operand, or the whole
 * product. So wiring goes before an operand's register, and after the product's.
 */
export function withWholeRegisters(netlist: Netlist): Netlist {
  if (!netlist.nodes.some(isProduct)) return netlist;
  return rewrite(netlist, (graph, node, args, id) => {
    if (isProduct(node))
      return copyNode(
        graph,
        node,
        args.map((arg) => asOneRegister(graph, arg)),
      );
    if (node.kind !== "delay" || node.index !== 0) return undefined;
    const source = graph.nodes[args[0]];
    if (source.kind !== "slice" || !isProduct(graph.nodes[source.args[0]])) return undefined;
    const whole = graph.label(graph.apply("delay", source.args[0]), netlist.labels.get(id));
    return graph.slice(whole, source.index, source.width);
  });
}

/** Constant padding stays outside the register, where synthesis sees that it is none of the factor. */
function asOneRegister(graph: Graph, id: NodeId): NodeId {
  const { kind, args } = graph.nodes[id];
  const top = args.at(-1);
  if (kind === "concat" && top !== undefined && graph.valueOf(top) !== undefined)
    return graph.concat([asOneRegister(graph, graph.concat(args.slice(0, -1))), top]);
  const earlier = beforeRegisters(graph, id);
  return earlier === undefined ? id : graph.apply("delay", earlier);
}

/** The same wiring one stage earlier, if all that it reads are pipeline registers, and none is a table's own. */
function beforeRegisters(graph: Graph, id: NodeId): NodeId | undefined {
  const node = graph.nodes[id];
  if (node.kind === "delay" && node.index === 0)
    return graph.nodes[node.args[0]].kind === "read" ? undefined : node.args[0];
  if (!isWiring(node)) return undefined;
  const parts = node.args.map((arg) => beforeRegisters(graph, arg));
  return parts.every((part) => part !== undefined) ? copyNode(graph, node, parts) : undefined;
}
