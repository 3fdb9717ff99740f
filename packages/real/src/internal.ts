// For Lutsmith's own packages. These names are no promise, and any release may change them.
export { causeOf, Domain, samplesOf } from "./codes/domain.js";
export { MAX_INPUT_BITS, MAX_OUTPUT_BITS } from "./codes/limits.js";
export {
  describeCode,
  describeInput,
  describeSpan,
  locate,
  parseRange,
  type Span,
  VARIABLES,
} from "./codes/range.js";
export {
  doubtFor,
  type Listing,
  measureAt,
  nearestAt,
  scaledBy,
  trueValues,
} from "./codes/true-values.js";
export type { Formula, Step } from "./formula/formula.js";
export { parseFormula } from "./formula/parse.js";
export { argumentsOf, partOf, reciprocalOf } from "./formula/part.js";
export { type Interval, magnitude, point } from "./values/interval.js";
export { throughPoints } from "./values/measured.js";
export { loadMpfr, Mpfr } from "./values/mpfr.js";
export { Undefined } from "./values/precise.js";
export { QuickEvaluator } from "./values/quick.js";
export { fromCallback, fromFormula, type RealFunction } from "./values/real-function.js";
