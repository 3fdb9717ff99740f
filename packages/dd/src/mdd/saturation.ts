// Saturation (Ciardo, Lüttgen and Siminiceanu, 2001), and its form that stays within a set (Zhao
// and Ciardo, 2009). A node is saturated when no event that starts at or below it adds a tuple.
import { LimitError } from "@lutsmith/base";
import { FALSE, NONE, TRUE } from "../store/layout.js";
import { type Call, solve } from "../store/recursion.js";
import { INTERSECTION, UNION } from "../store/sets.js";
import { StoreFull } from "../store/store.js";
import type { Arc, Arcs } from "./arcs.js";
import type { Step } from "./events.js";
import { Memo } from "./memo.js";

/** In place of a node of the set to stay within: there is no such set. */
export const ANYWHERE = NONE;

const MAX_ARCS = 2 ** 22;
const FIRINGS_PER_REPORT = 2 ** 12;

/** What bounds a search. */
export interface Guard {
  readonly maxValue: number;
  /** Is called now and then, and may throw. */
  report(): void;
}

const UNGUARDED: Guard = { maxValue: Number.MAX_SAFE_INTEGER, report: () => undefined };

/** Fires events, and closes every node that it makes under `closure`: the events by top position. */
export class Saturation {
  private readonly memo = new Memo();
  private firings = 0;

  constructor(
    private readonly arcs: Arcs,
    private readonly closure: readonly (readonly Step[])[] = [],
    private readonly guard = UNGUARDED,
  ) {}

  /** Everything that a set reaches. */
  saturate(root: number, within: number): number {
    const start = within === ANYWHERE ? root : this.arcs.merge(INTERSECTION, root, within);
    return start <= TRUE ? start : solve(this.fire(0, start, undefined, within));
  }

  /** The result of one event on a node at `position`, which is not below the event's top. */
  image(position: number, node: number, step: Step): number {
    return node === FALSE ? FALSE : solve(this.fire(position, node, step, ANYWHERE));
  }

  /** The result of `fire` if no work is needed, or else `NONE`. */
  private known(node: number, step: Step | undefined, within: number): number {
    if (within === FALSE) return FALSE;
    return node === TRUE ? TRUE : this.memo.get(node, step?.id ?? 0, within);
  }

  /** The same for the rest of an event. Past its end lies a node that is saturated already. */
  private knownRest(node: number, rest: Step | undefined, within: number): number {
    return !rest && within === ANYWHERE ? node : this.known(node, rest, within);
  }

  /** Applies what is left of an event, if anything, and saturates the result. */
  private *fire(position: number, node: number, step: Step | undefined, within: number): Call {
    const { arcs } = this;
    const update = step?.position === position ? step : undefined;
    const rest = update ? update.next : step;
    const made: Arc[] = [];
    let allowed = within;
    for (let arc = node; arc !== FALSE; arc = arcs.next(arc)) {
      let value = arcs.value(arc);
      if (update) {
        if (value < update.min) continue;
        if (value > update.max) break;
        value += update.add;
      }
      let inner = ANYWHERE;
      if (within !== ANYWHERE) {
        allowed = arcs.seek(allowed, value);
        inner = arcs.childAt(allowed, value);
      }
      const child = arcs.child(arc);
      let result = step ? this.knownRest(child, rest, inner) : this.known(child, rest, inner);
      if (result === NONE) result = yield this.fire(position + 1, child, rest, inner);
      if (result !== FALSE) made.push([this.checked(value, position), result]);
    }
    const isOpen =
      made.length > 0 && position < this.closure.length && this.closure[position].length > 0;
    const result = isOpen ? yield this.close(position, made, within) : arcs.make(made);
    this.count();
    return this.memo.put(node, step?.id ?? 0, within, result);
  }

  /** Fires the events that start at `position` on arcs to saturated nodes, until nothing changes. */
  private *close(position: number, start: readonly Arc[], within: number): Call {
    const { arcs } = this;
    const children = new Map(start);
    const allowed = within === ANYWHERE ? undefined : new Map(arcs.list(within));
    // A set is walked in the order of insertion, and sees what is added on the way: a queue.
    const pending = new Set(children.keys());
    for (const value of pending) {
      pending.delete(value);
      for (const { min, max, add, next } of this.closure[position]) {
        if (value < min || value > max) continue;
        const target = value + add;
        const inner = allowed ? (allowed.get(target) ?? FALSE) : ANYWHERE;
        const child = children.get(value) ?? FALSE;
        let fired = this.knownRest(child, next, inner);
        if (fired === NONE) fired = yield this.fire(position + 1, child, next, inner);
        if (fired === FALSE) continue;
        const before = children.get(this.checked(target, position)) ?? FALSE;
        const after = arcs.merge(UNION, before, fired);
        if (after === before) continue;
        children.set(target, after);
        pending.add(target);
      }
      this.checkArcs(children.size, position);
      this.count();
    }
    return arcs.make([...children].sort((a, b) => a[0] - b[0]));
  }

  private checked(value: number, position: number): number {
    const { maxValue } = this.guard;
    if (value <= maxValue) return value;
    throw new LimitError(`position ${position} reaches ${value}, past the limit of ${maxValue}`);
  }

  /** A value that grows without end makes no node, so the store alone would never stop it. */
  private checkArcs(count: number, position: number): void {
    if (count > this.arcs.store.limit) throw new StoreFull("the limit of nodes is reached");
    if (count > MAX_ARCS) {
      throw new LimitError(`position ${position} takes more than 2^22 values; it may be unbounded`);
    }
  }

  private count(): void {
    if (++this.firings % FIRINGS_PER_REPORT === 0) this.guard.report();
  }
}
