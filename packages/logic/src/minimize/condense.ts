// A truth table has a row for each point, and most steps of minimisation are quadratic in the rows.
import type { Cover } from "../cover/cover.js";
import { mergeOutputs } from "../cover/cubes.js";
import { coverToBdds, exactly, managerFor, termsWithin, withinLimits } from "../cover/diagrams.js";
import { coverOfSums, type LogicFunction } from "../cover/function.js";

const MIN_CUBES = 4096;
/** With more inputs a cover is no table, and its diagram may be huge. */
const MAX_INPUTS = 24;

/** The same function, with each long cover written anew from its decision diagram. */
export function condensed(logic: LogicFunction): LogicFunction {
  const { on, off, dontCare } = logic;
  return {
    on: condensedCover(on),
    ...(off && { off: condensedCover(off) }),
    ...(dontCare && { dontCare: condensedCover(dontCare) }),
  };
}

function condensedCover(cover: Cover): Cover {
  if (cover.size <= MIN_CUBES || cover.inputs > MAX_INPUTS) return cover;
  const sums = withinLimits(() => {
    const manager = managerFor(cover);
    // Sifting waits until the diagrams of the single rows are gone.
    manager.autoSift = false;
    const outputs = coverToBdds(cover, manager, manager.variables());
    manager.sift();
    return outputs.map((output) => termsWithin(exactly(output), cover.size));
  });
  const rewritten = sums && mergeOutputs(coverOfSums(cover.inputs, sums));
  return rewritten && rewritten.size < cover.size ? rewritten : cover;
}
