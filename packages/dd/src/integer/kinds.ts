import type { Evmdd } from "../evmdd/evmdd.js";
import { mergeLevels, type EvmddOptions } from "../evmdd/merge-levels.js";
import { unweighted, weightOf } from "../rules/weights.js";
import { ZERO } from "../store/layout.js";
import type { Arithmetic } from "./arithmetic.js";
import { bmdArithmetic } from "./bmd-arithmetic.js";
import { evbddArithmetic } from "./evbdd-arithmetic.js";
import { IntegerDiagram } from "./integer-diagram.js";
import { mtbddArithmetic } from "./mtbdd-arithmetic.js";

/** A multi-terminal BDD: one terminal for each value. Suits functions with few distinct values. */
export class Mtbdd extends IntegerDiagram {
  readonly kind = "mtbdd";

  /** @internal */
  get arithmetic(): Arithmetic {
    return mtbddArithmetic;
  }

  /** @internal */
  wrap(edge: number): this {
    return new Mtbdd(this.engine, edge) as this;
  }
}

/** A binary moment diagram: a node is `low + variable * high`. Suits polynomials and products. */
export class Bmd extends IntegerDiagram {
  readonly kind = "bmd";

  /** @internal */
  get arithmetic(): Arithmetic {
    return bmdArithmetic;
  }

  /** @internal */
  wrap(edge: number): this {
    return new Bmd(this.engine, edge) as this;
  }
}

/** An edge-valued BDD: the value is the sum of the weights on a path. Suits sums and smooth functions. */
export class Evbdd extends IntegerDiagram {
  readonly kind = "evbdd";

  /** @internal */
  get arithmetic(): Arithmetic {
    return evbddArithmetic;
  }

  /** The weight on the edge into the root: the value where every variable is 0. */
  get offset(): number {
    return weightOf(this.engine.store, this.edge);
  }

  /** The weight on the root's high edge: `high.offset - offset`. Low edges weigh nothing. */
  get highWeight(): number {
    const { store } = this.engine;
    const node = unweighted(store, this.edge);
    return node === ZERO ? 0 : weightOf(store, store.high(node));
  }

  /** Like `id`, but the same for all functions that differ by a constant: the root node's. */
  get nodeId(): number {
    return unweighted(this.engine.store, this.edge);
  }

  /** The function minus its `offset`. */
  withoutOffset(): this {
    return this.wrap(this.nodeId);
  }

  /** Merges neighbouring levels into groups: given ones, or the best for memory or for path length. */
  toEvmdd(options: EvmddOptions = {}): Evmdd {
    const { variables } = this.engine;
    const chosen = variables.list(options.variables);
    this.requireWithin(chosen);
    return mergeLevels(this.engine, this.edge, variables.byLevel(chosen), options);
  }

  /** @internal */
  wrap(edge: number): this {
    return new Evbdd(this.engine, edge) as this;
  }
}
