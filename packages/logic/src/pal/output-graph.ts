import type { Term } from "../cover/cover.js";
import { Draft, type Network } from "../network/network.js";
import { blocksFor } from "./blocks.js";

/** A node of the graph: the products that feed exactly these gates. */
interface Node {
  readonly gates: readonly number[];
  readonly terms: Term[];
}

/**
 * Kania's graph of outputs. From the nodes that feed most gates down, a node's products get blocks
 * of their own where the remainders of those gates make that a gain. The feedback is then one
 * product more for the largest node below.
 */
export function shareTerms(network: Network, k: number): Network {
  const draft = new Draft(network.inputs);
  const outputs = draft.include(network);
  const sums = network.gates.map(({ terms }) => new Map(terms.map((term) => [term.join(), term])));
  const nodes = nodesOf(sums);
  nodes.sort((a, b) => b.gates.length - a.gates.length || b.terms.length - a.terms.length);
  const gainOf = (gates: readonly number[], count: number): number =>
    gates.reduce(
      (gain, gate) =>
        gain + blocksFor(sums[gate].size, k) - blocksFor(sums[gate].size - count + 1, k),
      -blocksFor(count, k),
    );
  for (const { gates } of nodes) {
    const [first, ...others] = gates.map((gate) => sums[gate]).sort((a, b) => a.size - b.size);
    const shared = [...first].filter(([key]) => others.every((sum) => sum.has(key)));
    if (shared.length < 2 || gainOf(gates, shared.length) <= 0) continue;
    const literal = draft.add({ terms: shared.map(([, term]) => term) });
    for (const gate of gates) {
      for (const [key] of shared) sums[gate].delete(key);
      sums[gate].set(`${literal}`, [literal]);
    }
  }
  sums.forEach((sum, gate) => (draft.gates[gate] = { terms: [...sum.values()] }));
  return draft.finish(outputs);
}

function nodesOf(sums: readonly ReadonlyMap<string, Term>[]): Node[] {
  const users = new Map<string, { term: Term; gates: number[] }>();
  sums.forEach((sum, gate) => {
    for (const [key, term] of sum) {
      if (!users.get(key)?.gates.push(gate)) users.set(key, { term, gates: [gate] });
    }
  });
  const nodes = new Map<string, Node>();
  for (const { term, gates } of users.values()) {
    if (!nodes.get(gates.join())?.terms.push(term))
      nodes.set(gates.join(), { gates, terms: [term] });
  }
  return [...nodes.values()].filter(({ gates }) => gates.length > 1);
}
