import type { Term } from "../cover/cover.js";

/** The literals of one product that another lacks. */
export function without(term: Term, other: Term): Term {
  return term.filter((literal) => !other.includes(literal));
}

/** Whether a product has every literal of another. */
export function includes(term: Term, other: Term): boolean {
  return other.length <= term.length && other.every((literal) => term.includes(literal));
}

/** Two products that do not contradict each other, as one. */
export function joined(a: Term, b: Term): Term {
  return [...a, ...without(b, a)].sort((x, y) => x - y);
}

/** The product of two sums, multiplied out. */
export function product(left: readonly Term[], right: readonly Term[]): Term[] {
  return left.flatMap((a) =>
    right.filter((b) => !b.some((literal) => a.includes(literal ^ 1))).map((b) => joined(a, b)),
  );
}

/** A sum without the products that another one absorbs. */
export function absorbed(terms: readonly Term[]): Term[] {
  const kept: Term[] = [];
  for (const term of terms.toSorted((a, b) => a.length - b.length)) {
    if (!kept.some((other) => includes(term, other))) kept.push(term);
  }
  return kept;
}

/** The complement by De Morgan's laws, or nothing if it grows past `most` products on the way. */
export function complement(terms: readonly Term[], most: number): Term[] | undefined {
  let result: Term[] = [[]];
  for (const term of terms.toSorted((a, b) => a.length - b.length)) {
    if (result.length * term.length > 8 * most) return undefined;
    result = absorbed(
      product(
        result,
        term.map((literal) => [literal ^ 1]),
      ),
    );
    if (result.length > most) return undefined;
  }
  return result;
}
