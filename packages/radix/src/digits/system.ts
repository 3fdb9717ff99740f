import {
  bitLength,
  checkWhole,
  exactInteger,
  InputError,
  type Integer,
  LimitError,
} from "@lutsmith/base";
import { checkOptions } from "@lutsmith/core/internal";
import type { Range } from "@lutsmith/netlist";
import { twoTo } from "../integers.js";
import { MAX_DIGITS, SYSTEM_OPTIONS } from "../options.js";
import { type Coding, codingOf, type DigitCode } from "./codes.js";

const MAX_RADIX_BITS = 128;

/** A way to write whole numbers as digits, the least significant first. */
export interface NumberSystem {
  /** One radix for all digits, or a list with the radix of each, as `[60, 60, 24]`. */
  readonly radix: Integer | readonly Integer[];
  /** The number of digits. A list of radices sets it. */
  readonly digits?: number;
  /** `binary` by default. */
  readonly code?: DigitCode;
}

/** One position of a number. */
export interface Place extends Coding {
  readonly weight: bigint;
}

/** A checked system of a known length, with the range of its numbers. */
export interface Places extends Range {
  readonly places: readonly Place[];
  /** The width of each item of a port of digits. */
  readonly itemBits: number;
  /** The system in words, such as `8 digits of radix 3`. */
  readonly description: string;
}

function checkedRadix(given: Integer): bigint {
  const radix = exactInteger("a radix", given);
  if (radix < 2n)
    throw new InputError(`a radix must be at least 2, not ${radix}`, { option: "radix" });
  if (radix <= twoTo(MAX_RADIX_BITS)) return radix;
  throw new LimitError(`a radix has ${bitLength(radix)} bits; the limit is 2^${MAX_RADIX_BITS}`, {
    option: "radix",
  });
}

export function placesOf({ radix, digits, code = "binary" }: NumberSystem): Places {
  checkOptions(SYSTEM_OPTIONS, { digits, code });
  const isMixed = typeof radix === "object";
  const count = isMixed ? radix.length : digits;
  if (count === undefined)
    throw new InputError("give the number of digits, or a list of radices", { option: "digits" });
  checkWhole("the number of digits", count, 1, MAX_DIGITS);
  if (digits !== undefined && digits !== count) {
    throw new InputError(`there are ${count} radices, but ${digits} digits`, { option: "digits" });
  }
  const radices = isMixed
    ? radix.map(checkedRadix)
    : Array<bigint>(count).fill(checkedRadix(radix));
  const itemBits = Math.max(...radices.map((each) => bitLength(each - 1n)));
  let [weight, min] = [1n, 0n];
  const places = radices.map((each) => {
    const place = { ...codingOf(each, code, itemBits), weight };
    min += place.least * weight;
    weight *= each;
    return place;
  });
  const kind = `${code === "binary" ? "" : `${code} `}digit${count === 1 ? "" : "s"}`;
  const base = isMixed ? `the radices ${radices.join(", ")}` : `radix ${radices[0]}`;
  const description = `${count} ${kind} of ${base}`;
  return { places, itemBits, min, max: min + weight - 1n, description };
}

/** The system's own length if it has one, or else the fewest digits that hold a magnitude. */
export function placesFor(system: NumberSystem, magnitude: bigint): Places {
  if (typeof system.radix === "object" || system.digits !== undefined) return placesOf(system);
  const radix = checkedRadix(system.radix);
  const span = system.code === "balanced" ? 2n * magnitude : magnitude;
  let digits = 1;
  for (let count = radix; count <= span; count *= radix) {
    if (++digits > MAX_DIGITS) throw new LimitError(`the limit is ${MAX_DIGITS} digits`);
  }
  return placesOf({ ...system, digits });
}
