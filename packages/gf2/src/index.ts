/**
 * Polynomials over GF(2): arithmetic, irreducibility, searches, field multipliers and LFSRs.
 *
 * @module @lutsmith/gf2
 */
export {
  type FieldCircuitOptions,
  fieldMultiplier,
  fieldSquarer,
  type MultiplierOptions,
} from "./circuits/multiplier.js";
export { Field } from "./field.js";
export { isIrreducible, isPrimitive } from "./irreducible/irreducible.js";
export { lfsrCircuit } from "./lfsr/circuit.js";
export { type Lfsr, lfsr, type LfsrOptions } from "./lfsr/lfsr.js";
export type { PolynomialLike } from "./polynomial/parse.js";
export { Polynomial } from "./polynomial/polynomial.js";
export {
  countPentanomials,
  firstIrreducible,
  type Interval,
  irreducibleDegrees,
  smallestPentanomial,
  trinomialDegrees,
  trinomials,
} from "./search.js";
