import { blaming, InputError } from "@lutsmith/base";
import { type Format, formatFor, rangeOf } from "@lutsmith/netlist";
import {
  describeCode,
  loadMpfr,
  locate,
  type Mpfr,
  parseRange,
  type RealFunction,
  type Span,
  VARIABLES,
} from "@lutsmith/real/internal";
import { checkNfgOptions, type Input, type NfgOptions } from "./options.js";
import { type GivenValue, sourceOf } from "./source.js";

/** An input: the code of x, and then that of y if there is one. */
export type Codes = readonly number[];

/** A request, checked and put in terms of integer codes. */
export interface Statement {
  readonly source: RealFunction;
  readonly inFrac: number;
  readonly outFrac: number;
  /** One for each variable. */
  readonly spans: readonly Span[];
  readonly inputs: readonly Format[];
  /** The output's format, if the user has fixed it. */
  readonly saturation?: Format;
  /** With it, the function before it is held within that format. */
  readonly unheldSource?: () => RealFunction;
  readonly isNearest: boolean;
  readonly isMonotone: boolean;
  /** The promised bound: strict, except that rounding to nearest may reach its one half. */
  readonly maxErrorUlp: number;
  readonly exact: readonly Codes[];
  /** Those of the exact inputs whose value the user gave. */
  readonly given: readonly Codes[];
  readonly dontCare: readonly Codes[];
}

/** All that a circuit promises. */
export interface Contract extends Statement {
  readonly output: Format;
  /** 1 if outputs never fall, −1 if they never rise, else 0. */
  readonly direction: number;
}

export async function statementOf(options: NfgOptions): Promise<Statement> {
  checkNfgOptions(options);
  const { inFrac, outFrac, saturate, exact = [], dontCare = [] } = options;
  const mpfr = await loadMpfr();
  const spans = (["x", "y"] as const).flatMap((axis) => {
    const range = options[axis];
    return range === undefined ? [] : blaming(axis, () => parseRange(range, inFrac, mpfr));
  });
  const codesOf = (input: Input, option = "exact"): Codes =>
    blaming(option, () => locateInput(input, spans, inFrac, mpfr));
  const given = exact.flatMap((input): GivenValue[] =>
    input.value === undefined ? [] : [[codesOf(input), `${input.value}`]],
  );
  const saturation = saturate && {
    width: saturate.width,
    signed: saturate.signed,
    fractionBits: outFrac,
  };
  const isNearest = options.rounding === "nearest";
  return {
    source: blaming("formula", () =>
      sourceOf(options, given, saturation && limitsOf(saturation), mpfr),
    ),
    inFrac,
    outFrac,
    spans,
    inputs: spans.map(({ first, last }) => portFormat(first, last, inFrac)),
    saturation,
    unheldSource: saturation && (() => sourceOf(options, given, undefined, mpfr)),
    isNearest,
    isMonotone: options.monotone ?? false,
    maxErrorUlp: isNearest ? 0.5 : (options.maxErrorUlp ?? 1),
    exact: exact.map((input) => codesOf(input)),
    given: given.map(([codes]) => codes),
    dontCare: dontCare.map((input) => codesOf(input, "dontCare")),
  };
}

/** A faithful function of one variable, with no other promise. */
export function plainStatement(
  source: RealFunction,
  span: Span,
  inFrac: number,
  outFrac: number,
): Statement {
  return {
    ...{
      source,
      inFrac,
      outFrac,
      spans: [span],
      inputs: [portFormat(span.first, span.last, inFrac)],
    },
    ...{ isNearest: false, isMonotone: false, maxErrorUlp: 1, exact: [], given: [], dontCare: [] },
  };
}

export function isAmong(inputs: readonly Codes[], codes: Codes): boolean {
  return inputs.some((input) => input.every((code, axis) => code === codes[axis]));
}

export function portFormat(min: number, max: number, fractionBits: number): Format {
  const format = formatFor({ min: BigInt(min), max: BigInt(max) }, fractionBits);
  return { ...format, width: Math.max(format.width, 1) };
}

export function limitsOf(format: Format): [min: number, max: number] {
  const { min, max } = rangeOf(format);
  return [Number(min), Number(max)];
}

function locateInput(
  { x, y }: Input,
  spans: readonly Span[],
  fractionBits: number,
  mpfr: Mpfr,
): Codes {
  const values = y === undefined ? [x] : [x, y];
  if (values.length !== spans.length) {
    throw new InputError(
      `the input ${values.join(", ")} must give ${spans.length === 1 ? "x alone" : "both x and y"}`,
    );
  }
  return values.map((value, axis) => {
    const { code, side } = locate(`${value}`, fractionBits, mpfr);
    const shown = `${VARIABLES[axis]} = ${value}`;
    if (code < spans[axis].first || code > spans[axis].last)
      throw new InputError(`${shown} is outside the range`);
    if (side === 0) return code;
    throw new InputError(
      `${shown} needs more than ${fractionBits} fraction bits; the nearest input is ${describeCode(code, fractionBits)}`,
    );
  });
}
