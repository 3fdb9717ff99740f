import { CheckError, indices } from "@lutsmith/base";
import type { Cover } from "../cover/cover.js";
import {
  coverToBdds,
  intervalsOf,
  inverse,
  managerFor,
  termsWithin,
  withinLimits,
} from "../cover/diagrams.js";
import { coverOfSums, type LogicFunction } from "../cover/function.js";
import { smallCover } from "./heuristic.js";
import { minimize, type MinimizeOptions } from "./minimize.js";

/** The flips that are tried, times the cubes of each trial. */
const TRIAL_BUDGET = 100_000;

/** A cover of which some outputs are to be inverted. */
export interface PhasedCover {
  readonly cover: Cover;
  /** For each output, whether the cover gives its complement. */
  readonly inverted: readonly boolean[];
}

/** Like `minimize`, but an output may be built as its complement where that saves terms. */
export function minimizeWithPhases(
  logic: LogicFunction,
  options: MinimizeOptions = {},
): PhasedCover {
  const { inputs, outputs } = logic.on;
  const plain = { cover: minimize(logic, options), inverted: Array<boolean>(outputs).fill(false) };
  const manager = managerFor(logic.on);
  const intervals = intervalsOf(logic, manager);
  const ones = indices(outputs).map((output) => plain.cover.termsOf(output));
  const zeros = intervals.map((interval, output) =>
    withinLimits(() => termsWithin(inverse(interval), 100 + 20 * ones[output].length)),
  );
  const open = intervals.map(({ lower, upper }) => {
    const free = upper.andNot(lower);
    return withinLimits(() => termsWithin({ lower: free, upper: free }, 5000)) ?? [];
  });
  const dontCare = coverOfSums(inputs, open);
  const phased = (inverted: readonly boolean[]): LogicFunction => {
    const sums = ones.map((terms, at) => (inverted[at] ? zeros[at] : undefined) ?? terms);
    return { on: coverOfSums(inputs, sums), dontCare };
  };
  let spent = 0;
  let best = { inverted: plain.inverted, size: Infinity };
  const attempt = (inverted: boolean[]): void => {
    options.signal?.throwIfAborted();
    const trial = phased(inverted);
    spent += trial.on.size + dontCare.size;
    const { size } = smallCover(trial, "quick");
    if (size < best.size) best = { inverted, size };
  };
  attempt(plain.inverted);
  attempt(zeros.map((terms) => terms !== undefined));
  attempt(zeros.map((terms, at) => terms !== undefined && terms.length < ones[at].length));
  for (let before = Infinity; best.size < before;) {
    before = best.size;
    for (let output = 0; output < outputs && spent < TRIAL_BUDGET; output++) {
      if (zeros[output]) attempt(best.inverted.with(output, !best.inverted[output]));
    }
  }
  const { inverted } = best;
  const cover = inverted.includes(true) ? minimize(phased(inverted), options) : plain.cover;
  if (cover.size >= plain.cover.size) return plain;
  coverToBdds(cover, manager, manager.variables()).forEach((value, output) => {
    const { lower, upper } = inverted[output] ? inverse(intervals[output]) : intervals[output];
    if (lower.entails(value) && value.entails(upper)) return;
    throw new CheckError(`the cover with chosen phases is wrong at output ${output}`);
  });
  return { cover, inverted };
}
