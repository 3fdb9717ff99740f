import { type Graph, type Netlist, type Node, type NodeId, rewrite } from "@lutsmith/netlist";
import { barrelShift, findGroups, trim } from "@lutsmith/netlist/internal";
import { type DelayModel, delaysOf, operationOf } from "./delay-model.js";
import { splitProduct } from "./split-products.js";

/** Shorter pieces gain nothing: their time goes into entering and leaving the carry chain. */
const MIN_PIECE_BITS = 4;
/** A larger product would make millions of gates; it stays whole. */
const MAX_SPLIT_PRODUCT_BITS = 2048;

/**
 * Breaks the operations that take longer than `budgetNs` into pieces that pipeline registers can
 * go between. Those inside feedback loops stay whole, because no register can go there.
 */
export function splitSlowOperations(
  netlist: Netlist,
  model: DelayModel,
  budgetNs: number,
): Netlist {
  return splitChains(splitProducts(netlist, model, budgetNs), model, budgetNs);
}

/** How much longer than the budget each node takes, where splitting could help. */
function findExcess(netlist: Netlist, model: DelayModel, budgetNs: number): Float64Array {
  const excessNs = delaysOf(netlist, model).nodeNs.map((ns) => ns - budgetNs);
  const { order, starts } = findGroups(netlist);
  for (let group = 0; group + 1 < starts.length; group++) {
    if (starts[group + 1] - starts[group] === 1) continue;
    for (const id of order.subarray(starts[group], starts[group + 1])) excessNs[id] = 0;
  }
  return excessNs;
}

function splitProducts(netlist: Netlist, model: DelayModel, budgetNs: number): Netlist {
  const excessNs = findExcess(netlist, model, budgetNs);
  const block = model.multiplierWidths;
  const splitMultipliers = [...(netlist.splitMultipliers ?? [])];
  const split = rewrite(netlist, (graph, node, args, id) => {
    if (node.kind !== "mul" && node.kind !== "mulSigned") return undefined;
    if (excessNs[id] <= 0 || node.width > MAX_SPLIT_PRODUCT_BITS) return undefined;
    const [narrow, wide] = args.map((arg) => graph.widthOf(arg)).sort((a, b) => a - b);
    const byConstant = args.some((arg) => graph.valueOf(arg) !== undefined);
    if (block && !byConstant && wide <= block[0] && narrow <= block[1]) return undefined;
    // The products in blocks speak for themselves in a report.
    if (!block || byConstant) splitMultipliers.push([narrow, wide]);
    return splitProduct(graph, node, args, block);
  });
  return trim({ ...split, splitMultipliers });
}

function splitChains(netlist: Netlist, model: DelayModel, budgetNs: number): Netlist {
  const excessNs = findExcess(netlist, model, budgetNs);
  return rewrite(netlist, (graph, node, [a, b], id) => {
    const operation = operationOf(netlist, node);
    if (excessNs[id] <= 0 || !operation) return undefined;
    if (operation.kind === "shift") return barrelShift(graph, node, a, b);
    const { kind } = operation;
    if (kind !== "add" && kind !== "less" && kind !== "equal") return undefined;
    if (operation.width <= MIN_PIECE_BITS + (kind === "add" ? 2 : 0)) return undefined;
    const roomNs = model.delayNs(operation) - excessNs[id];
    // A piece of a sum has two more bits, for its carries in and out. A comparison also has an
    // equality test beside it.
    const pieceNs = (bits: number): number =>
      Math.max(
        model.delayNs({ kind, width: kind === "add" ? bits + 2 : bits }),
        kind === "less" ? model.delayNs({ kind: "equal", width: bits }) : 0,
      );
    let most = MIN_PIECE_BITS;
    while (most < operation.width && pieceNs(most + 1) <= roomNs) most++;
    const bits = Math.ceil(operation.width / Math.max(2, Math.ceil(operation.width / most)));
    const pieces = piecesOf(graph, a, b, bits);
    return kind === "add" ? pieceSum(graph, node, pieces) : pieceComparison(graph, node, pieces);
  });
}

type Pair = readonly [NodeId, NodeId];

function piecesOf(graph: Graph, a: NodeId, b: NodeId, bits: number): Pair[] {
  const width = graph.widthOf(a);
  return Array.from({ length: Math.ceil(width / bits) }, (_, piece) => {
    const [low, size] = [piece * bits, Math.min(bits, width - piece * bits)];
    return [graph.slice(a, low, size), graph.slice(b, low, size)];
  });
}

/** A bit below each piece takes its carry in, and a bit above it gives its carry out. */
function pieceSum(graph: Graph, { kind }: Node, pieces: readonly Pair[]): NodeId {
  const zero = graph.constant(1, 0n);
  const passing = graph.constant(1, kind === "add" ? 1n : 0n);
  const results: NodeId[] = [];
  let carry: NodeId | undefined;
  for (const [a, b] of pieces) {
    const width = graph.widthOf(a);
    const operands =
      carry === undefined
        ? [[a], [b]]
        : [
            [passing, a],
            [carry, b],
          ];
    const total = graph.apply(kind, ...operands.map((parts) => graph.concat([...parts, zero])));
    const low = carry === undefined ? 0 : 1;
    results.push(graph.slice(total, low, width));
    carry = graph.slice(total, low + width, 1);
  }
  return graph.concat(results);
}

/** The higher half decides, unless it is equal. Only the highest piece has a sign. */
function pieceComparison(graph: Graph, { kind }: Node, pieces: readonly Pair[]): NodeId {
  const compare = (from: number, to: number): { less: NodeId; equal: NodeId } => {
    if (to - from === 1) {
      const order = kind === "ltSigned" && to === pieces.length ? kind : "lt";
      return { less: graph.make(order, 1, pieces[from]), equal: graph.make("eq", 1, pieces[from]) };
    }
    const middle = (from + to) >> 1;
    const [low, high] = [compare(from, middle), compare(middle, to)];
    return {
      less: graph.apply("mux", high.equal, low.less, high.less),
      equal: graph.apply("and", high.equal, low.equal),
    };
  };
  const { less, equal } = compare(0, pieces.length);
  return kind === "eq" ? equal : less;
}
