/** The functions of one argument that every arithmetic provides. All others are built from them. */
export const ELEMENTARY = [
  "sqrt",
  "cbrt",
  "exp",
  "expm1",
  "ln",
  "log1p",
  "sin",
  "cos",
  "asin",
  "acos",
  "atan",
  "sinh",
  "tanh",
  "asinh",
  "acosh",
  "erf",
  "erfc",
  "gamma",
] as const;

export type Elementary = (typeof ELEMENTARY)[number];
export type Unary = Elementary | "neg" | "square" | "abs" | "floor";
/** `less` and `equal` give 1 or 0. */
export type Binary = "add" | "sub" | "mul" | "div" | "min" | "max" | "less" | "equal";

/** What a step does. Arguments are the numbers of earlier steps. */
export type Operation =
  | { readonly kind: "number"; readonly digits: string }
  | { readonly kind: "pi" }
  | { readonly kind: "variable"; readonly index: number }
  | { readonly kind: "unary"; readonly name: Unary; readonly a: number }
  | { readonly kind: "binary"; readonly name: Binary; readonly a: number; readonly b: number }
  | { readonly kind: "select"; readonly test: number; readonly a: number; readonly b: number };

/** The part of the user's text that a step comes from. */
export interface Origin {
  readonly text: string;
  /** The named function that the step helps to define, if it is not the user's own operation. */
  readonly within?: string;
}

export type Step = Operation & { readonly origin: Origin };

/** A formula as a list of steps, with equal parts shared. */
export interface Formula {
  readonly text: string;
  readonly variables: readonly string[];
  readonly steps: readonly Step[];
  readonly result: number;
}

/** One way to compute with real numbers. */
export interface Arithmetic<T> {
  number(digits: string): T;
  pi(): T;
  unary(name: Unary, a: T, origin: Origin): T;
  binary(name: Binary, a: T, b: T, origin: Origin): T;
  /** `a` where `test` is 1 and `b` where it is 0. A branch that is not taken may be undefined. */
  select(test: T, a: () => T, b: () => T): T;
}

/** The value of a formula in an arithmetic. */
export function evaluate<T>(formula: Formula, arithmetic: Arithmetic<T>, point: readonly T[]): T {
  const known = new Array<T | undefined>(formula.steps.length);
  const valueOf = (position: number): T => (known[position] ??= compute(formula.steps[position]));
  const compute = (step: Step): T => {
    switch (step.kind) {
      case "number":
        return arithmetic.number(step.digits);
      case "pi":
        return arithmetic.pi();
      case "variable":
        return point[step.index];
      case "unary":
        return arithmetic.unary(step.name, valueOf(step.a), step.origin);
      case "binary":
        return arithmetic.binary(step.name, valueOf(step.a), valueOf(step.b), step.origin);
      case "select":
        return arithmetic.select(
          valueOf(step.test),
          () => valueOf(step.a),
          () => valueOf(step.b),
        );
    }
  };
  return valueOf(formula.result);
}

/** A literal as `integer` times ten to the `power`. */
export function decimalOf(digits: string): { integer: bigint; power: number } {
  const [mantissa, exponent = "0"] = digits.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { integer: BigInt(whole + fraction), power: Number(exponent) - fraction.length };
}

/** Whether a literal is a short binary fraction, which a double holds exactly. */
export function isExactLiteral(digits: string): boolean {
  const { integer, power } = decimalOf(digits);
  const scaled = Number(digits) * 2 ** 80;
  if (Math.abs(power) > 100 || !Number.isInteger(scaled)) return false;
  const ten = (count: number): bigint => 10n ** BigInt(Math.max(count, 0));
  return (integer * ten(power)) << 80n === BigInt(scaled) * ten(-power);
}
