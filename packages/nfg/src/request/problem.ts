import { EXHAUSTIVE_BY_DEFAULT, type Format, LimitError, type Pacer } from "@lutsmith/hdl";
import { nearestAt } from "../reference/true-values.js";
import { Curve } from "../target/curve.js";
import { Target, type Window } from "../target/target.js";
import { Domain } from "./faults.js";
import type { NfgOptions } from "./options.js";
import type { Span } from "./range.js";
import { type Contract, limitsOf, portFormat, statementOf } from "./statement.js";

/** Room for the difference between a bound from analysis and the errors that the search saw. */
const BOUND_MARGIN_ULP = 2 ** -6;

/** A function of one variable, ready for the planners. */
export interface Problem extends Contract {
  readonly target: Target;
}

export async function problemOf(options: NfgOptions, pacer: Pacer): Promise<Problem> {
  const statement = await statementOf(options);
  const { source, inFrac, outFrac, isNearest, spans } = statement;
  const [span] = spans;
  checkSize(options, span);
  new Domain(source, inFrac).check(span);

  const curve = await Curve.of({ source, inFrac, outFrac, ...span, isNearest }, pacer);
  const tolerance = statement.maxErrorUlp - curve.doubt - (curve.values ? 0 : BOUND_MARGIN_ULP);
  const pins = new Map(
    statement.exact.map((codes): [number, Window] => [
      codes[0],
      [nearestAt(curve, codes), nearestAt(curve, codes)],
    ]),
  );
  const direction = options.monotone ? curve.direction() : 0;
  const free = new Target(curve, {
    ...span,
    tolerance,
    min: -Infinity,
    max: Infinity,
    pins,
    direction,
  });
  const output = statement.saturation ?? outputFormat(free);
  const [min, max] = limitsOf(output);
  return { ...statement, output, direction, target: free.with({ min, max }) };
}

/** Some promises can only be kept by trying every input. */
function checkSize(options: NfgOptions, { first, last }: Span): void {
  const needs = [
    options.rounding === "nearest" && "rounding to nearest",
    options.monotone && "a monotone output",
    typeof options.formula !== "string" && "a function without a formula",
  ].find(Boolean);
  if (needs && last - first >= EXHAUSTIVE_BY_DEFAULT) {
    throw new LimitError(
      `the range holds ${last - first + 1} inputs; the limit for ${needs} is 2^24`,
    );
  }
}

/** The narrowest format that has an acceptable output for every input. */
function outputFormat(target: Target): Format {
  const { curve } = target;
  const [least, greatest] = curve.extremes();
  const pinned = [...target.pins.values()].flat();
  const low = Math.min(target.highFor(curve.at(least)), 0, ...pinned);
  const high = Math.max(target.lowFor(curve.at(greatest)), low, ...pinned);
  return portFormat(low, high, curve.outFrac);
}
