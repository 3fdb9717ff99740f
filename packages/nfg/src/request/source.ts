// Turns what the user gave into the function that the circuit must follow.
import { InputError } from "@lutsmith/hdl";
import { parseFormula } from "../formula/parse.js";
import { clamp } from "../integers.js";
import { throughPoints } from "../reference/measured.js";
import type { Mpfr } from "../reference/mpfr.js";
import { fromCallback, fromFormula, type RealFunction } from "../reference/real-function.js";
import type { NfgOptions } from "./options.js";
import { describeCode, locate } from "./range.js";

/** An input's code, and the value that the user gives the function there. */
export type GivenValue = readonly [code: number, value: string];

/** The function, with the given values in their places, and held within `limits` if there are any. */
export function sourceOf(
  { formula, inFrac, outFrac }: NfgOptions,
  given: readonly GivenValue[],
  limits: readonly [min: number, max: number] | undefined,
  mpfr: Mpfr,
): RealFunction {
  for (const [, value] of given) locate(value, 0, mpfr);
  if (typeof formula === "string") {
    const plain = parseFormula(formula, ["x"]);
    if (given.length === 0 && !limits) return fromFormula(plain, mpfr);
    const cases = given.map(
      ([code, value]) => `x == ${describeCode(code, inFrac)} ? (${value}) : `,
    );
    const patched = `${cases.join("")}(${formula})`;
    const bounds = limits?.map((code) => describeCode(code, outFrac)).join(", ");
    const whole = parseFormula(bounds ? `clamp(${patched}, ${bounds})` : patched, ["x"]);
    return fromFormula({ ...whole, text: plain.text }, mpfr);
  }
  if (typeof formula !== "function" && !Array.isArray(formula)) {
    throw new InputError("the formula must be a text, a function or a list of points");
  }
  const callback = typeof formula === "function" ? formula : throughPoints(formula);
  const text =
    typeof formula === "function"
      ? "the given function"
      : `the curve through ${formula.length} points`;
  const values = new Map(
    given.map(([code, value]) => [
      code / 2 ** inFrac,
      fromFormula(parseFormula(value, []), mpfr).measure({ point: [], scale: 0 }),
    ]),
  );
  return fromCallback(text, (x) => {
    const value = values.get(x) ?? callback(x);
    const isHeld = limits && typeof value === "number";
    return isHeld ? clamp(value, limits[0] / 2 ** outFrac, limits[1] / 2 ** outFrac) : value;
  });
}
