// Piecewise polynomials of one degree. Layouts are priced roughly, the promising ones get their
// widths by the error model, and the best of those by trying every input.
import { type Cost, type Goal, priceOf, table, total } from "../../parts/cost.js";
import type { Contest } from "../../parts/design.js";
import type { Frame } from "../../parts/frame.js";
import { through } from "../../parts/integers.js";
import { exactly, planStorage, type Storage } from "../../parts/storage.js";
import type { Segmentation } from "../../request/options.js";
import type { Widths } from "../polynomials/datapath.js";
import { Fitter } from "../polynomials/fitter.js";
import { type Judge, type Placed, Segment } from "../polynomials/segment.js";
import { WidthSearch } from "../polynomials/widths.js";
import { chebyshevLayouts } from "../segmentation/chebyshev.js";
import { freeLayouts } from "../segmentation/free.js";
import { hierarchicalLayouts } from "../segmentation/hierarchical.js";
import type { Encoder, Layout, LayoutOptions } from "../segmentation/layout.js";
import { uniformLayouts } from "../segmentation/uniform.js";
import type { Target } from "../target/target.js";

const MAX_SEGMENTS = 2 ** 15;
/** Up to this many inputs, every trial of widths can afford to try them all. */
const MAX_POLISHED_INPUTS = 2 ** 20 + 1;
/** What a later step can still save: narrower widths over even shares, and polish over the model. */
const ROUGH_MARGIN = 1.6;
const MODEL_MARGIN = 1.25;

const LAYOUTS: Record<Segmentation, (fitter: Fitter, options: LayoutOptions) => Iterable<Layout>> =
  {
    uniform: uniformLayouts,
    hierarchical: hierarchicalLayouts,
    free: freeLayouts,
    chebyshev: chebyshevLayouts,
  };

export interface PiecewisePlan {
  readonly kind: "piecewise";
  readonly frame: Frame;
  readonly segments: readonly {
    first: number;
    last: number;
    windowStart: number;
    windowBits: number;
  }[];
  readonly segmentsBeforeHalving?: number;
  readonly encoder: Encoder;
  readonly widths: Widths;
  /** A column for each coefficient, the constant first. */
  readonly coefficients: readonly Storage[];
  readonly cost: Cost;
}

/** A plan that the error model passes, and the way to make it certain. */
export interface Draft {
  readonly price: number;
  readonly finish: () => PiecewisePlan | undefined;
}

/** The drafts that may beat the ceiling. */
export async function draftPiecewise(
  target: Target,
  degree: number,
  segmentations: readonly Segmentation[],
  { goal, ceiling, tick }: Contest,
): Promise<Draft[]> {
  const fitter = new Fitter(target, degree);
  const drafts: Draft[] = [];
  let limit = ceiling;
  for (const segmentation of segmentations) {
    const rough: { layout: Layout; search: WidthSearch; price: number }[] = [];
    for (const layout of LAYOUTS[segmentation](fitter, {
      goal,
      maxSegments: affordableSegments(limit, degree, goal),
    })) {
      await tick();
      const segments = layout.segments.map((placed) => new Segment(tamed(placed, fitter), degree));
      const searches = waysToMultiply(goal, target).map((inRows) => {
        const search = new WidthSearch(segments, goal, inRows);
        return {
          layout,
          search,
          price: search.priceOf(search.evenShares()) + priceOf(layout.cost, goal),
        };
      });
      rough.push(...searches);
    }
    for (const { layout, search, price } of rough.sort((a, b) => a.price - b.price).slice(0, 4)) {
      await tick();
      const start =
        price <= ROUGH_MARGIN * MODEL_MARGIN * limit && search.loosen(search.evenShares(), "model");
      if (!start) continue;
      const widths = search.shrink(start, "model");
      const modelled = planOf(target, layout, search, widths, "model", goal);
      if (!modelled) continue;
      const finish = (): PiecewisePlan | undefined =>
        target.curve.values ? settled(target, layout, search, widths, goal) : modelled;
      drafts.push({ price: priceOf(modelled.cost, goal), finish });
      // Only trying every input shows that a draft is monotone, so one that may not be rules out less.
      limit = Math.min(limit, priceOf(modelled.cost, goal) * (target.direction === 0 ? 1 : 4));
    }
  }
  return drafts;
}

/** Whether products are rows in logic. Where DSPs may be used, both ways compete. */
function waysToMultiply({ minimize, onDevice }: Goal, { frame }: Target): boolean[] {
  if (minimize !== "luts" || frame.bits > 32) return [false];
  return onDevice && onDevice.dsps.most > 0 ? [false, true] : [true];
}

/** The best plan among the drafts, if one beats the ceiling. */
export async function finishBest(
  drafts: readonly Draft[],
  inputs: number,
  { goal, ceiling, tick }: Contest,
): Promise<PiecewisePlan | undefined> {
  const margin = inputs <= MAX_POLISHED_INPUTS ? MODEL_MARGIN : 1.02;
  let finalists = inputs <= 2 ** 17 ? 6 : 2;
  let [best, limit]: [PiecewisePlan | undefined, number] = [undefined, ceiling];
  for (const draft of [...drafts].sort((a, b) => a.price - b.price)) {
    await tick();
    if (draft.price > margin * limit || finalists === 0) break;
    const plan = draft.finish();
    if (inputs > 2 ** 17 && (best || ceiling < Infinity)) finalists--;
    else if (plan && priceOf(plan.cost, goal) <= draft.price) finalists--;
    if (!plan) continue;
    if (priceOf(plan.cost, goal) < limit) [best, limit] = [plan, priceOf(plan.cost, goal)];
  }
  return best;
}

function settled(
  target: Target,
  layout: Layout,
  search: WidthSearch,
  modelled: Widths,
  goal: Goal,
): PiecewisePlan | undefined {
  // A step back shows only late in a trial, so monotone trials take far longer.
  const polishes = target.count <= MAX_POLISHED_INPUTS / (target.direction === 0 ? 1 : 16);
  const asModelled = planOf(target, layout, search, modelled, "exact", goal);
  const start = asModelled
    ? modelled
    : target.direction === 0 || polishes
      ? search.loosen(modelled, "exact")
      : search.loosen(search.uncut(modelled), "exact", 2);
  if (!start || (asModelled && !polishes)) return asModelled;
  const plan = planOf(
    target,
    layout,
    search,
    polishes ? search.shrink(start, "exact") : start,
    "exact",
    goal,
  );
  return asModelled && plan && priceOf(asModelled.cost, goal) < priceOf(plan.cost, goal)
    ? asModelled
    : plan;
}

function planOf(
  target: Target,
  layout: Layout,
  search: WidthSearch,
  widths: Widths,
  judge: Judge,
  goal: Goal,
): PiecewisePlan | undefined {
  const rounded = search.roundAll(widths, judge);
  if (!rounded) return undefined;
  const coefficients = widths.coefficient.map((_, k) => {
    const column = exactly(rounded.map(({ codes }) => codes[k]));
    return planStorage(
      k > 0
        ? column
        : { ...column, highs: Float64Array.from(rounded, (row) => row.greatestConstant) },
      goal,
    );
  });
  return {
    kind: "piecewise",
    frame: target.frame,
    segments: layout.segments.map(({ fit, windowStart, windowBits }) => ({
      first: fit.first,
      last: fit.last,
      windowStart,
      windowBits,
    })),
    segmentsBeforeHalving: layout.segmentsBeforeHalving,
    encoder: layout.encoder,
    widths,
    coefficients,
    cost: total(
      layout.cost,
      search.arithmeticCost(widths),
      ...coefficients.map(({ cost }) => cost),
    ),
  };
}

/** A short segment takes the lowest degree that serves, lest its coefficients widen every word. */
function tamed(placed: Placed, fitter: Fitter): Placed {
  const { fit, windowBits } = placed;
  if (fit.part.count > 16 && fit.part.count >= 2 ** windowBits / 3) return placed;
  for (const degree of through(0, fitter.degree - 1)) {
    const simpler = fitter.fitOnce(fit.first, fit.last, degree);
    if (simpler.usage <= Math.max(fit.usage, 0.5)) return { ...placed, fit: simpler };
  }
  return placed;
}

/** Even compressed, a segment takes a few bits for each coefficient. */
function affordableSegments(price: number, degree: number, goal: Goal): number {
  let segments = MAX_SEGMENTS;
  while (segments > 1 && priceOf(table(segments, 6 * (degree + 1)), goal) > MODEL_MARGIN * price)
    segments /= 2;
  return segments;
}
