import { InputError } from "@lutsmith/base";

/** A measured point: x, then the value there. */
export type Point = readonly [x: number, value: number];

/** The function that joins points by straight lines. It is NaN outside them. */
export function throughPoints(points: readonly Point[]): (x: number) => number {
  if (points.length < 2)
    throw new InputError(`a curve needs 2 or more points, not ${points.length}`);
  points.forEach((pair: readonly number[], position) => {
    if (Array.isArray(pair) && pair.length === 2 && pair.every(Number.isFinite)) return;
    throw new InputError(`point ${position} must be two finite numbers, not ${String(pair)}`);
  });
  const sorted = [...points].sort((a, b) => a[0] - b[0]);
  sorted.slice(1).forEach(([x, value], before) => {
    if (x !== sorted[before][0] || value === sorted[before][1]) return;
    throw new InputError(`the points give both ${sorted[before][1]} and ${value} at x = ${x}`);
  });
  return (x) => {
    let [low, high] = [0, sorted.length - 1];
    if (x < sorted[low][0] || x > sorted[high][0]) return NaN;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (sorted[middle][0] <= x) low = middle;
      else high = middle;
    }
    const [[x0, y0], [x1, y1]] = [sorted[low], sorted[high]];
    return x === x1 ? y1 : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
  };
}
