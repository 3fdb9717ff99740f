// Generating functions in q, cut off after a power: entry r counts the partitions of r.
import { staircase } from "./restricted-cursor.js";
import { type IntegerRules, sizeAtMost } from "./rules.js";

/** The series 1, up to q^`last`. */
export function unit(last: number): bigint[] {
  const series = new Array<bigint>(last + 1).fill(0n);
  series[0] = 1n;
  return series;
}

/** Multiplies by 1 − q^k. */
function multiply(series: bigint[], k: number): void {
  for (let r = series.length - 1; r >= k; r--) series[r] -= series[r - k];
}

/** Divides by 1 − q^k. */
function divide(series: bigint[], k: number): void {
  for (let r = k; r < series.length; r++) series[r] += series[r - k];
}

/** Lets the partitions use one more size. For distinct parts, 1 + q^k = (1 − q^2k) / (1 − q^k). */
export function allowSize(series: bigint[], size: number, { gap }: IntegerRules): void {
  divide(series, size);
  if (gap > 0) multiply(series, 2 * size);
}

/** Undoes {@link allowSize}. */
export function forbidSize(series: bigint[], size: number, { gap }: IntegerRules): void {
  multiply(series, size);
  if (gap > 0) divide(series, 2 * size);
}

/** p(0) … p(n), by Euler's pentagonal number theorem. */
export function partitionNumbers(n: number): bigint[] {
  const counts = [1n];
  for (let r = 1; r <= n; r++) {
    let sum = 0n;
    for (let k = 1, pentagon = 1; pentagon <= r; pentagon += 3 * k + 1, k++) {
      const terms = counts[r - pentagon] + (pentagon + k <= r ? counts[r - pentagon - k] : 0n);
      sum = k % 2 === 1 ? sum + terms : sum - terms;
    }
    counts.push(sum);
  }
  return counts;
}

/** No partition of `sum` that follows `used` other parts has more parts than this. */
export function mostParts({ parts, size, gap }: IntegerRules, sum: number, used: number): number {
  const byGap = gap > 0 ? Math.sqrt(2 * sum) : sum;
  return Math.floor(Math.min(parts.max - used, sum / size.min, byGap));
}

/**
 * Counts the ways to split `sum` into parts up to `top` after `used` others, for each number j of
 * parts in turn. Without their least sizes, j parts fill a box, which a Gaussian binomial counts.
 */
export function countInBoxes(rules: IntegerRules, sum: number, top: number, used: number): bigint {
  const { parts, size, step, gap } = rules;
  if (sum === 0) return BigInt(used >= parts.min && used <= parts.max);
  const sizes = (sizeAtMost(rules, top) - size.min) / step + 1;
  if (sizes <= 0) return 0n;
  const most = Math.min(mostParts(rules, sum, used), gap > 0 ? sizes : Infinity);
  const box = unit(sum);
  let count = 0n;
  for (let j = 1; j <= most; j++) {
    const spare = (sum - j * size.min - staircase(j, gap)) / step;
    if (spare < 0) break;
    box.length = Math.floor(spare) + 1;
    multiply(box, gap > 0 ? sizes - j + 1 : sizes + j - 1);
    divide(box, j);
    if (used + j >= parts.min && Number.isInteger(spare)) count += box[spare];
  }
  return count;
}
