import { bitLength, indices } from "@lutsmith/base";
import type { Range } from "@lutsmith/netlist";
import { twoTo } from "./integers.js";

/** Both sides of each value at which a long carry runs, in binary or at one of these weights. */
export function cornerValues({ min, max }: Range, weights: readonly bigint[]): bigint[] {
  const steps = [0n, ...weights, ...indices(bitLength(max - min)).map(twoTo)];
  const centres = steps.flatMap((step) => [
    step,
    -step,
    min + step,
    max - step,
    max - (max % (step || 1n)),
  ]);
  const near = centres.flatMap((centre) => [centre - 1n, centre, centre + 1n]);
  return [...new Set(near)].filter((value) => value >= min && value <= max);
}
