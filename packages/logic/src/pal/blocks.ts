import type { Literal, Term } from "../cover/cover.js";
import { Draft, type Network } from "../network/network.js";

/** The blocks of `k` terms that a sum takes, each further block giving up one term to feedback. */
export function blocksFor(terms: number, k: number): number {
  return Math.max(1, Math.ceil((terms - 1) / (k - 1)));
}

/** The blocks of a network once its gates are expanded. */
export function countBlocks({ gates }: Network, k: number): number {
  return gates.reduce((sum, { terms, isBus }) => sum + (isBus ? 0 : blocksFor(terms.length, k)), 0);
}

/** Gives each output a gate of its own, in true polarity. */
export function withOwnOutputs(network: Network): Network {
  const draft = new Draft(network.inputs);
  const taken = new Set<Literal>();
  const outputs = draft.include(network).map((literal) => {
    const isOwn = literal >= 2 * network.inputs && !(literal & 1) && !taken.has(literal);
    taken.add(literal);
    return isOwn ? literal : draft.add({ terms: [[literal]] });
  });
  return draft.finish(outputs);
}

/** Classical expansion: each gate becomes a tree of blocks, with late signals near its root. */
export function expanded(network: Network, k: number): Network {
  const draft = new Draft(network.inputs);
  const outputs = draft.include(network);
  const levels = Array<number>(network.inputs).fill(0);
  const levelOf = (term: Term): number =>
    Math.max(0, ...term.map((literal) => levels[literal >> 1]));
  const after = (terms: readonly Term[]): number => 1 + Math.max(0, ...terms.map(levelOf));
  network.gates.forEach((gate, index) => {
    if (gate.isBus) {
      levels[network.inputs + index] = levelOf(gate.terms.flat());
      return;
    }
    const queue = gate.terms.map((term) => ({ term, level: levelOf(term) }));
    // The first block takes the odd few, so that all others are full.
    for (let take = ((queue.length - 2) % (k - 1)) + 2; queue.length > k; take = k) {
      queue.sort((a, b) => a.level - b.level);
      const terms = queue.splice(0, take).map(({ term }) => term);
      const literal = draft.add({ terms });
      queue.push({ term: [literal], level: (levels[literal >> 1] = after(terms)) });
    }
    const terms = queue.map(({ term }) => term);
    draft.gates[index] = { ...gate, terms };
    levels[network.inputs + index] = after(terms);
  });
  return draft.finish(outputs);
}
