import { LimitError } from "@lutsmith/base";
import type { Manager } from "@lutsmith/dd";
import { candidateOf, cheapestCuts, type Cutting } from "../cells/cuts.js";
import { MAX_CHAIN_BITS, type Outputs, reduce } from "../cells/layers.js";
import { type Candidate, together } from "../cells/network.js";
import { cheapest, type Prices } from "../cells/price.js";
import { sift } from "../cells/sift.js";
import { layersOf } from "./columns.js";
import type { Demand } from "./definition.js";

/** Every order is tried within a narrow limit first, so that bad ones are given up early. */
const MAX_COLUMNS = [2 ** 6, 2 ** 9, 2 ** 13];
const SIFTING_EFFORT = 2 ** 21;
/** Outputs that fit one cascade are still tried in halves, this many times over. */
const OPTIONAL_SPLITS = 1;

/** What stays the same for every group of outputs. */
export interface Setting {
  readonly manager: Manager;
  readonly prices: Prices;
  readonly kinds: readonly Outputs[];
  /** Orders of all variables to start from. */
  readonly orders: readonly (readonly number[])[];
}

/** Cascades for some output bits, the first of which is bit `shift` of the result. */
export function planOutputs(
  setting: Setting,
  demands: readonly Demand[],
  shift = 0,
  splits = OPTIONAL_SPLITS,
): Candidate | undefined {
  const whole =
    demands.length <= MAX_CHAIN_BITS
      ? candidateOf(bestCutting(setting, demands), shift)
      : undefined;
  if (demands.length === 1 || (whole && splits === 0)) return whole;
  const half = demands.length >> 1;
  const left = whole ? splits - 1 : splits;
  const high = planOutputs(setting, demands.slice(half), shift + half, left);
  return cheapest([
    whole,
    high && together([planOutputs(setting, demands.slice(0, half), shift, left), high]),
  ]);
}

function bestCutting(setting: Setting, demands: readonly Demand[]): Cutting | undefined {
  const { orders, prices } = setting;
  const distinct = new Map(
    [...orders, orderBySupport(orders[0], demands)].map((order) => [order.join(), order]),
  );
  let starts: Cutting[] = [];
  let limit = 0;
  for (limit of MAX_COLUMNS) {
    starts = [...distinct.values()].flatMap((order) => cuttingsIn(order, setting, demands, limit));
    if (starts.length > 0) break;
  }
  const sifted = cheapest(
    setting.kinds.map((kind) => {
      const start = cheapest(starts.filter(({ diagram }) => diagram.outputs === kind));
      return start && sift(start, prices, SIFTING_EFFORT);
    }),
  );
  if (!sifted || demands.every(({ on, off }) => on.or(off).isTrue)) return sifted;
  // Don't-cares were spent to suit the first order, and may do more in the one that was found.
  const found = new Set([
    ...sifted.diagram.layers.map(({ variable }) => variable.input),
    ...orders[0],
  ]);
  return cheapest([sifted, ...cuttingsIn([...found], setting, demands, limit)]);
}

function cuttingsIn(
  order: readonly number[],
  { manager, kinds, prices }: Setting,
  demands: readonly Demand[],
  maxColumns: number,
): Cutting[] {
  const layers = unlessTooLarge(() => {
    manager.setOrder(order);
    return layersOf(manager, demands, maxColumns);
  });
  return layers ? kinds.map((kind) => cheapestCuts(reduce(layers, kind), prices)) : [];
}

/** An order in which the diagrams pass their budget is only a bad order. */
function unlessTooLarge<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** The variables of the output that needs fewest come first, so that it can leave early. */
function orderBySupport(base: readonly number[], demands: readonly Demand[]): number[] {
  const supports = demands.map(({ on }) => new Set(on.support())).sort((a, b) => a.size - b.size);
  return [
    ...new Set([
      ...supports.flatMap((support) => base.filter((variable) => support.has(variable))),
      ...base,
    ]),
  ];
}
