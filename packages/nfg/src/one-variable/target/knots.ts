// A search tries a segment at a few dozen points. Knots add the points at which a kink, a jump or a
// narrow spike would otherwise hide: the range is cut until a quintic fits each box.
import { LimitError, type Pacer } from "@lutsmith/base";
import { magnitude, type Span } from "@lutsmith/real/internal";
import { through } from "../../parts/integers.js";
import { chebyshevCodes, dividedDifferences, fromNewton, valueOf } from "../../parts/polynomial.js";
import type { Curve } from "./curve.js";

const NODES = 6;
const SMALLEST_BOX = 16;
const TOLERANCE_ULP = 2 ** -4;
const MAX_UNLISTED_KNOTS = 2 ** 19;

export async function findKnots(curve: Curve, pacer: Pacer): Promise<Float64Array> {
  const knots: number[] = [];
  const boxes: Span[] = [curve];
  for (let box = boxes.pop(); box; box = boxes.pop()) {
    const { first, last } = box;
    if (last - first < SMALLEST_BOX) {
      knots.push(...through(first, last));
      continue;
    }
    await pacer.tick("surveying the function", (first - curve.first) / (curve.last - curve.first));
    const nodes = chebyshevCodes(first, last, NODES);
    if (curve.values ? fitsList(curve, box, nodes) : fitsByRemainder(curve, box)) {
      knots.push(...nodes);
    } else {
      const middle = first + Math.floor((last - first) / 2);
      boxes.push({ first: middle + 1, last }, { first, last: middle });
    }
    if (!curve.values && knots.length > MAX_UNLISTED_KNOTS) {
      throw new LimitError(
        `${curve.source.text} is too rough to bound over more than 2^24 inputs; take fewer input bits`,
      );
    }
  }
  return Float64Array.from(knots);
}

function fitsList(curve: Curve, { first, last }: Span, nodes: readonly number[]): boolean {
  const [middle, scale] = [(first + last) / 2, 2 / (last - first)];
  const xs = nodes.map((code) => (code - middle) * scale);
  const quintic = fromNewton(
    xs,
    dividedDifferences(
      xs,
      nodes.map((code) => curve.at(code)),
    ),
  );
  const tolerance = TOLERANCE_ULP + 8 * curve.doubt;
  for (const stride of [Math.ceil((last - first) / 16), 1]) {
    for (let code = first; code <= last; code += stride) {
      if (Math.abs(valueOf(quintic, (code - middle) * scale) - curve.at(code)) > tolerance)
        return false;
    }
  }
  return true;
}

function fitsByRemainder({ source, inFrac, outFrac }: Curve, { first, last }: Span): boolean {
  const box = { low: first / 2 ** inFrac, high: last / 2 ** inFrac };
  const series = source.series?.([box], NODES);
  if (!series) return false;
  const remainder = 4 * magnitude(series[NODES]) * ((box.high - box.low) / 4) ** NODES;
  // Where a function rests on a limit, it may have a kink anywhere, but none that matters.
  const spread = series[0].high - series[0].low;
  return [remainder, spread].some((miss) => miss * 2 ** outFrac <= TOLERANCE_ULP);
}
