import { type Netlist, stateSources } from "../graph/module.js";
import { isWiring, type NodeId } from "../graph/node.js";
import type { Delays, Schedule } from "./schedule.js";

const NEVER = 2 ** 30;

/**
 * Moves nodes toward their readers, so that fewer bits wait in registers: the floating ones always,
 * and those that `mayMove` allows where they make more bits than they come from, as a table does
 * from its address. No stage gets longer than the schedule's longest.
 */
export function sink(
  netlist: Netlist,
  delays: Delays,
  schedule: Schedule,
  mayMove: (id: NodeId) => boolean,
): void {
  const { nodes } = netlist;
  const { stages, registered, logicNs } = schedule;
  const firstUse = new Int32Array(nodes.length).fill(NEVER);
  /** The longest way from a node's result to the end of the stage of its first use. */
  const tailNs = new Float64Array(nodes.length);
  const use = (sources: readonly NodeId[], stage: number, ns: number): void => {
    for (const source of sources) {
      if (stage > firstUse[source]) continue;
      tailNs[source] = stage < firstUse[source] ? ns : Math.max(tailNs[source], ns);
      firstUse[source] = stage;
    }
  };
  nodes.forEach((node, id) => {
    use(stateSources(netlist, node), stages[id], 0);
  });
  if (delays.countsRegisters)
    use(
      netlist.outputs.map(({ node }) => node),
      schedule.latency,
      0,
    );
  const grows = delays.countsRegisters ? findGrowing(netlist) : [];
  for (let id = nodes.length - 1; id >= 0; id--) {
    const ownNs = registered[id] ? delays.registeredNs : delays.nodeNs[id];
    if (firstUse[id] < NEVER && delays.floating[id]) stages[id] = firstUse[id];
    else if (firstUse[id] < NEVER && grows[id] && mayMove(id)) {
      const latest = firstUse[id] - registered[id] - Number(ownNs + tailNs[id] > logicNs + 1e-9);
      stages[id] = Math.max(stages[id], latest);
    }
    const afterNs = stages[id] === firstUse[id] ? tailNs[id] : 0;
    use(nodes[id].args, stages[id], registered[id] ? 0 : ownNs + afterNs);
  }
}

/** Wiring, and the nodes that are wider than the narrowest cut through what they read. */
function findGrowing({ nodes, memories }: Netlist): boolean[] {
  const cutBits = new Float64Array(nodes.length);
  return nodes.map((node, id) => {
    const { kind, width, args, index } = node;
    const isFixed =
      kind === "input" ||
      kind === "state" ||
      kind === "delay" ||
      (kind === "read" && memories[index].write);
    const before = isFixed ? Infinity : args.reduce((bits, arg) => bits + cutBits[arg], 0);
    cutBits[id] = Math.min(width, before);
    return kind !== "constant" && (isWiring(node) || before < width);
  });
}
