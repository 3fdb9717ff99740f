import { type Cover, textOfTerm } from "../cover/cover.js";
import { checkShape, findClash, type LogicFunction } from "../cover/function.js";
import { Demand } from "./demand.js";
import { Meter } from "./splitter.js";

/** A point at which a cover breaks a function. */
export interface Difference {
  /** The value of each input, such as `0110`. */
  readonly input: string;
  readonly output: number;
  /** What the function asks for there. */
  readonly expected: boolean;
}

/** Proves that a cover agrees with a function wherever that is specified, or shows where not. */
export function findDifference(logic: LogicFunction, cover: Cover): Difference | undefined {
  const { on, off, dontCare } = logic;
  checkShape(on, cover);
  const missing = pointOutside(on, cover.concat(dontCare));
  if (missing) return { ...missing, expected: true };
  if (off && !findClash(cover, off)) return undefined;
  const extra = off
    ? pointOutside(cover, dontCare ?? on.select([]), off)
    : pointOutside(cover, on.concat(dontCare));
  return extra && { ...extra, expected: false };
}

function pointOutside(
  inner: Cover,
  outer: Cover,
  within?: Cover,
): Omit<Difference, "expected"> | undefined {
  const demand = new Demand(outer, within, new Meter());
  for (let index = 0; index < inner.size; index++) {
    const gap = demand.gapIn(inner.cube(index));
    if (!gap) continue;
    const found = inner.select([]);
    found.push(gap);
    const input = textOfTerm(found.term(0), inner.inputs).replaceAll("-", "0");
    return { input, output: found.outputsOf(0)[0] };
  }
  return undefined;
}
