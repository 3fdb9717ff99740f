import fc from "fast-check";
import { expect, test } from "vitest";
import {
  decodeDigits,
  encodeDigits,
  fromDigits,
  fromResidues,
  toDigits,
  toResidues,
} from "../src/index.js";

test("digits agree with the language's own conversion", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 200n), fc.integer({ min: 2, max: 36 }), (value, radix) => {
      const digits = value
        .toString(radix)
        .split("")
        .reverse()
        .map((c) => BigInt(parseInt(c, 36)));
      expect(toDigits(value, { radix })).toEqual(digits);
      expect(fromDigits(digits, { radix })).toBe(value);
    }),
    { seed: 1 },
  );
});

test("mixed radices and balanced digits", () => {
  expect(toDigits(86399, { radix: [60, 60, 24] })).toEqual([59n, 59n, 23n]);
  expect(toDigits(8, { radix: 3, code: "balanced" })).toEqual([-1n, 0n, 1n]);
  expect(encodeDigits(-8, { radix: 3, code: "balanced" })).toBe(0b11_00_01n);
});

// Sasao (2006), table VIII, from the digit 9 down to 0.
test.each([
  ["8421", 0x9876543210n],
  ["5211", 0xfeca875310n],
  ["2421", 0xfedcb43210n],
  ["84-2-1", 0xf89ab45670n],
  ["excess-3", 0xcba9876543n],
])("the code %s", (code, word) => {
  expect(encodeDigits(9876543210, { radix: 10, code })).toBe(word);
  expect(decodeDigits(word, { radix: 10, digits: 10, code })).toBe(9876543210n);
});

test("residues are remainders, and lead back to the value", () => {
  expect(fromResidues([2, 3, 2], { moduli: [3, 5, 7] })).toBe(23n);
  expect(toResidues(-52, { moduli: [3, 5, 7], signed: true })).toEqual([2n, 3n, 4n]);
  expect(fromResidues([0, 2], { moduli: [3, 4], signed: true })).toBe(-6n);
  const moduli = [2n ** 61n - 1n, 2n ** 40n, 3n ** 30n];
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 140n), (value) => {
      const residues = moduli.map((modulus) => value % modulus);
      expect(fromResidues(residues, { moduli })).toBe(value);
    }),
    { seed: 1 },
  );
});

test.each([
  [() => toResidues(1, { moduli: [5, 6, 9] }), "moduli 6 and 9 share the factor 3"],
  [() => toResidues(1, { moduli: [1, 3] }), "a modulus must be at least 2, not 1"],
  [() => toResidues(105, { moduli: [3, 5, 7] }), "105 is outside 0 to 104"],
  [() => fromResidues([0, 5], { moduli: [3, 5] }), "residue 1 is 5, but the residues modulo 5"],
  [() => toDigits(5, { radix: 1 }), "a radix must be at least 2, not 1"],
  [() => toDigits(-5, { radix: 10 }), "-5 is outside 0 to 9"],
  [() => fromDigits([1, 3], { radix: 3 }), "digit 1 is 3, but the digits of radix 3 are 0 to 2"],
  [() => decodeDigits(0xa1, { radix: 10, digits: 2 }), "item 1 is 1010"],
  [() => toDigits(5, { radix: 4, code: "balanced" }), "need an odd radix, not 4"],
  [() => toDigits(5, { radix: 3, code: "2421" }), "the code 2421 is for radix 10, not for 3"],
])("bad input %# gets a sentence with the values", (call, sentence) => {
  expect(call).toThrow(sentence);
});
