import type { Core } from "@lutsmith/core";
import { oneVariableDesigns } from "./one-variable/designs.js";
import { goalOf, priceOf } from "./parts/cost.js";
import type { Design } from "./parts/design.js";
import { checkNfgOptions, type NfgOptions } from "./request/options.js";
import { GridDesigner } from "./two-variables/designs.js";

/**
 * Makes a circuit with the input `x`, or `x` and `y`, and the output `f`, that computes a function
 * in fixed point. Pass it to `verify` or `bundle` of `@lutsmith/hdl`.
 *
 * @example
 * ```ts
 * const sine = await nfg({ formula: "sin(2*pi*x)", x: "0..1", inFrac: 16, outFrac: 15 });
 * ```
 */
export async function nfg(options: NfgOptions): Promise<Core> {
  return cheapestOf(await designsFor(options, { prunes: true }), options).core();
}

export function cheapestOf(designs: readonly Design[], options: NfgOptions): Design {
  const goal = goalOf(options);
  return designs.reduce((best, design) =>
    priceOf(design.cost, goal) < priceOf(best.cost, goal) ? design : best,
  );
}

/** The best design of each architecture and degree; with `prunes`, the losers may be left out. */
export async function designsFor(
  options: NfgOptions,
  { prunes }: { prunes: boolean },
): Promise<Design[]> {
  checkNfgOptions(options);
  const isOnGrid = options.y !== undefined || options.architecture === "evmdd";
  if (isOnGrid) return (await GridDesigner.for(options)).designs({ prunes });
  return oneVariableDesigns(options, { prunes });
}
