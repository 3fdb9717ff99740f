import { expect, test } from "vitest";
import { trueValue } from "../src/index.js";

test.each([
  ["(1 - cos(x))/x^2", { x: 1e-9 }, 0.5],
  ["(x + y) - x", { x: 1e30, y: 3 }, 3],
  ["floor(sqrt(x)^2)", { x: 2 }, 2],
  ["4*atan(1)", {}, Math.PI],
])("%s keeps the digits that doubles lose", async (formula, at, expected) => {
  expect(await trueValue(formula, at)).toBeCloseTo(expected, 8);
});

test.each([
  ["ln(x)", { x: -1 }, /has no value/],
  ["1/x", { x: 0 }, /has no value/],
  ["x", { x: NaN }, /finite/],
  ["x + y", { x: 1 }, /y/],
])("%s at %j is refused", async (formula, at, message) => {
  await expect(trueValue(formula, at)).rejects.toThrow(message);
});
