import { clamp } from "@lutsmith/base";
import { type Cost, priceOf, table } from "../../parts/cost.js";
import type { Contest } from "../../parts/design.js";
import type { Frame } from "../../parts/frame.js";
import { type Column, MAX_TABLE_WORDS, planStorage, type Storage } from "../../parts/storage.js";
import type { Target } from "../target/target.js";

/** An entry for each input from `frame.base` on. */
export interface TablePlan {
  readonly kind: "table";
  readonly frame: Frame;
  readonly storage: Storage;
  readonly cost: Cost;
}

export function planTable(target: Target, { goal, ceiling }: Contest): TablePlan | undefined {
  const { frame } = target;
  const words = target.last - frame.base + 1;
  // Only a staircase of wide steps gets below a bit for every few entries.
  const isHopeless = words > 2 ** 16 && priceOf(table(words / 8, 1), goal) > ceiling;
  if (!target.curve.values || words > MAX_TABLE_WORDS || isHopeless) return undefined;
  const storage = planStorage(windowsOf(target, frame), goal);
  return { kind: "table", frame, storage, cost: storage.cost };
}

/** A monotone table holds nearest values, since free choices within windows could cross. */
export function windowsOf(target: Target, { base }: Frame): Column {
  const lows = new Float64Array(target.last - base + 1);
  const highs = new Float64Array(lows.length);
  for (let k = 0; k < lows.length; k++) {
    const code = Math.max(base + k, target.first);
    lows[k] = target.lowAt(code);
    highs[k] = target.highAt(code);
    if (target.direction === 0) continue;
    const nearest = Math.round(target.curve.at(code));
    const held =
      k === 0
        ? nearest
        : target.direction * Math.max(target.direction * nearest, target.direction * lows[k - 1]);
    lows[k] = highs[k] = clamp(held, lows[k], highs[k]);
  }
  return { lows, highs };
}
