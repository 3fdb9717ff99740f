// Sizes one circuit for several functions.
import { bitLength, greatestOf, LimitError } from "@lutsmith/base";
import { planIndexCascade } from "@lutsmith/cascade";
import { FREE, type Goal, priceOf, table, total } from "../parts/cost.js";
import { powerOfTwoFrom, through } from "../parts/integers.js";
import type { NfgOptions } from "../request/options.js";
import { TERMS } from "../two-variables/patches/fit.js";
import { Patcher, type PatchFormat } from "../two-variables/patches/patch.js";
import { guardChoices, shapesOf, widthsOf } from "../two-variables/patches/plan.js";
import { MAX_PATCHES, startsOf } from "../two-variables/patches/planar.js";
import { cutAxes, type Leaf, Tree } from "../two-variables/patches/tree.js";
import type { Surface } from "../two-variables/target/surface.js";
import type { CellSize, Description } from "./description.js";
import { memoriesOf } from "./memories.js";

/** The encoder reads this many bits more than the functions need, for those that come later. */
const SPARE_DEPTH = 2;

/** The surfaces share their inputs and their output's format. */
export async function sizeFor(
  surfaces: readonly Surface[],
  options: Pick<NfgOptions, "degree" | "maxDegree" | "maxMultipliers">,
  goal: Goal,
  tick: () => Promise<void>,
): Promise<Description> {
  const { degree, maxDegree = Infinity, maxMultipliers = Infinity } = options;
  const shapes = shapesOf(surfaces[0].contract.spans.length).filter(
    (shape) =>
      shape.degree === (degree ?? shape.degree) &&
      shape.degree <= maxDegree &&
      shape.terms.length - 1 <= maxMultipliers,
  );
  let best: { description: Description; price: number } | undefined;
  for (const { terms } of shapes) {
    const patchers = surfaces.map((surface) => new Patcher(surface, terms));
    for (const guardBits of guardChoices(surfaces[0])) {
      const maxLeaves = best ? 4 * best.description.segments : MAX_PATCHES;
      const trees: Leaf[][] = [];
      for (const patcher of patchers) {
        const tree = new Tree(patcher, guardBits, false);
        const leaves =
          tree.estimateLeaves() > maxLeaves ? "too many" : await tree.grow({ maxLeaves }, tick);
        if (typeof leaves === "string") break;
        trees.push(leaves);
      }
      if (trees.length < surfaces.length) continue;
      const description = describe(surfaces[0], { terms, guardBits }, trees);
      const multipliers = description.widths
        .slice(1)
        .map((width): [number, number] => [width, surfaces[0].frames[0].bits]);
      const price = priceOf(
        total(...memoriesOf(description).map(({ words, width }) => table(words, width)), {
          ...FREE,
          multipliers,
        }),
        goal,
      );
      if (price < (best?.price ?? Infinity)) best = { description, price };
    }
  }
  if (best) return best.description;
  throw new LimitError(
    "a reloadable circuit has patches of degree 1 or 2 and at most 2^19 segments; take fewer bits, or allow degree 2",
  );
}

function describe(
  { contract, frames, min, max }: Surface,
  format: PatchFormat,
  trees: readonly Leaf[][],
): Description {
  const all = trees.flat();
  const bits = cutAxes(frames).length;
  const segments = Math.max(powerOfTwoFrom(greatestOf(trees.map(({ length }) => length))), 2);
  const depth = Math.min(greatestOf(all.map((leaf) => leaf.depth)) + SPARE_DEPTH, bits);
  const widths = widthsOf(all);
  // Any function within the output's range finds room for its constants, and its slopes get a bit more.
  widths[0] = Math.max(
    widths[0],
    2 + bitLength(Math.max(-min, max)) + Math.max(format.guardBits + 1, 0),
  );
  const first = Math.min(bitLength(segments - 1), depth);
  const encoders = [2, 3, 4].map((size) => {
    const later = through(0, Math.ceil((depth - first) / size) - 1).map((k) =>
      Math.min(size, depth - first - k * size),
    );
    return cellsFor(trees, first > 0 ? [first, ...later] : [], bits, segments);
  });
  const descriptions = encoders.map((cells) => ({
    ...{ inFrac: contract.inFrac, spans: contract.spans, output: contract.output, ...format },
    widths: format.terms.map((term) => widths[TERMS.indexOf(term)] + Number(term !== "1")),
    ...{
      segments,
      minDepth: all.reduce((least, leaf) => Math.min(least, leaf.depth), Infinity),
      cells,
    },
  }));
  const bitsIn = (description: Description): number =>
    memoriesOf(description).reduce((sum, { words, width }) => sum + words * width, 0);
  return descriptions.reduce((best, each) => (bitsIn(each) < bitsIn(best) ? each : best));
}

/** Each cell has one rail more than the hungriest function needs. */
function cellsFor(
  trees: readonly Leaf[][],
  cellBits: readonly number[],
  bits: number,
  segments: number,
): CellSize[] {
  const cascades = trees.map(
    (leaves) => planIndexCascade(startsOf(leaves), bits, { cellBits }).cells,
  );
  let left = cellBits.reduce((a, b) => a + b, 0);
  return cellBits.map((own, k) => {
    const weightBits = Math.min(bitLength(segments - 1), left);
    left -= own;
    const railBits =
      left === 0
        ? 0
        : 1 + bitLength(greatestOf(cascades.map((cells) => greatestOf(cells[k].rails))));
    return { bits: own, railBits, weightBits };
  });
}
