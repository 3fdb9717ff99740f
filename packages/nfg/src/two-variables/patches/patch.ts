// The arithmetic of a patch, as the circuit does it:
//   c + u · (cu + u · cuu + v · cuv) + v · (cv + v · cvv), with every product rounded down.
import type { Surface } from "../target/surface.js";
import { type Box, fitPatch, spansOf, type Term } from "./fit.js";

/** What all patches of one circuit share. */
export interface PatchFormat {
  readonly terms: readonly Term[];
  /** The fraction bits of a slope. The constant has one more, a second-order term one fewer. */
  readonly guardBits: number;
}

export interface Patch extends Box {
  /** An integer for each of `TERMS`. The constant may be any from `codes[0]` to `greatestConstant`. */
  readonly codes: readonly number[];
  readonly greatestConstant: number;
}

/** A patch that is only a constant needs no fraction. */
export function fractionBitsOf({ terms, guardBits }: PatchFormat, term: Term): number {
  if (term === "1") return terms.length === 1 ? 0 : Math.max(guardBits + 1, 0);
  return guardBits + 1 - term.length;
}

export function productBitsOf({ guardBits }: PatchFormat): number {
  return guardBits + 2;
}

/** Fits patches with some terms, and remembers the fits, which do not depend on the guard bits. */
export class Patcher {
  private readonly fits = new Map<number, number[] | undefined>();

  constructor(
    readonly surface: Surface,
    readonly terms: readonly Term[],
  ) {}

  /** The box's patch, if it gives an acceptable output at every input. */
  patch(box: Box, guardBits: number): Patch | undefined {
    const key = keyOf(this.surface, box);
    if (!this.fits.has(key)) this.fits.set(key, fitPatch(this.surface, box, this.terms));
    const fit = this.fits.get(key);
    if (!fit) return undefined;
    const codes = fit.map((term, k) =>
      k === 0 ? 0 : Math.round(term * 2 ** (k < 3 ? guardBits : guardBits - 1)) + 0,
    );
    // Products must be exact in doubles.
    if (codes.some((code) => Math.abs(code) >= 2 ** (47 - Math.max(box.xBits, box.yBits))))
      return undefined;
    const format = { terms: this.terms, guardBits };
    const steps = Math.max(box.xBits, box.yBits) > 4 ? [8, Infinity] : [Infinity];
    let room: [number, number] | undefined;
    for (const count of steps) {
      room = constantsFor(this.surface, box, codes, format, count);
      if (!room) return undefined;
    }
    return room && { ...box, codes: [room[0], ...codes.slice(1)], greatestConstant: room[1] };
  }
}

/** A number for each aligned box. */
export function keyOf({ frames }: Surface, { x, y, xBits, yBits }: Box): number {
  return (2 * x + 2 ** xBits) * 2 ** (frames[1].bits + 1) + 2 * y + 2 ** yBits;
}

/** The least and the greatest constant that pass, at about `steps` inputs each way or else at all. */
function constantsFor(
  surface: Surface,
  box: Box,
  codes: readonly number[],
  format: PatchFormat,
  steps: number,
): [number, number] | undefined {
  const [xs, ys] = spansOf(surface, box);
  const [, cu, cv, cuv, cuu, cvv] = codes;
  const { values, min, max } = surface;
  const [xScale, yScale, unit] = [
    2 ** (1 - box.xBits),
    2 ** (1 - box.yBits),
    2 ** -productBitsOf(format),
  ];
  const [xStride, yStride] = [xs, ys].map(({ first, last }) =>
    Math.max(Math.floor((last - first) / steps), 1),
  );
  const scale = 2 ** fractionBitsOf(format, "1");
  const restAt = (x: number, y: number): number => {
    const [u, v] = [(x - box.x) * xScale - 1, (y - box.y) * yScale - 1];
    return (
      (Math.floor((4 * cu + Math.floor(8 * cuv * v) + Math.floor(8 * cuu * u)) * u) +
        Math.floor((4 * cv + Math.floor(8 * cvv * v)) * v)) *
      unit
    );
  };
  let [low, beyond] = [-Infinity, Infinity];
  for (const [x, y, output] of surface.pins) {
    if (x < xs.first || x > xs.last || y < ys.first || y > ys.last) continue;
    low = Math.max(low, output - restAt(x, y));
    beyond = Math.min(beyond, output + 1 - restAt(x, y));
  }
  for (let y = ys.first; y <= ys.last; y += yStride) {
    const v = (y - box.y) * yScale - 1;
    const slope = 4 * cu + Math.floor(8 * cuv * v);
    const height = Math.floor((4 * cv + Math.floor(8 * cvv * v)) * v);
    const row = surface.indexOf(0, y);
    for (let x = xs.first; x <= xs.last; x += xStride) {
      const u = (x - box.x) * xScale - 1;
      const rest = (Math.floor((slope + Math.floor(8 * cuu * u)) * u) + height) * unit;
      // A don't-care is NaN, which loses both comparisons.
      const least = Math.max(surface.lowFor(values[row + x]), min) - rest;
      const most = Math.min(surface.highFor(values[row + x]), max) + 1 - rest;
      if (least > low) low = least;
      if (most < beyond) beyond = most;
    }
    if (Math.ceil(low * scale) >= beyond * scale) return undefined;
  }
  return low === -Infinity
    ? [min * scale, max * scale]
    : [Math.ceil(low * scale), Math.ceil(beyond * scale) - 1];
}
