import { bitLength, InputError } from "@lutsmith/base";
import type { FunctionSpecification } from "@lutsmith/core";
import { type Format, formatFor, type Range, rangeOf } from "@lutsmith/netlist";
import { cornerValues } from "../corners.js";
import { wordIn } from "../digits/reference.js";
import { type NumberSystem, type Places, placesFor, placesOf } from "../digits/system.js";
import { checkValueBits, lesser } from "../integers.js";

/** What a converter to digits takes and gives. It needs `bits`, or a number of digits, or both. */
export interface ToRadixPorts extends NumberSystem {
  /** The width of `value`; by default, enough for every number that the digits can write. */
  readonly bits?: number;
  /**
   * `value` is in two's complement, the digits give its magnitude, and the output `negative` its
   * sign. Balanced digits always take a signed value, and need no such output.
   */
  readonly signed?: boolean;
  /** Adds the output `invalid`, which is 1 when the digits cannot write the value. */
  readonly checkDigits?: boolean;
}

export interface Problem {
  readonly system: Places;
  readonly format: Format;
  /** The values that both the port and the digits hold. */
  readonly range: Range;
  readonly hasSign: boolean;
  readonly checkDigits: boolean;
}

export function problemOf(options: ToRadixPorts): Problem {
  const { bits, checkDigits = false } = options;
  const isBalanced = options.code === "balanced";
  const hasSign = options.signed === true && !isBalanced;
  const signed = hasSign || isBalanced;
  if (bits === undefined && typeof options.radix !== "object" && options.digits === undefined) {
    throw new InputError("give the number of bits, or the number of digits");
  }
  const given = bits === undefined ? undefined : { width: bits, signed, fractionBits: 0 };
  const system = given
    ? placesFor(options, signed ? -rangeOf(given).min : rangeOf(given).max)
    : placesOf(options);
  const written = { min: hasSign ? -system.max : system.min, max: system.max };
  const format = given ?? formatFor(written);
  const port = rangeOf(format);
  const range = { min: -lesser(-port.min, -written.min), max: lesser(port.max, written.max) };
  checkValueBits(range.max - range.min + 1n);
  // A list's items are as wide as the largest that occurs, which matters for a single digit.
  const isShort = system.places.length === 1 && system.places[0].isPlain;
  const itemBits = isShort ? bitLength(magnitudeOf(range)) : system.itemBits;
  return { system: { ...system, itemBits }, format, range, hasSign, checkDigits };
}

export function magnitudeOf({ min, max }: Range): bigint {
  return max > -min ? max : -min;
}

export function toDigitsSpecification(problem: Problem): FunctionSpecification {
  const { system, format, range, hasSign, checkDigits } = problem;
  const weights = [...system.places.map(({ weight }) => weight), system.max];
  const legal = checkDigits ? rangeOf(format) : range;
  return {
    kind: "function",
    ranges: { value: legal },
    corners: cornerValues(legal, weights).map((value) => ({ value })),
    ...(checkDigits && {
      sample: (random) => ({ value: random.within(random.below(4) > 0 ? range : legal) }),
    }),
    expect({ value }) {
      if (value < range.min || value > range.max) return { invalid: 1n };
      return {
        digits: wordIn(system, hasSign && value < 0n ? -value : value),
        ...(hasSign && { negative: BigInt(value < 0n) }),
        ...(checkDigits && { invalid: 0n }),
      };
    },
  };
}
