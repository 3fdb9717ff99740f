// Segments that end anywhere, each as long as its minimax polynomial allows. Ends move to round
// inputs, which costs a few segments and makes the encoder's diagram far smaller.
import { bitLength, greatestOf } from "@lutsmith/base";
import { adder, type Goal, shifter, total } from "../../parts/cost.js";
import type { Frame } from "../../parts/frame.js";
import { planEncoder } from "../../parts/index-encoder.js";
import { floorTo, powerOfTwoFrom } from "../../parts/integers.js";
import { exactly, planStorage } from "../../parts/storage.js";
import type { Fit, Fitter } from "../polynomials/fitter.js";
import { isTight } from "../polynomials/probes.js";
import type { Placed } from "../polynomials/segment.js";
import type { Layout, LayoutOptions } from "./layout.js";

/** How many bits below the top one of a segment's length may place its end. */
const GRAINS = [1, 2, 4, Infinity];
/** A window starts at a multiple of a quarter of its size, so its start takes two bits to store. */
const START_BITS = 2;
const MAX_FREE_SEGMENTS = 2 ** 12;
/** A tight tolerance makes each fit read all of its inputs. */
const MAX_TIGHT_INPUTS = 2 ** 17;

export function* freeLayouts(
  fitter: Fitter,
  { goal, maxSegments }: LayoutOptions,
): Generator<Layout> {
  if (isTight(fitter.target) && fitter.target.count > MAX_TIGHT_INPUTS) return;
  let words = 2 * Math.min(maxSegments, MAX_FREE_SEGMENTS);
  for (const grain of GRAINS) {
    // Finer ends make a larger encoder, which only pays if the memory halves or rounding is starved.
    const fewest = greedy(
      fitter,
      fitter.maxUsage,
      grain,
      grain === 2 ? Math.min(words, maxSegments) : words / 2,
    );
    if (!fewest) continue;
    words = powerOfTwoFrom(fewest.length);
    yield cascadeLayout("free", fitter.target.frame, levelled(fitter, fewest, grain, words), goal);
  }
}

/** The fewest segments that keep within `usage`. */
export function greedy(
  fitter: Fitter,
  usage: number,
  grain: number,
  maxSegments: number,
): Fit[] | undefined {
  const { first, last } = fitter.target;
  const fits: Fit[] = [];
  for (let start = first, length = last - first + 1; start <= last; start += length) {
    if (fits.length >= maxSegments) return undefined;
    const fit = longestFrom(fitter, start, { usage, grain, guess: length });
    fits.push(fit);
    length = fit.last - start + 1;
  }
  return fits;
}

/** Searches outward from a guess at the length, and then by halving. */
function longestFrom(
  fitter: Fitter,
  start: number,
  { usage, grain, guess }: Record<"usage" | "grain" | "guess", number>,
): Fit {
  const { base } = fitter.target.frame;
  const room = fitter.target.last + 1 - start;
  let best: Fit | undefined;
  let [good, bad] = [1, room + 1];
  for (let wanted = Math.max(Math.min(guess, room), 2), step = 0; good + 1 < bad;) {
    const unit = 2 ** Math.max(bitLength(wanted) - 1 - grain, 0);
    const round = base + floorTo(start + wanted - base, unit) - start;
    const length = Math.min(wanted >= room ? room : round > good ? round : round + unit, room);
    if (length >= bad) break;
    const fit = fitter.fitOnce(start, start + length - 1);
    step = Math.max(2 * step, unit, Math.ceil(length / 32));
    if (fit.usage <= usage) [best, good] = [fit, length];
    else bad = length;
    const middle = Math.floor((good + bad) / 2);
    wanted =
      fit === best
        ? Math.min(good + step, bad > room ? room : middle)
        : Math.max(bad - step, middle);
  }
  return best ?? fitter.fitOnce(start, start);
}

/** Fills a memory of `words` words, so that every segment has more room for rounding. */
function levelled(fitter: Fitter, fewest: Fit[], grain: number, words: number): Fit[] {
  let [best, good, bad] = [fewest, fitter.maxUsage, 0];
  for (let round = 0; round < 3 && !isTight(fitter.target); round++) {
    const guess = good * (best.length / (words + 0.5)) ** (fitter.degree + 1);
    const usage = guess > bad ? guess : (good + bad) / 2;
    const fits = greedy(fitter, usage, grain, words);
    if (fits) [best, good] = [fits, usage];
    else bad = usage;
  }
  return best;
}

/** A layout whose encoder is a LUT cascade. */
export function cascadeLayout(
  kind: "free" | "chebyshev",
  frame: Frame,
  fits: readonly Fit[],
  goal: Goal,
): Layout {
  const segments = fits.map((fit) => place(fit, frame));
  const { cascade, cost: encoderCost } = planEncoder(
    fits.map(({ first }, k) => (k === 0 ? 0 : first - frame.base)),
    frame.bits,
    goal,
  );
  const widest = greatestOf(segments.map(({ windowBits }) => windowBits));
  const lacking = segments.map(({ windowBits }) => widest - windowBits);
  const shifts = planStorage(exactly(lacking), goal);
  const quarters = segments.map(
    ({ windowStart, windowBits }) =>
      ((windowStart - frame.base) / 2 ** (windowBits - START_BITS)) % 2 ** START_BITS,
  );
  const starts = planStorage(exactly(quarters), goal);
  const cost = total(
    encoderCost,
    shifts.cost,
    starts.cost,
    shifter(widest, greatestOf(lacking)),
    adder(START_BITS),
  );
  return {
    segments,
    encoder: { kind, cascade, widest, shifts, starts, startBits: START_BITS },
    cost,
  };
}

function place(fit: Fit, { base }: Frame): Placed {
  for (let windowBits = Math.max(bitLength(fit.last - fit.first), START_BITS); ; windowBits++) {
    const windowStart = base + floorTo(fit.first - base, 2 ** (windowBits - START_BITS));
    if (windowStart + 2 ** windowBits > fit.last) return { fit, windowStart, windowBits };
  }
}
