import { bitLength } from "@lutsmith/base";
import { adder } from "../../parts/cost.js";
import type { Fitter } from "../polynomials/fitter.js";
import { alignedWindows, type Layout, type LayoutOptions, widestWindows } from "./layout.js";

/** The fewest equal segments, and then more of them, which leave more room for rounding. */
export function* uniformLayouts(
  fitter: Fitter,
  { maxSegments, goal }: LayoutOptions,
): Generator<Layout> {
  const { base, bits } = fitter.target.frame;
  const fewest = widestWindows(fitter, 0, Infinity, bits, maxSegments);
  const doublings = goal.minimize === "luts" ? 4 : goal.minimize === "balance" ? 2 : 1;
  for (let more = 0; fewest && more <= Math.min(doublings, fewest[0].windowBits); more++) {
    if (fewest.length * 2 ** more > maxSegments) return;
    const windowBits = fewest[0].windowBits - more;
    const segments = [...alignedWindows(fitter, 0, Infinity, windowBits)];
    const firstIndex = (segments[0].windowStart - base) / 2 ** windowBits;
    const cost = adder(firstIndex > 0 ? bitLength(segments.length) / 2 : 0);
    yield { segments, encoder: { kind: "uniform", windowBits, firstIndex }, cost };
  }
}
