import { mix } from "../cover/bits.js";
import type { Term } from "../cover/cover.js";
import { Draft, type Network } from "./network.js";
import { absorbed, complement, includes, joined, without } from "./terms.js";

/** A gate's products are paired within groups of this size, so the work stays near linear. */
const GROUP = 256;
const SPENT = -(2 ** 29);

/** Two products less what they share, and two products that showed it. */
interface Divisor {
  readonly a: Term;
  readonly b: Term;
  /** What taking it out would save. */
  gain: number;
  queuedAt: number;
}

interface Entry {
  readonly term: Term;
  readonly hash: number;
}

/**
 * Takes out sums of two products that recur, the most rewarding first (Rajski and Vasudevamurthy,
 * 1992), to save terms or to save literals.
 */
export function extractDivisors(network: Network, saving: "terms" | "literals"): Network {
  return new Extractor(network, saving === "literals" ? 1 : 0).run();
}

class Extractor {
  private readonly groups: { readonly gate: number; entries: Entry[] }[] = [];
  private readonly divisors = new Map<number, Divisor>();
  /** By gain. An entry may be stale, and is then moved down when its turn comes. */
  private readonly queue: (Divisor[] | undefined)[] = [];
  private gates = 0;

  constructor(
    private readonly network: Network,
    private readonly perLiteral: number,
  ) {
    for (const { terms } of network.gates) this.addGate(terms);
  }

  run(): Network {
    const { queue, network } = this;
    while (queue.length > 1) {
      const divisor = queue[queue.length - 1]?.pop();
      if (!divisor) queue.pop();
      else if (divisor.queuedAt === queue.length - 1) {
        divisor.queuedAt = 0;
        if (divisor.gain < queue.length - 1) this.enqueue(divisor);
        else this.extract(divisor);
      }
    }
    const sums = Array.from({ length: this.gates }, (): Term[] => []);
    for (const { gate, entries } of this.groups)
      sums[gate].push(...entries.map(({ term }) => term));
    const draft = new Draft(network.inputs);
    for (const terms of sums) draft.add({ terms });
    return draft.finish(network.outputs);
  }

  private addGate(given: readonly Term[]): void {
    const terms = given.length > GROUP ? given.toSorted(inOrder) : absorbed(given);
    for (let first = 0; first < terms.length; first += GROUP) {
      const entries: Entry[] = [];
      for (const term of terms.slice(first, first + GROUP)) this.insert(entries, term);
      this.groups.push({ gate: this.gates, entries });
    }
    this.gates++;
  }

  private extract(divisor: Divisor): void {
    const sum = [without(divisor.a, divisor.b), without(divisor.b, divisor.a)];
    // Once only: divisors with one hash pool their gains, which would never be used up.
    divisor.gain = SPENT;
    const literal = 2 * (this.network.inputs + this.gates);
    const uses = this.substitute(sum, literal);
    // An exclusive or, or a multiplexer, has a complement of the same form.
    const opposite = sum.every((term) => term.length === 2) ? complement(sum, 4) : undefined;
    const [split] = sum[0].filter((each) => sum[1].includes(each ^ 1));
    const pair = opposite?.filter((term) => term.some((each) => each >> 1 === split >> 1));
    const isOfOneForm = sum[0].some((each) => sum[1].includes(each ^ 1)) && pair?.length === 2;
    if (uses === 0) return;
    if (isOfOneForm) this.substitute(pair, literal + 1);
    this.addGate(sum);
  }

  private substitute([a, b]: readonly Term[], literal: number): number {
    const shift = hashOf(b) - hashOf(a);
    let uses = 0;
    for (const { entries } of this.groups) {
      for (let at = 0; at < entries.length; at++) {
        const first = entries[at];
        if (!includes(first.term, a)) continue;
        const hash = (first.hash + shift) | 0;
        const second = entries.find((entry) => entry.hash === hash);
        if (!second) continue;
        const base = without(first.term, a);
        if (second === first || joined(base, b).join() !== second.term.join()) continue;
        this.remove(entries, first);
        this.remove(entries, second);
        this.insert(entries, joined(base, [literal]));
        uses++;
        at = -1;
      }
    }
    return uses;
  }

  private insert(entries: Entry[], term: Term): void {
    const entry = { term, hash: hashOf(term) };
    for (const other of entries) this.count(entry, other, 1);
    entries.push(entry);
  }

  private remove(entries: Entry[], entry: Entry): void {
    entries.splice(entries.indexOf(entry), 1);
    for (const other of entries) this.count(entry, other, -1);
  }

  private count(
    { term: a, hash: left }: Entry,
    { term: b, hash: right }: Entry,
    change: number,
  ): void {
    let [shared, hash] = [0, 0];
    for (let i = 0, j = 0; i < a.length && j < b.length;) {
      if (a[i] < b[j]) i++;
      else if (a[i] > b[j++]) continue;
      else {
        shared++;
        hash += mix(a[i++] + 1);
      }
    }
    if (shared === a.length || shared === b.length) return;
    const key = (mix((left - hash) | 0) + mix((right - hash) | 0)) >> 1;
    const own = a.length + b.length - 2 * shared;
    let divisor = this.divisors.get(key);
    if (!divisor) {
      divisor = { a, b, gain: this.perLiteral ? -own : -1, queuedAt: 0 };
      this.divisors.set(key, divisor);
    }
    divisor.gain += change * (this.perLiteral ? own + shared - 1 : 1);
    if (change > 0) this.enqueue(divisor);
  }

  private enqueue(divisor: Divisor): void {
    if (divisor.gain <= divisor.queuedAt) return;
    divisor.queuedAt = divisor.gain;
    (this.queue[divisor.gain] ??= []).push(divisor);
  }
}

function hashOf(term: Term): number {
  return term.reduce((sum, literal) => (sum + mix(literal + 1)) | 0, 0);
}

function inOrder(a: Term, b: Term): number {
  const at = a.findIndex((literal, place) => literal !== b[place]);
  return at < 0 ? a.length - b.length : a[at] - (b.at(at) ?? -1);
}
