import { InputError, LimitError } from "@lutsmith/base";
import type { Formula } from "../formula/formula.js";
import { hasPeriod } from "../formula/period.js";
import { type Interval, isKnown } from "./interval.js";
import type { Mpfr } from "./mpfr.js";
import { enclose, type Question, Undefined } from "./precise.js";
import { type Estimates, QuickEvaluator } from "./quick.js";
import { type Series, seriesOf } from "./series.js";

/** The mathematics that a circuit must follow. Precise answers throw {@link Undefined}. */
export interface RealFunction {
  readonly text: string;
  /** Quick values, for a column of each variable. The next call may reuse the arrays. */
  estimate(points: readonly Float64Array[]): Estimates;
  /** The answer to a question, to 2^-30 or to a double's precision. */
  measure(question: Question): number;
  /** The sign of the answer to a question. */
  signOf(question: Question): number;
  /** Enclosures of the Taylor coefficients over a box. Only a formula has them. */
  readonly series?: (box: readonly Interval[], order: number) => Series;
  /** Whether the formula's form shows that 2^`exponent` is a period in the first variable. */
  readonly hasPeriod?: (exponent: number) => boolean;
  /** The text of the first operation that may have no value in a box. */
  readonly doubtfulPart?: (box: readonly Interval[]) => string | undefined;
}

export function fromFormula(formula: Formula, mpfr: Mpfr): RealFunction {
  const quick = new QuickEvaluator(formula);
  const isTight = ({ low, high }: Interval): boolean =>
    high - low <= Math.max(2 ** -30, Math.abs(high) * 2 ** -51) || low > 1e300 || high < -1e300;
  const sign = ({ low, high }: Interval): number => Number(low > 0) - Number(high < 0);
  const answer = (question: Question, isEnough: (found: Interval) => boolean): Interval => {
    const found = enclose(mpfr, formula, question, isEnough);
    if (isEnough(found) || isTight(found)) return found;
    throw new LimitError(
      `${formula.text} cancels too much to be evaluated at ${question.point.join(", ")}`,
    );
  };
  return {
    text: formula.text,
    estimate: (points) => quick.estimate(points),
    measure(question) {
      const { low, high } = answer(question, isTight);
      return low / 2 + high / 2;
    },
    signOf: (question) =>
      sign(answer(question, (found) => sign(found) !== 0 || found.low === found.high)),
    series: (box, order) => seriesOf(formula, box, order),
    hasPeriod: (exponent) => hasPeriod(formula, exponent),
    doubtfulPart: (box) =>
      formula.steps.find((_, result) => !isKnown(seriesOf({ ...formula, result }, box, 0)[0]))
        ?.origin.text,
  };
}

/** A JavaScript function, whose results are taken as the true values. */
export function fromCallback(text: string, callback: (...point: number[]) => number): RealFunction {
  const valueAt = (point: readonly number[]): number => {
    const value: unknown = callback(...point);
    if (typeof value === "number") return value;
    throw new InputError(
      `${text} must return a number, but returned a value of type ${typeof value}`,
    );
  };
  const measure = ({ point, scale, origin = 0, offset = 0 }: Question): number => {
    const value = valueAt(point);
    if (!Number.isFinite(value)) throw new Undefined({ text }, `it returns ${value}`);
    return value * 2 ** scale - origin - offset;
  };
  return {
    text,
    estimate(points) {
      const values = points[0].map((_, row) => valueAt(points.map((column) => column[row])));
      return { values, errors: values.map((value) => value * 0) };
    },
    measure,
    signOf: (question) => Math.sign(measure(question)),
  };
}
