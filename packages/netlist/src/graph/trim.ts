import { type Netlist, stateSources } from "./module.js";
import type { NodeId, NodeKind } from "./node.js";
import { rewrite } from "./rewrite.js";

/** In these, a bit of the result depends on that bit of the data operands alone. */
const BITWISE = new Set<NodeKind>(["not", "and", "or", "xor", "mux", "delay"]);

/** Narrows adders, gates and pipeline registers to the bits that something reads. */
export function trim(netlist: Netlist): Netlist {
  const { low, high } = findUsedBits(netlist);
  const canNarrow = (id: NodeId): boolean => {
    const { kind, width } = netlist.nodes[id];
    return (BITWISE.has(kind) || isAdder(kind)) && high[id] - low[id] < width;
  };
  if (!netlist.nodes.some((_, id) => canNarrow(id))) return netlist;
  return rewrite(netlist, (graph, { kind, width }, args, id) => {
    if (!canNarrow(id)) return undefined;
    if (high[id] <= low[id]) return graph.constant(width, 0n);
    const used = high[id] - low[id];
    const narrowed = args.map((arg, position) =>
      kind === "mux" && position === 0 ? arg : graph.slice(arg, low[id], used),
    );
    const result = graph.label(graph.make(kind, used, narrowed), netlist.labels.get(id));
    const placed = low[id] > 0 ? graph.concat([graph.constant(low[id], 0n), result]) : result;
    return graph.resize(placed, width);
  });
}

function isAdder(kind: NodeKind): boolean {
  return kind === "add" || kind === "sub";
}

/** For each node, the span of bits from `low` up to, but not including, `high` that matters. */
function findUsedBits(netlist: Netlist): { low: Int32Array; high: Int32Array } {
  const { nodes } = netlist;
  const low = new Int32Array(nodes.length).map((_, id) => nodes[id].width);
  const high = new Int32Array(nodes.length);
  const use = (id: NodeId, from = 0, to = nodes[id].width): void => {
    const start = Math.max(from, 0);
    const end = Math.min(to, nodes[id].width);
    if (start >= end) return;
    low[id] = Math.min(low[id], start);
    high[id] = Math.max(high[id], end);
  };
  for (const output of netlist.outputs) use(output.node);
  for (const node of nodes) {
    if (node.kind !== "state" && node.kind !== "read") continue;
    for (const source of stateSources(netlist, node)) use(source);
  }
  for (let id = nodes.length - 1; id >= 0; id--) {
    const { kind, args, index } = nodes[id];
    if (high[id] <= low[id]) continue;
    if (isAdder(kind)) low[id] = 0;
    let offset = 0;
    for (let position = 0; position < args.length; position++) {
      const arg = args[position];
      if (kind === "slice") use(arg, index + low[id], index + high[id]);
      else if (kind === "concat") use(arg, low[id] - offset, high[id] - offset);
      else if (kind === "mux" && position === 0) use(arg);
      else if (BITWISE.has(kind) || isAdder(kind)) use(arg, low[id], high[id]);
      else use(arg);
      offset += nodes[arg].width;
    }
  }
  return { low, high };
}
