import { bitLength, InputError } from "@lutsmith/base";
import type { Core } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import {
  comparatorStage,
  type Converter,
  type IndexCircuitOptions,
  indexCore,
  type RandomCircuitOptions,
  randomIndexCore,
  searchStage,
  type Stage,
  type Unranking,
} from "@lutsmith/enumeration/circuits";
import { uint } from "@lutsmith/netlist";
import { binomial, combinations } from "../combinations.js";
import { COMBINATION_SIZE } from "./options.js";

/** A pipeline from `index` to the rising `items` of a choice of k from 0 … n−1, or to `invalid`. */
export function combinationCircuit(
  n: number,
  k: number,
  options: IndexCircuitOptions<"search" | "comparators"> = {},
): Core {
  return indexCore(combinationUnranking(n, k), options);
}

/** A pipeline that shows a new random combination at `items` for each clock with `enable` high. */
export function randomCombinationCircuit(
  n: number,
  k: number,
  options: RandomCircuitOptions = {},
): Core {
  return randomIndexCore(combinationUnranking(n, k), options);
}

function combinationUnranking(n: number, k: number): Unranking {
  if (k > n)
    throw new InputError(`there is no way to choose ${k} of ${n}, so there is no circuit`, {
      option: "k",
    });
  checkOptions(COMBINATION_SIZE, { n, k });
  return {
    family: combinations(n, k),
    name: "combination",
    length: k,
    largestItem: n - 1,
    converters: {
      search: byStages(n, k, searchStage),
      comparators: byStages(n, k, comparatorStage),
    },
    firstWithPrefix: (member, length) =>
      member.map((item, at) => (at < length ? item : member[length - 1] + at - length + 1)),
  };
}

/**
 * The number of later combinations is Σ C(n − 1 − item(i), k − i), whose terms are found greedily.
 * Counted from the end like this, no stage needs to know the item before its own.
 */
function byStages(n: number, k: number, stage: Stage): Converter {
  return (m, index) => {
    const last = binomial(n, k) - 1n;
    let later = m
      .constant(last)
      .sub(index)
      .wrap(uint(bitLength(last)));
    return Array.from({ length: k }, (_, at) => {
      const left = k - at;
      if (left === 1) return m.constant(n - 1).sub(later);
      const starts = [
        Array.from({ length: n - k + 1 }, (_, gap) => binomial(left - 1 + gap, left)),
      ];
      const largestRest = binomial(n - 1 - at, left - 1) - 1n;
      const { branch, rest } = stage(m, { starts, largestRest }, m.constant(0), later);
      later = rest;
      return m.constant(n - left).sub(branch);
    });
  };
}
