// The words and figures by which a generator describes itself.
import { identifierFrom, rangeOf } from "@lutsmith/hdl";
import type { Plan } from "../plan/plan.js";
import type { Reduction } from "../reductions/reduction.js";
import type { Architecture, NfgOptions } from "../request/options.js";
import type { Problem } from "../request/problem.js";
import { describeCode, describeSpan } from "../request/range.js";

const MAX_NAME_LENGTH = 32;

/** The words of the formula, as in `nfg_sqrt_ln_x`. */
export function defaultName({ formula }: NfgOptions): string {
  const words = typeof formula === "string" ? (formula.match(/[A-Za-z0-9]+/g) ?? []) : [];
  return identifierFrom(
    ["nfg", ...words].join("_").toLowerCase().slice(0, MAX_NAME_LENGTH).replace(/_$/, ""),
  );
}

export function architectureOf({ approximator }: Plan): Architecture {
  if (approximator.kind !== "piecewise") return approximator.kind;
  const degree = approximator.coefficients.length - 1;
  return degree === 1 ? "linear" : degree === 2 ? "quadratic" : "polynomial";
}

export function summaryOf({ target }: Problem, options: NfgOptions): string {
  return `f = ${target.curve.source.text.trim()} for x in ${options.x.trim()}`.replace(/\s+/g, " ");
}

export function figuresOf({
  approximator: plan,
  reductions,
}: Plan): Record<string, number | string> {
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
  if (reductions.length > 0) figures.reductions = reductions.map(nameOf).join(", ");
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

export function notesOf(
  { input, output, target, maxErrorUlp, exactCodes }: Problem,
  options: NfgOptions,
): string[] {
  const ulp = describeCode(1, output.fractionBits);
  const port = rangeOf(input);
  const hasOutside = port.min < BigInt(target.first) || port.max > BigInt(target.last);
  const limits = describeSpan({ first: target.min, last: target.max }, output.fractionBits);
  return [
    maxErrorUlp === 0.5
      ? `The output is the nearest multiple of ${ulp} to the true value; a tie may go either way.`
      : `The output differs from the true value by less than ${maxErrorUlp} ulp, and one ulp is ${ulp}.`,
    ...(target.direction === 0
      ? []
      : [`The output never ${target.direction > 0 ? "falls" : "rises"} as x rises.`]),
    ...exactCodes.map(
      (code) =>
        `At x = ${describeCode(code, input.fractionBits)} the output is the nearest to the true value.`,
    ),
    ...(options.saturate ? [`The output saturates: values are held within ${limits}.`] : []),
    hasOutside
      ? `The port x can carry inputs outside the range ${describeSpan(target, input.fractionBits)}. Such an input gives a defined ` +
        `but meaningless output, the same every time, and disturbs no other result.`
      : "No input is outside the range: it takes in all that the port x can carry.",
  ];
}
