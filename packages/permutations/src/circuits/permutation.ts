import type { Core } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import {
  type IndexCircuitOptions,
  indexCore,
  type Unranking,
} from "@lutsmith/enumeration/circuits";
import type { Builder, Signal } from "@lutsmith/netlist";
import { permutations } from "../permutations.js";
import { digitsByComparing, digitsByEstimating } from "./factorial-digits.js";
import { PERMUTATION_SIZE } from "./options.js";

/** A pipeline from `index` to the permutation `items` of 0 … n−1, or to `invalid`. */
export function permutationCircuit(
  n: number,
  options: IndexCircuitOptions<"estimate" | "comparators"> = {},
): Core {
  return indexCore(permutationUnranking(n), options);
}

export function permutationUnranking(n: number): Unranking {
  checkOptions(PERMUTATION_SIZE, { n });
  return {
    family: permutations(n),
    name: "permutation",
    length: n,
    largestItem: n - 1,
    converters: {
      estimate: (m, index) => takeInTurn(m, digitsByEstimating(m, index, n)),
      comparators: (m, index) => takeInTurn(m, digitsByComparing(m, index, n)),
    },
    firstWithPrefix: (member, length) => [
      ...member.slice(0, length),
      ...member.slice(length).sort((a, b) => a - b),
    ],
  };
}

/** Each digit takes one of the unused items, and those behind it close the gap. */
function takeInTurn(m: Builder, digits: readonly Signal[]): Signal[] {
  let unused = digits.map((_, item) => m.constant(item));
  return digits.map((digit) => {
    const pool = unused;
    unused = pool.slice(1).map((behind, at) => digit.gt(at).select(pool[at], behind));
    return m.mux(digit, pool).named("item");
  });
}
