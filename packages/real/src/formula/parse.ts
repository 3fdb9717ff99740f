import { InputError, LimitError, Scanner, type Token } from "@lutsmith/base";
import { closest } from "fastest-levenshtein";
import { ALIASES, DEFINITIONS, PARAMETERS } from "./definitions.js";
import { ELEMENTARY, type Formula, type Origin, type Unary } from "./formula.js";
import { Steps } from "./steps.js";
import { errorAt, scanFormula } from "./tokens.js";

const MAX_LENGTH = 10_000;
const MAX_DEPTH = 200;
const UNARY: readonly Unary[] = [...ELEMENTARY, "abs", "floor"];
const RELATIONS = ["<", "<=", ">", ">=", "==", "!="];
const FUNCTION_NAMES = [...UNARY, "min", "max", ...DEFINITIONS.keys(), ...ALIASES.keys()];

/** Reads a formula over the named variables. */
export function parseFormula(text: string, variables: readonly string[]): Formula {
  if (text.length > MAX_LENGTH) {
    throw new LimitError(
      `the formula has ${text.length} characters; the limits are ${MAX_LENGTH} characters ` +
        `and ${MAX_DEPTH} levels of nesting`,
    );
  }
  if (text.trim() === "") throw new InputError("the formula is empty");
  const steps = new Steps();
  const scope = new Map(
    variables.map((name, index) => [name, steps.add({ kind: "variable", index }, { text: name })]),
  );
  const result = new Parser(text, steps, scope).whole();
  return { text: text.trim().replace(/\s+/g, " "), variables, steps: steps.list, result };
}

/** Recursive descent, with a method for each level of precedence, loosest first. */
class Parser {
  private readonly tokens: Scanner;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly steps: Steps,
    private readonly scope: ReadonlyMap<string, number>,
    /** In the body of a definition: the user's call of it. */
    private readonly caller?: Origin,
  ) {
    this.tokens = scanFormula(text);
  }

  whole(): number {
    const result = this.conditional();
    if (this.next.kind !== "end") throw this.expected("an operator or the end");
    return result;
  }

  private conditional(): number {
    const { start } = this.next;
    const test = this.disjunction();
    if (!this.tokens.accept("?")) return test;
    const a = this.nested(() => this.conditional());
    this.require(":");
    const b = this.nested(() => this.conditional());
    return this.steps.select(test, a, b, this.since(start));
  }

  private disjunction(): number {
    const { start } = this.next;
    let left = this.conjunction();
    while (this.tokens.accept("||")) {
      const right = this.truth(this.conjunction(), start);
      left = this.steps.select(left, this.steps.number("1"), right, this.since(start));
    }
    return left;
  }

  private conjunction(): number {
    const { start } = this.next;
    let left = this.negation();
    while (this.tokens.accept("&&"))
      left = this.both(left, this.truth(this.negation(), start), start);
    return left;
  }

  private negation(): number {
    const { start } = this.next;
    if (!this.tokens.accept("!")) return this.comparison();
    return this.steps.not(
      this.nested(() => this.negation()),
      this.since(start),
    );
  }

  /** `a < b < c` means `a < b && b < c`. */
  private comparison(): number {
    const { start } = this.next;
    let left = this.sum();
    let chain: number | undefined;
    for (let relation; (relation = this.tokens.accept(...RELATIONS));) {
      const right = this.sum();
      const holds = this.steps.compare(relation, left, right, this.since(start));
      chain = chain === undefined ? holds : this.both(chain, holds, start);
      left = right;
    }
    return chain ?? left;
  }

  private sum(): number {
    const { start } = this.next;
    let left = this.product();
    for (let sign; (sign = this.tokens.accept("+", "-"));) {
      const right = this.product();
      left = this.steps.binary(sign === "+" ? "add" : "sub", left, right, this.since(start));
    }
    return left;
  }

  private product(): number {
    const { start } = this.next;
    let left = this.signed();
    for (let operator = "*"; ;) {
      const isImplied = this.impliesProduct();
      if (isImplied && operator !== "*") throw this.ambiguous();
      operator = isImplied ? "*" : (this.tokens.accept("*", "/", "%") ?? "");
      if (operator === "") return left;
      const right = this.signed();
      left =
        operator === "%"
          ? this.defined("mod", [left, right], start)
          : this.steps.binary(operator === "*" ? "mul" : "div", left, right, this.since(start));
    }
  }

  private signed(): number {
    const { start } = this.next;
    const sign = this.tokens.accept("-", "+", "√");
    if (sign === undefined) return this.power();
    const operand = this.nested(() => this.signed());
    if (sign === "+") return operand;
    if (sign === "√" && this.impliesProduct()) throw this.ambiguous();
    return this.steps.unary(sign === "-" ? "neg" : "sqrt", operand, this.since(start));
  }

  private power(): number {
    const { start } = this.next;
    const base = this.atom();
    const operator = this.tokens.accept("^", "²", "³");
    if (operator === undefined) return base;
    const exponent =
      operator === "^"
        ? this.nested(() => this.signed())
        : this.steps.number(operator.normalize("NFKC"));
    if (this.impliesProduct()) throw this.ambiguous();
    return this.defined("pow", [base, exponent], start);
  }

  private atom(): number {
    const token = this.next;
    if (token.kind === "number" || token.kind === "name") {
      this.tokens.take();
      return token.kind === "name" ? this.named(token) : this.steps.number(token.value);
    }
    const opening = this.tokens.accept("(", "|");
    if (opening === undefined) throw this.expected("a number, a name or (");
    const inner = this.nested(() => this.conditional());
    this.require(opening === "(" ? ")" : "|");
    return opening === "(" ? inner : this.steps.unary("abs", inner, this.since(token.start));
  }

  private named(token: Token): number {
    const name = ALIASES.get(token.value) ?? token.value;
    const variable = this.scope.get(name);
    if (variable !== undefined) return variable;
    if (name === "pi") return this.steps.add({ kind: "pi" }, { text: "pi" });
    if (DEFINITIONS.get(name)?.[0] === 0) return this.defined(name, [], token.start);
    if (!FUNCTION_NAMES.includes(name)) throw this.unknown(token);
    if (!this.tokens.accept("(")) throw this.expected(`( after ${token.value}`);
    const args: number[] = [];
    do args.push(this.nested(() => this.conditional()));
    while (this.tokens.accept(","));
    this.require(")");
    return this.call(name, args, token);
  }

  private call(name: string, args: readonly number[], { value, start }: Token): number {
    const origin = this.since(start);
    if (name === "min" || name === "max") {
      if (args.length < 2) throw errorAt(this.text, start, `${name} takes 2 or more arguments`);
      return args.reduce((a, b) => this.steps.binary(name, a, b, origin));
    }
    const arity = DEFINITIONS.get(name)?.[0] ?? 1;
    if (args.length !== arity) {
      const takes = arity === 1 ? "1 argument" : `${arity} arguments`;
      throw errorAt(this.text, start, `${value} takes ${takes}, not ${args.length}`);
    }
    const unary = UNARY.find((known) => known === name);
    return unary ? this.steps.unary(unary, args[0], origin) : this.defined(name, args, start);
  }

  private defined(name: string, args: readonly number[], start: number): number {
    const origin = this.since(start);
    const direct = name === "pow" ? this.steps.wholePower(args[0], args[1], origin) : undefined;
    if (direct !== undefined) return direct;
    const scope = new Map(args.map((arg, index) => [PARAMETERS[index], arg]));
    const body = DEFINITIONS.get(name)?.[1] ?? "";
    return new Parser(body, this.steps, scope, { within: name, ...origin }).whole();
  }

  private truth(value: number, start: number): number {
    return this.steps.compare("!=", value, this.steps.number("0"), this.since(start));
  }

  private both(first: number, second: number, start: number): number {
    return this.steps.select(first, second, this.steps.number("0"), this.since(start));
  }

  /** A number, π or ) that touches a name or (, as in `2x`, `2πx` and `(x+1)(x-1)`. */
  private impliesProduct(): boolean {
    const { next } = this;
    const last = this.tokens.peek(-1);
    const canLead = last.kind === "number" || last.value === "π" || last.value === ")";
    return canLead && last.end === next.start && (next.kind === "name" || next.value === "(");
  }

  private get next(): Token {
    return this.tokens.peek();
  }

  private require(symbol: string): void {
    if (!this.tokens.accept(symbol)) throw this.expected(symbol);
  }

  private nested(read: () => number): number {
    if (++this.depth > MAX_DEPTH) {
      throw new LimitError(`the formula is nested more deeply than the limit of ${MAX_DEPTH}`);
    }
    const result = read();
    this.depth--;
    return result;
  }

  private since(start: number): Origin {
    return this.caller ?? { text: this.text.slice(start, this.tokens.peek(-1).end) };
  }

  private expected(what: string): InputError {
    const { kind, start, end } = this.next;
    const found = kind === "end" ? "the end" : this.text.slice(start, Math.min(end, start + 40));
    return errorAt(this.text, start, `syntax error: expected ${what}, but found ${found}`);
  }

  private ambiguous(): InputError {
    const problem = "syntax error: this product can be read in two ways; add parentheses and *";
    return errorAt(this.text, this.next.start, problem);
  }

  private unknown({ value, start }: Token): InputError {
    const shown = `"${value.slice(0, 40)}"`;
    if (this.next.value === "(") {
      const nearest = closest(
        value,
        FUNCTION_NAMES.filter((name) => /^\w{2,}/.test(name)),
      );
      return errorAt(this.text, start, `unknown function ${shown}; did you mean ${nearest}?`);
    }
    const names = [...this.scope.keys(), "pi", "e"].join(", ");
    return errorAt(this.text, start, `unknown name ${shown}; the names here are ${names}`);
  }
}
