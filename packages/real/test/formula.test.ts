import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseRange } from "../src/codes/range.js";
import { parseFormula } from "../src/formula/parse.js";
import { loadMpfr } from "../src/values/mpfr.js";
import { fromFormula } from "../src/values/real-function.js";

const mpfr = await loadMpfr();
const functionOf = (text) => fromFormula(parseFormula(text, ["x"]), mpfr);
const valueOf = (text, x) => functionOf(text).measure({ point: [x], scale: 0 });

describe("formulas as people type them", () => {
  test.each([
    ["-x^2", 3, -9],
    ["2**x**2", 3, 512],
    ["2^-x", 3, 0.125],
    ["  1e-3 * X ", 2, 0.002],
    ["2πx", 0.5, Math.PI],
    ["log(e) + ln(x)", 1, 1],
    ["(x+1)(x−1)", 3, 8],
    ["√x × x²", 4, 32],
    ["|x - 5| % 3", 1, 1],
    ["np.sin(x)", 1, Math.sin(1)],
    ["x < 0 ? 0 : x <= 1 ? x : 1", 0.25, 0.25],
    ["0 < x < 1 and not x == 0.5", 0.5, 0],
    ["min(x, 2, 1) + max(x, 7)", 3, 8],
    ["(-x)^3", 2, -8],
    ["gamma(x)", 0.5, Math.sqrt(Math.PI)],
    ["gamma(x)", 6, 120],
    // Abramowitz and Stegun, table 7.1.
    ["erf(x)", 1, 0.8427007929],
    ["gelu(x)", 1, 0.8413447461],
    ["sigmoid(x)", 2, 1 / (1 + Math.exp(-2))],
    ["silu(x)", -2, -2 / (1 + Math.exp(2))],
    ["softplus(x)", -3, Math.log1p(Math.exp(-3))],
    ["elu(x)", -1, Math.exp(-1) - 1],
    ["atan2(x, -1)", 1, (3 * Math.PI) / 4],
    ["hypot(x, 4) + pow(x, 0.5)", 3, 5 + Math.sqrt(3)],
    ...[
      "tan",
      "cbrt",
      "asin",
      "acos",
      "atan",
      "sinh",
      "cosh",
      "tanh",
      "asinh",
      "atanh",
      "log2",
      "log10",
      "floor",
      "ceil",
    ].map((name) => [`${name}(x)`, 0.375, Math[name](0.375)]),
    ["acosh(x)", 2, Math.acosh(2)],
  ])("%s at %d", (text, x, value) => {
    expect(valueOf(text, x)).toBeCloseTo(value, 9);
  });

  test.each([
    ["sine(x)", /unknown function "sine"; did you mean sin/],
    ["sqr(x)", /did you mean sqrt/],
    ["x + * 2", /expected a number, a name or \(, but found \*\n {2}x \+ \* 2\n {6}\^/],
    ["sin(x", /expected \), but found the end/],
    ["y + 1", /unknown name "y"/],
    ["1/2x", /two ways/],
    ["f = x", /right-hand side/],
    ["process.exit(1)", /no meaning|unknown/],
    ["constructor(x)", /unknown function/],
    ["", /empty/],
  ])("%s is refused", (text, message) => {
    expect(() => parseFormula(text, ["x"])).toThrow(
      expect.objectContaining({ name: "InputError", message: expect.stringMatching(message) }),
    );
  });

  test.each([300, 9000])("nesting %d deep passes a stated limit", (depth) => {
    const nested = `${"(".repeat(depth)}x${")".repeat(depth)}`;
    expect(() => parseFormula(nested, ["x"])).toThrow(
      expect.objectContaining({ name: "LimitError" }),
    );
  });

  test("a mutated formula or range gives a result or a typed error", () => {
    const good = [
      "sqrt(-ln(x))",
      "x<0 ? 2**x : |sin(2πx)|^2.2",
      "min(1e-3, gamma(x+1))/cosh(x)",
      "1/32..=2^3",
      "-pi..sqrt(2)",
    ];
    const edit = fc.tuple(
      fc.nat(40),
      fc.nat(2),
      fc.constantFrom(..."()^*-|?:,.=xe9 \n\0é💥".split(""), "", "..", "1e999"),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...good),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        (text, edits) => {
          const mutated = edits.reduce(
            (now, [at, cut, added]) =>
              now.slice(0, at % now.length) + added + now.slice((at % now.length) + cut),
            text,
          );
          try {
            expect(
              text.includes("..") ? parseRange(mutated, 8, mpfr) : parseFormula(mutated, ["x"]),
            ).toBeDefined();
          } catch (error) {
            expect(["InputError", "LimitError"], `${mutated}: ${error.stack}`).toContain(
              error.name,
            );
          }
        },
      ),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe("ranges", () => {
  test.each([
    ["0..1", 0, 255],
    ["0..=1", 0, 256],
    ["-pi..pi", -804, 804],
    [" 1/3 ..= 2/3 ", 86, 170],
    ["0.5..1.", 128, 255],
    ["sqrt(4)..=ln(e^3)", 512, 768],
  ])("%s holds the codes %d to %d", (text, first, last) => {
    expect(parseRange(text, 8, mpfr)).toEqual({ first, last });
  });

  test.each([
    ["1..0", /reversed.*0\.\.1/],
    ["1..1", /empty/],
    ["0.001..0.002", /empty/],
    ["0...1", /A\.\.B/],
    ["0:1", /A\.\.B/],
    ["0..1/0", /division by zero/],
  ])("%s is refused", (text, message) => {
    expect(() => parseRange(text, 8, mpfr)).toThrow(message);
  });
});

describe("the three arithmetics", () => {
  const names = [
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
    "abs",
    "floor",
  ];
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      fc.constantFrom("x", "x", "0.1", "pi", "3"),
      fc.tuple(fc.constantFrom(...names), tie("formula")).map(([name, a]) => `${name}(${a})`),
      fc
        .tuple(tie("formula"), fc.constantFrom(..."+-*/"), tie("formula"))
        .map(([a, sign, b]) => `(${a}${sign}${b})`),
    ),
  }));

  test("doubles and intervals always hold the value that MPFR gives", () => {
    let compared = 0;
    fc.assert(
      fc.property(formula, fc.integer({ min: -20000, max: 20000 }), (text, code) => {
        const [source, x] = [functionOf(text), code / 4096];
        const { values, errors } = source.estimate([Float64Array.of(x)]);
        if (!Number.isFinite(errors[0]) || Math.abs(values[0]) > 1e30) return;
        const miss =
          source.measure({ point: [x], scale: 60, origin: values[0] * 2 ** 60 }) / 2 ** 60;
        expect(Math.abs(miss), text).toBeLessThanOrEqual(errors[0] + 2 ** -88);
        const [{ low, high }] = source.series([{ low: x - 0.01, high: x + 0.01 }], 0);
        expect(values[0] + miss < low - 1e-26 || values[0] + miss > high + 1e-26, text).toBe(false);
        compared++;
      }),
      { seed: 2, numRuns: 1500 },
    );
    expect(compared).toBeGreaterThan(900);
  });

  test.each(names.slice(0, -1))("the Taylor series of %s predicts its neighbours", (name) => {
    const source = functionOf(`${name}(x*x/2)`);
    const [x, step] = [name === "acosh" ? 2 : 0.875, 1 / 256];
    const terms = source.series([{ low: x, high: x }], 6);
    const predicted = terms.reduce((sum, { low }, k) => sum + low * step ** k, 0);
    expect(predicted).toBeCloseTo(source.measure({ point: [x + step], scale: 0 }), 11);
  });
});
