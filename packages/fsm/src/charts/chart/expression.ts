import type { Chart } from "./chart.js";

export type BinaryOperator =
  "+" | "-" | "*" | "&" | "|" | "^" | "<<" | ">>" | "==" | "!=" | "<" | "<=" | ">" | ">=";

/** An unsigned value of a known width. `text` is its one spelling. */
export type Expression = {
  readonly width: number;
  readonly text: string;
  readonly operands: readonly Expression[];
} & (
  | { readonly kind: "constant"; readonly value: bigint }
  | { readonly kind: "name" | "word"; readonly name: string }
  | { readonly kind: "slice"; readonly low: number }
  | { readonly kind: BinaryOperator | "~" | "?" | "concat" | "extend" }
);

export function constant(value: bigint, width: number): Expression {
  return { kind: "constant", value, width, text: `${value}`, operands: [] };
}

export function named(name: string, width: number): Expression {
  return { kind: "name", name, width, text: name, operands: [] };
}

/** The names that an expression reads, and those that its units read. */
export function namesIn(chart: Pick<Chart, "declarations">, root: Expression): Set<string> {
  const names = new Set<string>();
  const seen = new Set([root]);
  for (const part of seen) {
    for (const operand of part.operands) seen.add(operand);
    if (part.kind !== "name" && part.kind !== "word") continue;
    names.add(part.name);
    const inner = chart.declarations.get(part.name)?.value;
    if (inner) seen.add(inner);
  }
  return names;
}

/** The value of an expression. `read` gives that of a name, or of a memory's word. */
export function evaluate(
  expression: Expression,
  read: (name: string, address?: bigint) => bigint,
): bigint {
  const { operands, width } = expression;
  const values = operands.map((operand) => evaluate(operand, read));
  const [a, b, c] = values;
  const wrap = (value: bigint): bigint => BigInt.asUintN(width, value);
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "name":
    case "word":
      return read(expression.name, a);
    case "slice":
      return wrap(a >> BigInt(expression.low));
    case "concat":
      return values.reduce((high, low, at) => (high << BigInt(operands[at].width)) | low);
    case "extend":
      return a;
    case "?":
      return a === 1n ? b : c;
    case "~":
      return wrap(~a);
    case "+":
      return wrap(a + b);
    case "-":
      return wrap(a - b);
    case "*":
      return wrap(a * b);
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return b >= width ? 0n : wrap(a << b);
    case ">>":
      return b >= width ? 0n : a >> b;
    case "==":
      return BigInt(a === b);
    case "!=":
      return BigInt(a !== b);
    case "<":
      return BigInt(a < b);
    case "<=":
      return BigInt(a <= b);
    case ">":
      return BigInt(a > b);
    case ">=":
      return BigInt(a >= b);
  }
}
