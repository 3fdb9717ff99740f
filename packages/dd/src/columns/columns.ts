// The columns of a decomposition chart, as edges. Everything here runs inside one operation.
import { LimitError } from "@lutsmith/base";
import { and, or } from "../bdd/apply.js";
import { intersects } from "../bdd/substitute.js";
import { colorGraph, type Coloring } from "../coloring.js";
import type { Arithmetic } from "../integer/arithmetic.js";
import { bddRules } from "../rules/kinds.js";
import { branch, child } from "../rules/structure.js";
import { FALSE, TRUE, ZERO } from "../store/layout.js";
import type { Store } from "../store/store.js";

const MAX_COLUMNS = 2 ** 22;
const MAX_PARTIAL_COLUMNS = 4096;

/** A function that is specified where the BDD `care` is 1. Elsewhere `value` is 0. */
export interface Specified {
  readonly value: number;
  readonly care: number;
}

/** One partial function for each output. */
export type RawColumn = readonly Specified[];

/** What a chart needs of a kind of diagram. */
export interface Values {
  cofactor(value: number, variable: number, side: 0 | 1): number;
  /** The function where `care` is 1, and 0 elsewhere. */
  within(value: number, care: number): number;
  /** Whether the two differ somewhere that both are specified. */
  conflict(a: Specified, b: Specified): boolean;
  /** The values of two that do not conflict, together. */
  unite(a: Specified, b: Specified): number;
}

export function booleanValues(store: Store): Values {
  const exceeds = (a: Specified, b: Specified): boolean =>
    intersects(store, a.value, and(store, b.care, b.value ^ 1));
  return {
    cofactor: (value, variable, side) => child(store, bddRules, value, variable, side),
    within: (value, care) => and(store, value, care),
    conflict: (a, b) => exceeds(a, b) || exceeds(b, a),
    unite: (a, b) => or(store, a.value, b.value),
  };
}

export function integerValues(store: Store, arithmetic: Arithmetic): Values {
  const within = (value: number, care: number): number =>
    care === TRUE ? value : arithmetic.select(store, care, value, ZERO);
  return {
    cofactor: (value, variable, side) => arithmetic.cofactor(store, value, variable, side === 1),
    within,
    conflict: (a, b) => within(a.value, b.care) !== within(b.value, a.care),
    unite: (a, b) => arithmetic.select(store, a.care, a.value, b.value),
  };
}

/** The distinct columns once one more variable is bound. */
export interface Stage {
  readonly variable: number;
  readonly columns: readonly RawColumn[];
  /** For each earlier column, the places of its two halves in `columns`. */
  readonly halves: readonly (readonly number[])[];
}

export function bind(
  store: Store,
  values: Values,
  earlier: readonly RawColumn[],
  variable: number,
): Stage {
  const places = new Map<string, number>();
  const columns: RawColumn[] = [];
  const placeOfHalf = (column: RawColumn, side: 0 | 1): number => {
    const half = column.map(({ value, care }) => ({
      value: values.cofactor(value, variable, side),
      care: child(store, bddRules, care, variable, side),
    }));
    const key = half.map(({ value, care }) => `${value} ${care}`).join();
    if (!places.has(key)) places.set(key, columns.push(half) - 1);
    if (columns.length > MAX_COLUMNS) throw new LimitError("a chart is limited to 2^22 columns");
    return places.get(key) ?? 0;
  };
  const halves = earlier.map((column) => [placeOfHalf(column, 0), placeOfHalf(column, 1)]);
  return { variable, columns, halves };
}

/** Sorts columns into few classes without a conflict, in the order of their first members. */
export function classify(values: Values, columns: readonly RawColumn[]): Coloring {
  if (columns.every((column) => column.every(({ care }) => care === TRUE))) {
    return { classes: columns.map((_, place) => [place]), isMinimum: true };
  }
  if (columns.length > MAX_PARTIAL_COLUMNS) {
    throw new LimitError(
      `the chart has ${columns.length} distinct columns; with don't-cares the limit is ${MAX_PARTIAL_COLUMNS}`,
    );
  }
  return colorGraph(columns.length, (a, b) =>
    columns[b].some((each, output) => values.conflict(each, columns[a][output])),
  );
}

/** Columns without a conflict, as one. */
export function uniteColumns(
  store: Store,
  values: Values,
  columns: readonly RawColumn[],
): RawColumn {
  return columns.reduce((all, column) =>
    all.map((each, output) => ({
      value: values.unite(each, column[output]),
      care: or(store, each.care, column[output].care),
    })),
  );
}

/** For each class, the BDD of the values of the bound variables that lead to one of its columns. */
export function selectors(
  store: Store,
  stages: readonly Stage[],
  classes: Coloring["classes"],
): number[] {
  // Only the columns that lead into a class are visited, so many small classes stay cheap.
  const parents = stages.map(({ columns, halves }) => {
    const lists = columns.map((): number[] => []);
    halves.forEach((places, parent) => {
      for (const place of places) lists[place].push(parent);
    });
    return lists;
  });
  const raise = (
    below: Map<number, number>,
    { variable, halves }: Stage,
    at: number,
  ): Map<number, number> => {
    const above = new Map<number, number>();
    for (const parent of [...below.keys()].flatMap((place) => parents[at][place])) {
      const [low, high] = halves[parent].map((place) => below.get(place) ?? FALSE);
      above.set(parent, branch(store, bddRules, variable, low, high));
    }
    return above;
  };
  return classes.map((members) => {
    const start = new Map<number, number>(members.map((place) => [place, TRUE]));
    return stages.reduceRight(raise, start).get(0) ?? FALSE;
  });
}
