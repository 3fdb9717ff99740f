import { blaming, checkWhole, gcd, InputError, LimitError } from "@lutsmith/base";
import { checkOptions } from "@lutsmith/core/internal";
import { LFSR_OPTIONS, MAX_LFSR_DEGREE } from "../options.js";
import { checkPrimitive, LONG_DEGREES, primitiveTaps } from "./taps.js";

/** What describes a linear-feedback shift register. */
export interface LfsrOptions {
  /** The number of new bits at each clock; 1 by default. It may exceed the degree. */
  readonly step?: number;
  /** The bits of state. By default, the first of 89, 127, 521, 607, … that exceeds the step. */
  readonly degree?: number;
  /** In place of a degree: the exponents of a primitive polynomial, such as `[31, 3, 0]`. */
  readonly taps?: readonly number[];
  /** Any whole number from 0; 0 by default. It is hashed to a state that is not zero. */
  readonly seed?: bigint | number;
}

/**
 * A sequence of bits s in which s(t + degree) is the XOR of s(t + e) over the lower taps e. A state
 * holds `degree` bits of it and a word holds `step` bits, the earliest lowest.
 */
export interface Lfsr {
  readonly degree: number;
  /** The exponents of the polynomial, falling. */
  readonly taps: readonly number[];
  readonly step: number;
  /** The state at power-up and after a reset. */
  readonly initial: bigint;
  /** The number of clocks after which the words repeat. */
  readonly period: bigint;
  /** The word that a state shows, and the state one clock later. */
  advance(state: bigint): { word: bigint; state: bigint };
}

/** An LFSR whose taps have been shown to be primitive. Its bits are not fit for secrets. */
export function lfsr(options: LfsrOptions = {}): Lfsr {
  const { step = 1, seed = 0 } = options;
  checkOptions(LFSR_OPTIONS, options);
  const taps = blaming(options.taps ? "taps" : "degree", () => tapsOf(options, step));
  const [degree, ...lower] = taps;
  const states = (1n << BigInt(degree)) - 1n;
  const advance: Lfsr["advance"] = (state) => {
    if (typeof state !== "bigint" || state < 1n || state > states) {
      throw new InputError(`a state must be a bigint from 1 to 2^${degree} − 1, not ${state}`);
    }
    let bits = state;
    for (const { from, width } of blocksOf(taps, step)) {
      const block = lower.reduce((sum, tap) => sum ^ (bits >> BigInt(from + tap)), 0n);
      bits |= BigInt.asUintN(width, block) << BigInt(from + degree);
    }
    return { word: BigInt.asUintN(step, bits), state: bits >> BigInt(step) };
  };
  const initial = (hashed(seed, degree + 64) % states) + 1n;
  return { degree, taps, step, initial, period: states / gcd(states, BigInt(step)), advance };
}

/** Cuts a step into runs of new bits that depend on earlier runs alone. */
export function blocksOf(taps: readonly number[], step: number): { from: number; width: number }[] {
  const reach = taps[0] - taps[1];
  return Array.from({ length: Math.ceil(step / reach) }, (_, block) => ({
    from: block * reach,
    width: Math.min(reach, step - block * reach),
  }));
}

function tapsOf({ taps: given, degree }: LfsrOptions, step: number): number[] {
  const taps = given
    ? checkedTaps(given)
    : primitiveTaps(degree ?? LONG_DEGREES.find((long) => long > step) ?? MAX_LFSR_DEGREE);
  const text = taps.join(",");
  if (degree !== undefined && degree !== taps[0]) {
    throw new InputError(`the taps ${text} have degree ${taps[0]}, not ${degree}`);
  }
  checkPrimitive(taps);
  return taps;
}

function checkedTaps(given: readonly number[]): number[] {
  if (given.length > 65) throw new LimitError(`there are ${given.length} taps; the limit is 65`);
  for (const tap of given) checkWhole("a tap", tap, 0, MAX_LFSR_DEGREE);
  const taps = given.toSorted((a, b) => b - a);
  if (new Set(taps).size < taps.length || taps.at(-1) !== 0 || taps[0] < 2) {
    throw new InputError(
      `taps are different exponents, from a degree of at least 2 down to 0, not ${given.join(",")}`,
    );
  }
  return taps;
}

/** SplitMix64. From a state with few ones, sparse taps would need long to look random. */
function hashed(seed: bigint | number, width: number): bigint {
  if ((typeof seed !== "bigint" && !Number.isSafeInteger(seed)) || seed < 0) {
    throw new InputError(`the seed must be a whole number of at least 0, not ${seed}`);
  }
  let [rest, counter, bits] = [BigInt(seed), 0n, 0n];
  for (let have = 0; have < width || rest > 0n; have += 64, rest >>= 64n) {
    counter = BigInt.asUintN(64, counter + rest + 0x9e3779b97f4a7c15n);
    let mixed = BigInt.asUintN(64, (counter ^ (counter >> 30n)) * 0xbf58476d1ce4e5b9n);
    mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
    bits = (bits << 64n) | (mixed ^ (mixed >> 31n));
  }
  return bits;
}
