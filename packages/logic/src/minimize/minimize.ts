import { checkChoice, CheckError, checkWhole, type WorkOptions } from "@lutsmith/base";
import type { Cover } from "../cover/cover.js";
import { checkFunction, type LogicFunction } from "../cover/function.js";
import { findDifference } from "./check.js";
import { fewestCubes } from "./exact.js";
import { type Effort, Minimizer } from "./heuristic.js";
import { allPrimes } from "./primes.js";

/** How hard to look for a small cover. */
export interface MinimizeOptions extends WorkOptions {
  /**
   * `quick` makes one pass, `normal` (the default) and `high` go on while that pays, and `exact`
   * finds the fewest terms or throws a `LimitError`.
   */
  readonly effort?: Effort | "exact";
  /** The same seed gives the same cover. 1 by default. */
  readonly seed?: number;
}

/**
 * A sum of few products for all outputs together, proved to agree with the function wherever that
 * is specified.
 *
 * @example
 * ```ts
 * minimize({ on: Cover.from(2, 1, ["10 1", "11 1"]) }).rows(); // ["1- 1"]
 * ```
 */
export function minimize(logic: LogicFunction, options: MinimizeOptions = {}): Cover {
  const { effort = "normal", seed = 1, signal } = options;
  checkChoice("the effort", effort, ["quick", "normal", "high", "exact"]);
  checkWhole("the seed", seed, 0, 2 ** 31 - 1);
  checkFunction(logic);
  signal?.throwIfAborted();
  const minimizer = new Minimizer(logic, seed, options);
  let cover = minimizer.run(effort === "exact" ? "normal" : effort);
  if (effort === "exact") cover = fewestCubes(cover, allPrimes(logic), minimizer.demand);
  cover = minimizer.thin(cover);
  const difference = findDifference(logic, cover);
  if (difference) {
    throw new CheckError(
      `the minimised cover is wrong at output ${difference.output} for the input ${difference.input}`,
    );
  }
  return cover;
}
