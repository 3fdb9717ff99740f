// Two ways to put a diagram in memories: for a pipeline, or for a machine that walks it.
import { bitLength } from "@lutsmith/base";
import type { Evmdd, EvmddEdge } from "@lutsmith/dd";
import type { Format } from "@lutsmith/netlist";
import { adder, type Cost, type Goal, logic, table, total } from "../../parts/cost.js";
import { exactly, planStorage, type Storage } from "../../parts/storage.js";
import { portFormat } from "../../request/statement.js";

/** A pipeline. Each stage reads at the rails from the one before, above its group's bits. */
export interface Unrolled {
  readonly kind: "unrolled";
  readonly diagram: Evmdd;
  readonly stages: readonly { readonly rails: Storage; readonly weights: Storage }[];
  readonly cost: Cost;
}

/** The edges of each group in a bank of their own, because weights and nodes narrow on the way. */
export interface Walked {
  readonly kind: "walked";
  readonly diagram: Evmdd;
  /** The root's group; one past the last is the terminal. */
  readonly first: number;
  /** A bank for each group. A group that no node tests has an empty one. */
  readonly banks: readonly Bank[];
  readonly cost: Cost;
}

/** A word for each edge, at its node's number above its digit. */
export interface Bank {
  readonly edges: readonly Step[];
  readonly skipBits: number;
  readonly nodeBits: number;
  readonly weightFormat: Format;
}

/** An edge. `skip` counts the groups that it passes over, and stands for the paper's shift and mask. */
export interface Step {
  readonly skip: number;
  /** The number, within its group, of the node that it leads to. */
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
  const { groups, nodes, root } = diagram;
  const firsts = groups.map((_, group) => nodes.findIndex((node) => node.group >= group));
  const groupOf = (target: number): number => (target < 0 ? groups.length : nodes[target].group);
  const banks = groups.map((_, group): Bank => {
    const edges = nodes
      .flatMap((node) => (node.group === group ? node.edges : []))
      .map(({ target, weight }) => ({
        skip: groupOf(target) - group - 1,
        node: target < 0 ? 0 : target - firsts[groupOf(target)],
        weight,
      }));
    const bitsOf = (field: "skip" | "node"): number =>
      bitLength(edges.reduce((most, edge) => Math.max(most, edge[field]), 0));
    const weightFormat = formatOf(edges.map(({ weight }) => weight));
    return { edges, skipBits: bitsOf("skip"), nodeBits: bitsOf("node"), weightFormat };
  });
  const widths = banks.map((bank) => bank.skipBits + bank.nodeBits + bank.weightFormat.width);
  const cost = total(
    ...banks.map(({ edges }, group) => table(edges.length, widths[group])),
    logic(widths.reduce((sum, width) => sum + width, 0) / 3),
    adder(Math.max(0, ...banks.map(({ weightFormat }) => weightFormat.width))),
  );
  return { kind: "walked", diagram, first: groupOf(root.target), banks, cost };
}

/** The narrowest format that holds 0 and these integers. */
function formatOf(values: readonly number[]): Format {
  const [min, max] = [
    values.reduce((a, b) => Math.min(a, b), 0),
    values.reduce((a, b) => Math.max(a, b), 0),
  ];
  return portFormat(min, max, 0);
}
