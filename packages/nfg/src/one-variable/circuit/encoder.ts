import { bitLength } from "@lutsmith/base";
import { buildIndexCascade } from "@lutsmith/cascade";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { trailingZeros } from "../../parts/integers.js";
import { readStorage } from "../../parts/storage-circuit.js";
import type { Encoder } from "../segmentation/layout.js";

/** An input's segment, and its offset in that segment's window, shifted up to one width. */
export interface Place {
  readonly index: Signal;
  readonly offset: Signal;
}

export function buildEncoder(m: Builder, encoder: Encoder, segments: number, input: Signal): Place {
  const indexFormat = uint(bitLength(segments - 1));
  const unsigned = (stored: Signal): Signal => stored.wrap(uint(stored.width));
  switch (encoder.kind) {
    case "uniform": {
      const { windowBits, firstIndex } = encoder;
      return {
        index: input.slice(windowBits).sub(firstIndex).wrap(indexFormat),
        offset: input.slice(0, windowBits),
      };
    }
    case "hierarchical": {
      const { topBits, zoneStarts, widest } = encoder;
      const zone = (
        topBits === undefined ? zoneOf(m, zoneStarts, 0, input) : input.slice(input.width - topBits)
      ).named("zone");
      const shift = unsigned(readStorage(m, "zone_shift", encoder.shifts, zone));
      const shifted = input.shiftLeft(shift).wrap(uint(widest + indexFormat.width));
      const index = readStorage(m, "zone_base", encoder.bases, zone)
        .add(shifted.slice(widest))
        .wrap(indexFormat);
      return { index, offset: shifted.slice(0, widest) };
    }
    default: {
      const { cascade, widest, startBits } = encoder;
      const index = buildIndexCascade(m, cascade, input, "encoder").wrap(indexFormat);
      const shift = unsigned(readStorage(m, "shift", encoder.shifts, index));
      const shifted = input.wrap(uint(widest)).shiftLeft(shift).wrap(uint(widest));
      const top = shifted
        .slice(widest - startBits)
        .sub(readStorage(m, "start", encoder.starts, index));
      return {
        index,
        offset: m.concat([shifted.slice(0, widest - startBits), top.wrap(uint(startBits))]),
      };
    }
  }
}

/** A tree of comparisons. Zones start at round inputs, so each is a gate on the top bits. */
function zoneOf(m: Builder, starts: readonly number[], firstZone: number, input: Signal): Signal {
  if (starts.length === 1) return m.constant(firstZone);
  const half = 2 ** (bitLength(starts.length - 1) - 1);
  return isBelow(input, starts[half]).select(
    zoneOf(m, starts.slice(0, half), firstZone, input),
    zoneOf(m, starts.slice(half), firstZone + half, input),
  );
}

/** Whether an integer is below a constant, from only the bits that matter. */
export function isBelow(value: Signal, limit: number): Signal {
  const zeros = trailingZeros(limit, Math.max(value.width - 1, 0));
  const top = value.scale(-zeros).truncate(0);
  return top.width === 1 && !top.signed && limit === 2 ** zeros
    ? top.not()
    : top.lt(limit / 2 ** zeros);
}
