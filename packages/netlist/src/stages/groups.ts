import { type Netlist, stateSources } from "../graph/module.js";
import type { NodeId } from "../graph/node.js";

/**
 * The nodes in groups that must share a pipeline stage: a feedback loop, or a RAM's reads. A group
 * comes after all that it depends on, and lists its nodes in netlist order.
 */
export interface Groups {
  readonly order: Int32Array;
  /** Group g is `order[starts[g]]` up to, but not including, `order[starts[g + 1]]`. */
  readonly starts: readonly number[];
}

/** Strongly connected components, after Tarjan (1972), without recursion. */
export function findGroups(netlist: Netlist): Groups {
  const sources = sourcesOf(netlist);
  const count = netlist.nodes.length;
  const visit = new Int32Array(count);
  const lowest = new Int32Array(count);
  const nextSource = new Int32Array(count);
  const placed = new Uint8Array(count);
  const order = new Int32Array(count);
  const starts = [0];
  const open: NodeId[] = [];
  const path: NodeId[] = [];
  let visits = 0;
  const enter = (id: NodeId): void => {
    visit[id] = lowest[id] = ++visits;
    open.push(id);
    path.push(id);
  };
  const closeGroup = (head: NodeId): void => {
    let end = starts[starts.length - 1];
    for (const id of open.splice(open.lastIndexOf(head)).sort((a, b) => a - b)) {
      placed[id] = 1;
      order[end++] = id;
    }
    starts.push(end);
  };
  for (let root = 0; root < count; root++) {
    if (!visit[root]) enter(root);
    while (path.length > 0) {
      const id = path[path.length - 1];
      if (nextSource[id] === sources[id].length) {
        path.pop();
        if (lowest[id] === visit[id]) closeGroup(id);
        continue;
      }
      const source = sources[id][nextSource[id]];
      if (!visit[source]) {
        enter(source);
        continue;
      }
      if (!placed[source]) lowest[id] = Math.min(lowest[id], lowest[source]);
      nextSource[id]++;
    }
  }
  return { order, starts };
}

function sourcesOf(netlist: Netlist): (readonly NodeId[])[] {
  const firstRead = new Map<number, NodeId>();
  const sources: (readonly NodeId[])[] = [];
  netlist.nodes.forEach((node, id) => {
    const earlier = stateSources(netlist, node);
    sources[id] = earlier.length > 0 ? [...node.args, ...earlier] : node.args;
    if (node.kind !== "read" || earlier.length === 0) return;
    const first = firstRead.get(node.index) ?? id;
    firstRead.set(node.index, first);
    sources[id] = [...sources[id], first];
    sources[first] = [...sources[first], id];
  });
  return sources;
}
