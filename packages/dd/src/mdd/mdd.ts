import { checkWhole, InputError } from "@lutsmith/base";
import { Diagram } from "../diagram.js";
import type { Engine } from "../engine.js";
import type { Range } from "../integer/arithmetic.js";
import { exact } from "../rules/weights.js";
import { fold } from "../store/graph.js";
import { FALSE, TRUE } from "../store/layout.js";
import { DIFFERENCE, INTERSECTION, type SetOperator, UNION } from "../store/sets.js";
import { countEnabling } from "./enabled.js";
import {
  byTop,
  checkPosition,
  compile,
  type Direction,
  type MddEvent,
  type Step,
} from "./events.js";
import { type Layers, layersOf, rebuild, tuplesOf } from "./layers.js";
import { ANYWHERE, Saturation } from "./saturation.js";

/** What bounds a search for reachable tuples. */
export interface ReachOptions {
  /** Every tuple on the way, the first included, must be in this set. */
  readonly within?: Mdd;
  /** Reaching a greater value throws a `LimitError`. */
  readonly maxValue?: number;
  /** Is called every few milliseconds. What it throws ends the search and passes to the caller. */
  readonly onProgress?: (progress: { readonly storedNodes: number }) => void;
  /** Is looked at after each `onProgress`. */
  readonly signal?: AbortSignal;
}

/**
 * A set of tuples of whole numbers from 0, as a multi-valued decision diagram with position 0 on
 * top. Positions have nothing to do with the manager's binary variables, and sifting leaves them be.
 */
export class Mdd extends Diagram {
  readonly kind = "mdd";
  /** The number of values in a tuple. */
  readonly arity: number;

  /** @internal */
  constructor(engine: Engine, edge: number, arity: number) {
    super(engine, edge);
    this.arity = arity;
  }

  /** Whether the set has no tuple. */
  get isEmpty(): boolean {
    return this.edge === FALSE;
  }

  /** The tuples of either set. */
  union(other: Mdd): this {
    return this.merge(UNION, other);
  }

  /** The tuples of both sets. */
  intersect(other: Mdd): this {
    return this.merge(INTERSECTION, other);
  }

  /** The tuples that `other` lacks. */
  difference(other: Mdd): this {
    return this.merge(DIFFERENCE, other);
  }

  /** The tuples cut down to some positions, which must ascend. */
  project(positions: readonly number[]): Mdd {
    const { arcs } = this.engine;
    for (const position of positions) checkPosition(position, this.arity);
    if (
      positions.length === 0 ||
      positions.some((each, at) => at > 0 && each <= positions[at - 1])
    ) {
      throw new InputError("a projection needs at least one position, in ascending order");
    }
    const kept = new Set(positions);
    const edge = this.engine.runInOrder(() =>
      rebuild(arcs, this.edge, TRUE, (changed, position) =>
        kept.has(position)
          ? arcs.make(changed)
          : changed.reduce((all, [, child]) => arcs.merge(UNION, all, child), FALSE),
      ),
    );
    return new Mdd(this.engine, edge, positions.length);
  }

  /** The tuples that one event leads to from this set. */
  image(events: readonly MddEvent[]): this {
    return this.fireOnce(events, "forward");
  }

  /** The tuples from which one event leads into this set. */
  preimage(events: readonly MddEvent[]): this {
    return this.fireOnce(events, "backward");
  }

  /** The tuples that any number of events lead to from this set, found by saturation. */
  reachable(events: readonly MddEvent[], options: ReachOptions = {}): this {
    return this.saturate(events, "forward", options);
  }

  /** The tuples from which any number of events lead into this set. Usually needs `within`. */
  reaching(events: readonly MddEvent[], options: ReachOptions = {}): this {
    return this.saturate(events, "backward", options);
  }

  /** The tuples in which an event can happen: those within its bounds. */
  enabling(event: MddEvent): this {
    const [guard] = compile([event], this.arity, "guard");
    return this.derive(() => new Saturation(this.engine.arcs).image(0, this.edge, guard));
  }

  /** The tuples in which none of the events can happen. */
  deadlocks(events: readonly MddEvent[]): this {
    const { arcs } = this.engine;
    const guards = this.eventsByTop(events, "guard");
    return this.derive(() => {
      const firing = new Saturation(arcs);
      return rebuild(arcs, this.edge, TRUE, (changed, position) =>
        guards[position].reduce(
          (dead, guard) => arcs.merge(DIFFERENCE, dead, firing.image(position, dead, guard)),
          arcs.make(changed),
        ),
      );
    });
  }

  /** For each event, the number of tuples in which it can happen. Makes no node. */
  countEnabling(events: readonly MddEvent[]): bigint[] {
    return countEnabling(this.layers(), compile(events, this.arity, "guard"));
  }

  /** Whether the set has this tuple. */
  has(tuple: readonly number[]): boolean {
    const { arcs } = this.engine;
    checkTuple(tuple, this.arity);
    return tuple.reduce((node, value) => arcs.childAt(node, value), this.edge) === TRUE;
  }

  /** The exact number of tuples. */
  count(): bigint {
    return fold<bigint>(this.engine.store, this.edge, {
      terminal: () => 0n,
      complement: () => 1n,
      inner: (_, laterArcs, child) => laterArcs + child,
    });
  }

  /** The first tuple in lexicographic order, if there is any. */
  pick(): number[] | undefined {
    const { arcs } = this.engine;
    const tuple: number[] = [];
    for (let node = this.edge; node > TRUE; node = arcs.child(node)) tuple.push(arcs.value(node));
    return this.isEmpty ? undefined : tuple;
  }

  /** Every tuple, in lexicographic order. The manager may be used during the iteration. */
  tuples(): Generator<number[], undefined> {
    return tuplesOf(this.layers());
  }

  /** The least and the greatest value at each position; no entry for the empty set. */
  ranges(): Range[] {
    return this.layers().map((nodes) => ({
      min: nodes.reduce((least, { arcs }) => Math.min(least, arcs[0][0]), Infinity),
      max: nodes.reduce((most, { arcs }) => Math.max(most, arcs[arcs.length - 1][0]), 0),
    }));
  }

  /** The greatest sum of the values of one tuple, if there is any. */
  maxSum(): number | undefined {
    const { arcs, store } = this.engine;
    const sum = fold<number>(store, this.edge, {
      terminal: () => -Infinity,
      complement: () => 0,
      inner: (arc, laterArcs, child) => Math.max(laterArcs, exact(arcs.value(arc) + child)),
    });
    return this.isEmpty ? undefined : sum;
  }

  /** The root's arcs: each first value, with the set of what follows it. */
  children(): [value: number, rest: Mdd][] {
    if (this.arity === 0) return [];
    const arcs = this.engine.arcs.list(this.edge);
    return arcs.map(([value, child]) => [value, new Mdd(this.engine, child, this.arity - 1)]);
  }

  /** The number of nodes at each position; no entry for the empty set. */
  widths(): number[] {
    return this.layers().map((nodes) => nodes.length);
  }

  nodeCount(): number {
    return this.widths().reduce((sum, width) => sum + width, 1);
  }

  /** @internal */
  wrap(edge: number): this {
    return new Mdd(this.engine, edge, this.arity) as this;
  }

  /** @internal */
  protected override derive(operation: () => number): this {
    return this.wrap(this.engine.runInOrder(operation));
  }

  /** @internal */
  protected override operand(other: Mdd): number {
    const edge = super.operand(other);
    if (other.arity === this.arity) return edge;
    throw new InputError(`expected tuples of ${this.arity} values, not of ${other.arity}`);
  }

  private merge(operator: SetOperator, other: Mdd): this {
    return this.derive(() => this.engine.arcs.merge(operator, this.edge, this.operand(other)));
  }

  private fireOnce(events: readonly MddEvent[], direction: Direction): this {
    const { arcs } = this.engine;
    const steps = this.eventsByTop(events, direction);
    return this.derive(() => {
      const firing = new Saturation(arcs);
      return rebuild(arcs, this.edge, FALSE, (changed, position, original) =>
        steps[position].reduce(
          (all, step) => arcs.merge(UNION, all, firing.image(position, original, step)),
          arcs.make(changed),
        ),
      );
    });
  }

  private saturate(events: readonly MddEvent[], direction: Direction, options: ReachOptions): this {
    const { arcs, store } = this.engine;
    const { within, maxValue = Number.MAX_SAFE_INTEGER, onProgress, signal } = options;
    checkWhole("maxValue", maxValue, 0, Number.MAX_SAFE_INTEGER);
    const steps = this.eventsByTop(events, direction);
    const report = (): void => {
      onProgress?.({ storedNodes: store.used });
      signal?.throwIfAborted();
    };
    signal?.throwIfAborted();
    return this.derive(() => {
      const saturation = new Saturation(arcs, steps, { maxValue, report });
      return saturation.saturate(this.edge, within ? this.operand(within) : ANYWHERE);
    });
  }

  private eventsByTop(events: readonly MddEvent[], direction: Direction): Step[][] {
    return byTop(compile(events, this.arity, direction), this.arity);
  }

  private layers(): Layers {
    return layersOf(this.engine.arcs, this.edge);
  }
}

export function checkTuple(tuple: readonly number[], arity: number): void {
  if (tuple.length !== arity) {
    throw new InputError(`expected a tuple of ${arity} values, not of ${tuple.length}`);
  }
  for (const value of tuple) checkWhole("a value in a tuple", value, 0, Number.MAX_SAFE_INTEGER);
}
