import { checkWhole, InputError } from "@lutsmith/base";
import type { Engine } from "../engine.js";
import { FALSE, TRUE } from "../store/layout.js";
import { UNION } from "../store/sets.js";
import { MAX_VARIABLES } from "../variables.js";
import { checkTuple, Mdd } from "./mdd.js";

/** Makes sets of tuples: `manager.mdd`. */
export class MddFactory {
  private readonly engine: Engine;

  /** @internal */
  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** The set without any tuple of `arity` values. */
  empty(arity: number): Mdd {
    return this.build(arity, () => FALSE);
  }

  /** The set of these tuples, which have one length. There must be at least one. */
  fromTuples(tuples: Iterable<readonly number[]>): Mdd {
    const { arcs } = this.engine;
    const list = [...tuples];
    if (list.length === 0)
      throw new InputError("no tuple is given; empty(arity) makes the empty set");
    for (const tuple of list) checkTuple(tuple, list[0].length);
    const unite = (from: number, to: number): number => {
      const middle = (from + to) >> 1;
      if (middle > from) return arcs.merge(UNION, unite(from, middle), unite(middle, to));
      return list[from].reduceRight((rest, value) => arcs.prepend(value, rest, FALSE), TRUE);
    };
    return this.build(list[0].length, () => unite(0, list.length));
  }

  /** The Cartesian product: every tuple with one of `domains[i]` at each position i. */
  product(domains: readonly Iterable<number>[]): Mdd {
    const { arcs } = this.engine;
    const sorted = domains.map((domain) => [...new Set(domain)].sort((a, b) => a - b));
    for (const values of sorted) checkTuple(values, values.length);
    return this.build(domains.length, () =>
      sorted.reduceRight((rest, values) => arcs.make(values.map((value) => [value, rest])), TRUE),
    );
  }

  private build(arity: number, operation: () => number): Mdd {
    checkWhole("the length of a tuple", arity, 0, MAX_VARIABLES);
    return new Mdd(this.engine, this.engine.runInOrder(operation), arity);
  }
}
