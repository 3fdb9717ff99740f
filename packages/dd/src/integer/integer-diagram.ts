import { checkWhole } from "@lutsmith/base";
import { and } from "../bdd/apply.js";
import { Bdd } from "../bdd/bdd.js";
import { BinaryDiagram } from "../binary-diagram.js";
import { mtbddRules } from "../rules/kinds.js";
import type { Rules } from "../rules/rules.js";
import { placesOf, tableLength } from "../rules/tables.js";
import { toInteger } from "../rules/weights.js";
import type { Assignment, Variable } from "../variables.js";
import { type Arithmetic, type Range, subtract } from "./arithmetic.js";
import { combine, fromMtbdd, where } from "./mtbdd-arithmetic.js";

/**
 * An integer-valued function of binary variables. Arithmetic is exact: a value or a weight past
 * ±(2^53 - 1) throws a `LimitError`. An operand is a diagram of the same kind, or an integer.
 */
export abstract class IntegerDiagram extends BinaryDiagram {
  /** @internal */
  abstract get arithmetic(): Arithmetic;

  /** @internal */
  get rules(): Rules {
    return this.arithmetic.rules;
  }

  /** The value of a constant; undefined for any other function. */
  get value(): number | undefined {
    return this.isConstant ? this.engine.store.value(this.edge) : undefined;
  }

  /** The sum. */
  add(other: this | number): this {
    return this.derive(() => this.arithmetic.add(this.engine.store, this.edge, this.term(other)));
  }

  /** The difference. */
  subtract(other: this | number): this {
    return this.derive(() => this.minus(other));
  }

  /** The product. */
  multiply(other: this | number): this {
    const { store } = this.engine;
    return this.derive(() => this.arithmetic.multiply(store, this.edge, this.term(other)));
  }

  /** The function with the opposite sign. */
  negate(): this {
    return this.multiply(-1);
  }

  /** The lesser of the two at each point. */
  min(other: this | number): this {
    const { store } = this.engine;
    return this.derive(() =>
      this.arithmetic.select(store, this.reaches(other, 0), this.term(other), this.edge),
    );
  }

  /** The greater of the two at each point. */
  max(other: this | number): this {
    const { store } = this.engine;
    return this.derive(() =>
      this.arithmetic.select(store, this.reaches(other, 0), this.edge, this.term(other)),
    );
  }

  /** Applies a pure function to every value. */
  map(change: (value: number) => number): this {
    const checked = (value: number): number => toInteger(change(value));
    return this.derive(() =>
      fromMtbdd(this.engine.store, this.arithmetic, this.asMtbdd(), checked),
    );
  }

  /** Applies a pure function to the two values at every point. */
  combine(other: this, operator: (a: number, b: number) => number): this {
    const { store } = this.engine;
    return this.derive(() => {
      const second = this.arithmetic.toMtbdd(store, this.operand(other));
      const result = combine(store, this.asMtbdd(), second, (a, b) => toInteger(operator(a, b)));
      return fromMtbdd(store, this.arithmetic, result);
    });
  }

  /** The function with some variables fixed. */
  cofactor(assignment: Assignment): this {
    const { store, variables } = this.engine;
    const values = variables.values(assignment);
    return this.derive(() =>
      variables.byLevel(values.keys()).reduce((f, variable) => {
        return this.arithmetic.cofactor(store, f, variable, values.get(variable) === true);
      }, this.edge),
    );
  }

  /** The sum over both values of each of `variables`. */
  sumOver(variables: Iterable<Variable>): this {
    const { arithmetic, engine } = this;
    const chosen = engine.variables.list(variables);
    return this.derive(() =>
      engine.variables.byLevel(chosen).reduce((f, variable) => {
        const low = arithmetic.cofactor(engine.store, f, variable, false);
        return arithmetic.add(
          engine.store,
          low,
          arithmetic.cofactor(engine.store, f, variable, true),
        );
      }, this.edge),
    );
  }

  /** Where this is greater than or equal to `other`. */
  atLeast(other: this | number): Bdd {
    return this.predicate(() => this.reaches(other, 0));
  }

  /** Where this is less than or equal to `other`. */
  atMost(other: this | number): Bdd {
    return this.predicate(() => this.reaches(other, 1) ^ 1);
  }

  /** Where this is equal to `other`. */
  equalTo(other: this | number): Bdd {
    const { store } = this.engine;
    return this.predicate(() => and(store, this.reaches(other, 0), this.reaches(other, 1) ^ 1));
  }

  /** Where the value passes a pure test. */
  where(test: (value: number) => boolean): Bdd {
    return this.predicate(() => where(this.engine.store, this.asMtbdd(), test));
  }

  /** One bit of the value in two's complement; bit 0 is the least significant. */
  bit(position: number): Bdd {
    checkWhole("a bit's position", position, 0, 1023);
    return this.where((value) => Math.floor(value / 2 ** position) % 2 !== 0);
  }

  /** The least and the greatest value. */
  range(): Range {
    return this.engine.run(() => this.arithmetic.range(this.engine.store, this.edge));
  }

  /** The value at one point. */
  evaluate(assignment: Assignment): number {
    const { store, variables } = this.engine;
    return this.arithmetic.evaluate(store, this.edge, variables.reader(assignment));
  }

  /** The table of values. `variables` are the bits of an index, most significant first. */
  toTable(variables?: Iterable<Variable>): Float64Array {
    const { store } = this.engine;
    const chosen = this.engine.variables.list(variables);
    const table = new Float64Array(tableLength(chosen));
    this.requireWithin(chosen);
    const root = this.engine.run(() => this.asMtbdd());
    const places = placesOf(store, chosen);
    const fill = (edge: number, depth: number, index: number): void => {
      if (depth === places.length) {
        table[index] = store.value(edge);
        return;
      }
      const { variable, stride } = places[depth];
      fill(mtbddRules.low(store, edge, variable), depth + 1, index);
      fill(mtbddRules.high(store, edge, variable), depth + 1, index + stride);
    };
    fill(root, 0, 0);
    return table;
  }

  private asMtbdd(): number {
    return this.arithmetic.toMtbdd(this.engine.store, this.edge);
  }

  private term(other: this | number): number {
    if (typeof other === "number") return this.engine.store.constant(toInteger(other));
    return this.operand(other);
  }

  private minus(other: this | number): number {
    return subtract(this.engine.store, this.arithmetic, this.edge, this.term(other));
  }

  /** The BDD of `this >= other + margin`. */
  private reaches(other: this | number, margin: number): number {
    const { store } = this.engine;
    if (typeof other !== "number") return this.arithmetic.atLeast(store, this.minus(other), margin);
    return this.arithmetic.atLeast(store, this.edge, toInteger(other) + margin);
  }

  private predicate(operation: () => number): Bdd {
    return new Bdd(this.engine, this.engine.run(operation));
  }
}
