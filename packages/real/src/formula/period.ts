// Periods that follow from a formula's form, by exact arithmetic and not from its values.
import {
  type Arithmetic,
  type Binary,
  decimalOf,
  evaluate,
  type Formula,
  type Unary,
} from "./formula.js";

const MAX_EXPONENT = 100;

/** (`whole` + `pis` · π) / `divisor`. */
interface Exact {
  readonly whole: bigint;
  readonly pis: bigint;
  readonly divisor: bigint;
}

/** What a step of the first variable does to a value. */
interface Behaviour {
  /** What it adds, if that is the same everywhere and known. */
  readonly gain?: Exact | undefined;
  /** Present for a constant that is known. */
  readonly value?: Exact | undefined;
}

const ZERO: Exact = { whole: 0n, pis: 0n, divisor: 1n };
const STEADY: Behaviour = { gain: ZERO };

/** Whether f(x + 2^`exponent`) is f(x) for every x. False also where that could not be shown. */
export function hasPeriod(formula: Formula, exponent: number): boolean {
  const [whole, divisor] = [exponent, -exponent].map((power) => 1n << BigInt(Math.max(power, 0)));
  const variables = formula.variables.map((_, index) =>
    index === 0 ? { gain: { whole, pis: 0n, divisor } } : STEADY,
  );
  return isSteady(evaluate(formula, BEHAVIOURS, variables));
}

const BEHAVIOURS: Arithmetic<Behaviour> = {
  number: (digits) => ({ gain: ZERO, value: exactOf(digits) }),
  pi: () => ({ gain: ZERO, value: { whole: 0n, pis: 1n, divisor: 1n } }),
  unary(name: Unary, a: Behaviour): Behaviour {
    if (name === "neg") return { gain: negated(a.gain), value: negated(a.value) };
    if (name === "square") return this.binary("mul", a, a, { text: "" });
    if (!a.gain) return {};
    const { whole, pis, divisor } = a.gain;
    if (name === "floor") return pis === 0n && whole % divisor === 0n ? { gain: a.gain } : {};
    const turnsWhole = whole === 0n && pis % (2n * divisor) === 0n;
    return (name === "sin" || name === "cos" ? turnsWhole : isSteady(a)) ? STEADY : {};
  },
  binary(name: Binary, a: Behaviour, b: Behaviour): Behaviour {
    const isBothSteady = isSteady(a) && isSteady(b);
    if (name === "add" || name === "sub") {
      const { gain, value } = name === "add" ? b : this.unary("neg", b, { text: "" });
      return { gain: sum(a.gain, gain), value: sum(a.value, value) };
    }
    if (name !== "mul" && name !== "div") return isBothSteady ? STEADY : {};
    const factor = name === "mul" ? b.value : reciprocal(b.value);
    const gain = product(a.gain, factor) ?? (name === "mul" ? product(a.value, b.gain) : undefined);
    return { gain: isBothSteady ? ZERO : gain, value: product(a.value, factor) };
  },
  select: (test, a, b) => ([test, a(), b()].every(isSteady) ? STEADY : {}),
};

function isSteady({ gain }: Behaviour): boolean {
  return gain?.whole === 0n && gain.pis === 0n;
}

function exactOf(digits: string): Exact | undefined {
  const { integer, power } = decimalOf(digits);
  if (Math.abs(power) > MAX_EXPONENT) return undefined;
  const [up, divisor] = [power, -power].map((count) => 10n ** BigInt(Math.max(count, 0)));
  return { whole: integer * up, pis: 0n, divisor };
}

function negated(a: Exact | undefined): Exact | undefined {
  return a && { whole: -a.whole, pis: -a.pis, divisor: a.divisor };
}

function sum(a: Exact | undefined, b: Exact | undefined): Exact | undefined {
  if (!a || !b) return undefined;
  return small({
    whole: a.whole * b.divisor + b.whole * a.divisor,
    pis: a.pis * b.divisor + b.pis * a.divisor,
    divisor: a.divisor * b.divisor,
  });
}

function product(a: Exact | undefined, b: Exact | undefined): Exact | undefined {
  if (!a || !b || a.pis * b.pis !== 0n) return undefined;
  return small({
    whole: a.whole * b.whole,
    pis: a.whole * b.pis + a.pis * b.whole,
    divisor: a.divisor * b.divisor,
  });
}

function reciprocal(a: Exact | undefined): Exact | undefined {
  return a?.pis === 0n && a.whole !== 0n
    ? { whole: a.divisor, pis: 0n, divisor: a.whole }
    : undefined;
}

/** Repeated squares would make numbers without end. */
function small(a: Exact): Exact | undefined {
  const fits = (part: bigint): boolean => BigInt.asIntN(1024, part) === part;
  return [a.whole, a.pis, a.divisor].every(fits) ? a : undefined;
}
