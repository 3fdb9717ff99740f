// Guards are Boolean formulas over a controller's inputs, such as `Start * !(Stop + Alarm)`.
import { InputError, LimitError, quote, Scanner } from "@lutsmith/base";

export type Guard =
  | { readonly kind: "constant"; readonly value: boolean }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "not"; readonly part: Guard }
  | { readonly kind: "and" | "or"; readonly parts: readonly Guard[] };

/** What gives a guard its meaning: truth values, diagrams or wires. */
export interface Algebra<T> {
  constant(value: boolean): T;
  name(name: string): T;
  not(part: T): T;
  and(parts: T[]): T;
  or(parts: T[]): T;
}

const MAX_DEPTH = 200;
const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const NAME = new RegExp(`^${WORD}$`, "u");
const TOKENS = { name: new RegExp(WORD, "uy"), number: /\d+/y, symbol: /&&|\|\|/y };

/** Whether a text can stand as a name in a guard. */
export function isName(text: string): boolean {
  return NAME.test(text);
}

/** Reads a formula. An absent guard is true. */
export function parseGuard(text = "1"): Guard {
  const tokens = new Scanner(text, TOKENS);
  const fail = (expected: string): never => {
    const { kind, value } = tokens.peek();
    const found = kind === "end" ? "the end" : quote(value);
    throw new InputError(`in ${quote(text.trim())}, expected ${expected} but found ${found}`);
  };
  const list = (kind: "and" | "or", signs: string[], part: () => Guard): Guard => {
    const parts = [part()];
    while (tokens.accept(...signs)) parts.push(part());
    return parts.length === 1 ? parts[0] : { kind, parts };
  };
  const sum = (depth: number): Guard =>
    list("or", ["+", "|", "||"], () => list("and", ["*", "&", "&&"], () => factor(depth)));
  const factor = (depth: number): Guard => {
    if (depth > MAX_DEPTH) throw new LimitError(`a guard is nested more than ${MAX_DEPTH} deep`);
    if (tokens.accept("!", "~")) return { kind: "not", part: factor(depth + 1) };
    const digit = tokens.accept("0", "1");
    if (digit) return { kind: "constant", value: digit === "1" };
    if (tokens.accept("(")) {
      const inner = sum(depth + 1);
      return tokens.accept(")") ? inner : fail('")"');
    }
    return tokens.peek().kind === "name"
      ? { kind: "name", name: tokens.take().value }
      : fail("a name");
  };
  const guard = sum(0);
  return tokens.peek().kind === "end" ? guard : fail('"*" or "+"');
}

export function evaluate<T>(guard: Guard, algebra: Algebra<T>): T {
  if (guard.kind === "constant") return algebra.constant(guard.value);
  if (guard.kind === "name") return algebra.name(guard.name);
  if (guard.kind === "not") return algebra.not(evaluate(guard.part, algebra));
  return algebra[guard.kind](guard.parts.map((part) => evaluate(part, algebra)));
}

export function holds(guard: Guard, valueOf: (name: string) => boolean): boolean {
  return evaluate(guard, {
    constant: (value) => value,
    name: valueOf,
    not: (part) => !part,
    and: (parts) => !parts.includes(false),
    or: (parts) => parts.includes(true),
  });
}

export function namesIn(guard: Guard): string[] {
  const flat = (parts: string[][]): string[] => parts.flat();
  return evaluate<string[]>(guard, {
    constant: () => [],
    name: (name) => [name],
    not: (part) => part,
    and: flat,
    or: flat,
  });
}

/** The conditions that must all hold. */
export function factorsOf(guard: Guard): Guard[] {
  if (guard.kind === "constant" && guard.value) return [];
  return guard.kind === "and" ? guard.parts.flatMap(factorsOf) : [guard];
}

/** The guard in PNSF2's notation, with brackets where it stands `within` a tighter operator. */
export function formatGuard(guard: Guard, within: "or" | "and" | "not" = "or"): string {
  if (guard.kind === "constant") return guard.value ? "1" : "0";
  if (guard.kind === "name") return guard.name;
  if (guard.kind === "not") return `!${formatGuard(guard.part, "not")}`;
  const { kind, parts } = guard;
  const text = parts.map((part) => formatGuard(part, kind)).join(kind === "and" ? " * " : " + ");
  return within === "or" || within === kind ? text : `(${text})`;
}
