import { expect, test } from "vitest";
import { parseFormula } from "../src/formula/parse.js";
import { hasPeriod } from "../src/formula/period.js";

test.each([
  ["sin(2*pi*x)", 0, true],
  ["sin(2*pi*x)", -1, false],
  ["cos(pi*(x - 0.3)/8)^3 + abs(sin(0.25*pi*x))", 4, true],
  ["cos(pi*(x - 0.3)/8)", 3, false],
  ["mod(x, 0.25)", -2, true],
  ["mod(x, 3)", 8, false],
  ["sin(6.283185307179586*x)", 0, false],
  ["sin(2*pi*x*x)", 0, false],
  ["sin(2*pi*pi*x)", 0, false],
  ["floor(x)", 0, false],
  ["x < 5 ? sin(2*pi*x) : 0", 0, false],
  ["x*sin(2*pi*x)", 0, false],
])("whether %s has the period 2^%i is %s", (formula, exponent, expected) => {
  expect(hasPeriod(parseFormula(formula, ["x"]), exponent)).toBe(expected);
});
