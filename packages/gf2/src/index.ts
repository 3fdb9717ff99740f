/**
 * Linear-feedback shift registers with primitive taps, in software and as circuits.
 *
 * @module @lutsmith/gf2
 */
export { lfsrCircuit } from "./lfsr/circuit.js";
export { type Lfsr, lfsr, type LfsrOptions } from "./lfsr/lfsr.js";
