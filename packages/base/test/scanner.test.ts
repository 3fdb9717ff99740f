import fc from "fast-check";
import { expect, test } from "vitest";
import { Scanner } from "../src/index.js";

const PATTERNS = { number: /\d+/y, name: /[a-z]\w*/y, sign: /<=|</y };

test("patterns are tried in order, and any other character is one token", () => {
  const scanner = new Scanner(" a1<=12\u200B😀", PATTERNS);
  expect(scanner.tokens.map(({ kind, value, start }) => `${kind} ${value} ${start}`)).toEqual([
    "name a1 1",
    "sign <= 3",
    "number 12 5",
    "other 😀 8",
    "end  10",
  ]);
  expect([scanner.accept("b"), scanner.accept("b", "a1"), scanner.peek(9).kind]).toEqual([
    undefined,
    "a1",
    "end",
  ]);
});

test("the tokens of any text hold all of it but its white space", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      const { tokens } = new Scanner(text, PATTERNS);
      expect(tokens.map(({ value }) => value).join("")).toBe(text.replace(/[\s\u200B]/g, ""));
    }),
    { seed: 1 },
  );
});
