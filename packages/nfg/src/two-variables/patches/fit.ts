// A near-minimax patch by Lawson's method: least squares, with ever more weight on the worst points.
import type { Span } from "@lutsmith/real/internal";
import { chebyshevCodes } from "../../parts/polynomial.js";
import type { Surface } from "../target/surface.js";

const ROUNDS = 5;

/** The terms of a patch in the positions u and v, which run from −1 to 1 over its window. */
export const TERMS = ["1", "u", "v", "uv", "uu", "vv"] as const;
export type Term = (typeof TERMS)[number];

/** 2^`xBits` by 2^`yBits` positions from (`x`, `y`). */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly xBits: number;
  readonly yBits: number;
}

/** The part of a box that is in the range; it may be empty. */
export function spansOf({ xs, ys }: Surface, { x, y, xBits, yBits }: Box): [Span, Span] {
  return [
    { first: Math.max(x, xs.first), last: Math.min(x + 2 ** xBits - 1, xs.last) },
    { first: Math.max(y, ys.first), last: Math.min(y + 2 ** yBits - 1, ys.last) },
  ];
}

/** A coefficient for each of `TERMS`, or nothing if no patch comes near enough. */
export function fitPatch(surface: Surface, box: Box, terms: readonly Term[]): number[] | undefined {
  const [xs, ys] = spansOf(surface, box);
  const used = terms.map((term) => TERMS.indexOf(term));
  const [xScale, yScale] = [2 ** (1 - box.xBits), 2 ** (1 - box.yBits)];
  const across = chebyshevCodes(xs.first, xs.last, ys.first === ys.last ? 17 : 7);
  const rows: number[][] = [];
  const values: number[] = [];
  for (const y of chebyshevCodes(ys.first, ys.last, 7)) {
    for (const x of across) {
      const [u, v, value] = [(x - box.x) * xScale - 1, (y - box.y) * yScale - 1, surface.at(x, y)];
      if (Number.isNaN(value)) continue;
      const all = [1, u, v, u * v, u * u, v * v];
      rows.push(used.map((k) => all[k]));
      values.push(Math.min(Math.max(value, surface.min), surface.max));
    }
  }
  const room = Math.max(surface.tolerance, 0.5);
  const solution = lawson(
    rows,
    values.map((value) => value - values[0]),
    used.length,
    room,
  );
  return solution && TERMS.map((_, k) => (used.includes(k) ? solution[used.indexOf(k)] : 0));
}

function lawson(
  rows: readonly number[][],
  values: readonly number[],
  size: number,
  room: number,
): number[] | undefined {
  const weights = values.map(() => 1);
  let [best, leastError]: [number[] | undefined, number] = [undefined, room];
  for (let round = 0; round < ROUNDS; round++) {
    const solution = leastSquares(rows, values, weights, size);
    let [worst, squares, total] = [0, 0, 0];
    for (let point = 0; point < rows.length; point++) {
      let miss = values[point];
      for (let k = 0; k < size; k++) miss -= rows[point][k] * solution[k];
      worst = Math.max(worst, Math.abs(miss));
      squares += weights[point] * miss * miss;
      total += weights[point];
      weights[point] *= Math.abs(miss) + 0.01 * room;
    }
    if (worst < leastError) [best, leastError] = [solution, worst];
    // No patch errs by less than the weighted mean error of this one.
    if (squares > room * room * total || worst < room / 16) break;
  }
  return best;
}

/** A term that the earlier ones already span, as in a patch one input wide, gets 0. */
function leastSquares(
  rows: readonly number[][],
  values: readonly number[],
  weights: readonly number[],
  size: number,
): number[] {
  const width = size + 1;
  const system = new Float64Array(size * width);
  for (let point = 0; point < rows.length; point++) {
    const row = rows[point];
    for (let i = 0; i < size; i++) {
      const weighted = weights[point] * row[i];
      for (let j = i; j < size; j++) system[i * width + j] += weighted * row[j];
      system[i * width + size] += weighted * values[point];
    }
  }
  const negligible = system[0] * 1e-9;
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size && system[i * width + i] > negligible; j++) {
      const factor = system[i * width + j] / system[i * width + i];
      for (let k = j; k <= size; k++) system[j * width + k] -= factor * system[i * width + k];
    }
  }
  const solution = Array<number>(size).fill(0);
  for (let i = size - 1; i >= 0; i--) {
    let rest = system[i * width + size];
    for (let j = i + 1; j < size; j++) rest -= system[i * width + j] * solution[j];
    if (system[i * width + i] > negligible) solution[i] = rest / system[i * width + i];
  }
  return solution;
}
