// Remez's exchange on a finite set of points: the polynomial that keeps farthest inside the bands.
import {
  dividedDifferences,
  fromNewton,
  type Polynomial,
  valueOf,
} from "../../parts/polynomial.js";

const MAX_EXCHANGES = 60;

/** At `xs[i]`, ascending, a value is wanted within `radii[i]` of `centres[i]`. */
export interface Bands {
  readonly xs: readonly number[];
  readonly centres: readonly number[];
  readonly radii: readonly number[];
}

export interface Minimax {
  readonly polynomial: Polynomial;
  /** The largest distance from a centre, as a share of the radius. Below 1, every band is met. */
  readonly usage: number;
}

export function minimax(bands: Bands, degree: number): Minimax {
  const { xs, centres, radii } = bands;
  if (xs.length <= degree + 1)
    return { polynomial: fromNewton(xs, dividedDifferences(xs, centres)), usage: 0 };
  const reference = startingReference(xs, degree + 2);
  for (let exchange = 0; ; exchange++) {
    const { polynomial, level } = levelled(bands, reference);
    let [worst, deviation] = [0, 0];
    for (let k = 0; k < xs.length; k++) {
      const here = (centres[k] - valueOf(polynomial, xs[k])) / radii[k];
      if (Math.abs(here) <= Math.abs(deviation)) continue;
      worst = k;
      deviation = here;
    }
    const [least, usage] = [Math.abs(level), Math.abs(deviation)];
    const isSettled = usage - least <= 0.005 * Math.abs(1 - least) || reference.includes(worst);
    if (isSettled || least > 1 || exchange === MAX_EXCHANGES) return { polynomial, usage };
    swapIn(reference, worst, deviation * (level || 1) > 0 ? 0 : 1);
  }
}

/** The points nearest to the extremes of a Chebyshev polynomial. */
function startingReference(xs: readonly number[], size: number): number[] {
  const [low, high] = [xs[0], xs[xs.length - 1]];
  const reference: number[] = [];
  for (let k = 0, position = 0; k < size; k++, position++) {
    const wanted = low + ((high - low) * (0.98 - Math.cos((k * Math.PI) / (size - 1)))) / 2;
    while (xs[position] < wanted && position < xs.length - size + k) position++;
    reference.push(position);
  }
  return reference;
}

/** The polynomial that misses the centres by `level` radii at the reference, on alternate sides. */
function levelled(
  { xs, centres, radii }: Bands,
  reference: readonly number[],
): { polynomial: Polynomial; level: number } {
  const nodes = reference.map((k) => xs[k]);
  const wanted = dividedDifferences(
    nodes,
    reference.map((k) => centres[k]),
  );
  const zigzag = dividedDifferences(
    nodes,
    reference.map((k, place) => (place % 2 === 0 ? radii[k] : -radii[k])),
  );
  const level = wanted[nodes.length - 1] / zigzag[nodes.length - 1];
  const differences = wanted.slice(0, -1).map((term, k) => term - level * zigzag[k]);
  return { polynomial: fromNewton(nodes, differences), level };
}

/** Puts in a point whose miss has the side of the places with this `parity`, so that sides alternate. */
function swapIn(reference: number[], point: number, parity: number): void {
  const after = reference.filter((k) => k < point).length;
  const place = after % 2 === parity ? after : after - 1;
  if (place < 0) reference.splice(0, Infinity, point, ...reference.slice(0, -1));
  else if (place === reference.length) reference.splice(0, Infinity, ...reference.slice(1), point);
  else reference[place] = point;
}
