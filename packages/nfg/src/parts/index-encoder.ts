import { bitLength, greatestOf } from "@lutsmith/base";
import { type IndexCascade, planIndexCascade } from "@lutsmith/cascade";
import { adder, type Cost, type Goal, priceOf, table, total } from "./cost.js";

/** The cheapest LUT cascade that tells in which of the ranges from `starts` an input lies. */
export function planEncoder(
  starts: readonly number[],
  bits: number,
  goal: Goal,
): { cascade: IndexCascade; cost: Cost } {
  // Each cell is a pipeline stage, which is worth a few LUTs.
  const cascade = planIndexCascade(starts, bits, {
    price: (...cell) => priceOf(total(cellCost(...cell), adder(3)), goal),
  });
  const cells = cascade.cells.map(({ rails, weights }) =>
    cellCost(rails.length, bitLength(greatestOf(rails)), bitLength(greatestOf(weights))),
  );
  return { cascade, cost: total(...cells) };
}

function cellCost(words: number, railBits: number, weightBits: number): Cost {
  return total(table(words, railBits + weightBits), adder(weightBits));
}
