import fc from "fast-check";
import { expect, test } from "vitest";
import { readCoefficients, readFunctionTable, readKeys } from "../src/index.js";

const COEFFICIENTS = [
  "3\n-5\n9\n",
  "\ufeffcoefficient\r\n3\r\n\u22125\r\n9\r\n",
  "3, -5, 9,",
  "```\nn,coefficient,checked\n0,3,yes\n1,-5,no\n2,9,no\n```",
  "3 % first\n-5\n9",
  "h0,h1,h2\n3,-5,9",
  "tap;value\n0;3,0\n1;-5,0\n2;9,0",
  "# taps\nh = np.array([ 3., -5.,\n 9.], dtype=np.float64)",
  "% taps\nb = [3 -5 ...\n 9]';",
  ",0\n0,3\n1,-5\n2,9\n",
  "b =\n\n  Columns 1 through 2\n\n   3.0000   -5.0000\n\n  Column 3\n\n   9.0000\n",
  "const int h[3] = {3, -5, 9};",
  "; taps\nradix=10;\ncoefdata=\n3,\n-5,\n9;",
  "radix=16; coefficient_width=6; coefdata=03,3b,09; three taps",
];

test.each(COEFFICIENTS)("coefficients from %j", (text) => {
  expect(readCoefficients(text)).toEqual([3, -5, 9]);
});

test.each([
  ["1\n2\nthree\n4", /line 3.*"three"/],
  ["[1, 2,\n oops]", /line 2, column 2/],
  ["tap,h\n0,\n1,4\n2,5", /line 2.*expected 2 columns/],
  ["0,7\n1,\n2,5", /line 2.*expected 2 columns/],
  ["1\n#DIV/0!\n3", /line 2.*spreadsheet/],
  ["1O\n2\n3", /line 1/],
  ["b =\n 1.0e-03 *\n 0.25 0.5", /line 2.*"\*"/],
  ["1\nNaN", /line 2/],
  ["1,5\n2,25\n7,5", /decimal-mark/],
  ["\n", /line 1: there are no coefficients/],
])("coefficients %j are refused", (text, message) => {
  expect(() => readCoefficients(text)).toThrow(message);
});

const KEYS = [
  ["10\n0x1f # a comment\n", [10n, 31n]],
  ["port,key\n1,20\n2,30", [20n, 30n]],
  ["32'hDEAD_BEEF\n8'b1010\n'd7", [0xdeadbeefn, 10n, 7n]],
  [
    "ipv6\n::1\nFE80::a:1\n::ffff:192.0.2.1\n2001:db8:0:0:0:0:2:1\n1::",
    [
      1n,
      (0xfe80n << 112n) + 0xa0001n,
      0xffffc0000201n,
      (0x20010db8n << 96n) + 0x20001n,
      1n << 112n,
    ],
  ],
  ["00ff\n1200", [255n, 0x1200n]],
  ["ip\n192.0.2.1\n10.0.0.2", [0xc0000201n, 0x0a000002n]],
  ["00:1A:2b:3c:4d:5e\n001a.2b3c.4d5f", [0x001a2b3c4d5en, 0x001a2b3c4d5fn]],
  ['word,value\nkey,1\n"a,b",2', [0x6b6579n, 0x612c62n]],
] as const;

test.each(KEYS)("keys from %j", (text, keys) => {
  expect(readKeys(text).keys).toEqual(keys);
});

test.each([
  ["1\n2\n\n0x1", /line 4.*repeats that of line 1/],
  ["1\n256", /line 2.*needs 9 bits/],
  ["1\nstray\n3", /line 2/],
  ["1,5\n2,6\n3", /line 3/],
  ["key,value\n1,\n2,", /line 2.*has none/],
  ["::1\n::2\n1::2::3", /line 3.*IPv6/],
  ["4'h1\n4'h1f", /line 2/],
  ["010\n020", /key-format/],
  ["", /line 1: there are no keys/],
])("keys %j are refused", (text, message) => {
  expect(() => readKeys(text, { keyBits: 8 })).toThrow(message);
});

test.each([0, -1, 1.5, NaN])("%d key bits are refused before a key is blamed", (keyBits) => {
  expect(() => readKeys("0x12", { keyBits })).toThrow("the number of key bits");
});

test("a table names its ports, and gives their widths and radices", () => {
  expect(readFunctionTable("d/10,n:6,y\n9,-,5")).toEqual({
    inputs: [
      { name: "d", radix: 10 },
      { name: "n", bits: 6 },
    ],
    outputs: [{ name: "y", bits: 3 }],
    rows: [{ inputs: [9n, undefined], outputs: [5n] }],
  });
});

test.each([
  ["coefficients", readCoefficients, COEFFICIENTS],
  ["keys", readKeys, KEYS.map(([text]) => text)],
  ["tables", readFunctionTable, ["a/3,b:4,y\n1,-,5\n2,3,-"]],
] as const)("mutated %s give a result or a typed error", (_, read, samples) => {
  const edit = fc.tuple(fc.nat(80), fc.nat(4), fc.constantFrom("", ...',;"\n\t []=.-:/#x09e'));
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { maxLength: 5 }), (sample, edits) => {
      const text = edits.reduce(
        (was, [at, cut, put]) =>
          was.slice(0, at % (was.length + 1)) + put + was.slice((at % (was.length + 1)) + cut),
        sample,
      );
      try {
        expect(read(text)).toBeTypeOf("object");
      } catch (error) {
        expect(["InputError", "ParseError", "LimitError"], String(error)).toContain(
          (error as Error).name,
        );
      }
    }),
    { seed: 5, numRuns: 2000 },
  );
});
