import { InputError, quote, uniformFromSeed } from "@lutsmith/base";
import { Bdd, type ByVariable } from "../bdd/bdd.js";
import { BinaryDiagram } from "../binary-diagram.js";
import { bddRules, zddRules } from "../rules/kinds.js";
import type { Rules } from "../rules/rules.js";
import { branch, child, reinterpret } from "../rules/structure.js";
import { fold } from "../store/graph.js";
import { FALSE, TRUE } from "../store/layout.js";
import { solve } from "../store/recursion.js";
import {
  DIFFERENCE,
  INTERSECTION,
  type SetOperator,
  SYMMETRIC_DIFFERENCE,
  UNION,
} from "../store/sets.js";
import { entriesOf, type Variable } from "../variables.js";
import {
  join,
  maximalOf,
  meet,
  merge,
  minimalOf,
  quotient,
  subsets,
  supersets,
} from "./algebra.js";
import { Members } from "./members.js";

/**
 * A family of sets of variables, as a zero-suppressed diagram. A set comes out as the indices of its
 * variables, in ascending order.
 */
export class Zdd extends BinaryDiagram {
  readonly kind = "zdd";

  /** @internal */
  get rules(): Rules {
    return zddRules;
  }

  /** Whether the family has no set. */
  get isEmpty(): boolean {
    return this.edge === FALSE;
  }

  /** The sets of either family. */
  union(other: Zdd): this {
    return this.merge(UNION, other);
  }

  /** The sets of both families. */
  intersect(other: Zdd): this {
    return this.merge(INTERSECTION, other);
  }

  /** The sets that `other` lacks. */
  difference(other: Zdd): this {
    return this.merge(DIFFERENCE, other);
  }

  /** The sets of exactly one of the families. */
  symmetricDifference(other: Zdd): this {
    return this.merge(SYMMETRIC_DIFFERENCE, other);
  }

  /** The product: every union of a set of this family and one of `other`. */
  join(other: Zdd): this {
    return this.apply(join, other);
  }

  /** Every intersection of a set of this family and one of `other`. */
  meet(other: Zdd): this {
    return this.apply(meet, other);
  }

  /** Weak division: the sets that are disjoint from each of `divisor`'s and, joined to it, are here. */
  divide(divisor: Zdd): this {
    if (this.operand(divisor) === FALSE) throw new InputError("cannot divide by the empty family");
    return this.apply(quotient, divisor);
  }

  /** The sets that are not in `divide(divisor).join(divisor)`. */
  remainder(divisor: Zdd): this {
    return this.manager.scope(() => this.difference(this.divide(divisor).join(divisor)));
  }

  /** The sets that contain some set of `other`. */
  supersetsOf(other: Zdd): this {
    return this.apply(supersets, other);
  }

  /** The sets that lie within some set of `other`. */
  subsetsOf(other: Zdd): this {
    return this.apply(subsets, other);
  }

  /** The sets that contain no other set of the family. */
  minimal(): this {
    return this.rebuild(minimalOf);
  }

  /** The sets that lie within no other set of the family. */
  maximal(): this {
    return this.rebuild(maximalOf);
  }

  /** The sets that hold `variable`. `children` gives them with it taken out. */
  containing(variable: Variable): this {
    return this.regroup(variable, (_, high) => [FALSE, high]);
  }

  /** The sets that lack `variable`. */
  lacking(variable: Variable): this {
    return this.regroup(variable, (low) => [low, FALSE]);
  }

  /** Adds `variable` to the sets that lack it, and takes it from the others. */
  toggle(variable: Variable): this {
    return this.regroup(variable, (low, high) => [high, low]);
  }

  /** Whether the family has this set. */
  has(set: Iterable<Variable>): boolean {
    const { store, variables } = this.engine;
    const missing = new Set(variables.each(set));
    let edge = this.edge;
    while (edge > TRUE)
      edge = missing.delete(store.label(edge)) ? store.high(edge) : store.low(edge);
    return edge === TRUE && missing.size === 0;
  }

  /** The exact number of sets. */
  count(): bigint {
    return this.members().count();
  }

  /** One set, if there is any. */
  pick(): number[] | undefined {
    return this.sets().next().value;
  }

  /** Every set. The manager may be used during the iteration. */
  sets(): Generator<number[], undefined> {
    return this.members().all();
  }

  /** An endless stream of independent, exactly uniform sets; empty if there is none. */
  samples({ seed = 0 }: { readonly seed?: number } = {}): Generator<number[], undefined> {
    return this.members().samples(uniformFromSeed(seed));
  }

  /** A set of least total weight, if there is any. A variable without a weight weighs 1. */
  lightest(weights: readonly number[] | ByVariable<number> = []): number[] | undefined {
    const byIndex = new Map<number, number>();
    for (const [variable, weight] of entriesOf(weights)) {
      if (!Number.isFinite(weight)) {
        throw new InputError(`a weight must be a finite number, not ${quote(weight)}`);
      }
      byIndex.set(this.engine.variables.index(variable), weight);
    }
    return this.members().lightest((variable) => byIndex.get(variable) ?? 1);
  }

  /** The function of `variables` (default: all) that is 1 where those that are 1 form a set here. */
  toBdd(variables?: Iterable<Variable>): Bdd {
    const { engine } = this;
    const chosen = engine.variables.list(variables);
    this.requireWithin(chosen);
    const convert = (): number =>
      reinterpret(engine.store, zddRules, bddRules, this.edge, engine.variables.byLevel(chosen));
    return new Bdd(engine, engine.run(convert));
  }

  /** @internal */
  wrap(edge: number): this {
    return new Zdd(this.engine, edge) as this;
  }

  private merge(operator: SetOperator, other: Zdd): this {
    return this.derive(() => merge(this.engine.store, operator, this.edge, this.operand(other)));
  }

  private apply(operation: typeof join, other: Zdd): this {
    return this.derive(() => solve(operation(this.engine.store, this.edge, this.operand(other))));
  }

  private rebuild(make: typeof minimalOf): this {
    const { store } = this.engine;
    return this.derive(() =>
      fold<number>(store, this.edge, {
        terminal: () => FALSE,
        complement: () => TRUE,
        inner: (edge, low, high) => make(store, store.label(edge), low, high),
      }),
    );
  }

  private regroup(
    variable: Variable,
    change: (low: number, high: number) => [number, number],
  ): this {
    const { store, variables } = this.engine;
    const index = variables.index(variable);
    return this.derive(() => {
      const low = child(store, zddRules, this.edge, index, 0);
      const high = child(store, zddRules, this.edge, index, 1);
      return branch(store, zddRules, index, ...change(low, high));
    });
  }

  private members(): Members {
    return new Members(this.engine.store, this.edge);
  }
}
