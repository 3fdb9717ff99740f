import {
  countPentanomials,
  Field,
  firstIrreducible,
  irreducibleDegrees,
  isIrreducible,
  isPrimitive,
  Polynomial,
  smallestPentanomial,
  trinomialDegrees,
  trinomials,
} from "@lutsmith/gf2";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isRuledOutBySwan } from "../src/irreducible/sieve.js";

const degreeOf = (bits) => (bits === 0n ? -1 : bits.toString(2).length - 1);
const bitsOf = (exponents) =>
  exponents.reduce((sum, exponent) => sum | (1n << BigInt(exponent)), 0n);

function times(a, b) {
  let product = 0n;
  for (; b > 0n; a <<= 1n, b >>= 1n) if (b & 1n) product ^= a;
  return product;
}

function rest(a, b) {
  while (degreeOf(a) >= degreeOf(b)) a ^= b << BigInt(degreeOf(a) - degreeOf(b));
  return a;
}

/** The paper's plain test: no gcd with x^(2^j) + x may find a factor. */
function isIrreducibleByGcds(f) {
  for (let j = 1, power = 2n; 2 * j <= degreeOf(f); j++) {
    power = rest(times(power, power), f);
    let [a, b] = [f, power ^ 2n];
    while (b !== 0n) [a, b] = [b, rest(a, b)];
    if (a !== 1n) return false;
  }
  return degreeOf(f) > 0;
}

describe("polynomials", () => {
  test.each(
    [
      "8,4,3,1,0",
      "[0, 1, 3, 4, 8]",
      "8 4 3 1 0",
      "x^8+x^4+x^3+x+1",
      "1 + X + X**3 + x^{4} + x⁸",
      "0x11B",
      "0b1_0001_1011",
      283n,
      [8, 4, 3, 1, 0],
    ].map((form) => [form]),
  )("%s is read", (form) => {
    expect(Polynomial.from(form).toString()).toBe("x^8+x^4+x^3+x+1");
  });

  test.each([
    ["x^3+x^3+1", /twice/],
    ["x^3+2x", /"2x" is not a term/],
    ["11B", /0x11B/],
    ["", /empty/],
    ["99999999,0", /limit/],
    ["3,-1", /not an exponent/],
  ])("%s is refused", (text, message) => {
    expect(() => Polynomial.from(text)).toThrow(message);
  });

  test("a mutated text gives a result or a typed error", () => {
    const edit = fc.tuple(
      fc.nat(20),
      fc.nat(2),
      fc.constantFrom(..."x^+,n-/(){}09 \0é".split(""), "", "0x"),
    );
    fc.assert(
      fc.property(
        fc.constantFrom("x^8+x^4+x+1", "8,4,3,1,0", "0x11b", "n,n-2,n/2,1,0", "x^n+x^(n-1)+1"),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        (text, edits) => {
          const mutated = edits.reduce(
            (now, [at, cut, added]) =>
              now.slice(0, at % (now.length + 1)) +
              added +
              now.slice((at % (now.length + 1)) + cut),
            text,
          );
          try {
            expect(
              text.includes("n")
                ? irreducibleDegrees(mutated, { from: 1, to: 9 })
                : Polynomial.from(mutated),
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

  test("arithmetic agrees with shifts and XORs of big integers", () => {
    const any = fc.bigInt({ min: 0n, max: 1n << 200n });
    fc.assert(
      fc.property(
        any,
        any.map((b) => b + 1n),
        (a, b) => {
          const [p, q] = [a, b].map((bits) => Polynomial.from(bits));
          const { quotient, remainder } = p.divide(q);
          expect([p.add(q), p.multiply(q), remainder].map((each) => each.toBigInt())).toEqual([
            a ^ b,
            times(a, b),
            rest(a, b),
          ]);
          expect(times(quotient.toBigInt(), b) ^ rest(a, b)).toBe(a);
          expect(p.multiply(q).gcd(q).toBigInt()).toBe(b);
        },
      ),
      { seed: 2 },
    );
  });

  test("the field of AES has the products and the inverse of FIPS 197", () => {
    const field = new Field("0x11B");
    expect([
      field.multiply(0x57n, 0x83n),
      field.multiply(0x57n, 0x13n),
      field.inverse(0x53n),
      field.power(3n, 255n),
      field.power(0x53n, -1n),
    ]).toEqual([0xc1n, 0xfen, 0xcan, 1n, 0xcan]);
    expect(() => field.add(256n, 1n)).toThrow(/2\^8/);
    expect(() => new Field("x^4+x^2+1")).toThrow(/not irreducible/);
  });
});

describe("irreducibility", () => {
  test("each degree has as many irreducible polynomials as OEIS A001037 says", () => {
    const count = (degree) =>
      Array.from({ length: 2 ** degree }, (_, low) => BigInt(2 ** degree + low)).filter((bits) =>
        isIrreducible(bits),
      ).length;
    expect([0, 1, 2, 3, 4, 5, 6, 8, 12, 14, 15, 16].map(count)).toEqual([
      0, 2, 1, 2, 3, 6, 9, 30, 335, 1161, 2182, 4080,
    ]);
  });

  test("dense and sparse polynomials agree with the plain test", () => {
    const dense = fc
      .integer({ min: 17, max: 140 })
      .chain((n) => fc.bigInt({ min: 1n << BigInt(n), max: (2n << BigInt(n)) - 1n }));
    const sparse = fc
      .uniqueArray(fc.integer({ min: 1, max: 140 }), { minLength: 4, maxLength: 4 })
      .map(bitsOf);
    fc.assert(
      fc.property(fc.oneof(dense, sparse), (start) => {
        let bits = start | 1n;
        for (; !isIrreducible(bits); bits += 2n) expect(isIrreducibleByGcds(bits)).toBe(false);
        expect(isIrreducibleByGcds(bits)).toBe(true);
      }),
      { seed: 3, numRuns: 30 },
    );
  });

  test("a product of two large factors of one degree is caught", () => {
    expect(isIrreducible(times(bitsOf([127, 1, 0]), bitsOf([127, 7, 0])))).toBe(false);
  });

  test("Swan's theorem rules out no irreducible trinomial, and every one of degree 8k", () => {
    for (let n = 2; n <= 50; n++) {
      for (let k = 1; k < n; k++) {
        if (isRuledOutBySwan(n, k))
          expect(isIrreducibleByGcds(bitsOf([n, k, 0])), `${n},${k}`).toBe(false);
        else expect(n % 8 !== 0 || n === 2 * k).toBe(true);
      }
    }
  });

  test("all-one polynomials are irreducible at 67 degrees below 1,000, as the paper says", () => {
    const allOne = (n) => (2n << BigInt(n)) - 1n;
    expect(
      Array.from({ length: 998 }, (_, k) => k + 2).filter((n) => isIrreducible(allOne(n))),
    ).toHaveLength(67);
  });

  test.each([
    ["8,4,3,1,0", false],
    ["8,4,3,2,0", true],
    ["128,7,2,1,0", true],
    ["9689,84,0", true],
    ["x", false],
    ["1366,1,0", undefined],
  ])("whether %s is primitive is %s", (text, verdict) => {
    expect(isPrimitive(text)).toBe(verdict);
  });
});

describe("searches, against Bartosik and Paszkiewicz", () => {
  test("Tables 1 and 2", () => {
    const degrees = { from: 2, to: 2500 };
    const first = [
      2, 3, 4, 6, 7, 9, 15, 22, 28, 30, 46, 60, 63, 127, 153, 172, 303, 471, 532, 865, 900, 1366,
      2380,
    ];
    expect(irreducibleDegrees("n,1,0", degrees)).toEqual(first);
    expect(irreducibleDegrees("x^n + x^(n-1) + 1", degrees)).toEqual(first);
    expect(irreducibleDegrees("x^n+x^2+1", degrees)).toEqual([
      3, 5, 11, 21, 29, 35, 93, 123, 333, 845,
    ]);
    expect(irreducibleDegrees("n,n/2,0", degrees)).toEqual([2, 6, 18, 54, 162, 486, 1458]);
  });

  test.each([
    [107, [], [9, 7, 4], [7, 5, 3, 2, 1]],
    [127, [1, 7, 15, 30, 63], [7, 3, 1], [1]],
    [521, [32, 48, 158, 168], [9, 7, 2], [9, 6, 5, 3, 1]],
    [1279, [216, 418], [16, 8, 3], [11, 9, 8, 5, 3, 2, 1]],
  ])("Table 3 at degree %d", (degree, middles, pentanomial, first) => {
    expect(trinomials(degree)).toEqual(middles);
    expect(smallestPentanomial(degree)).toEqual([degree, ...pentanomial, 0]);
    expect(firstIrreducible(degree)).toEqual([degree, ...first, 0]);
  });

  test("the degrees with a trinomial are those of OEIS A073571", () => {
    expect(trinomialDegrees({ from: 1, to: 32 })).toEqual([
      2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 14, 15, 17, 18, 20, 21, 22, 23, 25, 28, 29, 30, 31,
    ]);
  });

  test.each([4, 8, 13, 20])(
    "the pentanomials of degree %d are counted, whole and in parts",
    (n) => {
      let count = 0;
      for (let a = 3; a < n; a++)
        for (let b = 2; b < a; b++)
          for (let c = 1; c < b; c++) count += Number(isIrreducibleByGcds(bitsOf([n, a, b, c, 0])));
      expect(countPentanomials(n)).toBe(count);
      expect(
        countPentanomials(n, { from: 0, to: 7 }) + countPentanomials(n, { from: 7, to: n }),
      ).toBe(count);
    },
  );
});
