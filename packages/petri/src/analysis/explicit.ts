// Breadth-first search, one marking at a time.
import { checkWhole, LimitError, totalOf } from "@lutsmith/base";
import type { Marking, Net } from "../net.js";
import { after, initialMarking, isEnabled } from "../token-game.js";

/** Every reachable marking, and every firing between them. */
export interface ReachabilityGraph {
  /** The initial marking is first. */
  readonly markings: readonly Marking[];
  /** Indices of markings, and of the transition. */
  readonly edges: readonly { from: number; transition: number; to: number }[];
}

/** Lists the states of a small net. More than `maxStates`, 100,000 by default, is a `LimitError`. */
export function reachabilityGraph(
  net: Net,
  { maxStates = 100_000 }: { readonly maxStates?: number } = {},
): ReachabilityGraph {
  checkWhole("the number of states", maxStates, 1, 2 ** 24 - 1);
  const markings = [initialMarking(net)];
  const numbers = new Map([[markings[0].join(), 0]]);
  const edges: ReachabilityGraph["edges"][number][] = [];
  for (const [from, marking] of markings.entries()) {
    for (const [transition, each] of net.transitions.entries()) {
      if (!isEnabled(each, marking)) continue;
      const next = checked(after(each, marking));
      const to = numbers.get(next.join()) ?? markings.push(next) - 1;
      if (to >= maxStates) throw new LimitError(`the net has more than ${maxStates} states`);
      numbers.set(next.join(), to);
      edges.push({ from, transition, to });
    }
  }
  return { markings, edges };
}

function checked(marking: Marking): Marking {
  if (marking.every((tokens) => tokens <= Number.MAX_SAFE_INTEGER)) return marking;
  throw new LimitError("a place passes the limit of 2^53 − 1 tokens");
}

/** A marking and the firing that first reached it. */
export interface Visit {
  readonly marking: Marking;
  readonly parent?: Visit;
  readonly transition: number;
}

interface Counted extends Visit {
  readonly parent?: Counted;
  readonly tokens: number;
  /** The fewest tokens on the way here. */
  readonly fewest: number;
}

/** The transitions that lead to a visit, from the start or from an ancestor. */
export function pathTo(visit: Visit, from?: Visit): number[] {
  const path: number[] = [];
  for (let at = visit; at !== from && at.parent; at = at.parent) path.push(at.transition);
  return path.reverse();
}

/** A search that can be continued, and notes the nearest marking of each notable kind. */
export class Scout {
  deadlock?: Visit;
  unsafe?: Visit;
  /** The firings from the first visit to the second can repeat for ever, and gain tokens. */
  pump?: readonly [Visit, Visit];
  readonly fired = new Set<number>();
  private readonly queue: Counted[] = [];
  private readonly seen = new Set<string>();
  private expanded = 0;
  private work = 0;

  constructor(private readonly net: Net) {
    this.add(initialMarking(net), -1);
  }

  /** Searches until `effort` steps have been spent in all, or nothing is left. */
  advance(effort: number, check: () => void): void {
    const { transitions } = this.net;
    while (this.expanded < this.queue.length && this.work < effort) {
      check();
      const visit = this.queue[this.expanded];
      let isDead = true;
      for (const [index, transition] of transitions.entries()) {
        if (!isEnabled(transition, visit.marking)) continue;
        isDead = false;
        this.fired.add(index);
        this.add(checked(after(transition, visit.marking)), index, visit);
        if (this.work > 2 * effort) return;
      }
      this.expanded++;
      if (isDead) this.deadlock ??= visit;
      this.work += transitions.length;
    }
  }

  private add(marking: Marking, transition: number, parent?: Counted): void {
    this.work += marking.length + 20;
    const key = marking.join();
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const tokens = totalOf(marking);
    const fewest = Math.min(tokens, parent?.fewest ?? Infinity);
    const visit = { marking, transition, parent, tokens, fewest };
    this.queue.push(visit);
    if (marking.some((count) => count > 1)) this.unsafe ??= visit;
    for (let at = parent; at && at.fewest < tokens && !this.pump; at = at.parent) {
      this.work++;
      if (at.tokens < tokens && this.repeats(at, visit)) this.pump = [at, visit];
    }
  }

  private repeats(from: Visit, to: Visit): boolean {
    if (!from.marking.every((tokens, place) => tokens <= to.marking[place])) return false;
    return pathTo(to, from).every((index) =>
      this.net.transitions[index].inhibitors.every(
        ({ place }) => from.marking[place] === to.marking[place],
      ),
    );
  }
}
