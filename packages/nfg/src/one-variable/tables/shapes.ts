// Lists the ways to split an input among multipartite tables that are worth trying, with an
// estimate of each one's error (de Dinechin and Tisserand, "Multipartite table methods", 2005).
import { bitLength, clamp } from "@lutsmith/base";
import { adder, type Goal, logic, priceOf, table, total } from "../../parts/cost.js";
import { through } from "../../parts/integers.js";
import type { Target } from "../target/target.js";

const MAX_OFFSET_ADDRESS_BITS = 20;
const MAX_GUARD_BITS = 5;
const MAX_PART_BITS = 10;
/** The errors of the tables seldom peak together, so an estimate this far past the budget may pass. */
const OPTIMISM = 1.9;
const ERROR_CLASSES = 96;

/** One table of offsets: `bits` bits of the input from bit `low`, times a slope. */
export interface OffsetShape {
  readonly low: number;
  readonly bits: number;
  /** The top bits of the input that choose the slope. */
  readonly slopeBits: number;
  readonly guardBits: number;
}

/** A table of initial values, one for each cell of 2^`cellBits` inputs, and tables of offsets. */
export interface Shape {
  readonly slopes: Slopes;
  readonly offsets: readonly OffsetShape[];
  readonly guardBits: number;
  readonly errorUlp: number;
  readonly price: number;
}

/** The slopes of the cells, in units of the last place for each step of the input. */
export class Slopes {
  /** What no straight line can follow within a cell. */
  readonly curvatureUlp: number = 0;
  /** The bits that the differences between neighbouring initial values take. */
  readonly stepBits: number;
  /** For each number of top bits, the slope halfway between the extremes of each block of cells. */
  readonly middles: Float64Array[] = [];
  readonly spreads: number[] = [];
  private readonly extremes: [least: number, greatest: number][] = [];

  constructor(
    target: Target,
    readonly cellBits: number,
  ) {
    const { base, bits } = target.frame;
    const cells = Math.floor((target.last - base) / 2 ** cellBits) + 1;
    let least = new Float64Array(cells).fill(Infinity);
    let greatest = new Float64Array(cells).fill(-Infinity);
    const at = (code: number): number => clamp(target.curve.at(code), target.min, target.max);
    for (let cell = 0; cell < cells; cell++) {
      const first = Math.max(base + cell * 2 ** cellBits, target.first);
      const last = Math.min(base + (cell + 1) * 2 ** cellBits - 1, target.last);
      if (first >= last) continue;
      const slope = (at(last) - at(first)) / (last - first);
      const half = Math.floor((last - first) / 2);
      least[cell] = greatest[cell] = slope;
      this.curvatureUlp = Math.max(
        this.curvatureUlp,
        Math.abs(at(first + half) - at(first) - slope * half) / 2,
      );
    }
    for (let top = bits - cellBits; top >= 0; top--) {
      this.record(top, least, greatest);
      least = halved(least, Math.min);
      greatest = halved(greatest, Math.max);
    }
    this.stepBits = bitLength(Math.max(...this.extremes[0].map(Math.abs)) * 2 ** cellBits);
  }

  /** The width of a table that holds these slopes times up to `reach`. */
  widthFor(slopeBits: number, reach: number): number {
    const [least, greatest] = this.extremes[slopeBits];
    return bitLength((Math.max(greatest, 0) - Math.min(least, 0)) * reach);
  }

  private record(top: number, least: Float64Array, greatest: Float64Array): void {
    const middles = least.map((slope, block) => (slope + greatest[block]) / 2 || 0);
    this.middles[top] = middles;
    this.spreads[top] = least.reduce(
      (widest, slope, block) => Math.max(widest, (greatest[block] - slope) / 2),
      0,
    );
    this.extremes[top] = [
      middles.reduce((a, b) => Math.min(a, b)),
      middles.reduce((a, b) => Math.max(a, b)),
    ];
  }
}

function halved(
  values: Float64Array,
  choose: (a: number, b: number) => number,
): Float64Array<ArrayBuffer> {
  return Float64Array.from({ length: Math.ceil(values.length / 2) }, (_, k) =>
    choose(values[2 * k], values.at(2 * k + 1) ?? values[2 * k]),
  );
}

/** The shapes with cells of one size that no other beats in both price and estimated error. */
export function shapesFor(target: Target, slopes: Slopes, goal: Goal): Shape[] {
  const budget = (target.tolerance - 0.5) * OPTIMISM;
  const coarsest = Math.min(-bitLength(budget), 0);
  const cells = slopes.middles[slopes.middles.length - 1].length;
  const empty = { slopes, offsets: [], guardBits: 0, errorUlp: slopes.curvatureUlp, price: 0 };
  // fronts[n] covers the lowest n bits.
  const fronts: Shape[][] = [[empty]];
  for (let covered = 1; covered <= slopes.cellBits; covered++) {
    const front = new Front(budget);
    for (let low = Math.max(covered - MAX_PART_BITS, 0); low < covered; low++) {
      const parts = new Front(budget);
      for (const part of partsFor(slopes, low, covered - low, coarsest, goal))
        parts.add(part.errorUlp, part.price, () => part);
      for (const part of parts.list()) {
        for (const before of fronts[low]) {
          const [errorUlp, price] = [before.errorUlp + part.errorUlp, before.price + part.price];
          front.add(errorUlp, price, () => ({
            ...empty,
            offsets: [...before.offsets, ...part.offsets],
            errorUlp,
            price,
          }));
        }
      }
    }
    fronts.push(front.list());
  }
  return through(coarsest, MAX_GUARD_BITS).flatMap((guardBits) => {
    // Compression leaves about two bits more than a step between neighbours.
    const width = Math.max(slopes.stepBits + 3 + guardBits, 1);
    const price = priceOf(total(table(cells, width), adder(width)), goal);
    return fronts[slopes.cellBits]
      .map((shape) => ({
        ...shape,
        guardBits,
        errorUlp: shape.errorUlp + 2 ** -guardBits / 2,
        price: shape.price + price,
      }))
      .filter(({ errorUlp }) => errorUlp < budget);
  });
}

function* partsFor(
  slopes: Slopes,
  low: number,
  bits: number,
  coarsest: number,
  goal: Goal,
): Generator<Shape> {
  const reach = ((2 ** bits - 1) / 2) * 2 ** low;
  // The lowest bits may matter so little that they need no table.
  if (low === 0) {
    const steepest = Math.abs(slopes.middles[0][0]) + slopes.spreads[0];
    yield { slopes, offsets: [], guardBits: 0, errorUlp: steepest * reach, price: 0 };
  }
  for (
    let slopeBits = 0;
    slopeBits < slopes.middles.length && slopeBits + bits <= MAX_OFFSET_ADDRESS_BITS;
    slopeBits++
  ) {
    for (let guardBits = coarsest; guardBits <= MAX_GUARD_BITS; guardBits++) {
      const width = slopes.widthFor(slopeBits, reach * 2 ** guardBits);
      const words = slopes.middles[slopeBits].length * 2 ** (bits - 1);
      // Mirroring takes logic only where the table and its sign do not fit one LUT.
      const mirror = logic(slopeBits + bits > goal.lutInputs ? bits - 1 : 0);
      const stored =
        goal.minimize === "luts" && slopeBits + bits <= goal.lutInputs ? 2 * words : words;
      const price = priceOf(total(table(stored, width), adder(width + 1), mirror), goal);
      const errorUlp = slopes.spreads[slopeBits] * reach + 2 ** -guardBits / 2;
      yield {
        slopes,
        offsets: [{ low, bits, slopeBits, guardBits }],
        guardBits: 0,
        errorUlp,
        price,
      };
    }
  }
}

/** The cheapest shape in each class of errors. */
class Front {
  private readonly cheapest = new Array<Shape | undefined>(ERROR_CLASSES).fill(undefined);

  constructor(private readonly budget: number) {}

  add(errorUlp: number, price: number, make: () => Shape): void {
    const rank = Math.floor((errorUlp / this.budget) * ERROR_CLASSES);
    if (rank < ERROR_CLASSES && price < (this.cheapest[rank]?.price ?? Infinity))
      this.cheapest[rank] = make();
  }

  list(): Shape[] {
    const front: Shape[] = [];
    for (const shape of this.cheapest) {
      if (shape && shape.price < (front.at(-1)?.price ?? Infinity)) front.push(shape);
    }
    return front;
  }
}
