import { CheckError } from "@lutsmith/base";
import { type Module, stateSources } from "../graph/module.js";
import type { NodeId } from "../graph/node.js";

/**
 * The pipeline stage of each node, from 0 at the inputs to `latency` at the outputs. It throws if
 * some value would belong to two stages.
 */
export function stagesOf({ name, netlist, latency }: Module): Int32Array {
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
    // The lower root survives, which keeps the trees flat.
    const gap = bStage + cycles - aStage;
    if (a > b) [parent[a], offset[a]] = [b, gap];
    else if (a < b) [parent[b], offset[b]] = [a, -gap];
    else if (gap !== 0) {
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
  const [, first] = locate(origin);
  return Int32Array.from(nodes, (_, id) => (varies[id] ? locate(id)[1] - first : 0));
}
