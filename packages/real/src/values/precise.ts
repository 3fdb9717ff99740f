// The precise arithmetic: MPFR intervals that always hold the true value, at rising precision.
import { LimitError } from "@lutsmith/base";
import {
  type Arithmetic,
  type Binary,
  type Elementary,
  evaluate,
  type Formula,
  type Origin,
  type Unary,
} from "../formula/formula.js";
import { TRAITS } from "./elementary.js";
import type { Interval } from "./interval.js";
import { type Big, DOWN, type Mpfr, type Rounding, UP } from "./mpfr.js";

/** At the last precision, a value that cannot be told from a critical point is taken to be it. */
const PRECISIONS = [128, 384, 1536];
/** MPFR's time for a sine grows with the size of its argument. */
const MAX_ANGLE = 2 ** 1000;

/** The formula has no value at a point. */
export class Undefined extends Error {
  constructor(
    readonly origin: Origin,
    readonly fault: string,
  ) {
    super(fault);
  }
}

/** Thrown to ask for more precision. One instance serves, since it carries nothing. */
const UNDECIDED = new Error("undecided");

/** What to measure: f(point) · 2^scale − origin − offset. */
export interface Question {
  readonly point: readonly number[];
  readonly scale: number;
  readonly origin?: number;
  readonly offset?: number;
}

/** The first enclosure of the answer that is good enough, or else the tightest that there is. */
export function enclose(
  mpfr: Mpfr,
  formula: Formula,
  { point, scale, origin = 0, offset = 0 }: Question,
  isEnough: (answer: Interval) => boolean,
): Interval {
  for (const precision of PRECISIONS) {
    const isLast = precision === PRECISIONS.at(-1);
    mpfr.restart(precision);
    const arithmetic = new Enclosures(mpfr, { snaps: isLast });
    try {
      const value = evaluate(
        formula,
        arithmetic,
        point.map((x) => arithmetic.exactly(x)),
      );
      const scaled = arithmetic.binary("mul", value, arithmetic.exactly(2 ** scale));
      const answer = arithmetic.asDoubles(
        [origin, offset].reduce(
          (rest, part) => arithmetic.binary("sub", rest, arithmetic.exactly(part)),
          scaled,
        ),
      );
      if (isLast || isEnough(answer)) return answer;
    } catch (error) {
      if (error !== UNDECIDED) throw error;
    }
  }
  throw new LimitError(
    `${formula.text} cannot be evaluated with ${Math.max(...PRECISIONS)} bits` +
      (point.length > 0 ? ` at ${point.join(", ")}` : "") +
      `; a part of it is too large or cancels too much`,
  );
}

type Pair = readonly [low: Big, high: Big];

class Enclosures implements Arithmetic<Pair> {
  private readonly call: Mpfr["call"];

  constructor(
    private readonly mpfr: Mpfr,
    private readonly options: { readonly snaps: boolean },
  ) {
    this.call = mpfr.call;
  }

  exactly(value: number): Pair {
    const big = this.mpfr.from(value);
    return [big, big];
  }

  asDoubles([low, high]: Pair): Interval {
    return { low: this.call.mpfr_get_d(low, DOWN), high: this.call.mpfr_get_d(high, UP) };
  }

  number(digits: string): Pair {
    return this.outward((result, way) => this.call.mpfr_set_string(result, digits, 10, way));
  }

  pi(): Pair {
    return this.outward((result, way) => this.call.mpfr_const_pi(result, way));
  }

  unary(name: Unary, a: Pair, origin: Origin): Pair {
    switch (name) {
      case "neg":
        return this.binary("sub", this.exactly(0), a);
      case "abs":
        return this.binary(
          "max",
          this.binary("max", a, this.unary("neg", a, origin)),
          this.exactly(0),
        );
      case "square": {
        const size = this.unary("abs", a, origin);
        return this.binary("mul", size, size);
      }
      case "floor": {
        const [low, high] = a.map((end) => this.mpfr.make((r) => this.call.mpfr_floor(r, end)));
        if (this.call.mpfr_cmp(low, high) !== 0) this.snap(a);
        return [high, high];
      }
      default:
        return this.elementary(name, a, origin);
    }
  }

  binary(name: Binary, a: Pair, b: Pair, origin: Origin = { text: "" }): Pair {
    const { call } = this;
    switch (name) {
      case "add":
      case "min":
      case "max":
        return this.outward((r, way, end) => call[`mpfr_${name}`](r, a[end], b[end], way));
      case "sub":
        return this.outward((r, way, end) => call.mpfr_sub(r, a[end], b[1 - end], way));
      case "less":
        return this.exactly(Number(this.sideOf(this.binary("sub", a, b), 0) < 0));
      case "equal":
        return this.exactly(Number(this.sideOf(this.binary("sub", a, b), 0) === 0));
      case "div":
        if (this.sideOf(b, 0) === 0) throw new Undefined(origin, "a division by zero");
        return this.overCorners(call.mpfr_div, a, b);
      case "mul":
        return this.overCorners(call.mpfr_mul, a, b);
    }
  }

  select(test: Pair, a: () => Pair, b: () => Pair): Pair {
    return this.sideOf(test, 0) === 0 ? b() : a();
  }

  private elementary(name: Elementary, given: Pair, origin: Origin): Pair {
    const { direction, least, greatest, isOpen, fault } = TRAITS[name];
    const below = least > -Infinity ? this.sideOf(given, least) : 1;
    const above = greatest < Infinity ? this.sideOf(given, greatest) : -1;
    if (below < 0 || above > 0 || (below === 0 && isOpen)) throw new Undefined(origin, fault);
    const a = below === 0 ? this.exactly(least) : above === 0 ? this.exactly(greatest) : given;
    const apply = this.call[`mpfr_${name === "ln" ? "log" : name}`];
    if (direction !== 0) {
      return this.outward((r, way, end) => apply(r, a[direction > 0 ? end : 1 - end], way));
    }
    // The others are found at one end, and widened by their greatest slope times the width.
    const steepness = name === "gamma" ? this.gammaSteepness(a, origin) : undefined;
    const { low, high } = this.asDoubles(a);
    const width = this.asDoubles(this.binary("sub", a, a)).high;
    if (!(Math.max(-low, high) < MAX_ANGLE && width < 2 ** -40)) throw UNDECIDED;
    const value = this.outward((r, way) => apply(r, a[0], way));
    const spread = this.binary("sub", a, a);
    const change = steepness
      ? this.binary("mul", this.binary("mul", spread, steepness), value)
      : spread;
    return this.binary("add", value, change);
  }

  /** A bound on |Γ'| / |Γ| over a narrow interval, with room for the change of Γ itself. */
  private gammaSteepness(a: Pair, origin: Origin): Pair {
    const { low } = this.asDoubles(a);
    const pole = Math.min(Math.round(low), 0);
    if (this.sideOf(a, pole) === 0) throw new Undefined(origin, TRAITS.gamma.fault);
    const gap = this.asDoubles(
      this.unary("abs", this.binary("sub", a, this.exactly(pole)), origin),
    );
    if (!(gap.high < gap.low * 1.01)) throw UNDECIDED;
    return this.exactly(4 * (2 / Math.min(gap.low, 1) + Math.log(2 + Math.abs(low))));
  }

  /** Whether a value is below (−1), at (0) or above (1) a point. */
  private sideOf(a: Pair, point: number): number {
    const [low, high] = a.map((end) => Math.sign(this.call.mpfr_cmp_d(end, point)));
    if (low === high) return low;
    this.snap(a);
    return 0;
  }

  /** Returns only if a value that holds a critical point may be taken to be that point. */
  private snap(a: Pair): void {
    const width = this.binary("sub", a, a);
    if (!this.options.snaps || !(this.asDoubles(width).high < 2 ** -256)) throw UNDECIDED;
  }

  private overCorners(apply: Mpfr["call"]["mpfr_mul"], a: Pair, b: Pair): Pair {
    const corners = [...new Set(a)].flatMap((x) =>
      [...new Set(b)].map((y) => this.outward((r, way) => apply(r, x, y, way))),
    );
    return corners.reduce((p, q) => [
      this.call.mpfr_cmp(p[0], q[0]) < 0 ? p[0] : q[0],
      this.call.mpfr_cmp(p[1], q[1]) > 0 ? p[1] : q[1],
    ]);
  }

  /** The low end rounded down, and the high end rounded up. */
  private outward(write: (result: Big, way: Rounding, end: number) => unknown): Pair {
    const low = this.mpfr.make((result) => write(result, DOWN, 0));
    const high = this.mpfr.make((result) => write(result, UP, 1));
    if (this.call.mpfr_nan_p(low) || this.call.mpfr_nan_p(high)) throw UNDECIDED;
    return [low, high];
  }
}
