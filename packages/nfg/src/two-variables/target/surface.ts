import { InputError, LimitError, type Pacer } from "@lutsmith/base";
import type { Format } from "@lutsmith/netlist";
import {
  causeOf,
  describeInput,
  Domain,
  doubtFor,
  type Listing,
  measureAt,
  nearestAt,
  samplesOf,
  type Span,
  trueValues,
  Undefined,
} from "@lutsmith/real/internal";
import { type Frame, frameOf } from "../../parts/frame.js";
import {
  type Codes,
  type Contract,
  isAmong,
  limitsOf,
  portFormat,
  type Statement,
} from "../../request/statement.js";

/** The list of true values takes at most 1 GiB. */
export const MAX_SURFACE_INPUTS = 2 ** 28;
const MAX_DOUBLES = 2 ** 26;
/** Single precision keeps a value below this to within 2^-8. */
const MAX_SINGLE_VALUE = 2 ** 17;
const SINGLE_DOUBT = 2 ** -7;
const BATCH = 4096;

/**
 * The true values of a function at every input, in units of the output's last place, with NaN for
 * a don't-care. A function of one variable is a surface of one row. Positions count from the bases
 * of the frames.
 */
export class Surface {
  readonly frames: readonly [x: Frame, y: Frame];
  /** The positions that are in the range. */
  readonly xs: Span;
  readonly ys: Span;
  readonly contract: Contract;
  /** How far an output may be from a listed value. The nearest integer is always acceptable. */
  readonly tolerance: number;
  readonly min: number;
  readonly max: number;
  /** The one acceptable output at each exact input. */
  readonly pins: readonly (readonly [x: number, y: number, output: number])[];
  readonly isSymmetric: boolean;
  private readonly width: number;

  private constructor(
    statement: Statement,
    readonly values: Float64Array | Float32Array,
    doubt: number,
    output?: Format,
  ) {
    const spans = bothSpans(statement);
    this.frames = [frameOf(spans[0]), frameOf(spans[1])];
    [this.xs, this.ys] = spans.map(({ first, last }, axis) => ({
      first: first - this.frames[axis].base,
      last: last - this.frames[axis].base,
    }));
    this.width = this.xs.last - this.xs.first + 1;
    this.pins = statement.exact.map((codes) => [
      codes[0] - this.frames[0].base,
      (codes.at(1) ?? 0) - this.frames[1].base,
      nearestAt(statement, codes),
    ]);
    this.isSymmetric =
      statement.spans.length === 2 &&
      spans[0].first === spans[1].first &&
      spans[0].last === spans[1].last &&
      this.mirrors(statement, doubt);
    this.tolerance = statement.maxErrorUlp - (this.isSymmetric ? 3 : 1) * doubt;
    this.contract = {
      ...statement,
      output: output ?? statement.saturation ?? this.narrowestFormat(statement.outFrac),
      direction: 0,
    };
    [this.min, this.max] = limitsOf(this.contract.output);
  }

  /** `output` fixes the output's format, which the caller then holds against `narrowestFormat`. */
  static async of(statement: Statement, pacer: Pacer, output?: Format): Promise<Surface> {
    const [x, y] = bothSpans(statement);
    const [width, height] = [x.last - x.first + 1, y.last - y.first + 1];
    checkSize(statement, MAX_SURFACE_INPUTS);
    if (statement.spans.length === 1) new Domain(statement.source, statement.inFrac).check(x);
    const listing = listingOf(statement);
    const isSingle = width * height > MAX_DOUBLES;
    if (isSingle && (statement.isNearest || listing.size >= MAX_SINGLE_VALUE))
      checkSize(statement, MAX_DOUBLES);
    const values = isSingle ? new Float32Array(width * height) : new Float64Array(width * height);
    const columns = statement.spans.map(() => new Float64Array(Math.min(BATCH, values.length)));
    for (let done = 0; done < values.length; done += BATCH) {
      await pacer.tick("computing true values", done / values.length);
      const batch = columns.map((column) =>
        column.subarray(0, Math.min(BATCH, values.length - done)),
      );
      for (
        let row = 0, across = done % width, down = Math.floor(done / width);
        row < batch[0].length;
        row++
      ) {
        batch[0][row] = x.first + across;
        if (batch.length > 1) batch[1][row] = y.first + down;
        if (++across === width) [across, down] = [0, down + 1];
      }
      const found = trueValues(listing, batch);
      if (isSingle && found.some((value) => Math.abs(value) >= MAX_SINGLE_VALUE))
        checkSize(statement, MAX_DOUBLES);
      values.set(found, done);
    }
    for (const [across, down] of statement.dontCare)
      values[(down - y.first) * width + across - x.first] = NaN;
    return new Surface(statement, values, isSingle ? SINGLE_DOUBT : listing.doubt, output);
  }

  indexOf(x: number, y: number): number {
    return (y - this.ys.first) * this.width + x - this.xs.first;
  }

  at(x: number, y: number): number {
    return this.values[this.indexOf(x, y)];
  }

  /** The least acceptable output for a value, whatever the port can carry. */
  lowFor(value: number): number {
    return this.tolerance < 0.5 ? Math.round(value) : Math.ceil(value - this.tolerance);
  }

  highFor(value: number): number {
    return this.tolerance < 0.5 ? Math.round(value) : Math.floor(value + this.tolerance);
  }

  /** The narrowest format that has an acceptable output for every input. */
  narrowestFormat(fractionBits: number): Format {
    const { values } = this;
    let [least, greatest] = [Infinity, -Infinity];
    for (let index = 0; index < values.length; index++) {
      if (values[index] < least) least = values[index];
      if (values[index] > greatest) greatest = values[index];
    }
    const pinned = this.pins.map(([, , output]) => output);
    const low = Math.min(this.highFor(least), 0, ...pinned);
    return portFormat(low, Math.max(this.lowFor(greatest), low, ...pinned), fractionBits);
  }

  /** Whether an output that suits (x, y) suits (y, x) too. */
  private mirrors({ isNearest }: Statement, doubt: number): boolean {
    const { values, width } = this;
    for (let y = 0; y < width; y++) {
      for (let x = y + 1; x < width; x++) {
        const a = values[y * width + x];
        const b = values[x * width + y];
        const isAlike = isNearest ? Math.round(a) === Math.round(b) : Math.abs(a - b) <= 2 * doubt;
        if (!isAlike && !Object.is(a, b)) return false;
      }
    }
    return this.pins.every(([x, y]) => x === y);
  }
}

function bothSpans({ spans }: Statement): [x: Span, y: Span] {
  return [spans[0], spans.at(1) ?? { first: 0, last: 0 }];
}

/** Refuses more than `limit` inputs, and names the precision that would fit. */
export function checkSize(
  { spans, inFrac }: Statement,
  limit: number,
  what = "this function and precision",
): void {
  const countAt = (fewer: number): number =>
    spans.reduce(
      (count, { first, last }) =>
        count * (Math.floor(last / 2 ** fewer) - Math.ceil(first / 2 ** fewer) + 1),
      1,
    );
  const inputs = countAt(0);
  if (inputs <= limit) return;
  let fewer = 1;
  while (countAt(fewer) > limit) fewer++;
  throw new LimitError(
    `there are ${inputs.toLocaleString("en-US")} inputs, and a value is kept in memory for each; ` +
      `the limit for ${what} is 2^${Math.log2(limit)}. With ${inFrac - fewer} input fraction bits it would fit`,
  );
}

/** A look at a few inputs finds most faults, and the size of the values, before the long work. */
function listingOf(statement: Statement): Listing & { size: number } {
  const { source, inFrac, outFrac, isNearest, spans, dontCare } = statement;
  const measured = (codes: Codes): number => {
    if (isAmong(dontCare, codes)) return NaN;
    try {
      return measureAt(statement, codes);
    } catch (error) {
      if (!(error instanceof Undefined)) throw error;
      throw new InputError(
        `${source.text} has no value at ${describeInput(codes, inFrac)}: ${causeOf(error, source)}; ` +
          `declare that input don't-care, give its exact value, or leave it out of the range`,
      );
    }
  };
  const samples = spans.reduce<Codes[]>(
    (before, span) => before.flatMap((codes) => samplesOf(span, 8).map((code) => [...codes, code])),
    [[]],
  );
  const rough = { source, inFrac, outFrac, isNearest: false, doubt: doubtFor(Infinity), measured };
  const values = trueValues(
    rough,
    spans.map((_, axis) => samples.map((codes) => codes[axis])),
  );
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  return { ...rough, isNearest, doubt: doubtFor(size), size };
}
