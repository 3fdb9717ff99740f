// What the circuit must do, from the function alone. Nothing here looks at a plan or at the values
// that the planners listed.
import type { FunctionSpecification, Screening } from "@lutsmith/core";
import type { Range, Values } from "@lutsmith/netlist";
import { scaledBy, type Span, VARIABLES } from "@lutsmith/real/internal";
import { type Codes, type Contract, isAmong } from "./statement.js";

/** Nearer than this to the bound, an error is decided by its exact sign. */
const CLOSE_ULP = 2 ** -20;
/** A screened error is reported, so it must be known this well. */
const SCREENED_DOUBT_ULP = 2 ** -6;

export function formulaSpecification(contract: Contract): FunctionSpecification {
  const { spans, exact, dontCare, direction } = contract;
  const names = VARIABLES.slice(0, spans.length);
  const promise = new Promised(contract);
  const codesOf = (inputs: Values): Codes => names.map((name) => Number(inputs[name]));
  const corners = spans.reduce<Codes[]>(
    (before, span) => before.flatMap((codes) => cornersOf(span).map((code) => [...codes, code])),
    [[]],
  );
  return {
    kind: "function",
    ranges: Object.fromEntries(
      spans.map(({ first, last }, axis) => [
        names[axis],
        { min: BigInt(first), max: BigInt(last) },
      ]),
    ),
    corners: [...corners, ...exact].map((codes) =>
      Object.fromEntries(codes.map((code, axis) => [names[axis], BigInt(code)])),
    ),
    expect: (inputs) =>
      isAmong(dontCare, codesOf(inputs)) ? {} : { f: promise.acceptable(codesOf(inputs)) },
    ...(direction !== 0 && { monotone: { f: direction > 0 ? "rising" : "falling" } }),
    errorUlp: (inputs, { f }) =>
      isAmong(dontCare, codesOf(inputs)) ? 0 : promise.errorUlp(codesOf(inputs), Number(f)),
    screen: (inputs, { f }) =>
      promise.screen(
        names.map((name) => inputs[name]),
        f,
      ),
  };
}

function cornersOf({ first, last }: Span): number[] {
  return [...new Set([first, first + 1, -1, 0, 1, last - 1, last])].filter(
    (code) => code >= first && code <= last,
  );
}

/** A contract's promise, input by input. */
export class Promised {
  private readonly step: number;

  constructor(private readonly contract: Contract) {
    this.step = 2 ** -contract.inFrac;
  }

  acceptable(codes: Codes): Range {
    const { source, outFrac, exact, maxErrorUlp } = this.contract;
    const bound = isAmong(exact, codes) ? 0.5 : maxErrorUlp;
    const [nearest, fraction] = this.split(codes);
    const edge = (side: number): bigint => {
      const distance = bound + side * fraction;
      const whole = Math.round(distance);
      if (Math.abs(distance - whole) > CLOSE_ULP)
        return BigInt(nearest + side * Math.floor(distance));
      const point = codes.map((code) => code * this.step);
      const room =
        side *
        source.signOf({
          point,
          scale: outFrac,
          origin: nearest + side * whole,
          offset: -side * bound,
        });
      const isInside = room > 0 || (room === 0 && bound === 0.5);
      return BigInt(nearest + side * (isInside ? whole : whole - 1));
    };
    return { min: edge(-1), max: edge(1) };
  }

  errorUlp(codes: Codes, output: number): number {
    const [nearest, fraction] = this.split(codes);
    return Math.abs(nearest - output + fraction);
  }

  screen(columns: readonly Float64Array[], outputs: Float64Array): Required<Screening> {
    const { source, outFrac, maxErrorUlp, exact, dontCare } = this.contract;
    const [xs] = columns;
    const { values, errors } = source.estimate(columns.map((codes) => scaledBy(codes, this.step)));
    const special = [...exact, ...dontCare];
    const specialXs = special.map(([x]) => x);
    const [unit, bound] = [2 ** outFrac, maxErrorUlp * (1 - 2 ** -40)];
    const undecided: number[] = [];
    let worstErrorUlp = 0;
    for (let row = 0; row < xs.length; row++) {
      const error = Math.abs(outputs[row] - values[row] * unit);
      const doubt = errors[row] * unit;
      const isSure =
        (error + doubt < bound && doubt <= SCREENED_DOUBT_ULP) || (doubt === 0 && error === 0.5);
      const isSpecial =
        special.length > 0 &&
        specialXs.includes(xs[row]) &&
        isAmong(
          special,
          columns.map((codes) => codes[row]),
        );
      if (!isSure || isSpecial) undecided.push(row);
      else if (error > worstErrorUlp) worstErrorUlp = error;
    }
    return { undecided, worstErrorUlp };
  }

  /** The true value as an integer near it, and the rest to well within `CLOSE_ULP`. */
  private split(codes: Codes): [nearest: number, fraction: number] {
    const { source, outFrac: scale } = this.contract;
    const point = codes.map((code) => code * this.step);
    const { values, errors } = source.estimate(point.map((value) => Float64Array.of(value)));
    const isSure = errors[0] * 2 ** scale < CLOSE_ULP / 4;
    const value = isSure ? values[0] * 2 ** scale : source.measure({ point, scale });
    const nearest = Math.round(value);
    const isFine = isSure || Math.abs(value) < 2 ** 24;
    return [nearest, isFine ? value - nearest : source.measure({ point, scale, origin: nearest })];
  }
}
