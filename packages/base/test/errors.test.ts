import * as dd from "@lutsmith/dd";
import { expect, test } from "vitest";
import { bitLength, bitsFor, InputError, LimitError, ParseError, quote } from "@lutsmith/base";

test("instanceof knows the errors of a package that stands alone", () => {
  const [limit, input] = [new dd.LimitError("full"), new dd.ParseError("bad", { line: 1 })];
  expect([limit instanceof LimitError, limit instanceof InputError]).toEqual([true, false]);
  expect([input instanceof LimitError, input instanceof InputError]).toEqual([false, true]);
  expect(new RangeError("other") instanceof LimitError).toBe(false);
});

test("a ParseError is an InputError, but not the other way round", () => {
  expect(new ParseError("bad", { line: 1 }) instanceof InputError).toBe(true);
  expect(new ParseError("bad", { line: 1 }) instanceof ParseError).toBe(true);
  expect(new InputError("bad") instanceof ParseError).toBe(false);
});

test("quoted text is one short line", () => {
  expect(quote('a\n"b"')).toBe('"a\\n\\"b\\""');
  expect(quote("x".repeat(1000))).toBe(`"${"x".repeat(80)}…"`);
});

test("bits are counted at the edges of words", () => {
  const values = [-1, 0, 0.5, 1, 2 ** 32 - 1, 2 ** 32, 2 ** 53, 2n ** 100n];
  expect(values.map(bitLength)).toEqual([0, 0, 0, 1, 32, 33, 54, 101]);
  expect([0, 1, 2, 3, 4, 5].map(bitsFor)).toEqual([0, 0, 1, 2, 2, 3]);
});
