import { LimitError, type Pacer } from "@lutsmith/base";
import { EXHAUSTIVE_BY_DEFAULT } from "@lutsmith/core";
import type { Format } from "@lutsmith/netlist";
import { Domain, MAX_INPUT_BITS, nearestAt } from "@lutsmith/real/internal";
import { ceilTo, floorTo, through } from "../../parts/integers.js";
import { type Contract, limitsOf, portFormat, type Statement } from "../../request/statement.js";
import { Curve } from "./curve.js";
import { MAX_BOUNDED_PERIODS, Target, type Window } from "./target.js";

/** Room for the difference between a bound from analysis and the errors that the search saw. */
const BOUND_MARGIN_ULP = 2 ** -6;

/** A function of one variable, ready for the planners. */
export interface Problem extends Contract {
  /** All inputs, or with `periodBits` those of one period. */
  readonly target: Target;
  /** Present where a huge range is known to repeat every 2^`periodBits` inputs. */
  readonly periodBits?: number | undefined;
}

export async function problemOf(statement: Statement, pacer: Pacer): Promise<Problem> {
  const { source, inFrac, outFrac, isNearest, spans } = statement;
  checkSize(statement);
  new Domain(source, inFrac).check(spans[0]);
  const periodBits = periodBitsOf(statement);
  const period = 2 ** (periodBits ?? MAX_INPUT_BITS + 1);
  const first = periodBits === undefined ? spans[0].first : ceilTo(spans[0].first, period);
  const span = { first, last: Math.min(first + period - 1, spans[0].last) };

  const isListed = span.last - span.first < EXHAUSTIVE_BY_DEFAULT;
  // A tight bound leaves little above the last rounding's half, so the allowances shrink with it.
  const allowance = isListed ? Infinity : (statement.maxErrorUlp - 0.5) / 4;
  const curve = await Curve.of({ source, inFrac, outFrac, ...span, isNearest, allowance }, pacer);
  const margin = isListed ? 0 : Math.min(BOUND_MARGIN_ULP, allowance);
  const tolerance = statement.maxErrorUlp - curve.doubt - margin;
  const pins = new Map(
    statement.exact.map((codes): [number, Window] => [
      codes[0] - floorTo(codes[0] - first, period),
      [nearestAt(curve, codes), nearestAt(curve, codes)],
    ]),
  );
  const direction = statement.isMonotone ? curve.direction() : 0;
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
  return { ...statement, output, direction, periodBits, target: free.with({ min, max }) };
}

/** The shortest period, where a range has too many inputs to list and too many periods to visit. */
function periodBitsOf({ source, inFrac, spans: [{ first, last }] }: Statement): number | undefined {
  if (last - first < EXHAUSTIVE_BY_DEFAULT) return undefined;
  return through(1, MAX_INPUT_BITS)
    .filter((bits) => (last - first + 1) / 2 ** bits > MAX_BOUNDED_PERIODS)
    .find((bits) => source.hasPeriod?.(bits - inFrac));
}

/** Some promises can only be kept by trying every input. */
function checkSize({ isNearest, isMonotone, source, spans: [{ first, last }] }: Statement): void {
  const needs = [
    isNearest && "rounding to nearest",
    isMonotone && "a monotone output",
    !source.series && "a function without a formula",
  ].find(Boolean);
  if (needs && last - first >= EXHAUSTIVE_BY_DEFAULT) {
    throw new LimitError(
      `the range holds ${last - first + 1} inputs; the limit for ${needs} is 2^24`,
      { option: "x" },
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
