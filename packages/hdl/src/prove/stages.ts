import { CheckError } from "../errors.js";
import { type Module, stateSources } from "../netlist/module.js";
import type { NodeId } from "../netlist/node.js";

/**
 * A proof reads pipeline registers as wires. That is sound only if every value belongs to one
 * stage, with the inputs in the first and the outputs in the last; this throws if not.
 */
export function checkStages({ name, netlist, latency }: Module): void {
  const { nodes } = netlist;
  // Sets of nodes whose stages are tied together, each with its stage relative to its parent's.
  const origin = nodes.length;
  const parent = Int32Array.from({ length: origin + 1 }, (_, id) => id);
  const offset = new Int32Array(origin + 1);
  const locate = (id: NodeId): [root: NodeId, stage: number] => {
    let [root, stage] = [id, 0];
    for (; parent[root] !== root; root = parent[root]) stage += offset[root];
    [parent[id], offset[id]] = [root, stage];
    return [root, stage];
  };
  const tie = (later: NodeId, earlier: NodeId, cycles: number): void => {
    const [[a, aStage], [b, bStage]] = [locate(later), locate(earlier)];
    if (a !== b) [parent[a], offset[a]] = [b, bStage + cycles - aStage];
    else if (aStage !== bStage + cycles) {
      throw new CheckError(`"${name}" fails its check: its paths differ in latency`);
    }
  };
  const varies = new Uint8Array(origin);
  nodes.forEach((node, id) => {
    const isSource = node.kind === "input" || stateSources(netlist, node).length > 0;
    varies[id] = Number(isSource || node.args.some((arg) => varies[arg]));
  });
  nodes.forEach((node, id) => {
    if (node.kind === "input") tie(id, origin, 0);
    for (const source of [...node.args, ...stateSources(netlist, node)]) {
      if (varies[source]) tie(id, source, node.kind === "delay" ? 1 : 0);
    }
  });
  for (const { node } of netlist.outputs) if (varies[node]) tie(node, origin, latency);
}
