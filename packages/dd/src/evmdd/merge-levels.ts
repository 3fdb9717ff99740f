import { checkWhole, InputError, LimitError, quote } from "@lutsmith/base";
import type { Engine } from "../engine.js";
import { exact, unweighted, weightOf } from "../rules/weights.js";
import { ZERO } from "../store/layout.js";
import type { Store } from "../store/store.js";
import type { Variable } from "../variables.js";
import { Evmdd, type EvmddEdge, type EvmddNode } from "./evmdd.js";
import { bestSizes, type Cost } from "./partition.js";

/** How an EVBDD's levels are grouped. Groups follow the present order, so sift first. */
export interface EvmddOptions {
  /** The variables to put into groups. Default: all of the manager's. */
  readonly variables?: Iterable<Variable>;
  /** The number of variables in each group, from the top. Default: the best for `minimize`. */
  readonly sizes?: readonly number[];
  /** The fewest edges (the default), or the shortest average path. */
  readonly minimize?: "memory" | "path";
  /** Default: for the shortest path the EVBDD's own number of edges, and otherwise the limit, 2^23. */
  readonly maxEdges?: number;
  /** The most groups, and so the most steps of an evaluation. Default: any. */
  readonly maxGroups?: number;
  /** The most variables in a group. Default and greatest value: 23. */
  readonly maxGroupSize?: number;
}

const MAX_GROUP_SIZE = 23;
const MAX_EDGES = 2 ** MAX_GROUP_SIZE;
const MAX_VARIABLES = 256;

/** For each node that an edge across a cut leads to, the probability of that. */
type Cut = ReadonlyMap<number, number>;

/** `downwards` holds the function's variables, from the top level down. */
export function mergeLevels(
  { store, variables }: Engine,
  root: number,
  downwards: readonly number[],
  options: EvmddOptions,
): Evmdd {
  checkWhole("the number of an EVMDD's variables", downwards.length, 0, MAX_VARIABLES);
  const cuts = cutsOf(store, unweighted(store, root), downwards);
  const sizes = options.sizes ?? chooseSizes(store, cuts, downwards, options);
  checkSizes(sizes, downwards.length);
  let cut = 0;
  const groups = sizes.map((size) => downwards.slice(cut, (cut += size)));
  const members = groups.map((group) => {
    const last = store.levelOf(group[group.length - 1]);
    return [...cuts[downwards.indexOf(group[0])].keys()].filter(
      (node) => store.level(node) <= last,
    );
  });
  const edgeCount = members.reduce((sum, nodes, at) => sum + nodes.length * 2 ** sizes[at], 0);
  const maxEdges = Math.min(options.maxEdges ?? MAX_EDGES, MAX_EDGES);
  if (edgeCount > maxEdges) {
    throw new LimitError(`these groups need ${edgeCount} edges; the limit is ${maxEdges}`);
  }
  const positions = new Map(members.flat().map((node, position) => [node, position]));
  const edgeTo = (node: number, weight: number): EvmddEdge => ({
    target: positions.get(node) ?? -1,
    weight,
  });
  const nodes = members.flatMap((list, group) =>
    list.map((node): EvmddNode => ({ group, edges: edgesOf(store, node, groups[group], edgeTo) })),
  );
  return new Evmdd(
    variables,
    groups,
    edgeTo(unweighted(store, root), weightOf(store, root)),
    nodes,
  );
}

/** The cut above each variable. */
function cutsOf(store: Store, root: number, downwards: readonly number[]): Cut[] {
  let cut: Cut = new Map([[root, 1]]);
  return downwards.map((variable) => {
    const above = cut;
    const below = new Map<number, number>();
    for (const [node, probability] of above) {
      const isTested = store.label(node) === variable;
      const children = isTested ? [store.low(node), unweighted(store, store.high(node))] : [node];
      for (const child of children.filter((each) => each !== ZERO)) {
        below.set(child, (below.get(child) ?? 0) + probability / children.length);
      }
    }
    cut = below;
    return above;
  });
}

function chooseSizes(
  store: Store,
  cuts: readonly Cut[],
  downwards: readonly number[],
  options: EvmddOptions,
): number[] {
  const { minimize = "memory", maxGroups = Infinity, maxGroupSize = MAX_GROUP_SIZE } = options;
  if (!["memory", "path"].includes(minimize)) {
    throw new InputError(`minimize must be "memory" or "path", not ${quote(minimize)}`);
  }
  if (maxGroups !== Infinity) checkWhole("maxGroups", maxGroups, 1, Infinity);
  checkWhole("maxGroupSize", maxGroupSize, 1, MAX_GROUP_SIZE);
  const costs = cuts.map((cut, at) =>
    costsBelow(store, cut, downwards.slice(at, at + maxGroupSize)),
  );
  const binaryEdges = costs.reduce((sum, bySize) => sum + bySize[0].edges, 0);
  const { maxEdges = minimize === "path" ? binaryEdges : MAX_EDGES } = options;
  checkWhole("maxEdges", maxEdges, 0, Infinity);
  return bestSizes(costs, { minimize, maxGroups, maxEdges: Math.min(maxEdges, MAX_EDGES) });
}

/** The cost of a group of the first one, two, … of `candidates`. */
function costsBelow(store: Store, cut: Cut, candidates: readonly number[]): Cost[] {
  let nodes = 0;
  let visits = 0;
  return candidates.map((variable, at) => {
    for (const [node, probability] of cut) {
      if (store.label(node) !== variable) continue;
      nodes++;
      visits += probability;
    }
    return { edges: nodes * 2 ** (at + 1), visits };
  });
}

function checkSizes(sizes: readonly number[], variableCount: number): void {
  for (const size of sizes) checkWhole("the size of a group", size, 1, MAX_GROUP_SIZE);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total !== variableCount) {
    throw new InputError(`the groups hold ${total} variables, but there are ${variableCount}`);
  }
}

/** Where each value of a group leads from a node, and the sum of the weights on the way. */
function edgesOf(
  store: Store,
  start: number,
  group: readonly number[],
  edgeTo: (node: number, weight: number) => EvmddEdge,
): EvmddEdge[] {
  const edges: EvmddEdge[] = [];
  const walk = (node: number, depth: number, weight: number): void => {
    if (depth === group.length) {
      edges.push(edgeTo(node, weight));
      return;
    }
    const isTested = store.label(node) === group[depth];
    const high = isTested ? store.high(node) : node;
    walk(isTested ? store.low(node) : node, depth + 1, weight);
    walk(unweighted(store, high), depth + 1, exact(weight + weightOf(store, high)));
  };
  walk(start, 0, 0);
  return edges;
}
