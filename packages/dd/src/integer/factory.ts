import type { Bdd, ByVariable } from "../bdd/bdd.js";
import { edgeOf } from "../diagram.js";
import type { Engine } from "../engine.js";
import { buildSteps, buildTable, type Builder } from "../rules/tables.js";
import { toInteger } from "../rules/weights.js";
import { fold } from "../store/graph.js";
import { BMD, MTBDD, WEIGHTED, ZERO } from "../store/layout.js";
import type { Store } from "../store/store.js";
import { entriesOf, type Variable } from "../variables.js";
import type { Arithmetic } from "./arithmetic.js";
import { IntegerDiagram } from "./integer-diagram.js";

/** Makes integer-valued diagrams of one kind: `manager.mtbdd`, `manager.bmd` or `manager.evbdd`. */
export class IntegerFactory<D extends IntegerDiagram> {
  private readonly engine: Engine;
  private readonly arithmetic: Arithmetic;
  private readonly create: new (engine: Engine, edge: number) => D;

  /** @internal */
  constructor(
    engine: Engine,
    arithmetic: Arithmetic,
    create: new (engine: Engine, edge: number) => D,
  ) {
    this.engine = engine;
    this.arithmetic = arithmetic;
    this.create = create;
  }

  /** The function that is `value` everywhere. */
  constant(value: number): D {
    return this.build(() => this.leaf(value));
  }

  /** The function that is a variable's value, 0 or 1. */
  variable(variable: Variable): D {
    return this.weightedSum(new Map([[variable, 1]]));
  }

  /** The sum of variables times weights. A list gives the weights by variable index. */
  weightedSum(weights: readonly number[] | ByVariable<number>): D {
    const { store, variables } = this.engine;
    const terms = Array.from(entriesOf(weights), ([variable, weight]) => ({
      variable: variables.index(variable),
      weight,
    }));
    return this.build(() =>
      terms
        .toSorted((a, b) => store.levelOf(b.variable) - store.levelOf(a.variable))
        .map(({ variable, weight }) =>
          this.arithmetic.split(store, variable, ZERO, this.leaf(weight)),
        )
        .reduce((sum, term) => this.arithmetic.add(store, sum, term), ZERO),
    );
  }

  /**
   * The function with these values. `variables` are the bits of an index, most significant first;
   * by default all of the manager's, so that variable 0 is the most significant.
   */
  fromTable(values: ArrayLike<number>, variables?: Iterable<Variable>): D {
    const chosen = this.engine.variables.list(variables);
    return this.build(() => buildTable(this.engine.store, this.builder(), values, chosen));
  }

  /**
   * The step function that is `values[i]` from the index `starts[i]` up to the next start. Starts
   * ascend from 0. `variables` are as for `fromTable`, and there may be up to 53.
   */
  fromSteps(
    starts: ArrayLike<number>,
    values: ArrayLike<number>,
    variables?: Iterable<Variable>,
  ): D {
    const chosen = this.engine.variables.list(variables);
    return this.build(() => buildSteps(this.builder(), starts, values, chosen));
  }

  /** The unsigned number whose bits are these functions, least significant first. */
  fromBits(bits: readonly Bdd[]): D {
    const { store } = this.engine;
    return this.build(() =>
      bits.reduce((sum, bit, position) => {
        const condition = edgeOf(this.engine, bit, "bdd");
        const term = this.arithmetic.select(store, condition, this.leaf(2 ** position), ZERO);
        return this.arithmetic.add(store, sum, term);
      }, ZERO),
    );
  }

  /** The same function as this kind of diagram. A BDD becomes 0 and 1. */
  from(diagram: Bdd | IntegerDiagram): D {
    const { store } = this.engine;
    const edge = edgeOf(this.engine, diagram);
    if (!(diagram instanceof IntegerDiagram)) return this.fromBits([diagram]);
    const source = diagram.arithmetic;
    if (source === this.arithmetic) return this.build(() => edge);
    return this.build(() => convert(store, source, this.arithmetic, edge));
  }

  /** `whenTrue` where `condition` is 1, and `whenFalse` elsewhere. */
  ite(condition: Bdd, whenTrue: D | number, whenFalse: D | number): D {
    const { engine, arithmetic } = this;
    const term = (value: D | number): number =>
      typeof value === "number" ? this.leaf(value) : edgeOf(engine, value, arithmetic.rules.name);
    return this.build(() =>
      arithmetic.select(
        engine.store,
        edgeOf(engine, condition, "bdd"),
        term(whenTrue),
        term(whenFalse),
      ),
    );
  }

  private leaf(value: number): number {
    return this.engine.store.constant(toInteger(value));
  }

  private builder(): Builder<number> {
    return {
      leaf: (value) => this.leaf(value),
      split: (variable, low, high) => this.arithmetic.split(this.engine.store, variable, low, high),
    };
  }

  private build(operation: () => number): D {
    return new this.create(this.engine, this.engine.run(operation));
  }
}

/** Node by node, so that a sum goes between BMD and EVBDD without its huge MTBDD. */
function convert(store: Store, source: Arithmetic, target: Arithmetic, root: number): number {
  if (target.rules.code === MTBDD) return source.toMtbdd(store, root);
  return fold<number>(store, root, {
    terminal: (edge) => edge,
    inner(edge, low, high) {
      if (store.header(edge) === WEIGHTED) return target.add(store, low, high);
      const whenOne = source.rules.code === BMD ? target.add(store, low, high) : high;
      return target.split(store, store.label(edge), low, whenOne);
    },
  });
}
