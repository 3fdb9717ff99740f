// Taylor series with interval coefficients (Moore, "Interval Analysis", 1966). Coefficient k holds
// the k-th derivative over k! at every point of an interval; it is unknown where there may be none.
import {
  type Arithmetic,
  type Binary,
  type Elementary,
  evaluate,
  type Formula,
  isExactLiteral,
  type Unary,
} from "../formula/formula.js";
import {
  absolute,
  hull,
  image,
  type Interval,
  negated,
  ONE,
  plus,
  point,
  reciprocal,
  times,
  UNKNOWN,
  widened,
  ZERO,
} from "./interval.js";
import { LEAST_GAMMA_ARGUMENT, STIRLING, STIRLING_FROM } from "./special.js";

export type Series = readonly Interval[];

/** The series of a formula along its first variable, up to `order`, over a box. */
export function seriesOf(formula: Formula, box: readonly Interval[], order: number): Series {
  const arithmetic = new Taylor(order);
  const variables = box.map((side, index) =>
    arithmetic.constant(side).map((term, k) => (k === 1 && index === 0 ? ONE : term)),
  );
  return evaluate(formula, arithmetic, variables);
}

class Taylor implements Arithmetic<Series> {
  constructor(private readonly order: number) {}

  constant(value: Interval): Series {
    return this.terms((k) => (k === 0 ? value : ZERO));
  }

  number(digits: string): Series {
    return this.constant((isExactLiteral(digits) ? point : widened)(Number(digits)));
  }

  pi(): Series {
    return this.constant(widened(Math.PI));
  }

  unary(name: Unary, a: Series): Series {
    const { low, high } = a[0];
    switch (name) {
      case "neg":
        return a.map(negated);
      case "square":
        return withValue(times(absolute(a[0]), absolute(a[0])), this.product(a, a));
      case "abs":
        return low > 0 ? a : high < 0 ? a.map(negated) : this.rough(absolute(a[0]));
      case "floor":
        return this.stepped({ low: Math.floor(low), high: Math.floor(high) });
      case "gamma":
        return this.gamma(a);
      default:
        return this.elementary(name, a);
    }
  }

  binary(name: Binary, a: Series, b: Series): Series {
    if (name === "add") return this.terms((k) => plus(a[k], b[k]));
    if (name === "sub") return this.terms((k) => plus(a[k], negated(b[k])));
    if (name === "mul") return this.product(a, b);
    if (name === "div") return this.quotient(a, b);
    const [x, y] = [a[0], b[0]];
    if (Number.isNaN(x.low + y.low)) return this.rough(UNKNOWN);
    const [isBelow, isAbove] = [x.high < y.low, x.low > y.high];
    if (name === "less") {
      return this.stepped({ low: Number(isBelow), high: Number(x.low < y.high) });
    }
    if (name === "equal") {
      const isSame = x.low === y.high && x.high === y.low;
      return this.stepped({ low: Number(isSame), high: Number(!isBelow && !isAbove) });
    }
    if (isBelow || isAbove) return isBelow === (name === "min") ? a : b;
    return this.rough({ low: Math[name](x.low, y.low), high: Math[name](x.high, y.high) });
  }

  select([test]: Series, a: () => Series, b: () => Series): Series {
    if (test.low === test.high) return test.low === 0 ? b() : a();
    return this.rough(Number.isNaN(test.low) ? UNKNOWN : hull(a()[0], b()[0]));
  }

  private elementary(name: Exclude<Elementary, "gamma">, a: Series): Series {
    const value = image(name, a[0]);
    if (a.every((term, k) => k === 0 || term === ZERO)) return this.constant(value);
    const shifted = (by: number, series: Series): Series =>
      this.binary("add", this.constant(point(by)), series);
    const square = (): Series => this.unary("square", a);
    const over = (divisor: Series): Series =>
      this.integral(a, value, this.quotient(this.constant(ONE), divisor));
    const overRoot = (radicand: Series): Series => over(this.unary("sqrt", radicand));
    switch (name) {
      case "sqrt":
      case "cbrt": {
        const logarithm = this.unary("ln", a[0].high < 0 ? a.map(negated) : a);
        const share = widened(name === "sqrt" ? 1 / 2 : 1 / 3);
        return this.growing(
          logarithm.map((term) => times(term, share)),
          value,
        );
      }
      case "exp":
      case "expm1":
        return withValue(value, this.growing(a, image("exp", a[0])));
      case "ln":
        return over(a);
      case "log1p":
        return over(shifted(1, a));
      case "sin":
      case "cos":
        return this.sineAndCosine(a)[name === "sin" ? 0 : 1];
      case "asin":
        return overRoot(shifted(1, square().map(negated)));
      case "acos":
        return withValue(value, this.unary("asin", a).map(negated));
      case "atan":
        return over(shifted(1, square()));
      case "asinh":
        return overRoot(shifted(1, square()));
      case "acosh":
        return overRoot(shifted(-1, square()));
      case "sinh": {
        const twice = this.binary("sub", this.unary("exp", a), this.unary("exp", a.map(negated)));
        return withValue(
          value,
          twice.map((term) => times(term, point(1 / 2))),
        );
      }
      case "tanh": {
        // ±(2 / (1 + exp(∓2a)) − 1), with the sign for which the exponential is small.
        const sign = a[0].high > 0 ? 1 : -1;
        const decay = this.unary(
          "exp",
          a.map((term) => times(term, point(-2 * sign))),
        );
        return withValue(value, this.quotient(this.constant(point(2 * sign)), shifted(1, decay)));
      }
      case "erf":
      case "erfc": {
        const factor = (name === "erf" ? 2 : -2) / Math.sqrt(Math.PI);
        const bell = this.unary("exp", square().map(negated));
        return this.integral(
          a,
          value,
          this.product(bell, this.constant(widened(factor, factor, 3))),
        );
      }
    }
  }

  /** By Stirling's series, after Γ(a + 1) = a Γ(a) has made the argument large. */
  private gamma(a: Series): Series {
    if (!(a[0].low > LEAST_GAMMA_ARGUMENT)) return this.rough(UNKNOWN);
    const near = (value: number): Series => this.constant(widened(value, value, 4));
    const plusWhole = (shift: number): Series => this.binary("add", a, this.constant(point(shift)));
    let [divisor, shift] = [this.constant(ONE), 0];
    for (; a[0].low + shift < STIRLING_FROM; shift++)
      divisor = this.product(divisor, plusWhole(shift));
    const z = plusWhole(shift);
    const zSquared = this.unary("square", z);
    const tail = STIRLING.reduceRight(
      (sum, coefficient) => this.binary("add", near(coefficient), this.quotient(sum, zSquared)),
      this.constant(ZERO),
    );
    const rise = withValue(ZERO, a);
    const omitted = this.constant({ low: -1e-17, high: 1e-17 });
    const logarithm = [
      this.product(this.binary("sub", z, near(1 / 2)), this.unary("ln", z)),
      z.map(negated),
      near(Math.log(2 * Math.PI) / 2),
      this.quotient(tail, z),
      a.reduce((sum) => this.binary("add", omitted, this.product(sum, rise)), omitted),
    ].reduce((sum, part) => this.binary("add", sum, part));
    return this.quotient(this.unary("exp", logarithm), divisor);
  }

  private product(a: Series, b: Series): Series {
    return this.terms((k) => convolution(a, b, k, 0));
  }

  private quotient(a: Series, b: Series): Series {
    const inverse = reciprocal(b[0]);
    const result: Interval[] = [];
    a.forEach((term, k) =>
      result.push(times(plus(term, negated(convolution(b, result, k, 1))), inverse)),
    );
    return result;
  }

  /** The series y with y' = a' · slope. */
  private integral(a: Series, value: Interval, slope: Series): Series {
    return this.terms((k) => (k === 0 ? value : integralTerm(a, slope, k)));
  }

  /** The series y with y' = a' · y. */
  private growing(a: Series, value: Interval): Series {
    const result = [value];
    for (let k = 1; k <= this.order; k++) result.push(integralTerm(a, result, k));
    return result;
  }

  private sineAndCosine(a: Series): [Series, Series] {
    const [sine, cosine] = [[image("sin", a[0])], [image("cos", a[0])]];
    for (let k = 1; k <= this.order; k++) {
      sine.push(integralTerm(a, cosine, k));
      cosine.push(negated(integralTerm(a, sine, k)));
    }
    return [sine, cosine];
  }

  /** A function that may have a kink or a jump. */
  private rough(value: Interval): Series {
    return this.terms((k) => (k === 0 ? value : UNKNOWN));
  }

  /** A function that is constant between its jumps. */
  private stepped(value: Interval): Series {
    return value.low === value.high ? this.constant(value) : this.rough(value);
  }

  private terms(term: (k: number) => Interval): Series {
    const series: Interval[] = [];
    for (let k = 0; k <= this.order; k++) series.push(term(k));
    return series;
  }
}

function withValue(value: Interval, series: Series): Series {
  return [value, ...series.slice(1)];
}

/** The sum of a[j] · b[k − j] for j from `first` to k. */
function convolution(a: Series, b: Series, k: number, first: number): Interval {
  let sum = ZERO;
  for (let j = first; j <= k; j++) sum = plus(sum, times(a[j], b[k - j]));
  return sum;
}

function integralTerm(a: Series, slope: Series, k: number): Interval {
  let sum = ZERO;
  for (let j = 1; j <= k; j++) sum = plus(sum, times(times(a[j], widened(j / k)), slope[k - j]));
  return sum;
}
