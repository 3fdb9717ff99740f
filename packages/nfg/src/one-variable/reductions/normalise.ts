// Roots, reciprocals and logarithms look the same in every octave. The input is shifted up to its
// leading one, one octave (or two, or three) is approximated, and the result is shifted or offset.
import { bitLength, clamp, type Pacer } from "@lutsmith/base";
import { magnitude, MAX_OUTPUT_BITS, samplesOf } from "@lutsmith/real/internal";
import { adder, type Goal, logic, shifter, total } from "../../parts/cost.js";
import { through } from "../../parts/integers.js";
import { exactly, planStorage, type Storage } from "../../parts/storage.js";
import { Curve } from "../target/curve.js";
import { Target } from "../target/target.js";
import type { Reduced } from "./reduction.js";

const MIN_OCTAVES = 3;
const MAX_GROWTH = 8;
/** How closely the law must hold, in units of the values' own doubt. */
const AGREEMENT = 4;
const OCTAVE_SAMPLES = 37;
const BATCH = 4096;
/** A logarithm's two terms each get this many bits below the output's last place. */
export const LOGARITHM_GUARD_BITS = 2;

/** The input goes up by `octaves` bits at a time, 0 to `maxSteps` times, until it has its top digit. */
export interface Normalisation {
  readonly kind: "normalise";
  readonly bits: number;
  readonly octaves: number;
  readonly maxSteps: number;
  /** For a power: each step makes the function 2^`growth` times as large. 0 for a logarithm. */
  readonly growth: number;
  /** For a logarithm: what to add after each number of steps. */
  readonly offsets?: Storage;
  /** The output for an input of 0, if that is in the range. */
  readonly atZero?: number;
  /** The outputs to hold the result within, where rounding could carry it past the port's. */
  readonly limits?: readonly [min: number, max: number];
}

/** How far the inner result goes down after some steps. The largest results do not move. */
export function shiftAfter({ growth, maxSteps }: Normalisation, steps: number): number {
  if (growth === 0) return LOGARITHM_GUARD_BITS;
  return growth > 0 ? growth * steps : -growth * (maxSteps - steps);
}

export async function normalise(
  target: Target,
  goal: Goal,
  pacer: Pacer,
): Promise<Reduced | undefined> {
  const { curve, first, last, min, max, tolerance } = target;
  const [bits, least] = [bitLength(last), Math.max(first, 1)];
  const isPlain = target.pins.size === 0 && target.direction === 0 && tolerance > 0.9;
  if (first < 0 || bits - bitLength(least) <= MIN_OCTAVES || !isPlain || !curve.source.series)
    return undefined;
  const law = findLaw(target, least);
  if (!law) return undefined;
  const { octaves, growth, rise } = law;
  const maxSteps = Math.floor((bits - bitLength(least)) / octaves);
  const [low, high] = curve.extremes().map((code) => curve.at(code));
  const offsets =
    growth === 0
      ? through(0, maxSteps).map((steps) => Math.round(-steps * rise * 2 ** LOGARITHM_GUARD_BITS))
      : undefined;
  const plan: Normalisation = {
    kind: "normalise",
    bits,
    octaves,
    maxSteps,
    growth,
    offsets: offsets && planStorage(exactly(offsets), goal),
    atZero: first === 0 ? clamp(Math.round(curve.at(0)), min, max) : undefined,
    limits: low - tolerance < min - 1 || high + tolerance > max + 1 ? [min, max] : undefined,
  };
  const inner = await innerTarget(target, plan, pacer);
  if (!inner || !(await agrees(target, inner, { plan, rise }, pacer))) return undefined;
  const outputBits = bitLength(max - min);
  const finish = plan.offsets?.cost ?? shifter(outputBits, Math.abs(growth) * maxSteps);
  return {
    reductions: [plan],
    inner,
    cost: total(
      shifter(bits, maxSteps),
      logic(bits + (plan.limits ? outputBits : 0)),
      finish,
      adder(outputBits),
    ),
  };
}

/** f(2^octaves · x) is 2^growth · f(x), or else f(x) + rise. */
function findLaw(
  { curve, last }: Target,
  least: number,
): { octaves: number; growth: number; rise: number } | undefined {
  for (const octaves of [1, 2, 3]) {
    const top = Math.floor(last / 2 ** octaves);
    const pairs = samplesOf({ first: least, last: top }, 16).map((code) => [
      curve.at(code),
      curve.at(code * 2 ** octaves),
    ]);
    const [[a, b]] = [...pairs].sort((p, q) => Math.abs(q[0]) - Math.abs(p[0]));
    const growth = Math.round(Math.log2(b / a));
    const doubt = 2 * curve.doubt * (1 + Math.abs(b / a));
    const isPower =
      growth !== 0 &&
      Math.abs(growth) <= MAX_GROWTH &&
      pairs.every(([p, q]) => Math.abs(p * 2 ** growth - q) <= doubt);
    if (isPower) return { octaves, growth, rise: 0 };
    const isLogarithm =
      octaves === 1 &&
      Math.abs(b - a) > 1 &&
      pairs.every(([p, q]) => Math.abs(q - p - (b - a)) <= 4 * curve.doubt);
    if (isLogarithm) return { octaves, growth: 0, rise: b - a };
  }
  return undefined;
}

/** The top octaves, at the scale of the largest results. They may reach past the user's range. */
async function innerTarget(
  target: Target,
  plan: Normalisation,
  pacer: Pacer,
): Promise<Target | undefined> {
  const { source, inFrac, outFrac, doubt } = target.curve;
  const span = { first: 2 ** (plan.bits - plan.octaves), last: 2 ** plan.bits - 1 };
  const grid = { source, ...span, inFrac, outFrac: outFrac + shiftAfter(plan, 0) };
  const values = source.series?.(
    [{ low: span.first / 2 ** inFrac, high: span.last / 2 ** inFrac }],
    0,
  )[0];
  if (!values || !(magnitude(values) * 2 ** grid.outFrac < 2 ** MAX_OUTPUT_BITS)) return undefined;
  const curve = await Curve.of(grid, pacer);
  // After the last rounding's half, and for a logarithm the offset's eighth, this much is left.
  const spare = target.tolerance - 2 * AGREEMENT * Math.max(doubt, curve.doubt);
  const tolerance =
    plan.growth === 0
      ? (spare - 0.625) * 2 ** LOGARITHM_GUARD_BITS
      : Math.min(spare, 2 * spare - 1);
  if (tolerance < 0.6) return undefined;
  return new Target(curve, {
    ...span,
    tolerance,
    min: -Infinity,
    max: Infinity,
    pins: new Map(),
    direction: 0,
  });
}

/** Whether the law holds at every listed input, or else at samples from each octave. */
async function agrees(
  { curve, first, last }: Target,
  inner: Target,
  { plan, rise }: { plan: Normalisation; rise: number },
  pacer: Pacer,
): Promise<boolean> {
  const doubt = AGREEMENT * Math.max(curve.doubt, inner.curve.doubt);
  for (let bits = bitLength(Math.max(first, 1)); bits <= plan.bits; bits++) {
    const [from, to] = [Math.max(2 ** (bits - 1), first), Math.min(2 ** bits - 1, last)];
    const steps = Math.floor((plan.bits - bits) / plan.octaves);
    const [up, down] = [2 ** (steps * plan.octaves), 2 ** -shiftAfter(plan, steps)];
    const stride = curve.values ? 1 : Math.ceil((to - from + 1) / OCTAVE_SAMPLES);
    for (let code = from; code <= to;) {
      await pacer.tick("comparing the octaves", code / last);
      const codes: number[] = [];
      for (; code <= to && codes.length < BATCH; code += stride) codes.push(code);
      const [wanted, got] = [curve.atAll(codes), inner.curve.atAll(codes.map((at) => at * up))];
      for (let row = 0; row < codes.length; row++)
        if (Math.abs(got[row] * down - steps * rise - wanted[row]) > doubt) return false;
    }
  }
  return true;
}
