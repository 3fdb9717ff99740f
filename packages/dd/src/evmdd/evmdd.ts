import { exact } from "../rules/weights.js";
import type { Assignment, Variables } from "../variables.js";

/** An edge of an EVMDD. */
export interface EvmddEdge {
  /** A position in `nodes`, or -1 for the terminal. */
  readonly target: number;
  readonly weight: number;
}

/** A node of an EVMDD. */
export interface EvmddNode {
  /** A position in `groups`. */
  readonly group: number;
  /** An edge for each value of the group. The first weighs 0. */
  readonly edges: readonly EvmddEdge[];
}

/**
 * An edge-valued multi-valued decision diagram: an EVBDD whose levels are merged into groups. The
 * value is the sum of the weights on a path. It is a copy, which needs no release and which no
 * collection or reordering changes. `Evbdd.toEvmdd` makes one.
 */
export class Evmdd {
  /** Which kind of diagram this is. */
  readonly kind = "evmdd";
  /** The variables of each group, from the top; the first is its value's most significant bit. */
  readonly groups: readonly (readonly number[])[];
  /** The edge into the root. */
  readonly root: EvmddEdge;
  /** The nodes without the terminal, in the order of their groups. An edge may skip groups. */
  readonly nodes: readonly EvmddNode[];
  /** @internal */
  readonly variables: Variables;

  /** @internal */
  constructor(
    variables: Variables,
    groups: readonly (readonly number[])[],
    root: EvmddEdge,
    nodes: readonly EvmddNode[],
  ) {
    this.variables = variables;
    this.groups = groups;
    this.root = root;
    this.nodes = nodes;
  }

  /** The number of nodes, the terminal included. */
  nodeCount(): number {
    return this.nodes.length + 1;
  }

  /** The number of edges that leave nodes: the words of a memory that holds the diagram. */
  edgeCount(): number {
    return this.nodes.reduce((sum, node) => sum + node.edges.length, 0);
  }

  /** The mean number of nodes that an evaluation visits, over all inputs. */
  averagePathLength(): number {
    return this.pathLength((lengths) => lengths.reduce((a, b) => a + b) / lengths.length);
  }

  /** The greatest number of nodes that an evaluation visits. */
  longestPathLength(): number {
    return this.pathLength((lengths) => lengths.reduce((a, b) => Math.max(a, b)));
  }

  /** The value at one point. */
  evaluate(assignment: Assignment): number {
    const valueOf = this.variables.reader(assignment);
    let sum = this.root.weight;
    for (let edge = this.root; edge.target >= 0; sum = exact(sum + edge.weight)) {
      const { group, edges } = this.nodes[edge.target];
      edge = edges[this.groups[group].reduce((value, bit) => 2 * value + Number(valueOf(bit)), 0)];
    }
    return sum;
  }

  private pathLength(summarize: (lengths: readonly number[]) => number): number {
    const lengths = this.nodes.map(() => 0);
    const lengthOf = ({ target }: EvmddEdge): number => (target < 0 ? 0 : lengths[target]);
    for (let at = this.nodes.length - 1; at >= 0; at--) {
      lengths[at] = 1 + summarize(this.nodes[at].edges.map(lengthOf));
    }
    return lengthOf(this.root);
  }
}
