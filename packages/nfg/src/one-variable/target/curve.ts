import { InputError, LimitError, type Pacer } from "@lutsmith/base";
import { EXHAUSTIVE_BY_DEFAULT } from "@lutsmith/core";
import {
  describeCode,
  Domain,
  doubtFor,
  type Listing,
  measureAt,
  type RealFunction,
  samplesOf,
  type Span,
  trueValues,
  Undefined,
} from "@lutsmith/real/internal";
import { findKnots } from "./knots.js";

const BATCH = 4096;
/** Where MPFR does the work, short batches keep the progress and cancelling lively. */
const PRECISE_BATCH = 64;
const FINEST_DOUBT = 2 ** -14;
const MAX_REMEMBERED = 2 ** 20;

/** A function on a grid of inputs. */
export interface Grid extends Span {
  readonly source: RealFunction;
  readonly inFrac: number;
  readonly outFrac: number;
  /** Whether every value must round to the right integer, however near a tie it is. */
  readonly isNearest?: boolean;
  /** The most doubt that the promise has room for. */
  readonly allowance?: number;
}

/** A function from input codes to true values, in units of the output's last place. */
export class Curve implements Grid, Listing {
  readonly source: RealFunction;
  readonly inFrac: number;
  readonly outFrac: number;
  readonly first: number;
  readonly last: number;
  readonly isNearest: boolean;
  /** A bound on the error of each value. */
  readonly doubt: number;
  /** Every value from `first` on, unless there are too many to list. */
  values: Float64Array | undefined;
  /** Ascending codes, so placed that the curve holds no surprise between two of them. */
  knots: Float64Array = new Float64Array(0);
  private readonly remembered = new Map<number, number>();

  private constructor(grid: Grid) {
    this.source = grid.source;
    this.inFrac = grid.inFrac;
    this.outFrac = grid.outFrac;
    this.first = grid.first;
    this.last = grid.last;
    this.isNearest = grid.isNearest ?? false;
    const sizes = samplesOf(grid, 16).map((code) => Math.abs(this.measured([code])));
    const { allowance = Infinity } = grid;
    const size = Math.max(...sizes);
    this.doubt = Math.min(doubtFor(size), allowance);
    const finest = Math.max(size * 2 ** -51, FINEST_DOUBT);
    if (allowance >= finest) return;
    throw new LimitError(
      `over more than 2^24 inputs, the error of ${grid.source.text} can be bounded down to ` +
        `${0.5 + Math.ceil(4e4 * finest) / 1e4} ulp; allow that much, or take fewer input bits`,
      { option: "maxErrorUlp" },
    );
  }

  static async of(grid: Grid, pacer: Pacer): Promise<Curve> {
    const curve = new Curve(grid);
    curve.compute(samplesOf(grid));
    if (grid.last - grid.first < EXHAUSTIVE_BY_DEFAULT) await curve.list(pacer);
    curve.knots = await findKnots(curve, pacer);
    return curve;
  }

  at(code: number): number {
    return this.values ? this.values[code - this.first] : this.compute([code])[0];
  }

  atAll(codes: readonly number[]): ArrayLike<number> {
    const { values, first } = this;
    return values ? codes.map((code) => values[code - first]) : this.compute(codes);
  }

  /** The codes of the least and the greatest value. */
  extremes(): [least: number, greatest: number] {
    const { values, knots, first } = this;
    const all = values ?? this.compute(knots);
    let [least, greatest] = [0, 0];
    for (let k = 1; k < all.length; k++) {
      if (all[k] < all[least]) least = k;
      if (all[k] > all[greatest]) greatest = k;
    }
    return values
      ? [first + least, first + greatest]
      : [this.climb(least, -1), this.climb(greatest, 1)];
  }

  /** 1 if the listed values rise and −1 if they fall. */
  direction(): number {
    const direction = this.at(this.last) < this.at(this.first) ? -1 : 1;
    let peak = this.first;
    for (let code = this.first; code <= this.last; code++) {
      const gain = direction * (this.at(code) - this.at(peak));
      if (gain >= 0) peak = code;
      if (gain >= -2 * this.doubt) continue;
      throw new InputError(
        `a monotone output needs a monotone function, but ${this.source.text} ` +
          `${direction > 0 ? "falls" : "rises"} after x = ${describeCode(peak, this.inFrac)}`,
      );
    }
    return direction;
  }

  /** The top of the hill, or with `sign` −1 the bottom of the valley, around a knot. */
  private climb(knot: number, sign: number): number {
    let span = {
      first: this.knots[Math.max(knot - 1, 0)],
      last: this.knots.at(knot + 1) ?? this.last,
    };
    for (;;) {
      const codes = samplesOf(span, 16);
      const heights = Array.from(this.compute(codes), (value) => sign * value);
      const top = heights.indexOf(Math.max(...heights));
      if (span.last - span.first <= 16) return codes[top];
      span = { first: codes[Math.max(top - 1, 0)], last: codes.at(top + 1) ?? span.last };
    }
  }

  private async list(pacer: Pacer): Promise<void> {
    const values = new Float64Array(this.last - this.first + 1);
    const codes = new Float64Array(BATCH);
    for (let done = 0, rows = PRECISE_BATCH; done < values.length;) {
      await pacer.tick("computing true values", done / values.length);
      const batch = codes.subarray(0, Math.min(rows, values.length - done));
      for (let row = 0; row < batch.length; row++) batch[row] = this.first + done + row;
      values.set(this.compute(batch), done);
      done += batch.length;
      rows = this.remembered.size > batch.length / 4 ? PRECISE_BATCH : BATCH;
      this.remembered.clear();
    }
    this.values = values;
  }

  private compute(codes: ArrayLike<number>): Float64Array {
    return trueValues(this, [codes]);
  }

  measured([code]: readonly number[]): number {
    const known = this.remembered.get(code);
    if (known !== undefined) return known;
    try {
      const value = measureAt(this, [code]);
      if (this.remembered.size < MAX_REMEMBERED) this.remembered.set(code, value);
      return value;
    } catch (error) {
      if (!(error instanceof Undefined)) throw error;
      const domain = new Domain(this.source, this.inFrac);
      throw domain.refusal(this, domain.faultAt(code) ?? { code, cause: error.fault });
    }
  }
}
