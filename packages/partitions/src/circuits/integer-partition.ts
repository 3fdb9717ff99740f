import { bitLength } from "@lutsmith/base";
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
import { type Signal, uint } from "@lutsmith/netlist";
import { integerPartitions } from "../integer/integer-partitions.js";
import { SUM_SIZE } from "./options.js";

/** A pipeline from `index` to the falling parts `items`, padded with zeros, or to `invalid`. */
export function integerPartitionCircuit(
  n: number,
  options: IndexCircuitOptions<"search" | "comparators"> = {},
): Core {
  return indexCore(integerUnranking(n), options);
}

/** A pipeline that shows a new random partition of n at `items` for each clock with `enable` high. */
export function randomIntegerPartitionCircuit(n: number, options: RandomCircuitOptions = {}): Core {
  return randomIndexCore(integerUnranking(n), options);
}

function integerUnranking(n: number): Unranking {
  checkOptions(SUM_SIZE, { n });
  return {
    family: integerPartitions(n),
    name: "integer_partition",
    length: n,
    largestItem: n,
    converters: { search: byStages(n, searchStage), comparators: byStages(n, comparatorStage) },
    firstWithPrefix(member, length) {
      const ones = member.slice(length).reduce((sum, part) => sum + part, 0);
      return [...member.slice(0, length), ...Array<number>(ones).fill(1)];
    },
  };
}

/** Entry [sum][top] counts the partitions of `sum` with no part above `top`. */
function countsUpTo(n: number): bigint[][] {
  const counts = [Array<bigint>(n + 1).fill(1n)];
  for (let sum = 1; sum <= n; sum++) {
    const row = [0n];
    for (let top = 1; top <= n; top++)
      row.push(row[top - 1] + (top <= sum ? counts[sum - top][top] : 0n));
    counts.push(row);
  }
  return counts;
}

/**
 * A stage for each level of Butler and Sasao's partition diagram. The branch of a part starts after
 * all partitions with smaller parts, whatever came before, so the sum that is left is the whole
 * state. Once no part can pass 2, the index is the number of twos and needs no more stages.
 */
function byStages(n: number, stage: Stage): Converter {
  return (m, index) => {
    const counts = countsUpTo(n);
    const parts: Signal[] = [];
    let [left, rest] = [m.constant(n), index];
    for (let at = 0; 3 * (at + 1) <= n; at++) {
      const level = levelOf(n, at, counts);
      const found = stage(m, level, at === 0 ? m.constant(0) : left, rest);
      const part = found.branch.add(left.ne(0)).wrap(uint(bitLength(Math.floor(n / (at + 1)))));
      parts.push(part.named("part"));
      left = left
        .sub(part)
        .wrap(uint(bitLength(n - at - 1)))
        .named("left");
      rest = found.rest;
    }
    const count = left.sub(rest).wrap(left);
    const tail = Array.from({ length: n - parts.length }, (_, at) => {
      const isTwo = 2 * (parts.length + at + 1) <= n ? rest.gt(at) : m.constant(0);
      return isTwo.select(2, count.gt(at));
    });
    return [...parts, ...tail];
  };
}

/** The `at` parts before this one are at least as large, which bounds it for each sum left. */
function levelOf(n: number, at: number, counts: readonly bigint[][]): Parameters<Stage>[1] {
  const sums = at === 0 ? [n] : Array.from({ length: n - at + 1 }, (_, sum) => sum);
  let largestRest = 0n;
  const starts = sums.map((sum) => {
    const top = at === 0 ? n : Math.min(sum, Math.floor((n - sum) / at));
    for (let part = 1; part <= top; part++) {
      const largest = counts[sum - part][part] - 1n;
      if (largest > largestRest) largestRest = largest;
    }
    return sum === 0 ? [0n] : counts[sum].slice(0, top);
  });
  return { starts, largestRest };
}
