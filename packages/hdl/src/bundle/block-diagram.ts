import type { DirectedGraph, GraphEdge, GraphNode } from "@lutsmith/core";
import { isRow } from "@lutsmith/device/internal";
import type { Module, Node, NodeKind, Terminal } from "@lutsmith/netlist";
import { isWiring, RESET, stagesOf, stateSources } from "@lutsmith/netlist/internal";

/** Up to this many operations of a class get a block each; more share one for each band of stages. */
const MAX_SINGLE = { logic: 10, table: 5, multiplier: 6, register: 6, port: 4 } as const;
const MAX_BANDS = 10;

const NOUNS: Readonly<Partial<Record<NodeKind, string>>> = {
  read: "table",
  mul: "multiplier",
  mulSigned: "multiplier",
  state: "register",
  add: "adder",
  sub: "subtracter",
  eq: "comparator",
  lt: "comparator",
  ltSigned: "comparator",
  mux: "multiplexer",
  shiftLeft: "shifter",
  shiftRight: "shifter",
  shiftRightSigned: "shifter",
};

function nounOf({ kind }: Node): string {
  return NOUNS[kind] ?? "gate";
}

function classOf(node: Node): keyof typeof MAX_SINGLE | undefined {
  if (isWiring(node) || node.kind === "delay" || node.kind === "input") return undefined;
  return (
    (["table", "multiplier", "register"] as const).find((noun) => noun === nounOf(node)) ?? "logic"
  );
}

/** The flow of data through a module's operations, grouped by pipeline stage. */
export function blockDiagram(module: Module): DirectedGraph {
  const { netlist, latency } = module;
  const { nodes } = netlist;
  const stages = stagesOf(module);
  const span = Math.ceil(Math.max(latency, 1) / MAX_BANDS);
  const bandOf = (id: number): string | undefined => {
    if (latency === 0) return undefined;
    const first = stages[id] - (stages[id] % span) + 1;
    if (first > latency) return "after the last register";
    const last = Math.min(first + span - 1, latency);
    return last > first ? `stages ${first} to ${last}` : `stage ${first}`;
  };
  const classes = nodes.map(classOf);
  const counts = tally(classes);
  const members = new Map<string, number[]>();
  const blockOf = classes.map((kind, id) => {
    if (kind === undefined) return undefined;
    const key =
      (counts.get(kind) ?? 0) <= MAX_SINGLE[kind] ? `${id}` : `${kind} ${bandOf(id) ?? ""}`;
    members.set(key, members.get(key) ?? []);
    members.get(key)?.push(id);
    return key;
  });
  const blocks = [...members].map(([key, ids]): GraphNode => {
    const isCostly = classes[ids[0]] === "table" || classes[ids[0]] === "multiplier";
    const shape = classes[ids[0]] === "logic" ? "rounded" : "box";
    return {
      id: key,
      label: labelOf(module, ids),
      shape,
      highlight: isCostly,
      group: bandOf(ids[0]),
    };
  });
  const inputs = portBlocks("input", netlist.inputs);
  const outputs = portBlocks("output", netlist.outputs);
  netlist.inputs.forEach(({ node, name, format }, at) => {
    if (format.width > 0 && name !== RESET) blockOf[node] = inputs[at].id;
  });

  // Wiring and pipeline registers pass on the blocks that feed them.
  const feeders: (readonly string[])[] = [];
  nodes.forEach(({ args }, id) => {
    const own = blockOf[id];
    feeders.push(own === undefined ? [...new Set(args.flatMap((arg) => feeders[arg]))] : [own]);
  });
  const edges = new Map<string, GraphEdge>();
  const connect = (source: number, to: string | undefined): void => {
    if (to === undefined) return;
    for (const from of feeders[source]) if (from !== to) edges.set(`${from}>${to}`, { from, to });
  };
  nodes.forEach((node, id) => {
    for (const source of [...node.args, ...stateSources(netlist, node)])
      connect(source, blockOf[id]);
  });
  netlist.outputs.forEach(({ node }, at) => {
    connect(node, outputs[at].id);
  });
  const connected = new Set([...edges.values()].flatMap(({ from, to }) => [from, to]));
  const ports = [...inputs, ...outputs].filter(({ id }) => connected.delete(id));
  return {
    kind: "graph",
    title: latency > 0 ? "Data flow; a register ends each stage" : "Data flow",
    nodes: [...ports, ...blocks],
    edges: [...edges.values()],
  };
}

function tally<T>(items: readonly T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** A block for each port; many ports share one. */
function portBlocks(kind: string, ports: readonly Terminal[]): GraphNode[] {
  return ports.map(({ name, format }) =>
    ports.length > MAX_SINGLE.port
      ? { id: kind, label: `${ports.length} ${kind}s` }
      : { id: `${kind} ${name}`, label: `${name}\n${bits(format.width)}` },
  );
}

function bits(width: number): string {
  return width === 1 ? "1 bit" : `${width} bits`;
}

function labelOf({ netlist }: Module, ids: readonly number[]): string {
  const { nodes, memories, labels } = netlist;
  if (ids.length > 1) {
    const counts = [
      ...tally(
        ids.map((id) =>
          netlist.splitMultipliers?.length && isRow(netlist, nodes[id])
            ? "partial product"
            : nounOf(nodes[id]),
        ),
      ),
    ];
    return counts.map(([noun, count]) => `${count} ${noun}${count > 1 ? "s" : ""}`).join("\n");
  }
  const node = nodes[ids[0]];
  if (node.kind === "read") {
    const { name, contents, width, write } = memories[node.index];
    return `${name}\n${write ? "RAM" : "table"}, ${contents.length} × ${width}`;
  }
  const noun = nounOf(node);
  const widths = node.args.map((arg) => nodes[arg].width);
  const size = noun === "multiplier" ? widths.join(" × ") : bits(Math.max(node.width, ...widths));
  const name = labels.get(ids[0]);
  return `${name === undefined ? "" : `${name}\n`}${noun}, ${size}`;
}
