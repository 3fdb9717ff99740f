// The quick arithmetic: doubles for many points at once, each with a bound on its error.
import {
  type Arithmetic,
  type Binary,
  type Elementary,
  evaluate,
  type Formula,
  isExactLiteral,
  type Unary,
} from "../formula/formula.js";
import { TRAITS } from "./elementary.js";

/** True values lie within `errors` of `values`. Where doubles cannot tell, an error is NaN or ∞. */
export interface Estimates {
  readonly values: Float64Array;
  readonly errors: Float64Array;
}

const EPSILON = 2 ** -52;
/** More than any underflow loses. */
const TINY = 1e-300;
/** Covers the rounding of the error bounds themselves. */
const SAFETY = 1 + 2 ** -30;

/** Evaluates a formula on batches. The arrays that it returns are reused by the next call. */
export class QuickEvaluator implements Arithmetic<Estimates> {
  private readonly pool: Estimates[] = [];
  private readonly literals = new Map<string, [value: number, error: number]>();
  private used = 0;
  private rows = 0;

  constructor(private readonly formula: Formula) {}

  /** `points` has a column for each variable. */
  estimate(points: readonly Float64Array[]): Estimates {
    if (points[0].length !== this.rows) this.pool.length = 0;
    this.rows = points[0].length;
    this.used = 0;
    const exact = points.map((values) => ({ values, errors: this.fresh().errors.fill(0) }));
    const found = evaluate(this.formula, this, exact);
    const { values, errors } = this.fresh();
    for (let row = 0; row < this.rows; row++) {
      values[row] = found.values[row];
      errors[row] = Number.isFinite(values[row]) ? found.errors[row] * SAFETY : NaN;
    }
    return { values, errors };
  }

  number(digits: string): Estimates {
    let literal = this.literals.get(digits);
    if (!literal) {
      const value = Number(digits);
      literal = [value, isExactLiteral(digits) ? 0 : value * EPSILON + TINY];
      this.literals.set(digits, literal);
    }
    return this.filled(...literal);
  }

  pi(): Estimates {
    return this.filled(Math.PI, EPSILON);
  }

  unary(name: Unary, a: Estimates): Estimates {
    if (name === "square") return this.binary("mul", a, a);
    const result = this.fresh();
    if (name === "floor") floor(a, result);
    else if (name === "neg" || name === "abs") changeSign(name, a, result);
    else elementary(name, a, result);
    return result;
  }

  binary(name: Binary, a: Estimates, b: Estimates): Estimates {
    const result = this.fresh();
    if (name === "add" || name === "sub") add(a, name === "add" ? 1 : -1, b, result);
    else if (name === "mul") multiply(a, b, result);
    else if (name === "div") divide(a, b, result);
    else order(name, a, b, result);
    return result;
  }

  select(test: Estimates, a: () => Estimates, b: () => Estimates): Estimates {
    const result = this.fresh();
    let [ifOne, ifZero]: (Estimates | undefined)[] = [];
    for (let row = 0; row < this.rows; row++) {
      const taken = test.values[row] === 1 ? (ifOne ??= a()) : (ifZero ??= b());
      result.values[row] = taken.values[row];
      result.errors[row] = test.errors[row] === 0 ? taken.errors[row] : NaN;
    }
    return result;
  }

  private filled(value: number, error: number): Estimates {
    const { values, errors } = this.fresh();
    return { values: values.fill(value), errors: errors.fill(error) };
  }

  private fresh(): Estimates {
    if (this.used === this.pool.length) {
      this.pool.push({ values: new Float64Array(this.rows), errors: new Float64Array(this.rows) });
    }
    return this.pool[this.used++];
  }
}

function add(a: Estimates, sign: number, b: Estimates, { values, errors }: Estimates): void {
  for (let row = 0; row < values.length; row++) {
    const x = a.values[row];
    const y = sign * b.values[row];
    const sum = x + y;
    // Knuth's two-sum gives the rounding error exactly.
    const part = sum - x;
    values[row] = sum;
    errors[row] = a.errors[row] + b.errors[row] + Math.abs(x - (sum - part) + (y - part));
  }
}

/** The product of two single-precision numbers is exact in a double. */
function areShort(x: number, y: number): boolean {
  return Math.fround(x) === x && Math.fround(y) === y;
}

function multiply(a: Estimates, b: Estimates, { values, errors }: Estimates): void {
  for (let row = 0; row < values.length; row++) {
    const x = a.values[row];
    const y = b.values[row];
    const carried = (Math.abs(x) + a.errors[row]) * b.errors[row] + Math.abs(y) * a.errors[row];
    const isExact = a.errors[row] + b.errors[row] === 0 && areShort(x, y);
    values[row] = x * y;
    errors[row] = isExact ? 0 * x * y : carried + Math.abs(x * y) * EPSILON + TINY;
  }
}

function divide(a: Estimates, b: Estimates, { values, errors }: Estimates): void {
  for (let row = 0; row < values.length; row++) {
    const y = b.values[row];
    const quotient = a.values[row] / y;
    const size = Math.abs(quotient);
    const leastDivisor = Math.abs(y) - b.errors[row];
    const carried = leastDivisor > 0 ? (a.errors[row] + size * b.errors[row]) / leastDivisor : NaN;
    const isExact = carried === 0 && areShort(quotient, y) && quotient * y === a.values[row];
    values[row] = quotient;
    errors[row] = isExact ? 0 : carried + size * EPSILON + TINY;
  }
}

function order(name: Binary, a: Estimates, b: Estimates, { values, errors }: Estimates): void {
  const isRelation = name === "less" || name === "equal";
  for (let row = 0; row < values.length; row++) {
    const gap = a.values[row] - b.values[row];
    const doubt = (a.errors[row] + b.errors[row]) * SAFETY;
    const isDecided = Math.abs(gap) > doubt || (doubt === 0 && gap === 0);
    if (isRelation) {
      values[row] = Number(name === "less" ? gap < 0 : gap === 0);
      errors[row] = isDecided ? 0 : NaN;
    } else {
      const taken = gap < 0 === (name === "min") ? a : b;
      values[row] = taken.values[row];
      errors[row] = isDecided ? taken.errors[row] : doubt;
    }
  }
}

function changeSign(name: "neg" | "abs", a: Estimates, { values, errors }: Estimates): void {
  for (let row = 0; row < values.length; row++) {
    values[row] = name === "neg" ? -a.values[row] : Math.abs(a.values[row]);
  }
  errors.set(a.errors);
}

function floor(a: Estimates, { values, errors }: Estimates): void {
  for (let row = 0; row < values.length; row++) {
    const x = a.values[row];
    const isDecided = a.errors[row] === 0 || Math.abs(x - Math.round(x)) > a.errors[row] * SAFETY;
    values[row] = Math.floor(x);
    errors[row] = isDecided ? 0 : NaN;
  }
}

function elementary(name: Elementary, a: Estimates, { values, errors }: Estimates): void {
  const { at, roundoff, slope, reach } = TRAITS[name];
  // A constant argument, as in ln(2), is computed once.
  let [x, doubt, y, error] = [NaN, NaN, NaN, NaN];
  for (let row = 0; row < values.length; row++) {
    if (a.values[row] !== x || a.errors[row] !== doubt) {
      x = a.values[row];
      doubt = a.errors[row];
      y = at(x);
      error = Number.isFinite(y) ? Math.abs(y) * roundoff(x) * EPSILON + TINY : NaN;
      if (doubt !== 0) error += doubt < reach(x) ? 2 * slope(x, y) * doubt : NaN;
    }
    values[row] = y;
    errors[row] = error;
  }
}
