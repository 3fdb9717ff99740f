import type { IndexCascade } from "@lutsmith/cascade";
import type { Cost, Goal } from "../../parts/cost.js";
import type { Storage } from "../../parts/storage.js";
import type { Fitter } from "../polynomials/fitter.js";
import type { Placed } from "../polynomials/segment.js";

/** How the circuit finds an input's segment and its place there. Inputs count from the frame's base. */
export type Encoder =
  | { readonly kind: "uniform"; readonly windowBits: number; readonly firstIndex: number }
  | {
      readonly kind: "hierarchical";
      /** Zones are even slices by the top `topBits` bits, or else begin at `zoneStarts`. */
      readonly topBits?: number;
      readonly zoneStarts: readonly number[];
      /** The bits of the widest window. */
      readonly widest: number;
      /** For each zone: how many bits its windows have fewer than the widest. */
      readonly shifts: Storage;
      /** For each zone: what to add to the input's bits above its window to get the index. */
      readonly bases: Storage;
    }
  | {
      readonly kind: "free" | "chebyshev";
      readonly cascade: IndexCascade;
      readonly widest: number;
      /** For each segment, as for a zone. */
      readonly shifts: Storage;
      /** For each segment: the top `startBits` bits of its window's start, among the window's bits. */
      readonly starts: Storage;
      readonly startBits: number;
    };

/** Segments that cover a target, and the way to tell them apart. */
export interface Layout {
  readonly segments: readonly Placed[];
  readonly encoder: Encoder;
  /** How many segments the approximation needs, where more were made to fill the memory. */
  readonly segmentsBeforeHalving?: number;
  readonly cost: Cost;
}

export interface LayoutOptions {
  readonly goal: Goal;
  /** With more segments than this, a layout cannot win. */
  readonly maxSegments: number;
}

/** The fits of the aligned windows of one size that meet `first` to `last`, which count from the base. */
export function* alignedWindows(
  fitter: Fitter,
  first: number,
  last: number,
  windowBits: number,
): Generator<Placed> {
  const { target } = fitter;
  const { base } = target.frame;
  const size = 2 ** windowBits;
  const [from, end] = [Math.max(first, target.first - base), Math.min(base + last, target.last)];
  if (base + from > end) return;
  for (let start = base + Math.floor(from / size) * size; start <= end; start += size) {
    yield {
      fit: fitter.fit(Math.max(start, target.first), Math.min(start + size - 1, end)),
      windowStart: start,
      windowBits,
    };
  }
}

/** The widest aligned windows that all fit, or nothing if they would be more than `maxSegments`. */
export function widestWindows(
  fitter: Fitter,
  first: number,
  last: number,
  fromBits: number,
  maxSegments: number,
): Placed[] | undefined {
  const { target } = fitter;
  const { base } = target.frame;
  const count = Math.min(last, target.last - base) - Math.max(first, target.first - base) + 1;
  const fails = ({ fit }: Placed): boolean => fit.usage > fitter.maxUsage;
  let hardest: Placed | undefined;
  for (let bits = fromBits; bits >= 0 && count / 2 ** bits <= maxSegments; bits--) {
    // The halves of the last window that failed are the likeliest to fail again.
    hardest &&= [
      ...alignedWindows(fitter, hardest.fit.first - base, hardest.fit.last - base, bits),
    ].find(fails);
    const windows: Placed[] = [];
    for (const window of hardest ? [] : alignedWindows(fitter, first, last, bits)) {
      if (fails(window)) hardest = window;
      if (hardest) break;
      windows.push(window);
    }
    if (!hardest) return windows;
  }
  return undefined;
}

export function worstUsage(segments: readonly Placed[]): number {
  return segments.reduce((worst, { fit }) => Math.max(worst, fit.usage), 0);
}
