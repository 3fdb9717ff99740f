import type { Literal, Term } from "../cover/cover.js";
import type { Network } from "../network/network.js";
import { without } from "../network/terms.js";

/** Node 0 is the constant 1, the inputs follow, and every other node is the AND of two literals. */
export class Aig {
  readonly left: Literal[];
  readonly right: Literal[];
  readonly outputs: readonly Literal[];
  readonly inputs: number;
  private readonly known = new Map<number, Literal>();

  /** Factors each gate by its most frequent literal, and shares equal nodes. */
  constructor({ inputs, gates, outputs }: Network) {
    this.inputs = inputs;
    this.left = Array<Literal>(inputs + 1).fill(0);
    this.right = [...this.left];
    const signals = Array.from({ length: inputs }, (_, input) => 2 * input + 2);
    const valueOf = (literal: Literal): Literal => signals[literal >> 1] ^ (literal & 1);
    const uses = countLiterals(gates.flatMap(({ terms }) => terms));
    const byUse = (a: Literal, b: Literal): number =>
      (uses.get(b) ?? 0) - (uses.get(a) ?? 0) || a - b;
    for (const { terms } of gates) {
      signals.push(this.factored(terms.map((term) => term.toSorted(byUse).map(valueOf))));
    }
    this.outputs = outputs.map(valueOf);
  }

  private factored(given: readonly Term[]): Literal {
    const parts: Literal[] = [];
    for (let terms = given; terms.length > 0;) {
      const [best, most] = [...countLiterals(terms)].reduce(
        (a, b) => (b[1] > a[1] ? b : a),
        [0, 0],
      );
      if (most < 2) {
        parts.push(...terms.map((term) => this.all(term)));
        break;
      }
      const having = terms.filter((term) => term.includes(best));
      const shared = having[0].filter((each) => having.every((term) => term.includes(each)));
      const rest = this.factored(having.map((term) => without(term, shared)));
      parts.push(this.and(this.all(shared), rest));
      terms = terms.filter((term) => !term.includes(best));
    }
    return this.all(parts.map((part) => part ^ 1)) ^ 1;
  }

  /** A product that starts from nodes which exist already. */
  private all(literals: Term): Literal {
    const rest = [...literals];
    for (let b = 1; b < rest.length && rest.length <= 32; b++) {
      const a = rest.findIndex((each, at) => at < b && this.known.has(keyOf(each, rest[b])));
      if (a < 0) continue;
      rest[a] = this.and(rest[a], rest.splice(b, 1)[0]);
      b = 0;
    }
    const groups: Literal[] = [];
    for (let at = 0; at < rest.length; at += 12) {
      groups.push(rest.slice(at, at + 12).reduce((a, b) => this.and(a, b)));
    }
    return groups.length > 1 ? this.all(groups) : (groups.at(0) ?? 0);
  }

  private and(a: Literal, b: Literal): Literal {
    if (a === 0 || a === b) return b;
    if (b === 0) return a;
    if (a === 1 || b === 1 || a === (b ^ 1)) return 1;
    const node = this.known.get(keyOf(a, b)) ?? 2 * this.left.length;
    if (node === 2 * this.left.length) {
      this.known.set(keyOf(a, b), node);
      this.left.push(a);
      this.right.push(b);
    }
    return node;
  }
}

function keyOf(a: Literal, b: Literal): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}

function countLiterals(terms: readonly Term[]): Map<Literal, number> {
  const counts = new Map<Literal, number>();
  for (const term of terms) for (const each of term) counts.set(each, (counts.get(each) ?? 0) + 1);
  return counts;
}
