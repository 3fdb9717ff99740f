import type { Graph } from "./graph.js";
import type { Node, NodeId } from "./node.js";

/** A shift by a variable amount, as one multiplexer for each bit of the amount. */
export function barrelShift(
  graph: Graph,
  { kind, width }: Node,
  value: NodeId,
  amount: NodeId,
): NodeId {
  const shiftedBy = (source: NodeId, bits: number): NodeId =>
    graph.make(kind, width, [source, graph.constant(32, BigInt(bits))]);
  const amountWidth = graph.widthOf(amount);
  let result = value;
  let bit = 0;
  for (; bit < amountWidth && 2 ** bit < width; bit++) {
    result = graph.apply("mux", graph.slice(amount, bit, 1), shiftedBy(result, 2 ** bit), result);
  }
  const rest = amountWidth - bit;
  const isInside = graph.make("eq", 1, [graph.slice(amount, bit, rest), graph.constant(rest, 0n)]);
  return graph.apply("mux", isInside, result, shiftedBy(value, width));
}
