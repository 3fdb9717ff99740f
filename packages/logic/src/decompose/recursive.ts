import { bitsFor, indices } from "@lutsmith/base";
import { withinLimits } from "../cover/diagrams.js";
import { type LogicFunction, partOf } from "../cover/function.js";
import { smallCover } from "../minimize/heuristic.js";
import { Draft, type Network } from "../network/network.js";
import { Chart, type Decomposition } from "./decompose.js";

const MAX_NODES = 2 ** 16;
const MAX_CUBES = 1000;

/** Networks for some outputs each, as one network. */
export function sideBySide(
  inputs: number,
  parts: readonly { readonly network: Network; readonly signals: readonly number[] }[],
): Network {
  const draft = new Draft(inputs);
  return draft.finish(parts.flatMap(({ network, signals }) => draft.include(network, signals)));
}

/** Builds each output by itself, over the inputs that it names. */
export function eachOutput(
  logic: LogicFunction,
  build: (output: LogicFunction) => Network,
): Network {
  const parts = indices(logic.on.outputs).map((output) => partOf(logic, [output]));
  return sideBySide(
    logic.on.inputs,
    parts.map((part) => ({ ...part, network: build(part.logic) })),
  );
}

/** The two halves of a decomposition, connected. */
export function connected({ bound, free }: Decomposition, inner: Network, outer: Network): Network {
  const draft = new Draft(bound.length + free.length);
  const code = draft
    .include(inner, bound)
    .map((each) => (each & 1 ? draft.add({ terms: [[each]] }) : each) >> 1);
  return draft.finish(draft.include(outer, [...free, ...code]));
}

/** The `most` best decompositions whose code is shorter than their bound set, of these sizes. */
export function usefulSplits(
  logic: LogicFunction,
  sizes: readonly number[],
  most: number,
): Decomposition[] {
  const found = withinLimits(() => {
    const chart = new Chart(logic, MAX_NODES);
    const merit = ({ bound, columns }: { bound: readonly number[]; columns: number }): number =>
      (bound.length - bitsFor(columns)) / Math.max(1, bitsFor(columns));
    return sizes
      .filter((size) => size < chart.search.support.length)
      .map((size) => chart.search.choose(size))
      .filter((set) => merit(set) > 0)
      .sort((a, b) => merit(b) - merit(a))
      .slice(0, most)
      .map(({ bound }) => chart.split(bound, MAX_CUBES));
  });
  return (found ?? [])
    .filter(({ bound, inner }) => inner.outputs < bound.length)
    .filter(({ outer }) => outer.on.size <= MAX_CUBES + logic.on.size)
    .map((split) => ({
      ...split,
      outer: { ...split.outer, on: smallCover(split.outer, "quick") },
    }));
}
