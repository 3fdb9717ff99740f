import {
  EXHAUSTIVE_BY_DEFAULT,
  type Format,
  formatFor,
  InputError,
  LimitError,
  type Pacer,
  rangeOf,
} from "@lutsmith/hdl";
import { loadMpfr, type Mpfr } from "../reference/mpfr.js";
import { Curve } from "../target/curve.js";
import { Target, type Window } from "../target/target.js";
import { Domain } from "./faults.js";
import { checkOptions, type NfgOptions } from "./options.js";
import { describeCode, locate, parseRange, type Span } from "./range.js";
import { type GivenValue, sourceOf } from "./source.js";

/** Room for the difference between a bound from analysis and the errors that the search saw. */
const BOUND_MARGIN_ULP = 2 ** -6;

/** A request, checked and put in terms of integer codes. */
export interface Problem {
  readonly input: Format;
  readonly output: Format;
  /** The promised bound: strict, except that rounding to nearest may reach its one half. */
  readonly maxErrorUlp: number;
  readonly exactCodes: readonly number[];
  readonly target: Target;
}

export async function problemOf(options: NfgOptions, pacer: Pacer): Promise<Problem> {
  checkOptions(options);
  const { inFrac, outFrac, saturate } = options;
  const mpfr = await loadMpfr();
  const span = parseRange(options.x, inFrac, mpfr);
  const exact = (options.exact ?? []).map(({ x, value }) => ({
    code: exactCode(`${x}`, span, inFrac, mpfr),
    value,
  }));
  const given = exact.flatMap(({ code, value }): GivenValue[] =>
    value === undefined ? [] : [[code, `${value}`]],
  );
  const fixed = saturate && {
    width: saturate.width,
    signed: saturate.signed,
    fractionBits: outFrac,
  };
  const source = sourceOf(options, given, fixed && limitsOf(fixed), mpfr);
  const isNearest = options.rounding === "nearest";
  checkSize(options, span);
  new Domain(source, inFrac).check(span);

  const curve = await Curve.of({ source, inFrac, outFrac, ...span, isNearest }, pacer);
  const maxErrorUlp = isNearest ? 0.5 : (options.maxErrorUlp ?? 1);
  const tolerance = maxErrorUlp - curve.doubt - (curve.values ? 0 : BOUND_MARGIN_ULP);
  const exactCodes = exact.map(({ code }) => code);
  const pins = new Map(
    exactCodes.map((code): [number, Window] => [
      code,
      [curve.nearestAt(code), curve.nearestAt(code)],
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
  const output = fixed ?? outputFormat(free);
  const [min, max] = limitsOf(output);
  return {
    input: portFormat(span.first, span.last, inFrac),
    output,
    maxErrorUlp,
    exactCodes,
    target: free.with({ min, max }),
  };
}

function exactCode(text: string, span: Span, fractionBits: number, mpfr: Mpfr): number {
  const { code, side } = locate(text, fractionBits, mpfr);
  if (code < span.first || code > span.last)
    throw new InputError(`the exact input ${text} is outside the range`);
  if (side === 0) return code;
  throw new InputError(
    `the exact input ${text} needs more than ${fractionBits} fraction bits; the nearest input is ${describeCode(code, fractionBits)}`,
  );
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

function portFormat(min: number, max: number, fractionBits: number): Format {
  const format = formatFor({ min: BigInt(min), max: BigInt(max) }, fractionBits);
  return { ...format, width: Math.max(format.width, 1) };
}

function limitsOf(format: Format): [min: number, max: number] {
  const { min, max } = rangeOf(format);
  return [Number(min), Number(max)];
}
