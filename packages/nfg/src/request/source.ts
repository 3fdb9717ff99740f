// Turns what the user gave into the function that the circuit must follow.
import { blaming, clamp, InputError } from "@lutsmith/base";
import {
  describeCode,
  fromCallback,
  fromFormula,
  locate,
  type Mpfr,
  parseFormula,
  type RealFunction,
  throughPoints,
  VARIABLES,
} from "@lutsmith/real/internal";
import type { NfgOptions } from "./options.js";

/** An input's codes, and the value that the user gives the function there. */
export type GivenValue = readonly [codes: readonly number[], value: string];
type Limits = readonly [min: number, max: number] | undefined;

/** The function, with the given values in their places, and held within `limits` if there are any. */
export function sourceOf(
  options: NfgOptions,
  given: readonly GivenValue[],
  limits: Limits,
  mpfr: Mpfr,
): RealFunction {
  const { formula, inFrac, outFrac } = options;
  for (const [, value] of given) blaming("exact", () => locate(value, 0, mpfr));
  if (typeof formula !== "string") return callbackSource(options, given, limits, mpfr);
  const variables = VARIABLES.slice(0, options.y === undefined ? 1 : 2);
  const plain = parseFormula(formula, variables);
  if (given.length === 0 && !limits) return fromFormula(plain, mpfr);
  const cases = given.map(([codes, value]) => {
    const tests = codes.map((code, axis) => `${variables[axis]} == ${describeCode(code, inFrac)}`);
    return `${tests.join(" && ")} ? (${value}) : `;
  });
  const patched = `${cases.join("")}(${formula})`;
  const bounds = limits?.map((code) => describeCode(code, outFrac)).join(", ");
  const whole = parseFormula(bounds ? `clamp(${patched}, ${bounds})` : patched, variables);
  return fromFormula({ ...whole, text: plain.text }, mpfr);
}

function callbackSource(
  { formula, y, inFrac, outFrac }: NfgOptions,
  given: readonly GivenValue[],
  limits: Limits,
  mpfr: Mpfr,
): RealFunction {
  if (typeof formula !== "function" && (!Array.isArray(formula) || y !== undefined)) {
    throw new InputError(
      "the formula must be a text, a function, or for one variable a list of points",
    );
  }
  const callback: (...point: number[]) => number =
    typeof formula === "function" ? formula : throughPoints(formula);
  const text =
    typeof formula === "function"
      ? "the given function"
      : `the curve through ${formula.length} points`;
  const values = new Map(
    given.map(([codes, value]) => [
      codes.map((code) => code / 2 ** inFrac).join(),
      fromFormula(parseFormula(value, []), mpfr).measure({ point: [], scale: 0 }),
    ]),
  );
  return fromCallback(text, (...point) => {
    const value = (values.size > 0 ? values.get(point.join()) : undefined) ?? callback(...point);
    const isHeld = limits && typeof value === "number";
    return isHeld ? clamp(value, limits[0] / 2 ** outFrac, limits[1] / 2 ** outFrac) : value;
  });
}
