/**
 * Converters between any radix, decimal codes, residue number systems and binary.
 *
 * @module @lutsmith/radix
 */
export type { DigitCode } from "./digits/codes.js";
export { decodeDigits, encodeDigits, fromDigits, toDigits } from "./digits/reference.js";
export type { NumberSystem } from "./digits/system.js";
export { type FromRadixOptions, radixToBinary } from "./from-digits/core.js";
export type { FromRadixArchitecture, FromRadixStructure } from "./from-digits/plan.js";
export {
  binaryToResidues,
  type ToResiduesArchitecture,
  type ToResiduesOptions,
} from "./residues/forward.js";
export { type Proposal, type ProposalOptions, proposeModuli } from "./residues/propose.js";
export { fromResidues, type ResidueSystem, toResidues } from "./residues/reference.js";
export {
  type FromResiduesArchitecture,
  type FromResiduesOptions,
  residuesToBinary,
} from "./residues/reverse.js";
export { binaryToRadix, type ToRadixArchitecture, type ToRadixOptions } from "./to-digits/core.js";
export type { ToRadixPorts } from "./to-digits/problem.js";
