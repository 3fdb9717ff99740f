// Two ways to put a diagram in memories: one for each group of variables, or one for all edges.
import type { Evmdd, EvmddEdge, EvmddNode } from "@lutsmith/dd";
import { bitLength, type Format } from "@lutsmith/hdl";
import { adder, type Cost, type Goal, logic, table, total } from "../plan/cost.js";
import { portFormat } from "../request/statement.js";
import { exactly, planStorage, type Storage } from "../tables/storage.js";

/** A pipeline. Each stage reads at the rails from the one before, above its group's bits. */
export interface Unrolled {
  readonly kind: "unrolled";
  readonly diagram: Evmdd;
  readonly stages: readonly { readonly rails: Storage; readonly weights: Storage }[];
  readonly cost: Cost;
}

/**
 * A word for each edge: its weight, and the group and number of the node that it leads to. The
 * group stands for the paper's shift and mask; one past the last is the terminal. Most edges leave
 * the last group and lead nowhere else, so their weights have a narrow memory of their own.
 */
export interface Walked {
  readonly kind: "walked";
  readonly diagram: Evmdd;
  /** The address of each group's first edge. */
  readonly bases: readonly number[];
  readonly root: Step;
  readonly edges: readonly Step[];
  readonly lastWeights: readonly number[];
  readonly cost: Cost;
}

export interface Step {
  readonly group: number;
  readonly node: number;
  readonly weight: number;
}

export function unrolled(diagram: Evmdd, goal: Goal): Unrolled {
  let live = [diagram.root.target];
  const stages = diagram.groups.map((variables, group) => {
    // An edge that skips this group passes through its memory unchanged.
    const edges = live.flatMap((target): readonly EvmddEdge[] =>
      target >= 0 && diagram.nodes[target].group === group
        ? diagram.nodes[target].edges
        : Array<EvmddEdge>(2 ** variables.length).fill({ target, weight: 0 }),
    );
    live = [...new Set(edges.map(({ target }) => target))];
    const rails = new Map(live.map((target, rail) => [target, rail]));
    return {
      rails: planStorage(exactly(edges.map(({ target }) => rails.get(target) ?? 0)), goal),
      weights: planStorage(
        exactly(edges.map(({ weight }) => weight + (group === 0 ? diagram.root.weight : 0))),
        goal,
      ),
    };
  });
  const costs = stages.flatMap(({ rails, weights }) => [
    rails.cost,
    weights.cost,
    adder(weights.width + 2),
  ]);
  return { kind: "unrolled", diagram, stages, cost: total(...costs) };
}

export function walked(diagram: Evmdd): Walked {
  const { groups, nodes } = diagram;
  const firsts = groups.map((_, group) => nodes.findIndex((node) => node.group >= group));
  const stepOf = ({ target, weight }: EvmddEdge): Step =>
    target < 0
      ? { group: groups.length, node: 0, weight }
      : { group: nodes[target].group, node: target - firsts[nodes[target].group], weight };
  const isLast = ({ group }: EvmddNode): boolean => group === groups.length - 1;
  const edges = nodes.flatMap((node) => (isLast(node) ? [] : node.edges.map(stepOf)));
  const lastWeights = nodes.flatMap((node) =>
    isLast(node) ? node.edges.map(({ weight }) => weight) : [],
  );
  const bases = groups.map((_, group) =>
    nodes.reduce((sum, node) => sum + (node.group < group ? node.edges.length : 0), 0),
  );
  const weightBits = formatOf(edges.map(({ weight }) => weight)).width;
  const width =
    bitLength(groups.length) + formatOf(edges.map(({ node }) => node)).width + weightBits;
  const addressing = logic((groups.length / 3 + 2) * bitLength(edges.length + lastWeights.length));
  const cost = total(
    table(edges.length, width),
    table(lastWeights.length, formatOf(lastWeights).width),
    addressing,
    adder(weightBits),
  );
  return { kind: "walked", diagram, bases, root: stepOf(diagram.root), edges, lastWeights, cost };
}

/** The narrowest format that holds 0 and these integers. */
export function formatOf(values: readonly number[]): Format {
  const [min, max] = [
    values.reduce((a, b) => Math.min(a, b), 0),
    values.reduce((a, b) => Math.max(a, b), 0),
  ];
  return portFormat(min, max, 0);
}
