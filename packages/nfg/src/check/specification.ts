// What the circuit must do, from the function alone. Nothing here looks at a plan or at the values
// that the planners listed.
import { CheckError, type FunctionSpecification, type Range, type Screening } from "@lutsmith/hdl";
import type { RealFunction } from "../reference/real-function.js";
import type { Problem } from "../request/problem.js";

/** Nearer than this to the bound, an error is decided by its exact sign. */
const CLOSE_ULP = 2 ** -20;
/** A screened error is reported, so it must be known this well. */
const SCREENED_DOUBT_ULP = 2 ** -6;

export function specificationOf(problem: Problem): FunctionSpecification {
  const { first, last } = problem.target;
  const promise = new Promised(problem);
  const corners = [first, first + 1, -1, 0, 1, last - 1, last, ...problem.exactCodes].filter(
    (code) => code >= first && code <= last,
  );
  return {
    kind: "function",
    ranges: { x: { min: BigInt(first), max: BigInt(last) } },
    corners: [...new Set(corners)].map((code) => ({ x: BigInt(code) })),
    expect: ({ x }) => ({ f: promise.acceptable(Number(x)) }),
    errorUlp: ({ x }, { f }) => promise.errorUlp(Number(x), Number(f)),
    screen: ({ x }, { f }) => promise.screen(x, f),
  };
}

/** The promise that was made for a problem, input by input. */
export class Promised {
  private readonly source: RealFunction;
  private readonly step: number;
  private readonly scale: number;
  /** The last case of the batch before, so that order is checked across batches too. */
  private before: readonly [code: number, output: number] | undefined;

  constructor(private readonly problem: Problem) {
    this.source = problem.target.curve.source;
    this.step = 2 ** -problem.input.fractionBits;
    this.scale = problem.output.fractionBits;
  }

  acceptable(code: number): Range {
    const bound = this.problem.exactCodes.includes(code) ? 0.5 : this.problem.maxErrorUlp;
    const [nearest, fraction] = this.split(code);
    const edge = (side: number): bigint => {
      const distance = bound + side * fraction;
      const whole = Math.round(distance);
      if (Math.abs(distance - whole) > CLOSE_ULP)
        return BigInt(nearest + side * Math.floor(distance));
      const question = {
        point: [code * this.step],
        scale: this.scale,
        origin: nearest + side * whole,
        offset: -side * bound,
      };
      const room = side * this.source.signOf(question);
      const isInside = room > 0 || (room === 0 && bound === 0.5);
      return BigInt(nearest + side * (isInside ? whole : whole - 1));
    };
    return { min: edge(-1), max: edge(1) };
  }

  errorUlp(code: number, output: number): number {
    const [nearest, fraction] = this.split(code);
    return Math.abs(nearest - output + fraction);
  }

  screen(codes: Float64Array, outputs: Float64Array): Screening {
    const { maxErrorUlp, exactCodes, target } = this.problem;
    if (target.direction !== 0) this.checkOrder(codes, outputs, target.direction);
    const points = new Float64Array(codes.length);
    for (let row = 0; row < codes.length; row++) points[row] = codes[row] * this.step;
    const { values, errors } = this.source.estimate([points]);
    const [unit, bound] = [2 ** this.scale, maxErrorUlp * (1 - 2 ** -40)];
    const undecided: number[] = [];
    let worstErrorUlp = 0;
    for (let row = 0; row < codes.length; row++) {
      const error = Math.abs(outputs[row] - values[row] * unit);
      const doubt = errors[row] * unit;
      const isSure =
        (error + doubt < bound && doubt <= SCREENED_DOUBT_ULP) || (doubt === 0 && error === 0.5);
      if (!isSure || (exactCodes.length > 0 && exactCodes.includes(codes[row])))
        undecided.push(row);
      else if (error > worstErrorUlp) worstErrorUlp = error;
    }
    return { undecided, worstErrorUlp };
  }

  private checkOrder(codes: Float64Array, outputs: Float64Array, direction: number): void {
    let [code, output] = this.before ?? [codes[0], outputs[0]];
    this.before = undefined;
    for (let row = 0; row < codes.length; row++) {
      if (codes[row] === code + 1 && (outputs[row] - output) * direction < 0) {
        throw new CheckError(
          `the output is not monotone: f is ${output} for x = ${code}, and ${outputs[row]} for x = ${codes[row]}`,
        );
      }
      code = codes[row];
      output = outputs[row];
    }
    this.before = [code, output];
  }

  /** The true value as an integer near it, and the rest to well within `CLOSE_ULP`. */
  private split(code: number): [nearest: number, fraction: number] {
    const point = [code * this.step];
    const { values, errors } = this.source.estimate([Float64Array.from(point)]);
    const isSure = errors[0] * 2 ** this.scale < CLOSE_ULP / 4;
    const value = isSure
      ? values[0] * 2 ** this.scale
      : this.source.measure({ point, scale: this.scale });
    const nearest = Math.round(value);
    const isFine = isSure || Math.abs(value) < 2 ** 24;
    return [
      nearest,
      isFine ? value - nearest : this.source.measure({ point, scale: this.scale, origin: nearest }),
    ];
  }
}
