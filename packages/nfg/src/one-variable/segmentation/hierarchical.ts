// Two levels of power-of-two segments (Lee, Luk, Villasenor and Cheung, 2003): the range is cut into
// zones, evenly or by octaves toward its ends, and each zone evenly into as many segments as it needs.
import { bitLength } from "@lutsmith/base";
import { adder, type Goal, logic, shifter, total } from "../../parts/cost.js";
import { powerOfTwoFrom, through } from "../../parts/integers.js";
import { exactly, planStorage } from "../../parts/storage.js";
import type { Fitter } from "../polynomials/fitter.js";
import type { Placed } from "../polynomials/segment.js";
import {
  alignedWindows,
  type Layout,
  type LayoutOptions,
  widestWindows,
  worstUsage,
} from "./layout.js";
import { uniformLayouts } from "./uniform.js";

const MAX_TOP_BITS = 7;

/** 2^`bits` inputs from `start`, counted from the frame's base. */
interface Zone {
  readonly start: number;
  readonly bits: number;
}

export function* hierarchicalLayouts(
  fitter: Fitter,
  { goal, maxSegments }: LayoutOptions,
): Generator<Layout> {
  const { bits } = fitter.target.frame;
  if (bits < 2) {
    // One bit leaves no room for two levels.
    yield* uniformLayouts(fitter, { goal, maxSegments });
    return;
  }
  const even = through(1, Math.min(MAX_TOP_BITS, bits - 1)).map((topBits) => ({
    topBits,
    zones: through(0, 2 ** topBits - 1).map((k) => ({
      start: k * 2 ** (bits - topBits),
      bits: bits - topBits,
    })),
  }));
  const octaves = [1, 2, 4].map((most) => ({
    topBits: undefined,
    zones: octaveZones(fitter, most),
  }));
  const seen = new Set<string>();
  let limit = maxSegments;
  for (const { topBits, zones } of [...even, ...octaves].sort(
    (a, b) => a.zones.length - b.zones.length,
  )) {
    const fewest = zones.length <= limit && fill(fitter, zones, limit);
    if (!fewest) continue;
    const budget = powerOfTwoFrom(fewest.flat().length);
    limit = Math.min(limit, 2 * budget);
    for (const words of budget < limit ? [budget, 2 * budget] : [budget]) {
      const filled = spend(fitter, zones, fewest, words);
      const key = filled
        .flat()
        .map(({ windowBits }) => windowBits)
        .join();
      if (!seen.has(key)) yield layoutOf(fitter, zones, filled, topBits, goal);
      seen.add(key);
    }
  }
}

/** Halves toward each end of the frame, until what is left there needs at most `most` segments. */
function octaveZones(fitter: Fitter, most: number): Zone[] {
  const { first, last, frame } = fitter.target;
  const { base, bits } = frame;
  const toward = (
    startOf: (bits: number) => number,
    besideOf: (bits: number) => number,
  ): Zone[] => {
    const zones: Zone[] = [];
    let rest = bits - 1;
    while (
      rest > 0 &&
      !widestWindows(fitter, startOf(rest), startOf(rest) + 2 ** rest - 1, rest, most)
    ) {
      rest--;
      zones.push({ start: besideOf(rest), bits: rest });
    }
    return [...zones, { start: startOf(rest), bits: rest }];
  };
  const low = toward(
    () => 0,
    (rest) => 2 ** rest,
  );
  const high = toward(
    (rest) => 2 ** bits - 2 ** rest,
    (rest) => 2 ** bits - 2 ** (rest + 1),
  );
  return [...low.reverse(), ...high].filter(
    (zone) => base + zone.start <= last && base + zone.start + 2 ** zone.bits > first,
  );
}

function fill(fitter: Fitter, zones: readonly Zone[], maxSegments: number): Placed[][] | undefined {
  const filled: Placed[][] = [];
  let left = maxSegments;
  for (const { start, bits } of zones) {
    const windows = widestWindows(fitter, start, start + 2 ** bits - 1, bits, left);
    if (!windows) return undefined;
    filled.push(windows);
    left -= windows.length;
  }
  return filled;
}

/** Spends spare words on halving the segments of the zone that has the least room. */
function spend(
  fitter: Fitter,
  zones: readonly Zone[],
  fewest: readonly Placed[][],
  words: number,
): Placed[][] {
  const filled = [...fewest];
  const usages = filled.map(worstUsage);
  for (let left = words - fewest.flat().length; ;) {
    const worst = usages.indexOf(Math.max(...usages));
    if (usages[worst] < 0.05 || filled[worst][0].windowBits === 0) return filled;
    const { start, bits } = zones[worst];
    const halves = [
      ...alignedWindows(fitter, start, start + 2 ** bits - 1, filled[worst][0].windowBits - 1),
    ];
    left -= halves.length - filled[worst].length;
    if (left < 0) return filled;
    [filled[worst], usages[worst]] = [halves, worstUsage(halves)];
  }
}

function layoutOf(
  fitter: Fitter,
  zones: readonly Zone[],
  filled: readonly Placed[][],
  topBits: number | undefined,
  goal: Goal,
): Layout {
  const { frame } = fitter.target;
  const segments = filled.flat();
  const sizes = filled.flatMap((windows) =>
    windows.slice(0, 1).map(({ windowBits }) => windowBits),
  );
  const [widest, narrowest] = [Math.max(...sizes), Math.min(...sizes)];
  const words = powerOfTwoFrom(segments.length);
  let index = 0;
  const rows = filled.map((windows) => {
    const { windowStart, windowBits } = windows.at(0) ?? segments[0];
    const base = index - (((windowStart - frame.base) / 2 ** windowBits) % words);
    index += windows.length;
    return { shift: widest - windowBits, base: (base + words) % words };
  });
  const shifts = planStorage(exactly(rows.map(({ shift }) => shift)), goal);
  const bases = planStorage(exactly(rows.map(({ base }) => base)), goal);
  const indexBits = bitLength(words - 1);
  const zoning = logic(topBits === undefined ? zones.length : 0);
  const cost = total(
    shifts.cost,
    bases.cost,
    zoning,
    adder(indexBits),
    shifter(widest + indexBits, widest - narrowest),
  );
  const zoneStarts = zones.map(({ start }) => start);
  return {
    segments,
    encoder: { kind: "hierarchical", topBits, zoneStarts, widest, shifts, bases },
    cost,
  };
}
