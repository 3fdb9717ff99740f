import { InputError } from "@lutsmith/base";
import { causeOf } from "./codes/domain.js";
import { parseFormula } from "./formula/parse.js";
import { loadMpfr } from "./values/mpfr.js";
import { Undefined } from "./values/precise.js";
import { fromFormula } from "./values/real-function.js";

/**
 * The value of a formula, however much its terms cancel: within 2^−30, or to a double's precision
 * if that is coarser. It throws an `InputError` where the formula has none.
 *
 * @example
 * ```ts
 * await trueValue("(1 - cos(x))/x^2", { x: 1e-9 }); // 0.5, where doubles give 0
 * ```
 */
export async function trueValue(
  formula: string,
  at: Readonly<Record<string, number>> = {},
): Promise<number> {
  const names = Object.keys(at).map((name) => name.toLowerCase());
  const point = Object.values(at);
  if (!point.every(Number.isFinite)) throw new InputError("every variable needs a finite value");
  const source = fromFormula(parseFormula(formula, names), await loadMpfr());
  try {
    return source.measure({ point, scale: 0 });
  } catch (error) {
    if (!(error instanceof Undefined)) throw error;
    throw new InputError(`${source.text} has no value there: ${causeOf(error, source)}`);
  }
}
