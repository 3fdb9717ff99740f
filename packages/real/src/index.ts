/**
 * Formulas, ranges, and their true values by intervals and MPFR.
 *
 * @module @lutsmith/real
 */
export { trueValue } from "./true-value.js";
export type { Point } from "./values/measured.js";
