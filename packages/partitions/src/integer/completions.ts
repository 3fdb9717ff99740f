import { LimitError } from "@lutsmith/base";
import { isWithin } from "../bounds.js";
import { type IntegerRules, sizeAtMost } from "./rules.js";
import {
  allowSize,
  countInBoxes,
  forbidSize,
  mostParts,
  partitionNumbers,
  unit,
} from "./series.js";

/** The most additions of big integers that one call may take: some seconds. */
const MAX_WORK = 4e8;
const SMALL_TABLE = 2 ** 19;
const LARGE_TABLE = 2 ** 23;

/**
 * The ways to split `left` into parts up to `top` after `used` others, none of them below `top`.
 * One such function serves one walk through a partition, along which `left` never grows.
 */
export type Completions = (left: number, top: number, used: number) => bigint;

/** The number of members. */
export function countPartitions(rules: IntegerRules): bigint {
  const { n } = rules;
  if (!rules.isRestricted) return partitionNumbers(n)[n];
  const most = mostParts(rules, n, 0);
  const isBySize = !rules.limitsParts && sizesOf(rules).length < most;
  checkWork("counting", rules, n * (isBySize ? sizesOf(rules).length : most));
  return isBySize ? fullSeries(rules)[n] : countInBoxes(rules, n, n, 0);
}

/** Picks the fastest way to count completions that fits in memory, and returns a start of walks. */
export function planCompletions(rules: IntegerRules): () => Completions {
  const { n } = rules;
  const entries = tableEntries(rules);
  if (entries > SMALL_TABLE && !rules.limitsParts) {
    checkWork("ranking", rules, n * sizesOf(rules).length);
    const series = fullSeries(rules);
    return () => rolling(rules, [...series]);
  }
  const boxWork = n * mostParts(rules, n, 0) ** 2 * Math.log2(n + 1);
  if (entries <= SMALL_TABLE || (entries <= LARGE_TABLE && entries < boxWork)) {
    const completions = tabulated(rules);
    return () => completions;
  }
  checkWork("ranking", rules, boxWork);
  return () => (left, top, used) => countInBoxes(rules, left, top, used);
}

function checkWork(task: string, { n }: IntegerRules, work: number): void {
  if (work <= MAX_WORK) return;
  throw new LimitError(
    `${task} these partitions of ${n} takes about ${work.toExponential(1)} steps; ` +
      `the limit is ${MAX_WORK.toExponential(0)}`,
  );
}

function sizesOf({ size, step }: IntegerRules): number[] {
  const length = Math.max((size.max - size.min) / step + 1, 0);
  return Array.from({ length }, (_, at) => size.min + at * step);
}

function fullSeries(rules: IntegerRules): bigint[] {
  if (!rules.isRestricted) return partitionNumbers(rules.n);
  const series = unit(rules.n);
  for (const size of sizesOf(rules)) allowSize(series, size, rules);
  return series;
}

/** One series, from which sizes are taken out and put back as `top` moves. */
function rolling(rules: IntegerRules, series: bigint[]): Completions {
  const { size, step } = rules;
  let largest = size.max;
  return (left, top) => {
    series.length = left + 1;
    const wanted = Math.max(sizeAtMost(rules, top), size.min - step);
    for (; largest > wanted; largest -= step) forbidSize(series, largest, rules);
    for (; largest < wanted; largest += step) allowSize(series, largest + step, rules);
    return series[left];
  };
}

/** The values of `used` that need a row of their own beside a `top`. */
function rowsFor({ limitsParts, n, parts }: IntegerRules, top: number): number {
  return limitsParts ? Math.min(parts.max, Math.floor(n / top)) + 1 : 1;
}

function tableEntries(rules: IntegerRules): number {
  return sizesOf(rules).reduce((entries, top) => {
    const rows = rowsFor(rules, top);
    return entries + rows * (rules.n + 1 - ((rows - 1) * top) / 2);
  }, 0);
}

/** A partition either has no part of the size `top`, or starts with one. */
function tabulated(rules: IntegerRules): Completions {
  const { n, parts, size, step, gap, limitsParts } = rules;
  const table: bigint[][][] = [];
  const completions: Completions = (left, top, used) => {
    if (limitsParts && used > parts.max) return 0n;
    if (left === 0) return BigInt(!limitsParts || isWithin(used, parts));
    const largest = sizeAtMost(rules, Math.min(top, left));
    return largest < size.min ? 0n : table[largest][limitsParts ? used : 0][left];
  };
  for (const top of sizesOf(rules)) {
    table[top] = [];
    for (let used = rowsFor(rules, top) - 1; used >= 0; used--) {
      const row = new Array<bigint>(n - used * top + 1);
      table[top][used] = row;
      for (let left = top; left < row.length; left++) {
        const starting = completions(left - top, top - gap, used + 1);
        row[left] = completions(left, top - step, used) + starting;
      }
    }
  }
  return completions;
}
