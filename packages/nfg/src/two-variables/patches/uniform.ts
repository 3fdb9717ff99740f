// Equal patches need no encoder: the top bits of the inputs are the address.
import { adder, priceOf, total } from "../../parts/cost.js";
import type { Contest } from "../../parts/design.js";
import { through } from "../../parts/integers.js";
import { exactly, MAX_TABLE_WORDS, planStorage } from "../../parts/storage.js";
import type { Surface } from "../target/surface.js";
import type { Box, Term } from "./fit.js";
import { type Patch, Patcher } from "./patch.js";
import { columnsOf, guardChoices, type PatchPlan } from "./plan.js";
import { affordablePatches, MAX_PATCHES } from "./planar.js";
import { isNeeded } from "./tree.js";

/** The cheapest even grid of patches with these terms, if one beats the ceiling. */
export async function planUniform(
  surface: Surface,
  terms: readonly Term[],
  { goal, ceiling, tick }: Contest,
): Promise<PatchPlan | undefined> {
  const patcher = new Patcher(surface, terms);
  const { xs, ys, frames } = surface;
  const sizes = through(0, frames[0].bits)
    .flatMap((xBits) =>
      through(0, frames[1].bits).map((yBits) => ({
        xBits,
        yBits,
        folds: surface.isSymmetric && xBits === yBits,
      })),
    )
    .map((size) => ({
      ...size,
      count: (((xs.last >> size.xBits) + 1) * ((ys.last >> size.yBits) + 1)) / (size.folds ? 2 : 1),
    }))
    .sort((a, b) => a.count - b.count);
  let best: PatchPlan | undefined;
  let limit = affordablePatches(
    ceiling,
    terms.length,
    goal,
    terms.length === 1 ? MAX_TABLE_WORDS / 2 : MAX_PATCHES,
  );
  // Where one size failed, the next is likely to fail too.
  const trouble: Box[] = [];
  for (const { xBits, yBits, folds, count } of sizes) {
    for (const guardBits of count > limit ? [] : terms.length === 1 ? [0] : guardChoices(surface)) {
      await tick();
      const holding = ({ x, y }: Box): Box => ({
        x: (x >> xBits) << xBits,
        y: (y >> yBits) << yBits,
        xBits,
        yBits,
      });
      if (
        trouble.some(
          (box) =>
            isNeeded(surface, holding(box), folds) && !patcher.patch(holding(box), guardBits),
        )
      )
        continue;
      const grid = gridOf(patcher, { xBits, yBits, folds, guardBits });
      if ("x" in grid) {
        trouble.splice(0, Infinity, grid, ...trouble.slice(0, 15));
        continue;
      }
      const { coefficients, cost } = columnsOf(grid.patches, { terms, guardBits }, folds, goal);
      const isFull = grid.rows.every((start, row) => start === row * 2 ** (frames[0].bits - xBits));
      const rows = isFull ? undefined : planStorage(exactly(grid.rows), goal);
      const plan: PatchPlan = {
        ...{ terms, guardBits, folds, coefficients, patches: grid.patches },
        encoder: { kind: "grid", xBits, yBits, rows },
        cost: rows ? total(cost, rows.cost, adder(Math.log2(count))) : cost,
      };
      if (priceOf(plan.cost, goal) < (best ? priceOf(best.cost, goal) : ceiling)) best = plan;
      limit = Math.min(limit, 1.5 * count);
    }
  }
  return best;
}

/** The patches row by row, or else the first box that has none. */
function gridOf(
  patcher: Patcher,
  size: Omit<Box, "x" | "y"> & { folds: boolean; guardBits: number },
): { patches: Patch[]; rows: number[] } | Box {
  const { surface } = patcher;
  const { xBits, yBits, folds, guardBits } = size;
  const patches: Patch[] = [];
  const rows: number[] = [];
  for (let row = 0; row <= surface.ys.last >> yBits; row++) {
    rows.push(0);
    for (let column = 0; column <= surface.xs.last >> xBits; column++) {
      const box = { x: column << xBits, y: row << yBits, xBits, yBits };
      if (!isNeeded(surface, box, folds)) continue;
      const patch = patcher.patch(box, guardBits);
      if (!patch) return box;
      rows[row] = patches.push(patch) - 1 - column;
    }
  }
  return { patches, rows };
}
