import { checkWhole, uniformFromSeed } from "@lutsmith/base";
import { BinaryDiagram } from "../binary-diagram.js";
import { bddRules, highOf, lowOf } from "../rules/kinds.js";
import type { Rules } from "../rules/rules.js";
import { placesOf, tableLength } from "../rules/tables.js";
import { FALSE, TRUE } from "../store/layout.js";
import { type Assignment, entriesOf, type Variable } from "../variables.js";
import { and, ite, or, xor } from "./apply.js";
import { quickCount } from "./count.js";
import { type Cube, irredundantCover } from "./cover.js";
import { andExists, cubeOf } from "./quantify.js";
import { Solutions } from "./solutions.js";
import { compose, constrain, intersects, literal, restrict } from "./substitute.js";

/** Something for each of some variables: a map, or an object keyed by name. */
export type ByVariable<T> = ReadonlyMap<Variable, T> | Readonly<Record<string, T>>;

/** What a cover may include, and how large it may be. */
export interface CoverOptions {
  /** Where the cover may have either value. */
  readonly dontCare?: Bdd;
  /** More cubes than this throw a `LimitError`. Default 1,000,000. */
  readonly maxCubes?: number;
}

/** What to sample, and how to repeat it. */
export interface SampleOptions {
  /** The same seed and variable order give the same samples. Default 0. */
  readonly seed?: number;
  /** The variables of a solution. Default: all, by index. */
  readonly variables?: Iterable<Variable>;
}

/** A Boolean function, as a binary decision diagram with complement edges. */
export class Bdd extends BinaryDiagram {
  readonly kind = "bdd";

  /** @internal */
  get rules(): Rules {
    return bddRules;
  }

  /** Whether the function is 1 everywhere. */
  get isTrue(): boolean {
    return this.edge === TRUE;
  }

  /** Whether the function is 0 everywhere. */
  get isFalse(): boolean {
    return this.edge === FALSE;
  }

  /** The complement. Takes constant time. */
  not(): this {
    return this.wrap(this.edge ^ 1);
  }

  /** 1 where both are. */
  and(other: Bdd): this {
    return this.derive(() => and(this.engine.store, this.edge, this.operand(other)));
  }

  /** 1 where either is. */
  or(other: Bdd): this {
    return this.derive(() => or(this.engine.store, this.edge, this.operand(other)));
  }

  /** 1 where they differ. */
  xor(other: Bdd): this {
    return this.derive(() => xor(this.engine.store, this.edge, this.operand(other)));
  }

  /** 0 where both are 1. */
  nand(other: Bdd): this {
    return this.derive(() => and(this.engine.store, this.edge, this.operand(other)) ^ 1);
  }

  /** 1 where both are 0. */
  nor(other: Bdd): this {
    return this.derive(() => or(this.engine.store, this.edge, this.operand(other)) ^ 1);
  }

  /** 1 where they agree. */
  xnor(other: Bdd): this {
    return this.derive(() => xor(this.engine.store, this.edge, this.operand(other)) ^ 1);
  }

  /** 1 where this is 1 and `other` is 0. */
  andNot(other: Bdd): this {
    return this.derive(() => and(this.engine.store, this.edge, this.operand(other) ^ 1));
  }

  /** The function that is 0 only where this is 1 and `other` is 0. See also `entails`. */
  implies(other: Bdd): this {
    return this.derive(() => or(this.engine.store, this.edge ^ 1, this.operand(other)));
  }

  /** `whenTrue` where this is 1, and `whenFalse` elsewhere. */
  ite(whenTrue: Bdd, whenFalse: Bdd): this {
    const { store } = this.engine;
    return this.derive(() =>
      ite(store, this.edge, this.operand(whenTrue), this.operand(whenFalse)),
    );
  }

  /** Whether the two have a common solution. Makes no node. */
  intersects(other: Bdd): boolean {
    return intersects(this.engine.store, this.edge, this.operand(other));
  }

  /** Whether every solution of this is one of `other`. Makes no node. */
  entails(other: Bdd): boolean {
    return !intersects(this.engine.store, this.edge, this.operand(other) ^ 1);
  }

  /** 1 where some values of `variables` make the function 1. */
  exists(variables: Iterable<Variable>): this {
    return this.quantify(this.edge, TRUE, variables, 0);
  }

  /** 1 where all values of `variables` make the function 1. */
  forAll(variables: Iterable<Variable>): this {
    return this.quantify(this.edge ^ 1, TRUE, variables, 1);
  }

  /** The relational product: `and` then `exists`, without building the conjunction. */
  andExists(other: Bdd, variables: Iterable<Variable>): this {
    return this.quantify(this.edge, this.operand(other), variables, 0);
  }

  /** The function with some variables fixed. */
  cofactor(assignment: Assignment): this {
    const { store, variables } = this.engine;
    const values = variables.values(assignment);
    return this.derive(() => constrain(store, this.edge, cubeOf(store, values)));
  }

  /** Replaces variables by functions, all at once. */
  compose(functions: ByVariable<Bdd>): this {
    return this.substitute(functions, (replacement) => this.operand(replacement));
  }

  /** Replaces variables by variables, all at once, so that two may be exchanged. */
  rename(renaming: ByVariable<Variable>): this {
    const { store, variables } = this.engine;
    return this.substitute(renaming, (variable) => literal(store, variables.index(variable)));
  }

  /** A function that agrees with this wherever `care` is 1, and is usually smaller. */
  restrict(care: Bdd): this {
    if (this.operand(care) === FALSE) return this.wrap(FALSE);
    return this.derive(() => restrict(this.engine.store, this.edge, care.edge));
  }

  /** The generalised cofactor: each point takes the value at the nearest point of `care`. */
  constrain(care: Bdd): this {
    if (this.operand(care) === FALSE) return this.wrap(FALSE);
    return this.derive(() => constrain(this.engine.store, this.edge, care.edge));
  }

  /** The value at one point. */
  evaluate(assignment: Assignment): boolean {
    const { store, variables } = this.engine;
    const valueOf = variables.reader(assignment);
    let edge = this.edge;
    while (edge > TRUE) {
      const variable = store.label(edge);
      edge = valueOf(variable) ? highOf(store, edge, variable) : lowOf(store, edge, variable);
    }
    return edge === TRUE;
  }

  /** The truth table. `variables` are the bits of an index, most significant first. */
  toTable(variables?: Iterable<Variable>): Uint8Array {
    const { store } = this.engine;
    const chosen = this.engine.variables.list(variables);
    const table = new Uint8Array(tableLength(chosen));
    const places = placesOf(store, chosen);
    this.requireWithin(chosen);
    const fill = (edge: number, depth: number, index: number): void => {
      if (depth === places.length || edge === FALSE) {
        table[index] = edge;
        return;
      }
      const { variable, stride } = places[depth];
      fill(lowOf(store, edge, variable), depth + 1, index);
      fill(highOf(store, edge, variable), depth + 1, index + stride);
    };
    fill(this.edge, 0, 0);
    return table;
  }

  /** The exact number of solutions over `variables`; by default over all of the manager's. */
  count(variables?: Iterable<Variable>): bigint {
    const chosen = this.engine.variables.list(variables);
    return quickCount(this.engine.store, this.edge, chosen) ?? this.solutionsOver(chosen).count();
  }

  /** One solution, as a value for each of `variables` (default: all, by index), if there is any. */
  pick(variables?: Iterable<Variable>): boolean[] | undefined {
    return this.solutionsOver(variables).all().next().value;
  }

  /** Every solution, each as `pick` gives one. The manager may be used during the iteration. */
  solutions(variables?: Iterable<Variable>): Generator<boolean[], undefined> {
    return this.solutionsOver(variables).all();
  }

  /** An endless stream of independent, exactly uniform solutions; empty if there is none. */
  samples({ seed = 0, variables }: SampleOptions = {}): Generator<boolean[], undefined> {
    return this.solutionsOver(variables).samples(uniformFromSeed(seed));
  }

  /** An irredundant sum of products: no cube and no literal can be left out. */
  cover({ dontCare, maxCubes = 1_000_000 }: CoverOptions = {}): Cube[] {
    const { store } = this.engine;
    checkWhole("maxCubes", maxCubes, 1, Infinity);
    return this.engine.run(() => {
      const free = dontCare ? this.operand(dontCare) : FALSE;
      const least = and(store, this.edge, free ^ 1);
      return irredundantCover(store, least, or(store, this.edge, free), maxCubes);
    });
  }

  /** The `cover` as text with the variables' names, such as `a & !b | c`. */
  toExpression(options?: CoverOptions): string {
    const { names } = this.engine.variables;
    const products = this.cover(options).map((cube) => {
      const literals = [...cube].sort(([a], [b]) => a - b);
      return literals.map(([index, value]) => (value ? "" : "!") + names[index]).join(" & ") || "1";
    });
    return products.sort().join(" | ") || "0";
  }

  /** @internal */
  wrap(edge: number): this {
    return new Bdd(this.engine, edge) as this;
  }

  private quantify(f: number, g: number, variables: Iterable<Variable>, flip: 0 | 1): this {
    const { store } = this.engine;
    const literals = this.engine.variables.each(variables).map((index) => [index, true] as const);
    return this.derive(() => andExists(store, f, g, cubeOf(store, literals)) ^ flip);
  }

  private substitute<T>(replacements: ByVariable<T>, toEdge: (replacement: T) => number): this {
    const { store, variables } = this.engine;
    const entries = [...entriesOf(replacements)];
    const indices = variables.list(entries.map(([variable]) => variable));
    return this.derive(() => {
      const functions = new Map(indices.map((index, at) => [index, toEdge(entries[at][1])]));
      return compose(store, this.edge, functions);
    });
  }

  private solutionsOver(variables: Iterable<Variable> | undefined): Solutions {
    return new Solutions(this.engine, this.edge, this.engine.variables.list(variables));
  }
}
