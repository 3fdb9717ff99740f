import { checkWhole, InputError } from "@lutsmith/base";
import { Diagram } from "./diagram.js";
import type { BinaryKind, Rules } from "./rules/rules.js";
import { child, cuts } from "./rules/structure.js";
import { flatten } from "./store/graph.js";
import { BDD, EVBDD, FALSE, isDecision, ZERO } from "./store/layout.js";
import type { Store } from "./store/store.js";
import type { Variable } from "./variables.js";

/** A diagram over the manager's binary variables, and the means to walk it. */
export abstract class BinaryDiagram extends Diagram {
  abstract override readonly kind: BinaryKind;

  /** @internal */
  abstract get rules(): Rules;

  /** Whether the diagram is a terminal. */
  get isConstant(): boolean {
    return this.topVariable === undefined;
  }

  /** The index of the variable at the root; undefined for a terminal. */
  get topVariable(): number | undefined {
    const variable = this.rules.top(this.engine.store, this.edge);
    return variable < 0 ? undefined : variable;
  }

  /** The level of the root in the present order. Terminals are at `manager.variableCount`. */
  get level(): number {
    const { store } = this.engine;
    return Math.min(store.levelOf(this.rules.top(store, this.edge)), store.order.length);
  }

  /** The root's low child: the cofactor where the top variable is 0. A terminal is its own child. */
  get low(): this {
    return this.childOfRoot("low");
  }

  /** The root's high child: the cofactor where the top variable is 1; of a BMD, the linear moment. */
  get high(): this {
    return this.childOfRoot("high");
  }

  /** The `low` and `high` children that the root would have if `variable` were on top. */
  children(variable: Variable): [low: this, high: this] {
    const { store, variables } = this.engine;
    const index = variables.index(variable);
    const [low, high] = this.engine.runInOrder(() => [
      child(store, this.rules, this.edge, index, 0),
      child(store, this.rules, this.edge, index, 1),
    ]);
    return [this.wrap(low), this.wrap(high)];
  }

  /** The indices of the variables that occur, in ascending order. */
  support(): number[] {
    return supportOf(this.engine.store, this.edge);
  }

  nodeCount(): number {
    return countNodes(this.engine.store, [this]);
  }

  /**
   * The distinct subfunctions that remain once the variables of the top `level` levels have values,
   * in the order of the first assignment that leads to each. Those of an EVBDD are distinct up to
   * a constant, and come with offset 0.
   */
  cut(level: number): this[] {
    const { store } = this.engine;
    checkWhole("the level of a cut", level, 0, Infinity);
    if (level > store.order.length) {
      throw new InputError(`there is no cut at level ${level} of ${store.order.length} variables`);
    }
    let last = new Set<number>();
    for (const cut of cuts(store, this.rules, this.edge, level)) last = cut;
    return Array.from(last, (edge) => this.wrap(edge));
  }

  /** The size of the `cut` at each level, from 0 to the number of variables. */
  widths(): number[] {
    const { store } = this.engine;
    return Array.from(cuts(store, this.rules, this.edge, store.order.length), (cut) => cut.size);
  }

  /** @internal */
  requireWithin(variables: readonly number[]): void {
    const listed = new Set(variables);
    const stray = this.support().find((variable) => !listed.has(variable));
    if (stray === undefined) return;
    const name = this.engine.variables.describe(stray);
    throw new InputError(`the diagram depends on ${name}, which is not in the list`);
  }

  private childOfRoot(side: "low" | "high"): this {
    const top = this.topVariable;
    if (top === undefined) return this.clone();
    return this.wrap(
      this.engine.runInOrder(() => this.rules[side](this.engine.store, this.edge, top)),
    );
  }
}

function supportOf(store: Store, root: number): number[] {
  const variables = new Set(flatten(store, [root]).edges.map((edge) => store.label(edge)));
  variables.delete(-1);
  return [...variables].sort((a, b) => a - b);
}

/** Shared nodes count once. A BDD and an EVBDD have one terminal, and a ZDD up to two. */
export function countNodes(store: Store, diagrams: readonly BinaryDiagram[]): number {
  const roots = diagrams.map((each) => each.edge);
  const terminals = new Set<number>();
  const reach = (code: number, edge: number): void => {
    if (code === BDD) terminals.add(FALSE);
    else if (code === EVBDD) terminals.add(ZERO);
    else if (store.isTerminal(edge)) terminals.add(edge);
  };
  for (const { rules, edge } of diagrams) reach(rules.code, edge);
  let decisions = 0;
  for (const edge of flatten(store, roots).edges) {
    const header = store.header(edge);
    if (!isDecision(header)) continue;
    decisions++;
    reach(header & 7, store.low(edge));
    reach(header & 7, store.high(edge));
  }
  return decisions + terminals.size;
}
