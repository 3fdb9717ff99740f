import { cheapest } from "@lutsmith/base";
import type { LogicFunction } from "../cover/function.js";
import { connected, eachOutput, usefulSplits } from "../decompose/recursive.js";
import { smallCover } from "../minimize/heuristic.js";
import { type Network, networkOf } from "../network/network.js";
import { countBlocks } from "./blocks.js";

const MAX_INPUTS = 40;
const BOUND_SIZES = [3, 4, 5, 6];

/**
 * Column decomposition of all outputs together, and then of each alone, for as long as the two
 * halves take fewer blocks than classical expansion. `flat` is the function in two levels.
 */
export function columnNetwork(logic: LogicFunction, k: number, flat = twoLevel(logic)): Network {
  const { inputs, outputs } = logic.on;
  if (inputs > MAX_INPUTS || flat.gates.every(({ terms }) => terms.length < 2 * k)) return flat;
  const blocksOf = (network: Network): number => countBlocks(network, k);
  const trials = usefulSplits(logic, BOUND_SIZES, 2).map((split) => {
    const [inner, outer] = [twoLevel({ on: split.inner }), twoLevel(split.outer)];
    return { split, inner, outer, blocks: blocksOf(inner) + blocksOf(outer) };
  });
  const useful = trials.filter(({ blocks }) => blocks < blocksOf(flat));
  if (useful.length === 0) return flat;
  const { split, inner, outer } = cheapest(useful, ({ blocks }) => blocks);
  const deeper = columnNetwork(split.outer, k, outer);
  const isStuck = deeper === outer && outputs > 1;
  const free = isStuck ? eachOutput(split.outer, (output) => columnNetwork(output, k)) : deeper;
  return connected(
    split,
    columnNetwork({ on: split.inner }, k, inner),
    cheapest([deeper, free], blocksOf),
  );
}

function twoLevel(logic: LogicFunction): Network {
  return eachOutput(logic, (output) => networkOf(smallCover(output, "quick")));
}
