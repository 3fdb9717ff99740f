// Splits the error budget between the parts, by nudging each one at a sample of the inputs and
// watching the result. It is only a guess: the circuit is then tried at every input.
import { QuickEvaluator, samplesOf } from "@lutsmith/real/internal";
import { MAX_FRACTION_BITS } from "../../request/option-table.js";
import { type Contract, isAmong } from "../../request/statement.js";
import type { Part } from "./parts.js";

const SAMPLES = 96;
const JOINS = {
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  min: Math.min,
  max: Math.max,
};

export class Budget {
  private readonly inputs: Float64Array[];
  private readonly evaluators: (QuickEvaluator | undefined)[];
  private readonly values: Float64Array[];

  constructor(
    private readonly parts: readonly Part[],
    { spans, inFrac, given, dontCare }: Contract,
  ) {
    // Singular points lie at the ends of a range or at zero, so samples crowd there.
    const [xs, ys] = spans.map((span) => {
      const near = [span.first, 0, span.last].flatMap((centre) =>
        [-3, -2, -1, 0, 1, 2, 3].map((step) => centre + step),
      );
      return [
        ...samplesOf(span, SAMPLES),
        ...near.filter((code) => code >= span.first && code <= span.last),
      ];
    });
    const points = xs
      .flatMap((x) => ys.map((y) => [x, y]))
      .filter((codes) => !isAmong([...given, ...dontCare], codes));
    this.inputs = [0, 1].map((axis) =>
      Float64Array.from(points, (codes) => codes[axis] / 2 ** inFrac),
    );
    this.evaluators = parts.map((part) =>
      part.kind === "function" ? new QuickEvaluator(part.formula) : undefined,
    );
    this.values = this.valuesWith(-1, 0);
  }

  /** The least and the greatest value that a part was seen to take. */
  rangeOf(position: number): [number, number] {
    const values = this.values[position];
    return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  }

  /** The fewest fraction bits whose last place, as an error in this part, moves the result by at most `allowed`. */
  fractionBitsFor(position: number, allowed: number): number {
    const result = this.values[this.parts.length - 1];
    const isHarmless = (bits: number): boolean =>
      [1, -1].every((sign) => {
        const nudged = this.valuesWith(position, sign * 2 ** -bits)[this.parts.length - 1];
        return nudged.every((value, row) => Math.abs(value - result[row]) <= allowed);
      });
    let [low, high] = [-8, MAX_FRACTION_BITS + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isHarmless(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private valuesWith(nudged: number, by: number): Float64Array[] {
    const values: Float64Array[] = [];
    this.parts.forEach((part, position) => {
      let own: Float64Array;
      if (position <= nudged) own = this.values[position];
      else if (part.kind === "input") own = this.inputs[part.axis];
      else if (part.kind === "function")
        own =
          this.evaluators[position]?.estimate([values[part.a]]).values.slice() ?? values[part.a];
      else own = values[part.a].map((a, row) => JOINS[part.kind](a, values[part.b][row]));
      values.push(position === nudged ? own.map((value) => value + by) : own);
    });
    return values;
  }
}
