import { checkWhole } from "@lutsmith/base";
import type { Bdd } from "../bdd/bdd.js";
import { edgeOf } from "../diagram.js";
import type { Engine } from "../engine.js";
import { bddRules, zddRules } from "../rules/kinds.js";
import { branch, reinterpret } from "../rules/structure.js";
import { booleanLeaf, buildTable } from "../rules/tables.js";
import { FALSE, TRUE } from "../store/layout.js";
import { UNION } from "../store/sets.js";
import type { Variable } from "../variables.js";
import { merge } from "./algebra.js";
import { Zdd } from "./zdd.js";

/** Makes families of sets: `manager.zdd`. */
export class ZddFactory {
  private readonly engine: Engine;

  /** @internal */
  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** The family without any set. */
  get empty(): Zdd {
    return new Zdd(this.engine, FALSE);
  }

  /** The family whose only set is the empty set. */
  get unit(): Zdd {
    return new Zdd(this.engine, TRUE);
  }

  /** The family of these sets. */
  fromSets(sets: Iterable<Iterable<Variable>>): Zdd {
    const { store, variables } = this.engine;
    const lists = Array.from(sets, (set) => new Set(variables.each(set)));
    const single = (set: Set<number>): number =>
      variables
        .byLevel(set)
        .reduceRight((rest, top) => zddRules.make(store, top, FALSE, rest), TRUE);
    const unite = (from: number, to: number): number => {
      if (to - from <= 1) return to === from ? FALSE : single(lists[from]);
      const middle = (from + to) >> 1;
      return merge(store, UNION, unite(from, middle), unite(middle, to));
    };
    return this.build(() => unite(0, lists.length));
  }

  /** Every subset of `variables`; by default of all. */
  powerSet(variables?: Iterable<Variable>): Zdd {
    const chosen = this.engine.variables.list(variables);
    return this.build(() => this.convert(TRUE, chosen));
  }

  /** Every subset of `variables` (default: all) with `size` elements. */
  combinations(size: number, variables?: Iterable<Variable>): Zdd {
    const { store } = this.engine;
    checkWhole("the size of a set", size, 0, Infinity);
    const chosen = this.engine.variables.list(variables);
    if (size > chosen.length) return this.empty;
    return this.build(() => {
      const bySize = Array.from(
        { length: size + 1 },
        (_, count) => (count === 0 ? TRUE : FALSE) as number,
      );
      const downwards = this.engine.variables.byLevel(chosen);
      for (let above = chosen.length - 1; above >= 0; above--) {
        const most = Math.min(size, chosen.length - above);
        for (let count = most; count >= Math.max(1, size - above); count--) {
          bySize[count] = zddRules.make(store, downwards[above], bySize[count], bySize[count - 1]);
        }
      }
      return bySize[size];
    });
  }

  /** The sets whose entry is 1. `variables` are the bits of an index, most significant first. */
  fromTable(values: ArrayLike<boolean | number>, variables?: Iterable<Variable>): Zdd {
    const { store } = this.engine;
    const chosen = this.engine.variables.list(variables);
    const split = (variable: number, low: number, high: number): number =>
      branch(store, zddRules, variable, low, high);
    return this.build(() => buildTable(store, { leaf: booleanLeaf, split }, values, chosen));
  }

  /** The solutions of a function over `variables` (default: all), each as the variables that are 1. */
  from(bdd: Bdd, variables?: Iterable<Variable>): Zdd {
    const edge = edgeOf(this.engine, bdd, "bdd");
    const chosen = this.engine.variables.list(variables);
    bdd.requireWithin(chosen);
    return this.build(() => this.convert(edge, chosen));
  }

  private convert(bdd: number, chosen: readonly number[]): number {
    const { store, variables } = this.engine;
    return reinterpret(store, bddRules, zddRules, bdd, variables.byLevel(chosen));
  }

  private build(operation: () => number): Zdd {
    return new Zdd(this.engine, this.engine.run(operation));
  }
}
