// What a plan computes, as polynomials in the input with a bound on what rounding adds.
import type { Span } from "@lutsmith/real/internal";
import type { Polynomial } from "../../parts/polynomial.js";
import { entryOf } from "../../parts/storage.js";
import type { PiecewisePlan } from "../plan/piecewise.js";
import type { Plan } from "../plan/plan.js";
import { modelOf } from "../polynomials/datapath.js";
import type { Mirror, Repeat } from "../reductions/folds.js";
import { type Normalisation, shiftAfter } from "../reductions/normalise.js";
import type { Line, Reduction } from "../reductions/reduction.js";

/**
 * For a code x of the span, the output is within `noiseUlp` of
 * `origin` + `polynomial`((x − `centre`) / `radius`).
 */
export interface Piece extends Span {
  readonly centre: number;
  readonly radius: number;
  /** An integer, kept apart so that the polynomial keeps its fractions. */
  readonly origin: number;
  readonly polynomial: Polynomial;
  readonly noiseUlp: number;
  /** Whether the circuit holds the result within the port's range, so that it cannot wrap. */
  readonly saturates?: boolean;
}

/** Pieces that cover the span, if the plan is a piecewise polynomial. */
export function piecesOf({ reductions, approximator }: Plan, span: Span): Piece[] {
  const from = (depth: number, outer: Span): Piece[] => {
    if (depth === reductions.length)
      return approximator.kind === "piecewise" ? segmentPieces(approximator) : [];
    const reduction = reductions[depth];
    const inner = from(
      depth + 1,
      reduction.kind === "normalise" ? { first: 0, last: 2 ** reduction.bits - 1 } : reduction,
    );
    return unfolded(reduction, inner, outer).flatMap((piece) => clipped(piece, outer));
  };
  return from(0, span).sort((a, b) => a.first - b.first);
}

function segmentPieces({ segments, widths, coefficients }: PiecewisePlan): Piece[] {
  return segments.map(({ first, last, windowStart, windowBits }, index) => {
    const codes = coefficients.map((column) => entryOf(column, index));
    const { polynomial, noiseUlp } = modelOf(widths, codes, windowBits);
    const constant = codes[0] / 2 ** widths.coefficient[0];
    const [origin, radius] = [Math.floor(constant), 2 ** (windowBits - 1)];
    // Rounding down takes away from 0 to 1.
    const shifted = [polynomial[0] + (constant - origin) - 0.5, ...polynomial.slice(1)];
    return {
      first,
      last,
      centre: windowStart + radius,
      radius,
      origin,
      polynomial: shifted,
      noiseUlp: noiseUlp + 0.5,
    };
  });
}

function unfolded(reduction: Reduction, inner: readonly Piece[], outer: Span): Piece[] {
  switch (reduction.kind) {
    case "tails": {
      const { first, last, low, high } = reduction;
      const lows = low ? [linePiece(low, { first: outer.first, last: first - 1 })] : [];
      return [
        ...lows,
        ...inner,
        ...(high ? [linePiece(high, { first: last + 1, last: outer.last })] : []),
      ];
    }
    case "mirror": {
      const { sum, keepsLow } = reduction;
      const sides = [
        { first: -Infinity, last: Math.ceil(sum / 2) - 1 },
        { first: Math.ceil(sum / 2), last: Infinity },
      ];
      return inner.flatMap((piece) => {
        const image = {
          ...piece,
          first: sum - piece.last,
          last: sum - piece.first,
          centre: sum - piece.centre,
          radius: -piece.radius,
        };
        return [
          ...clipped(piece, sides[Number(!keepsLow)]),
          ...clipped(turned(image, reduction), sides[Number(keepsLow)]),
        ];
      });
    }
    case "repeat":
      return repeated(reduction, inner, outer);
    case "normalise":
      return scaled(reduction, inner);
  }
}

function repeated(fold: Repeat, inner: readonly Piece[], outer: Span): Piece[] {
  const period = 2 ** fold.bits;
  const pieces: Piece[] = [];
  for (
    let count = Math.floor((outer.first - fold.first) / period);
    fold.first + count * period <= outer.last;
    count++
  ) {
    for (const piece of inner) {
      const by = count * period;
      const moved = {
        ...piece,
        first: piece.first + by,
        last: piece.last + by,
        centre: piece.centre + by,
      };
      pieces.push(count % 2 === 0 ? moved : turned(moved, fold));
    }
  }
  return pieces;
}

function scaled(plan: Normalisation, inner: readonly Piece[]): Piece[] {
  const pieces =
    plan.atZero === undefined
      ? []
      : [linePiece({ slope: 0, constant: plan.atZero }, { first: 0, last: 0 })];
  for (let steps = 0; steps <= plan.maxSteps; steps++) {
    const [up, down] = [2 ** (steps * plan.octaves), 2 ** shiftAfter(plan, steps)];
    for (const piece of inner) {
      const exact = (piece.origin + (plan.offsets ? entryOf(plan.offsets, steps) : 0)) / down;
      pieces.push({
        first: Math.ceil(piece.first / up),
        last: Math.floor(piece.last / up),
        centre: piece.centre / up,
        radius: piece.radius / up,
        origin: Math.floor(exact),
        polynomial: piece.polynomial.map(
          (term, k) => term / down + (k === 0 ? exact - Math.floor(exact) : 0),
        ),
        noiseUlp: piece.noiseUlp / down + (down > 1 ? 0.5 : 0),
        saturates: plan.limits !== undefined,
      });
    }
  }
  return pieces;
}

function turned(piece: Piece, { sign, line }: Mirror | Repeat): Piece {
  const [constant, linear = 0, ...higher] = piece.polynomial.map((term) => sign * term);
  const added = line.slope * piece.centre;
  const origin = sign * piece.origin + line.constant + Math.floor(added);
  return {
    ...piece,
    origin,
    saturates: false,
    polynomial: [
      constant + added - Math.floor(added),
      linear + line.slope * piece.radius,
      ...higher,
    ],
  };
}

function linePiece({ slope, constant }: Line, span: Span): Piece {
  const cut = Number.isInteger(slope) ? 0 : 0.5;
  const start = slope * span.first;
  const polynomial = [start - Math.floor(start) - cut, slope];
  return {
    ...span,
    centre: span.first,
    radius: 1,
    origin: constant + Math.floor(start),
    polynomial,
    noiseUlp: cut,
  };
}

function clipped(piece: Piece, span: Span): Piece[] {
  const [first, last] = [Math.max(piece.first, span.first), Math.min(piece.last, span.last)];
  return first <= last ? [{ ...piece, first, last }] : [];
}
