import { bitLength } from "@lutsmith/base";
import type { IndexCascade } from "@lutsmith/cascade";
import { adder, type Cost, FREE, type Goal, total } from "../../parts/cost.js";
import { exactly, planStorage, type Storage } from "../../parts/storage.js";
import type { Surface } from "../target/surface.js";
import { type Term, TERMS } from "./fit.js";
import type { Patch, PatchFormat } from "./patch.js";

export type PatchEncoder =
  | {
      readonly kind: "tree";
      readonly cascade: IndexCascade;
      /** The depth of the widest patch, and for each patch how much deeper it lies. */
      readonly minDepth: number;
      readonly maxDepth: number;
      readonly depths: Storage;
    }
  | {
      readonly kind: "grid";
      readonly xBits: number;
      readonly yBits: number;
      /** For each row of patches, what to add to the column; unless the rows are full. */
      readonly rows?: Storage;
    };

/** A function of two variables as patches. */
export interface PatchPlan extends PatchFormat {
  /** Whether the inputs are first put in order, as f(x, y) = f(y, x) allows. */
  readonly folds: boolean;
  readonly patches: readonly Patch[];
  readonly encoder: PatchEncoder;
  /** A column for each of the terms. */
  readonly coefficients: readonly Storage[];
  readonly cost: Cost;
}

/** The kinds of patch by their degree, the richest first. */
export function shapesOf(
  variables: number,
): { name: string; degree: number; terms: readonly Term[] }[] {
  if (variables === 1) {
    return [
      { name: "second-order", degree: 2, terms: ["1", "u", "uu"] },
      { name: "linear", degree: 1, terms: ["1", "u"] },
    ];
  }
  return [
    { name: "second-order", degree: 2, terms: TERMS },
    { name: "bilinear", degree: 2, terms: TERMS.slice(0, 4) },
    { name: "planes", degree: 1, terms: TERMS.slice(0, 3) },
  ];
}

/** The guard bits that are worth trying, the likeliest first. */
export function guardChoices({ tolerance }: Surface): number[] {
  const usual = tolerance < 0.55 ? 4 : -Math.round(Math.log2(tolerance - 0.5));
  return [usual, usual - 1, usual + 1];
}

/** For each of `TERMS`, the bits that its coefficients take as signed integers. */
export function widthsOf(patches: readonly Patch[]): number[] {
  return TERMS.map(
    (_, k) =>
      1 +
      bitLength(patches.reduce((most, { codes }) => Math.max(most, codes[k], -1 - codes[k]), 0)),
  );
}

/** The columns of coefficients, and what they and the arithmetic cost. */
export function columnsOf(
  patches: readonly Patch[],
  { terms }: PatchFormat,
  folds: boolean,
  goal: Goal,
): { coefficients: Storage[]; cost: Cost } {
  const coefficients = terms.map((term) => {
    const column = exactly(patches.map(({ codes }) => codes[TERMS.indexOf(term)]));
    return planStorage(
      term === "1"
        ? { ...column, highs: Float64Array.from(patches, (patch) => patch.greatestConstant) }
        : column,
      goal,
    );
  });
  const widths = widthsOf(patches);
  const [xBits, yBits] = [
    patches.reduce((most, patch) => Math.max(most, patch.xBits), 0),
    patches.reduce((most, patch) => Math.max(most, patch.yBits), 0),
  ];
  const products = terms.slice(1).map((term): Cost => {
    const width = widths[TERMS.indexOf(term)] + (term.length === 1 && terms.length > 3 ? 2 : 0);
    return total(adder(width + 2), {
      ...FREE,
      multipliers: [[width, term.endsWith("u") ? xBits : yBits]],
    });
  });
  return {
    coefficients,
    cost: total(
      ...coefficients.map(({ cost }) => cost),
      ...products,
      adder(folds ? 2 * (xBits + yBits) : 0),
    ),
  };
}
