// The figures by which a plan for one variable describes itself.
import type { NfgArchitecture } from "../../request/options.js";
import type { Plan } from "../plan/plan.js";
import type { Reduction } from "../reductions/reduction.js";
import type { Problem } from "../target/problem.js";

export function architectureOf({ approximator }: Plan): NfgArchitecture {
  if (approximator.kind !== "piecewise") return approximator.kind;
  const degree = approximator.coefficients.length - 1;
  return degree === 1 ? "linear" : degree === 2 ? "quadratic" : "polynomial";
}

export function figuresOf(
  { approximator: plan, reductions }: Plan,
  { periodBits }: Problem,
): Record<string, number | string> {
  const figures: Record<string, number | string> = {};
  if (plan.kind === "piecewise") {
    figures.degree = plan.coefficients.length - 1;
    figures.segments = plan.segments.length;
    if (plan.segmentsBeforeHalving !== undefined)
      figures.segmentsBeforeHalving = plan.segmentsBeforeHalving;
    figures.segmentation = plan.encoder.kind;
    if (plan.widths.inRows) figures.multipliersInLogic = plan.widths.position.length;
  }
  if (plan.kind === "multipartite") figures.offsetTables = plan.offsets.length;
  const steps = [...(periodBits ? ["period"] : []), ...reductions.map(nameOf)];
  if (steps.length > 0) figures.reductions = steps.join(", ");
  return figures;
}

function nameOf(reduction: Reduction): string {
  switch (reduction.kind) {
    case "tails":
      return reduction.low && reduction.high
        ? "both tails"
        : reduction.low
          ? "low tail"
          : "high tail";
    case "mirror":
      return reduction.sign > 0 ? "even symmetry" : "odd symmetry";
    case "repeat":
      return reduction.sign > 0 ? "period" : "half wave";
    case "normalise":
      return "normalisation";
  }
}
