import type { Core } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import {
  comparatorStage,
  type IndexCircuitOptions,
  indexCore,
  type RandomCircuitOptions,
  randomIndexCore,
  searchStage,
  type Unranking,
} from "@lutsmith/enumeration/circuits";
import { setPartitions } from "../set/set-partitions.js";
import { SET_SIZE } from "./options.js";
import { byDividing, byStages, inOneStage } from "./set-converters.js";

/** Up to here the tables of a search are so small that it beats the divider. */
const MAX_SEARCHED = 9;

/** A pipeline from `index` to the restricted growth string `items`, or to `invalid`. */
export function setPartitionCircuit(
  n: number,
  options: IndexCircuitOptions<"divider" | "search" | "comparators" | "single-stage"> = {},
): Core {
  const isSingle = options.architecture === "single-stage" && options.mhz === undefined;
  const latency = options.latency ?? (isSingle ? 1 : undefined);
  return indexCore(setUnranking(n), { ...options, latency });
}

/** A pipeline that shows a new random set partition at `items` for each clock with `enable` high. */
export function randomSetPartitionCircuit(n: number, options: RandomCircuitOptions = {}): Core {
  return randomIndexCore(setUnranking(n), options);
}

function setUnranking(n: number): Unranking {
  checkOptions(SET_SIZE, { n });
  const [divider, search] = [byDividing(n), byStages(n, searchStage)];
  return {
    family: setPartitions(n),
    name: "set_partition",
    length: n,
    largestItem: n - 1,
    converters: {
      ...(n <= MAX_SEARCHED ? { search, divider } : { divider, search }),
      comparators: byStages(n, comparatorStage),
      "single-stage": inOneStage(n),
    },
    firstWithPrefix: (member, length) => member.map((block, at) => (at < length ? block : 0)),
    rareMembers: () => everyState(n),
  };
}

/** For each position and each number of blocks before it: its second, middle and last choice. */
function* everyState(n: number): Iterable<number[]> {
  for (let position = 1; position < n; position++) {
    for (let blocks = 1; blocks <= position; blocks++) {
      const first = Array.from({ length: n }, (_, at) => (at < blocks ? at : 0));
      for (const block of [1, blocks >> 1, blocks]) yield first.with(position, block);
    }
  }
}
