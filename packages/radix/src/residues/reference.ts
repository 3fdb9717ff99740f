import { checkWhole, exactInteger, gcd, InputError, type Integer, modulo } from "@lutsmith/base";
import type { Range } from "@lutsmith/netlist";
import { inverseOf, productOf } from "../integers.js";

const MAX_MODULI = 64;

/** A residue number system. */
export interface ResidueSystem {
  /** Pairwise coprime, and at least 2 each. Their product M is the number of values. */
  readonly moduli: readonly Integer[];
  /** The values run from −⌊M/2⌋ to ⌈M/2⌉ − 1, and not from 0 to M − 1. */
  readonly signed?: boolean;
}

/** A checked system, with the range of its values. */
export interface Moduli extends Range {
  readonly moduli: readonly bigint[];
  readonly product: bigint;
  /** For each modulus, the value that has the residue 1 there and 0 elsewhere. */
  readonly basis: readonly bigint[];
}

export function moduliOf(system: ResidueSystem): Moduli {
  checkWhole("the number of moduli", system.moduli.length, 1, MAX_MODULI);
  const moduli = system.moduli.map((modulus) => exactInteger("a modulus", modulus));
  moduli.forEach((modulus, at) => {
    if (modulus < 2n) throw new InputError(`a modulus must be at least 2, not ${modulus}`);
    for (const earlier of moduli.slice(0, at)) {
      const factor = gcd(earlier, modulus);
      if (factor === 1n) continue;
      throw new InputError(
        `moduli ${earlier} and ${modulus} share the factor ${factor}; they must be pairwise coprime`,
      );
    }
  });
  const product = productOf(moduli);
  const basis = moduli.map((each) => (product / each) * inverseOf(product / each, each));
  const min = system.signed ? -(product / 2n) : 0n;
  return { moduli, product, basis, min, max: min + product - 1n };
}

/** The residues of a value within the system's range, each from 0 below its modulus. */
export function toResidues(value: Integer, system: ResidueSystem): bigint[] {
  const { moduli, min, max } = moduliOf(system);
  const number = exactInteger("the value", value);
  if (number >= min && number <= max) return moduli.map((modulus) => modulo(number, modulus));
  throw new InputError(
    `${number} is outside ${min} to ${max}, the range of the moduli ${moduli.join(", ")}`,
  );
}

/**
 * The value that has these residues, by the Chinese remainder theorem.
 *
 * @example
 * ```ts
 * fromResidues([2, 3, 2], { moduli: [3, 5, 7] }); // 23n
 * ```
 */
export function fromResidues(residues: readonly Integer[], system: ResidueSystem): bigint {
  const checked = moduliOf(system);
  const { moduli } = checked;
  if (residues.length !== moduli.length) {
    throw new InputError(`there are ${moduli.length} moduli, but ${residues.length} residues`);
  }
  const numbers = moduli.map((modulus, at) => {
    const residue = exactInteger(`residue ${at}`, residues[at]);
    if (residue >= 0n && residue < modulus) return residue;
    throw new InputError(
      `residue ${at} is ${residue}, but the residues modulo ${modulus} are 0 to ${modulus - 1n}`,
    );
  });
  return valueOfResidues(checked, numbers);
}

export function valueOfResidues(system: Moduli, residues: readonly bigint[]): bigint {
  const { basis, product, max } = system;
  const value = residues.reduce((sum, residue, at) => sum + residue * basis[at], 0n) % product;
  return value > max ? value - product : value;
}
