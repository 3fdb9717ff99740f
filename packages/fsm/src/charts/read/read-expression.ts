import { bitLength } from "@lutsmith/base";
import type { Declaration } from "../chart/chart.js";
import { type BinaryOperator, constant, type Expression, named } from "../chart/expression.js";
import type { Line } from "./line.js";

export const MAX_WIDTH = 1024;
const MAX_DEPTH = 64;
const COMPARISONS: readonly BinaryOperator[] = ["==", "!=", "<", "<=", ">", ">="];
/** From the loosest to the tightest. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ["|"],
  ["^"],
  ["&"],
  COMPARISONS,
  ["<<", ">>"],
  ["+", "-"],
  ["*"],
];

/** An expression that may still wait for its width, as a bare number does. */
interface Open {
  readonly width: number | undefined;
  readonly depth: number;
  readonly close: (width: number) => Expression;
}

export function bits(count: number): string {
  return count === 1 ? "1 bit" : `${count} bits`;
}

/** Reads expressions from a line, and checks their names and widths. */
export class ExpressionReader {
  private nesting = 0;

  constructor(
    private readonly line: Line,
    private readonly declarations: ReadonlyMap<string, Declaration>,
  ) {}

  /** An expression of the width that `user` has. */
  read(width: number, user: string): Expression {
    return this.fitted(this.choice(), width, user);
  }

  declaration(): Declaration {
    const name = this.line.name("a name");
    return this.declarations.get(name) ?? this.line.fail(`"${name}" is not declared`);
  }

  address({ name, addressBits = 0 }: Declaration): Expression {
    this.line.expect("[");
    const address = this.read(addressBits, `an address of ${name}`);
    this.line.expect("]");
    return address;
  }

  width(): number {
    const width = Number(this.line.number("a width in bits"));
    if (width === 0) this.line.fail("a width must be at least 1");
    this.line.limit("the bits of a value", width, MAX_WIDTH);
    return width;
  }

  private fitted(open: Open, width: number, user: string): Expression {
    const value = open.close(open.width ?? width);
    if (value.width === width) return value;
    return this.line.fail(
      `width mismatch: ${user} has ${bits(width)}, but ${value.text} has ${bits(value.width)}`,
    );
  }

  private sized(open: Open): Expression {
    if (open.width !== undefined) return open.close(open.width);
    return this.line.fail("a number has no width here; give it one, as in extend(5, 8)");
  }

  private node(parts: readonly Open[], width: number | undefined, close: Open["close"]): Open {
    const depth = 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0);
    this.line.limit("the levels of an expression", depth, MAX_DEPTH);
    return { width, depth, close };
  }

  private nested(read: () => Open): Open {
    this.line.limit("the levels of an expression", ++this.nesting, 2 * MAX_DEPTH);
    const open = read();
    this.nesting--;
    return open;
  }

  private choice(): Open {
    const test = this.nested(() => this.binary(0));
    if (!this.line.accept("?")) return test;
    const yes = this.nested(() => this.choice());
    this.line.expect(":");
    const no = this.nested(() => this.choice());
    return this.node([test, yes, no], yes.width ?? no.width, (width) => {
      const first = yes.close(width);
      const operands = [
        this.fitted(test, 1, "a condition"),
        first,
        this.fitted(no, width, first.text),
      ];
      const [a, b, c] = operands.map(inner);
      return { kind: "?", width, operands, text: `${a} ? ${b} : ${c}` };
    });
  }

  private binary(level: number): Open {
    if (level === LEVELS.length) return this.unary();
    let left = this.binary(level + 1);
    for (;;) {
      const kind = LEVELS[level].find((operator) => this.line.accept(operator));
      if (!kind) return left;
      left = this.joined(kind, left, this.binary(level + 1));
    }
  }

  private joined(kind: BinaryOperator, left: Open, right: Open): Open {
    const isShift = kind === "<<" || kind === ">>";
    const isComparison = COMPARISONS.includes(kind);
    const own = isShift ? left.width : (left.width ?? right.width);
    return this.node([left, right], isComparison ? 1 : own, (width) => {
      const a = isComparison ? this.sized({ ...left, width: own }) : left.close(width);
      const b = isShift
        ? right.close(right.width ?? bitLength(BigInt(MAX_WIDTH)))
        : this.fitted(right, a.width, a.text);
      return { kind, width, operands: [a, b], text: `${inner(a)} ${kind} ${inner(b)}` };
    });
  }

  private unary(): Open {
    const sign = ["~", "!", "-"].find((each) => this.line.accept(each));
    if (!sign) return this.sliced(this.primary());
    const open = this.nested(() => this.unary());
    if (sign === "-") return this.joined("-", this.number(0n), open);
    return this.node([open], sign === "!" ? 1 : open.width, (width) => {
      const operand = this.fitted(open, width, `the operand of ${sign}`);
      return { kind: "~", width, operands: [operand], text: `~${inner(operand)}` };
    });
  }

  private sliced(open: Open): Open {
    const { line } = this;
    if (!line.accept("[")) return open;
    const whole = this.sized(open);
    const high = Number(line.number("a bit number"));
    const low = line.accept(":") ? Number(line.number("a bit number")) : high;
    line.expect("]");
    const text = `${inner(whole)}[${high === low ? high : `${high}:${low}`}]`;
    if (high < low || high >= whole.width) {
      line.fail(`${text} does not exist: the bits are ${whole.width - 1} down to 0`);
    }
    const slice = { kind: "slice", low, width: high - low + 1, operands: [whole], text } as const;
    return this.sliced(this.node([open], slice.width, () => slice));
  }

  private number(value: bigint): Open {
    return this.node([], undefined, (width) => {
      if (value >> BigInt(width) === 0n) return constant(value, width);
      return this.line.fail(`width mismatch: ${value} does not fit in ${bits(width)}`);
    });
  }

  private primary(): Open {
    const { line } = this;
    const closed = (parts: Open[], value: Expression): Open =>
      this.node(parts, value.width, () => value);
    if (/^\d/.test(line.peek())) return this.number(line.number("a number"));
    if (line.accept("(")) {
      const open = this.choice();
      line.expect(")");
      return open;
    }
    if (line.accept("{")) {
      const parts = line.list(() => this.choice());
      line.expect("}");
      const operands = parts.map((part) => this.sized(part));
      const width = operands.reduce((sum, operand) => sum + operand.width, 0);
      line.limit("the bits of a value", width, MAX_WIDTH);
      const text = `{${operands.map((operand) => operand.text).join(", ")}}`;
      return closed(parts, { kind: "concat", width, operands, text });
    }
    if (line.accept("extend")) {
      line.expect("(");
      const open = this.choice();
      line.expect(",");
      const width = this.width();
      line.expect(")");
      const operand = open.close(open.width ?? width);
      const text = `extend(${operand.text}, ${width})`;
      if (operand.width > width) line.fail(`width mismatch: ${text} would drop bits; take a slice`);
      return closed([open], { kind: "extend", width, operands: [operand], text });
    }
    const declaration = this.declaration();
    const { kind, name, width } = declaration;
    if (kind === "output")
      line.fail(`the output ${name} cannot be read; make it an output register`);
    if (kind !== "memory") return closed([], named(name, width));
    const address = this.address(declaration);
    const text = `${name}[${address.text}]`;
    return closed([], { kind: "word", name, width, operands: [address], text });
  }
}

/** The text of an operand, in brackets where it needs them. */
function inner({ kind, text }: Expression): string {
  return /^[a-z]/.test(kind) ? text : `(${text})`;
}
