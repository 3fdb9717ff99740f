import { type Netlist, type NodeId, rewrite } from "@lutsmith/netlist";

/**
 * Synthesis merges adders that feed each other whole into a tree of full adders, which takes twice
 * the LUTs of their carry chains. So the second one gets its operands with their lowest bits
 * exchanged: the sum is the same, and neither operand is whole.
 */
export function keepAddersApart(netlist: Netlist): Netlist {
  const { nodes } = netlist;
  const readers = new Int32Array(nodes.length);
  for (const { args } of nodes) for (const arg of args) readers[arg]++;
  const isSum = (id: NodeId): boolean => {
    const { kind, args } = nodes[id];
    const isPadded =
      kind === "concat" && args.slice(1).every((arg) => nodes[arg].kind === "constant");
    return readers[id] === 1 && (isPadded ? isSum(args[0]) : kind === "add" || kind === "sub");
  };
  return rewrite(netlist, (graph, { kind, width, args: before }, args) => {
    if ((kind !== "add" && kind !== "sub") || width < 3 || !before.some(isSum)) return undefined;
    const lowest = args.map((arg) => graph.slice(arg, 0, 1));
    const given = lowest.map((_, at) =>
      kind === "add" ? lowest[1 - at] : graph.apply("not", lowest[1 - at]),
    );
    return graph.apply(
      kind,
      ...args.map((arg, at) => graph.concat([given[at], graph.slice(arg, 1, width - 1)])),
    );
  });
}
