// An MDD node is a list of arcs in ascending order of value, so domains need no declared size, and
// nodes share the ends of their lists (Blom and van de Pol, 2008). No path skips a position.
import { LimitError } from "@lutsmith/base";
import { TUPLES } from "../store/cache.js";
import { ARC, FALSE, NONE } from "../store/layout.js";
import { KEEP_FIRST, KEEP_SECOND, plainResult, type SetOperator } from "../store/sets.js";
import type { Store } from "../store/store.js";

/** A value below this is its own label. A greater one gets a label from here up. */
const FIRST_LARGE = 2 ** 27;
const MAX_LARGE_VALUES = 2 ** 23;

/** A value and the node that follows it. */
export type Arc = readonly [value: number, child: number];

/** Makes and reads the MDD nodes of a store. */
export class Arcs {
  private readonly largeValues: number[] = [];
  private readonly largeLabels = new Map<number, number>();

  constructor(readonly store: Store) {}

  value(arc: number): number {
    const label = this.store.label(arc);
    return label < FIRST_LARGE ? label : this.largeValues[label - FIRST_LARGE];
  }

  child(arc: number): number {
    return this.store.high(arc);
  }

  /** The arc with the next greater value, or `FALSE`. */
  next(arc: number): number {
    return this.store.low(arc);
  }

  /** Puts an arc in front of a list of greater values, unless it leads to the empty set. */
  prepend(value: number, child: number, next: number): number {
    if (child === FALSE) return next;
    const label = value < FIRST_LARGE ? value : this.labelOf(value);
    return this.store.node((label << 3) | ARC, next, child);
  }

  list(node: number): Arc[] {
    const arcs: Arc[] = [];
    for (let arc = node; arc !== FALSE; arc = this.next(arc)) {
      arcs.push([this.value(arc), this.child(arc)]);
    }
    return arcs;
  }

  /** The node with these arcs, whose values ascend. */
  make(arcs: readonly Arc[]): number {
    return arcs.reduceRight((next, [value, child]) => this.prepend(value, child, next), FALSE);
  }

  /** The rest of a list from the first arc with at least `value`. */
  seek(node: number, value: number): number {
    let arc = node;
    while (arc !== FALSE && this.value(arc) < value) arc = this.next(arc);
    return arc;
  }

  /** What follows `value` in a node: `FALSE` if it has no such arc. */
  childAt(node: number, value: number): number {
    const arc = this.seek(node, value);
    return arc !== FALSE && this.value(arc) === value ? this.child(arc) : FALSE;
  }

  /** Union, intersection or difference, on a stack of its own. */
  merge(operator: SetOperator, first: number, second: number): number {
    let result = this.known(operator, first, second);
    if (result !== NONE) return result;
    /** Values and children of the unfinished nodes, one node after another. */
    const made: number[] = [];
    const callers: number[] = [];
    let fHead = first;
    let gHead = second;
    let f = first;
    let g = second;
    let base = 0;
    for (;;) {
      result = plainResult(operator, f, g);
      if (result !== NONE) {
        for (let at = made.length - 2; at >= base; at -= 2) {
          result = this.prepend(made[at], made[at + 1], result);
        }
        this.store.cache.put(fHead, gHead, TUPLES | operator, result);
        if (callers.length === 0) return result;
        while (made.length > base) made.pop();
        made.push(result);
        base = callers.pop() ?? 0;
        g = callers.pop() ?? 0;
        f = callers.pop() ?? 0;
        gHead = callers.pop() ?? 0;
        fHead = callers.pop() ?? 0;
      } else if (this.value(f) < this.value(g)) {
        if (operator & KEEP_FIRST) made.push(this.value(f), this.child(f));
        f = this.next(f);
      } else if (this.value(g) < this.value(f)) {
        if (operator & KEEP_SECOND) made.push(this.value(g), this.child(g));
        g = this.next(g);
      } else {
        const fChild = this.child(f);
        const gChild = this.child(g);
        made.push(this.value(f));
        f = this.next(f);
        g = this.next(g);
        result = this.known(operator, fChild, gChild);
        if (result !== NONE) {
          made.push(result);
          continue;
        }
        callers.push(fHead, gHead, f, g, base);
        f = fHead = fChild;
        g = gHead = gChild;
        base = made.length;
      }
    }
  }

  private known(operator: SetOperator, f: number, g: number): number {
    const result = plainResult(operator, f, g);
    return result === NONE ? this.store.cache.get(f, g, TUPLES | operator) : result;
  }

  private labelOf(value: number): number {
    let label = this.largeLabels.get(value);
    if (label !== undefined) return label;
    if (this.largeValues.length === MAX_LARGE_VALUES) {
      throw new LimitError("a manager's MDDs are limited to 2^23 distinct values of 2^27 or more");
    }
    label = FIRST_LARGE + this.largeValues.push(value) - 1;
    this.largeLabels.set(value, label);
    return label;
  }
}
