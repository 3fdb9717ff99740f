// The segmentation of Nagayama, Sasao and Butler, "Programmable numerical function generators based
// on quadratic approximation" (2006). Each segment is as long as the error bound of Chebyshev
// interpolation allows, and the widest are then halved until the memory is full.
import { bitLength } from "@lutsmith/base";
import { magnitude, point, samplesOf } from "@lutsmith/real/internal";
import { powerOfTwoFrom } from "../../parts/integers.js";
import type { Fit, Fitter } from "../polynomials/fitter.js";
import { cascadeLayout } from "./free.js";
import type { Layout, LayoutOptions } from "./layout.js";

/** The paper gives the approximation a quarter of the last place, which is half of the room. */
const SHARE = 1 / 2;
const MAX_SEGMENTS = 2 ** 13;

export function* chebyshevLayouts(
  fitter: Fitter,
  { goal, maxSegments }: LayoutOptions,
): Generator<Layout> {
  const fits = chebyshevFits(fitter, Math.min(maxSegments, MAX_SEGMENTS));
  if (!fits) return;
  const needed = fits.length;
  while (fits.length < powerOfTwoFrom(needed)) {
    const widest = fits.reduce(
      (best, fit, k) => (fit.part.count > fits[best].part.count ? k : best),
      0,
    );
    const { first, last } = fits[widest];
    if (first === last) break;
    const middle = first + Math.floor((last - first) / 2);
    fits.splice(widest, 1, fitter.fitOnce(first, middle), fitter.fitOnce(middle + 1, last));
  }
  yield {
    ...cascadeLayout("chebyshev", fitter.target.frame, fits, goal),
    segmentsBeforeHalving: needed,
  };
}

function chebyshevFits(fitter: Fitter, maxSegments: number): Fit[] | undefined {
  const { first, last, tolerance, curve } = fitter.target;
  const allowed = Math.max(tolerance + curve.doubt - 0.5, 2 ** -8) * SHARE;
  const fits: Fit[] = [];
  for (let start = first; start <= last;) {
    if (fits.length === maxSegments) return undefined;
    // The length is found a bit at a time, from the top. A segment's end is the next one's start.
    let length = 0;
    for (let bit = bitLength(last - start) - 1; bit >= 0; bit--) {
      const end = start + length + 2 ** bit;
      if (end <= last && interpolationError(fitter, start, end) <= allowed) length += 2 ** bit;
    }
    // A polynomial passes through as many inputs as it has coefficients, whatever the bound says.
    const end = start + Math.max(length - 1, fitter.degree);
    let fit = fitter.fitOnce(start, start + length === last ? last : Math.min(end, last));
    // The bound knows nothing of a kink or a jump between its samples.
    while (fit.usage > fitter.maxUsage)
      fit = fitter.fitOnce(start, start + Math.floor((fit.last - start) / 2));
    fits.push(fit);
    start = fit.last + 1;
  }
  return fits;
}

/** 2 (h/4)^(n+1) · max |f^(n+1)| / (n+1)!, for degree n on a segment of width h. */
function interpolationError({ target, degree }: Fitter, first: number, last: number): number {
  const { source, inFrac, outFrac } = target.curve;
  const terms = samplesOf({ first, last }, 4).map((code) => {
    const term = source.series?.([point(code / 2 ** inFrac)], degree + 1)[degree + 1];
    return term ? magnitude(term) : 0;
  });
  return 2 * ((last - first) / 2 ** inFrac / 4) ** (degree + 1) * Math.max(...terms) * 2 ** outFrac;
}
