import { checkWhole, greatestOf, InputError, type Integer } from "@lutsmith/base";
import { rangeOf, sint } from "@lutsmith/netlist";
import { MAX_TAPS } from "../options.js";

const MAX_FRACTION_BITS = 256;

/** Coefficients as whole multiples of 2^−`fractionBits`. */
export interface Quantized {
  readonly taps: readonly bigint[];
  readonly fractionBits: number;
}

/** Integers that fit stay as they are. Anything else gets the finest scale at which it fits. */
export function quantize(coefficients: readonly Integer[], bits?: number): Quantized {
  checkWhole("the number of coefficients", coefficients.length, 1, MAX_TAPS);
  const reals = coefficients.map(Number);
  const endless = reals.findIndex((value) => !Number.isFinite(value));
  if (endless >= 0) throw new InputError(`coefficient ${endless + 1} is ${reals[endless]}`);
  const peak = greatestOf(reals.map(Math.abs));
  if (peak === 0) throw new InputError("every coefficient is 0");
  const { min, max } = rangeOf(sint(bits ?? 1));
  const fits = (taps: readonly Integer[]): boolean => taps.every((tap) => min <= tap && tap <= max);
  const inexact = coefficients.findIndex(
    (value) => typeof value !== "bigint" && !Number.isSafeInteger(value),
  );
  if (inexact < 0 && (bits === undefined || fits(coefficients))) {
    return { taps: coefficients.map(BigInt), fractionBits: 0 };
  }
  if (bits === undefined) {
    throw new InputError(
      `coefficient ${inexact + 1} is ${reals[inexact]}, which is no exact integer; ` +
        `give the number of coefficient bits (--coefficient-bits)`,
    );
  }
  for (let fractionBits = bits - Math.floor(Math.log2(peak)); ; fractionBits--) {
    if (Math.abs(fractionBits) > MAX_FRACTION_BITS) {
      throw new InputError(`the largest coefficient, ${peak}, is too far from 1; scale them first`);
    }
    // Ties go away from zero, which keeps an antisymmetric filter antisymmetric.
    const taps = reals.map(
      (value) => Math.sign(value) * Math.round(Math.abs(value) * 2 ** fractionBits),
    );
    if (fits(taps)) return { taps: taps.map(BigInt), fractionBits };
  }
}
