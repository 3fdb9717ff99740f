import { InputError } from "@lutsmith/base";
import { Bdd } from "../bdd/bdd.js";
import { edgeOf, engineOf } from "../diagram.js";
import type { Engine } from "../engine.js";
import { IntegerDiagram } from "../integer/integer-diagram.js";
import { TRUE } from "../store/layout.js";
import type { Variable } from "../variables.js";
import {
  bind,
  booleanValues,
  classify,
  integerValues,
  type RawColumn,
  selectors,
  type Stage,
  uniteColumns,
  type Values,
} from "./columns.js";

/** Where the functions of a chart are not specified. */
export interface ChartOptions {
  /** One set of don't-cares for all outputs, or one for each. */
  readonly dontCare?: Bdd | readonly Bdd[];
}

/** A class of compatible columns. */
export interface Column<D> {
  /** The values of the bound variables that belong to the class. */
  readonly when: Bdd;
  /** Each output as a function of the free variables; 0 where it does not matter. */
  readonly outputs: readonly D[];
  /** For each output, where it matters in no column of the class. */
  readonly dontCares: readonly Bdd[];
}

/** The columns of a decomposition chart, with compatible ones merged. */
export interface Chart<D> {
  /** Their `when`s are disjoint, and cover every value of the bound variables. */
  readonly columns: readonly Column<D>[];
  /** Whether no merging has fewer. False only if the search among don't-cares gave up. */
  readonly isMinimum: boolean;
}

/**
 * The decomposition chart of one or several functions for any set of bound variables, wherever they
 * lie in the order. Encoding its columns gives f(bound, free) = g(h(bound), free).
 */
export function decompositionChart<D extends Bdd | IntegerDiagram>(
  functions: D | readonly D[],
  bound: Iterable<Variable>,
  options: ChartOptions = {},
): Chart<D> {
  const problem = new Problem(functions, options);
  const { engine, values, outputs } = problem;
  const chosen = engine.variables.list(bound);
  const { merged, whens, isMinimum } = engine.run(() => {
    const { stages, columns } = problem.bindAll(chosen);
    const { classes, isMinimum } = classify(values, columns);
    const members = classes.map((places) => places.map((place) => columns[place]));
    const merged = members.map((list) => uniteColumns(engine.store, values, list));
    return { merged, whens: selectors(engine.store, stages, classes), isMinimum };
  });
  const columns = merged.map((column, at) => ({
    when: new Bdd(engine, whens[at]),
    outputs: column.map(({ value }) => outputs[0].wrap(value) as D),
    dontCares: column.map(({ care }) => new Bdd(engine, care ^ 1)),
  }));
  return { columns, isMinimum };
}

/** The number of columns that `decompositionChart` gives, without the cost of building them. */
export function columnMultiplicity<D extends Bdd | IntegerDiagram>(
  functions: D | readonly D[],
  bound: Iterable<Variable>,
  options: ChartOptions = {},
): number {
  const problem = new Problem(functions, options);
  const { engine, values } = problem;
  const chosen = engine.variables.list(bound);
  return engine.run(() => classify(values, problem.bindAll(chosen).columns).classes.length);
}

/** The column multiplicity with the top 0, 1, 2, … and all levels of the present order bound. */
export function columnMultiplicities<D extends Bdd | IntegerDiagram>(
  functions: D | readonly D[],
  options: ChartOptions = {},
): number[] {
  const problem = new Problem(functions, options);
  const { engine, values } = problem;
  return engine.runInOrder(() => {
    const { stages } = problem.bindAll(engine.store.order);
    return [1, ...stages.map(({ columns }) => classify(values, columns).classes.length)];
  });
}

/** The checked functions of a chart. */
class Problem<D extends Bdd | IntegerDiagram> {
  readonly outputs: readonly D[];
  readonly engine: Engine;
  readonly values: Values;
  private readonly cares: readonly number[];

  constructor(functions: D | readonly D[], { dontCare }: ChartOptions) {
    this.outputs = [functions].flat() as D[];
    const engine = (this.engine = engineOf(this.outputs));
    const [first] = this.outputs;
    const isInteger = first instanceof IntegerDiagram;
    for (const output of this.outputs) edgeOf(engine, output, isInteger ? first.kind : "bdd");
    this.values = isInteger
      ? integerValues(engine.store, first.arithmetic)
      : booleanValues(engine.store);
    const free: readonly unknown[] = Array.isArray(dontCare)
      ? dontCare
      : this.outputs.map(() => dontCare);
    if (free.length !== this.outputs.length) {
      throw new InputError(
        `${this.outputs.length} outputs need as many don't-cares, not ${free.length}`,
      );
    }
    this.cares = free.map((each) => (each === undefined ? TRUE : edgeOf(engine, each, "bdd") ^ 1));
  }

  bindAll(bound: readonly number[]): { stages: Stage[]; columns: readonly RawColumn[] } {
    const { engine, values } = this;
    let columns: readonly RawColumn[] = [
      this.cares.map((care, at) => ({ value: values.within(this.outputs[at].edge, care), care })),
    ];
    const stages = engine.variables.byLevel(bound).map((variable) => {
      const stage = bind(engine.store, values, columns, variable);
      columns = stage.columns;
      return stage;
    });
    return { stages, columns };
  }
}
