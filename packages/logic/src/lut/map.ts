import { cheapest, checkWhole, type WorkOptions } from "@lutsmith/base";
import { type Bdd, Manager } from "@lutsmith/dd";
import { exactly, termsWithin } from "../cover/diagrams.js";
import { checkFunction, type LogicFunction, renamed } from "../cover/function.js";
import { connected, eachOutput, usefulSplits } from "../decompose/recursive.js";
import { smallCover } from "../minimize/heuristic.js";
import { checkNetwork } from "../network/check.js";
import { extractDivisors } from "../network/extract.js";
import { Draft, levelsOf, type Network, networkOf } from "../network/network.js";
import { Aig } from "./aig.js";
import { chooseCuts } from "./cuts.js";

/** Functions of more inputs are factored, but not decomposed. */
const MAX_DECOMPOSED = 32;

/** The LUTs to map to. */
export interface LutOptions {
  /** From 2 to 8; 6 by default. */
  readonly lutInputs?: number;
}

/** A network in which every gate is one LUT. An output may be a complement, which costs no LUT. */
export interface LutMapping {
  readonly network: Network;
  readonly luts: number;
  readonly levels: number;
}

/** A quick count of LUTs, for ranking many variants of a function, such as state encodings. */
export function estimateLuts(logic: LogicFunction, { lutInputs = 6 }: LutOptions = {}): number {
  checkWhole("the LUT size", lutInputs, 2, 8);
  checkFunction(logic);
  return chooseCuts(factored(eachOutput(logic, twoLevel)), lutInputs).size;
}

/** Maps to LUTs by factoring and by decomposition, keeps the smallest result, and proves it. */
export function mapToLuts(
  logic: LogicFunction,
  options: LutOptions & WorkOptions = {},
): LutMapping {
  const { lutInputs = 6, signal, onProgress } = options;
  checkWhole("the LUT size", lutInputs, 2, 8);
  checkFunction(logic);
  const shared = smallCover(logic, "normal");
  const small = { ...logic, on: shared };
  const starts: (() => Network)[] = [
    () => eachOutput(logic, twoLevel),
    () => networkOf(shared),
    () => eachOutput(small, (output) => decomposed(output, lutInputs)),
    ...(shared.outputs > 1 ? [() => decomposed(small, lutInputs)] : []),
  ];
  const mappings = starts.flatMap((build, at) => {
    onProgress?.("mapping to LUTs", at / starts.length);
    signal?.throwIfAborted();
    const start = build();
    return [factored(start), new Aig(start)].map((aig) => ({
      aig,
      cuts: chooseCuts(aig, lutInputs),
    }));
  });
  const { aig, cuts } = cheapest(mappings, (each) => each.cuts.size);
  const network = lutsOf(aig, cuts, lutInputs);
  checkNetwork(network, logic);
  const luts = network.gates.filter(({ terms }) => terms.flat().length > 0).length;
  return { network, luts, levels: luts && levelsOf(network) };
}

function factored(network: Network): Aig {
  return new Aig(extractDivisors(network, "literals"));
}

function twoLevel(logic: LogicFunction): Network {
  return networkOf(smallCover(logic, "quick"));
}

/** Roth and Karp's recursion, for as long as it beats factoring. */
function decomposed(logic: LogicFunction, size: number): Network {
  const { inputs, outputs } = logic.on;
  const isWorthTrying = inputs > size && inputs <= MAX_DECOMPOSED;
  const split = isWorthTrying
    ? usefulSplits(
        logic,
        [size, size - 1].filter((n) => n > 1),
        1,
      ).at(0)
    : undefined;
  if (!split && outputs > 1) return eachOutput(logic, (output) => decomposed(output, size));
  const flat = eachOutput(logic, twoLevel);
  if (!split) return flat;
  const deep = connected(
    split,
    eachOutput({ on: split.inner }, twoLevel),
    decomposed(split.outer, size),
  );
  return cheapest([flat, deep], (network) => chooseCuts(factored(network), size).size);
}

function lutsOf(aig: Aig, cuts: ReadonlyMap<number, readonly number[]>, size: number): Network {
  const manager = new Manager({ variables: size });
  const draft = new Draft(aig.inputs);
  const signals = new Map([[0, draft.add({ terms: [[]] }) >> 1]]);
  const signalOf = (node: number): number => signals.get(node) ?? node - 1;
  for (const [root, leaves] of cuts) {
    const terms = manager.scope(() => {
      const values = new Map(leaves.map((leaf, at) => [leaf, manager.variable(at)]));
      const valueOf = (literal: number): Bdd => {
        const node = literal >> 1;
        const value = values.get(node) ?? valueOf(aig.left[node]).and(valueOf(aig.right[node]));
        values.set(node, value);
        return literal & 1 ? value.not() : value;
      };
      return termsWithin(exactly(valueOf(2 * root)));
    });
    const fanin = leaves.map(signalOf);
    signals.set(root, draft.add({ terms: terms.map((term) => renamed(term, fanin)) }) >> 1);
  }
  return draft.finish(aig.outputs.map((literal) => 2 * signalOf(literal >> 1) + (literal & 1)));
}
