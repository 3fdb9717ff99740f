import { LimitError } from "@lutsmith/base";
import {
  type Binary,
  isExactLiteral,
  type Operation,
  type Origin,
  type Step,
  type Unary,
} from "./formula.js";

const MAX_STEPS = 2000;
const MAX_EXPANDED_POWER = 1024;

/** Collects the steps of a formula. Each method returns the number of the step with its result. */
export class Steps {
  readonly list: Step[] = [];
  private readonly known = new Map<string, number>();

  add(operation: Operation, origin: Origin): number {
    const key = Object.values(operation).join(" ");
    const earlier = this.known.get(key);
    if (earlier !== undefined) return earlier;
    if (this.list.length === MAX_STEPS) {
      throw new LimitError(`the formula has more operations than the limit of ${MAX_STEPS}`);
    }
    this.known.set(key, this.list.length);
    return this.list.push({ ...operation, origin }) - 1;
  }

  number(digits: string): number {
    return this.add({ kind: "number", digits }, { text: digits });
  }

  unary(name: Unary, a: number, origin: Origin): number {
    return this.add({ kind: "unary", name, a }, origin);
  }

  binary(name: Binary, a: number, b: number, origin: Origin): number {
    if (name === "mul" && a === b) return this.unary("square", a, origin);
    return this.add({ kind: "binary", name, a, b }, origin);
  }

  /** `a` if `test` is not zero, else `b`. */
  select(test: number, a: number, b: number, origin: Origin): number {
    const step = this.list[test];
    if (step.kind === "binary" && (step.name === "less" || step.name === "equal")) {
      return this.add({ kind: "select", test, a, b }, origin);
    }
    return this.select(this.not(test, origin), b, a, origin);
  }

  /** 1 if `a` is zero, else 0. */
  not(a: number, origin: Origin): number {
    return this.binary("equal", a, this.number("0"), origin);
  }

  compare(relation: string, a: number, b: number, origin: Origin): number {
    if (relation === "==") return this.binary("equal", a, b, origin);
    if (relation === "<") return this.binary("less", a, b, origin);
    if (relation === ">") return this.binary("less", b, a, origin);
    const opposite = relation === "!=" ? "==" : relation === "<=" ? ">" : "<";
    return this.not(this.compare(opposite, a, b, origin), origin);
  }

  /** `a` to a power by squaring, if the exponent is a small whole literal. */
  wholePower(a: number, exponent: number, origin: Origin): number | undefined {
    const count = this.wholeLiteral(exponent);
    if (count === undefined || Math.abs(count) > MAX_EXPANDED_POWER || count === 0)
      return undefined;
    const raised = (times: number): number => {
      if (times === 1) return a;
      const even = this.unary("square", raised(times >> 1), origin);
      return times % 2 === 1 ? this.binary("mul", even, a, origin) : even;
    };
    return count > 0 ? raised(count) : this.binary("div", this.number("1"), raised(-count), origin);
  }

  private wholeLiteral(position: number): number | undefined {
    const step = this.list[position];
    if (step.kind === "unary" && step.name === "neg") {
      const magnitude = this.wholeLiteral(step.a);
      return magnitude === undefined ? undefined : -magnitude;
    }
    if (step.kind !== "number" || !isExactLiteral(step.digits)) return undefined;
    return Number.isInteger(Number(step.digits)) ? Number(step.digits) : undefined;
  }
}
