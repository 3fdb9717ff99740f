import { type Core, LimitError } from "@lutsmith/hdl";
import { architectureOf } from "./describe/facts.js";
import { Designer } from "./designer.js";
import { GridDesigner } from "./grid/designs.js";
import { goalOf, priceOf } from "./plan/cost.js";
import type { Design } from "./plan/design.js";
import { type Families, familiesOf } from "./plan/families.js";
import { checkOptions, type NfgOptions } from "./request/options.js";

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
  checkOptions(options);
  if (options.y !== undefined || options.architecture === "evmdd")
    return (await GridDesigner.for(options)).designs({ prunes });
  const families = familiesOf(options);
  const designer = await Designer.for(options);
  const designs: Design[] = [];
  for (const each of prunes ? [families] : oneByOne(families)) {
    const plan = await designer.plan(each);
    if (!plan) continue;
    const architecture = architectureOf(plan);
    const choice = {
      architecture,
      ...(architecture === "polynomial" && { degree: each.degrees[0] }),
    };
    designs.push({ choice, cost: plan.cost, core: () => designer.coreOf(plan) });
  }
  if (designs.length === 0) throw nothingFits(families);
  return designs;
}

/** From the least arithmetic to the most. */
function oneByOne(families: Families): Families[] {
  const none: Families = { ...families, table: false, multipartite: false, degrees: [] };
  return [
    ...(families.table ? [{ ...none, table: true }] : []),
    ...(families.multipartite ? [{ ...none, multipartite: true }] : []),
    ...families.degrees.map((degree) => ({ ...none, degrees: [degree] })).reverse(),
  ];
}

function nothingFits({ table, multipartite, degrees }: Families): LimitError {
  const limits = [
    table && "a table has at most 2^22 words",
    multipartite && "multipartite tables take at most 2^24 inputs",
    degrees.length > 0 &&
      `polynomials of degree ${degrees[0]} have at most 2^15 segments and 52 bits inside`,
  ];
  return new LimitError(
    `no circuit was found within the limits (${limits.filter(Boolean).join("; ")}); take fewer bits, or allow other architectures or a higher degree`,
  );
}
