import { type Core, LimitError } from "@lutsmith/hdl";
import { Designer } from "./designer.js";
import { type Families, familiesOf } from "./plan/families.js";
import { checkOptions, type NfgOptions } from "./request/options.js";

/**
 * Makes a circuit with the input `x` and the output `f` that computes a function in fixed point.
 * Pass it to `verify` or `bundle` of `@lutsmith/hdl`.
 *
 * @example
 * ```ts
 * const sine = await nfg({ formula: "sin(2*pi*x)", x: "0..1", inFrac: 16, outFrac: 15 });
 * ```
 */
export async function nfg(options: NfgOptions): Promise<Core> {
  checkOptions(options);
  const families = familiesOf(options);
  const designer = await Designer.for(options);
  const plan = await designer.plan(families);
  if (!plan) throw nothingFits(families);
  return designer.coreOf(plan);
}

export function nothingFits({ table, multipartite, degrees }: Families): LimitError {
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
