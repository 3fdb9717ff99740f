// A bound on the error at every input, for ranges too large to try. On each box, the difference
// between a piece and the function is a Taylor polynomial plus a remainder from interval arithmetic.
// Boxes are halved until their bound is good, and the smallest are simulated.
import { CheckError, LimitError, Pacer, type WorkOptions } from "@lutsmith/base";
import { type Module, Simulator } from "@lutsmith/netlist";
import { type Interval, magnitude, point, type Span } from "@lutsmith/real/internal";
import { through } from "../../parts/integers.js";
import { type Polynomial, substituted, valueOf } from "../../parts/polynomial.js";
import { Promised } from "../../request/specification.js";
import type { Plan } from "../plan/plan.js";
import type { Problem } from "../target/problem.js";
import { type Piece, piecesOf } from "./pieces.js";

const SIMULATED_BOX = 64;
const SIMULATED_BATCH = 8192;
const MAX_EXTRA_BOXES = 2 ** 16;
const STEPS = 128;
/** Covers the rounding of this file's own doubles, relative to the terms that they add. */
const ROUNDING = 2 ** -49;

/** `module` is the plan's combinational circuit. Throws a `CheckError` unless the promise is shown. */
export async function boundError(
  problem: Problem,
  plan: Plan,
  module: Module,
  work: WorkOptions,
): Promise<number> {
  const { target, maxErrorUlp } = problem;
  const pacer = new Pacer(work);
  const simulate = simulatedBound(problem, module);
  if (target.curve.values) {
    // One period stands for all: the formula repeats, and the circuit reads no higher bit.
    let worst = 0;
    for (let first = target.first; first <= target.last; first += SIMULATED_BATCH) {
      await pacer.tick("trying one period", (first - target.first) / target.count);
      const last = Math.min(first + SIMULATED_BATCH - 1, target.last);
      worst = Math.max(worst, simulate({ first, last }));
    }
    return worst;
  }
  const pieces = piecesOf(plan, target);
  let [bound, next, boxesLeft] = [0, target.first, 4 * pieces.length + MAX_EXTRA_BOXES];
  for (const piece of pieces) {
    if (piece.first !== next) break;
    const open: Span[] = [piece];
    for (let box = open.pop(); box; box = open.pop()) {
      await pacer.tick("bounding the error", (box.first - target.first) / target.count);
      if (boxesLeft-- === 0)
        throw new LimitError("the error could not be bounded in time; take fewer input bits");
      const isSmall = box.last - box.first < SIMULATED_BOX;
      const found = isSmall ? simulate(box) : analysedBound(problem, piece, box);
      const middle = box.first + Math.floor((box.last - box.first) / 2);
      if (isSmall || found < maxErrorUlp) bound = Math.max(bound, found);
      else open.push({ first: middle + 1, last: box.last }, { first: box.first, last: middle });
    }
    next = piece.last + 1;
  }
  if (next <= target.last) throw new CheckError(`the analysis does not cover x = ${next}`);
  return bound;
}

/** ∞ where the function may have no bound, or the output may pass what its port can carry. */
function analysedBound({ target }: Problem, piece: Piece, { first, last }: Span): number {
  const { source, inFrac, outFrac } = target.curve;
  const middle = first + Math.floor((last - first) / 2);
  const reach = last - middle;
  const order = Math.max(piece.polynomial.length + 2, 6);
  const x = middle / 2 ** inFrac;
  const atMiddle = source.series?.([point(x)], order - 1);
  const overBox = source.series?.([{ low: first / 2 ** inFrac, high: last / 2 ** inFrac }], order);
  if (!atMiddle || !overBox) return Infinity;
  const scaleOf = (k: number): number => (reach / 2 ** inFrac) ** k * 2 ** outFrac;
  // Both sides become polynomials in s, where x = middle + s · reach.
  const own = substituted(
    piece.polynomial,
    reach / piece.radius,
    (middle - piece.centre) / piece.radius,
  );
  const value = source.measure({ point: [x], scale: outFrac, origin: piece.origin });
  const truth = atMiddle.map(({ low, high }, k) =>
    k === 0 ? value : ((low + high) / 2) * scaleOf(k),
  );
  let doubt = magnitude(overBox[order]) * scaleOf(order) + 2 ** -28;
  for (let k = 0; k < order; k++) {
    doubt +=
      (k === 0 ? 0 : ((atMiddle[k].high - atMiddle[k].low) / 2) * scaleOf(k)) +
      Math.abs(truth[k]) * ROUNDING;
  }
  const start = (first - middle) / reach;
  const smooth =
    magnitude(
      extent(
        truth.map((term, k) => (own.at(k) ?? 0) - term),
        start,
      ),
    ) +
    doubt +
    piece.noiseUlp;
  const outputs = extent(own, start);
  const [least, greatest] = [
    outputs.low - piece.noiseUlp + piece.origin,
    outputs.high + piece.noiseUlp + piece.origin,
  ];
  const [low, high] = [overBox[0].low * 2 ** outFrac, overBox[0].high * 2 ** outFrac];
  // A function with a kink in the box may still be known well enough from its values alone.
  const rough = Math.max(greatest - low, high - least) + Math.max(-least, greatest) * ROUNDING;
  const error = Math.min(...[smooth, rough].filter((bound) => !Number.isNaN(bound)));
  // Holding an output moves it toward the true value, or leaves it at the port's end short of that.
  if (piece.saturates) return Math.max(error, high - target.max, target.min - low);
  const staysAbove = least > target.min - 1 || low - error > target.min - 1;
  const staysBelow = greatest < target.max + 1 || high + error < target.max + 1;
  return staysAbove && staysBelow ? error : Infinity;
}

/** Bounds on a polynomial from `start` to 1: its samples, widened by what it can bend between two. */
function extent(polynomial: Polynomial, start: number): Interval {
  const step = (1 - start) / STEPS;
  const values = through(0, STEPS).map((k) => valueOf(polynomial, start + k * step));
  const bend =
    (polynomial.reduce((sum, term, k) => sum + k * (k - 1) * Math.abs(term), 0) * step ** 2) / 8;
  return { low: Math.min(...values) - bend, high: Math.max(...values) + bend };
}

function simulatedBound(problem: Problem, module: Module): (box: Span) => number {
  const promise = new Promised(problem);
  const simulator = new Simulator(module);
  return ({ first, last }) => {
    const x = Float64Array.from(through(first, last));
    const f = Float64Array.from(simulator.run({ x }, x.length).f as Float64Array);
    const { undecided, worstErrorUlp } = promise.screen([x], f);
    return undecided.reduce((worst, row) => {
      const { min, max } = promise.acceptable([x[row]]);
      if (f[row] < min || f[row] > max)
        throw new CheckError(`for x = ${x[row]}, f is ${f[row]} but must be ${min} to ${max}`);
      return Math.max(worst, promise.errorUlp([x[row]], f[row]));
    }, worstErrorUlp);
  };
}
