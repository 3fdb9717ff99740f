import { checkWhole, InputError } from "@lutsmith/base";
import { and, or } from "./bdd/apply.js";
import { Bdd } from "./bdd/bdd.js";
import { cubeOf } from "./bdd/quantify.js";
import { literal } from "./bdd/substitute.js";
import { type BinaryDiagram, countNodes } from "./binary-diagram.js";
import { edgeOf, rootsWithin } from "./diagram.js";
import { Engine } from "./engine.js";
import { bmdArithmetic } from "./integer/bmd-arithmetic.js";
import { evbddArithmetic } from "./integer/evbdd-arithmetic.js";
import { IntegerFactory } from "./integer/factory.js";
import { Bmd, Evbdd, Mtbdd } from "./integer/kinds.js";
import { mtbddArithmetic } from "./integer/mtbdd-arithmetic.js";
import { MddFactory } from "./mdd/factory.js";
import type { SiftOptions } from "./reorder/sift.js";
import { bddRules } from "./rules/kinds.js";
import { branch } from "./rules/structure.js";
import { booleanLeaf, type Builder, buildSteps, buildTable } from "./rules/tables.js";
import { FALSE, MAX_NODES, TRUE } from "./store/layout.js";
import { type Assignment, type Bit, MAX_VARIABLES, type Variable } from "./variables.js";
import { ZddFactory } from "./zdd/factory.js";

/** How a manager starts. */
export interface ManagerOptions {
  /** The variables' names, top level first; or how many, to be named `x0`, `x1`, … */
  readonly variables?: number | Iterable<string>;
  /** The node budget. Default and greatest value: 2^26. */
  readonly maxNodes?: number;
  /** Room for this many nodes is made at once. The store grows by itself in any case. */
  readonly initialNodes?: number;
  /** Sifts whenever the diagrams have grown to several times their size. Default: false. */
  readonly autoSift?: boolean;
}

/** What a manager holds and has done. */
export interface Statistics {
  /** Nodes in the store. Garbage counts until it is collected. */
  readonly storedNodes: number;
  readonly collections: number;
  readonly reorderings: number;
}

/**
 * Owns variables, their order, and the nodes of diagrams of every kind. Its own methods make BDDs;
 * `zdd`, `mtbdd`, `bmd`, `evbdd` and `mdd` make the other kinds.
 *
 * @example
 * ```ts
 * const manager = new Manager({ variables: ["a", "b", "c"] });
 * const [a, b, c] = manager.variables();
 * a.and(b).or(c).count(); // 5n
 * ```
 */
export class Manager {
  /** Makes zero-suppressed diagrams: families of sets. */
  readonly zdd: ZddFactory;
  /** Makes multi-valued diagrams: sets of tuples. */
  readonly mdd: MddFactory;
  /** Makes multi-terminal BDDs. */
  readonly mtbdd: IntegerFactory<Mtbdd>;
  /** Makes binary moment diagrams. */
  readonly bmd: IntegerFactory<Bmd>;
  /** Makes edge-valued BDDs. */
  readonly evbdd: IntegerFactory<Evbdd>;
  /** @internal */
  readonly engine: Engine;

  constructor(options: ManagerOptions = {}) {
    const { variables = 0, maxNodes = MAX_NODES, initialNodes = 256, autoSift = false } = options;
    checkWhole("initialNodes", initialNodes, 0, MAX_NODES);
    const engine = (this.engine = new Engine(this, initialNodes));
    this.maxNodes = maxNodes;
    this.autoSift = autoSift;
    if (typeof variables === "object") {
      for (const name of variables) engine.variables.add(name);
    } else {
      checkWhole("the number of variables", variables, 0, MAX_VARIABLES);
      for (let index = 0; index < variables; index++) engine.variables.add();
    }
    this.zdd = new ZddFactory(engine);
    this.mdd = new MddFactory(engine);
    this.mtbdd = new IntegerFactory(engine, mtbddArithmetic, Mtbdd);
    this.bmd = new IntegerFactory(engine, bmdArithmetic, Bmd);
    this.evbdd = new IntegerFactory(engine, evbddArithmetic, Evbdd);
  }

  /** The node budget: an operation that needs more throws a `LimitError` and changes no diagram. */
  get maxNodes(): number {
    return this.engine.maxNodes;
  }

  set maxNodes(value: number) {
    checkWhole("maxNodes", value, 1, MAX_NODES);
    this.engine.maxNodes = value;
  }

  /** Whether operations may sift when the diagrams have grown. */
  get autoSift(): boolean {
    return this.engine.autoSift;
  }

  set autoSift(value: boolean) {
    this.engine.autoSift = value;
  }

  /** The number of variables. */
  get variableCount(): number {
    return this.engine.variables.names.length;
  }

  /** The function that is 1 everywhere. */
  get true(): Bdd {
    return new Bdd(this.engine, TRUE);
  }

  /** The function that is 0 everywhere. */
  get false(): Bdd {
    return new Bdd(this.engine, FALSE);
  }

  /** Declares a variable below all others, and returns its function. */
  addVariable(name?: string): Bdd {
    return this.variable(this.engine.variables.add(name));
  }

  /** The function that is a declared variable's value. */
  variable(variable: Variable): Bdd {
    const index = this.indexOf(variable);
    return this.build(() => literal(this.engine.store, index));
  }

  /** The functions of some variables; by default of all, by index. */
  variables(variables?: Iterable<Variable>): Bdd[] {
    return this.engine.variables.list(variables).map((index) => this.variable(index));
  }

  /** A variable's position in the order of declaration. It never changes. */
  indexOf(variable: Variable): number {
    return this.engine.variables.index(variable);
  }

  /** A variable's name. */
  nameOf(variable: Variable): string {
    return this.engine.variables.names[this.indexOf(variable)];
  }

  /** A variable's position in the present order; level 0 is at the top. */
  levelOf(variable: Variable): number {
    return this.engine.store.levelOf(this.indexOf(variable));
  }

  /** The conjunction of literals. */
  cube(assignment: Assignment): Bdd {
    const values = this.engine.variables.values(assignment);
    return this.build(() => cubeOf(this.engine.store, values));
  }

  /** The conjunction of any number of functions. */
  and(functions: Iterable<Bdd>): Bdd {
    return this.reduce(functions, and, TRUE);
  }

  /** The disjunction of any number of functions. */
  or(functions: Iterable<Bdd>): Bdd {
    return this.reduce(functions, or, FALSE);
  }

  /**
   * The function with this truth table. `variables` are the bits of an index, most significant
   * first; by default all of the manager's, so that variable 0 is the most significant.
   */
  fromTable(values: ArrayLike<boolean | number>, variables?: Iterable<Variable>): Bdd {
    const chosen = this.engine.variables.list(variables);
    return this.build(() => buildTable(this.engine.store, this.builder(), values, chosen));
  }

  /** The function that is `values[i]` from the index `starts[i]` up to the next start. */
  fromSteps(
    starts: ArrayLike<number>,
    values: ArrayLike<Bit>,
    variables?: Iterable<Variable>,
  ): Bdd {
    const chosen = this.engine.variables.list(variables);
    return this.build(() => buildSteps(this.builder(), starts, values, chosen));
  }

  /** The indices of the variables, from the top level down. */
  order(): number[] {
    return [...this.engine.store.order];
  }

  /** Puts these variables on top, in this order. The others follow in the order that they had. */
  setOrder(variables: Iterable<Variable>): void {
    const order = new Set([...this.engine.variables.list(variables), ...this.order()]);
    this.engine.setOrder([...order]);
  }

  /** Looks for an order in which the diagrams in use have fewer nodes in all. */
  sift(options: SiftOptions = {}): void {
    this.engine.sift(options);
  }

  /**
   * Runs synchronous `work`, then releases the handles made in it, except those that it returns
   * (alone, or within arrays, maps, sets and plain objects) and those marked with `keep()`.
   */
  scope<T>(work: () => T): T {
    let result: T | undefined;
    this.engine.roots.openScope();
    try {
      result = work();
      if (result instanceof Promise)
        throw new InputError("the work of a scope must be synchronous");
      return result;
    } finally {
      this.engine.roots.closeScope(rootsWithin(result));
    }
  }

  /** Frees the nodes that no handle needs. This also happens by itself as the store fills. */
  collect(): void {
    this.engine.collect();
  }

  /** The number of nodes of several diagrams together, terminals included. */
  nodeCount(diagrams: Iterable<BinaryDiagram>): number {
    const list = [...diagrams];
    for (const diagram of list) edgeOf(this.engine, diagram);
    return countNodes(this.engine.store, list);
  }

  /** Counters for tuning and tests. */
  statistics(): Statistics {
    const { store, collections, reorderings } = this.engine;
    return { storedNodes: store.used, collections, reorderings };
  }

  /** Combines neighbours in rounds, which keeps operands small and long lists near linear. */
  private reduce(functions: Iterable<Bdd>, operator: typeof and, identity: number): Bdd {
    const { engine } = this;
    let round = [...functions].map((each) => new Bdd(engine, edgeOf(engine, each, "bdd")));
    let next: Bdd[] = [];
    try {
      while (round.length > 1) {
        for (let at = 0; at < round.length; at += 2) {
          const pair = round.slice(at, at + 2);
          next.push(
            this.build(() => operator(engine.store, pair[0].edge, pair.at(1)?.edge ?? identity)),
          );
          for (const used of pair) used.dispose();
        }
        [round, next] = [next, []];
      }
      return new Bdd(engine, round.at(0)?.edge ?? identity);
    } finally {
      for (const left of [...round, ...next]) left.dispose();
    }
  }

  private builder(): Builder<unknown> {
    return {
      leaf: booleanLeaf,
      split: (variable, low, high) => branch(this.engine.store, bddRules, variable, low, high),
    };
  }

  private build(operation: () => number): Bdd {
    return new Bdd(this.engine, this.engine.run(operation));
  }
}
