import { verify } from "@lutsmith/hdl";
import { expect, test } from "vitest";
import { testInHdl } from "../../../test-support/judges.js";
import { expectGoodBundle } from "../../../test-support/member-circuits.js";
import { isPrimitive, lfsr, lfsrCircuit } from "../src/index.js";
import { mersenneFactors } from "../src/irreducible/mersenne.js";
import { LONG_DEGREES } from "../src/lfsr/taps.js";

test("there are as many primitive polynomials of each degree as OEIS A011260 says", () => {
  const counts = [2, 3, 4, 5, 6, 7, 8, 9, 10].map((degree) => {
    const all = Array.from({ length: 2 ** degree }, (_, low) => 2 ** degree + low);
    const exponentsOf = (code) =>
      [...code.toString(2)].flatMap((bit, at) => (bit === "1" ? [degree - at] : []));
    return all.filter((code) => isPrimitive(exponentsOf(code))).length;
  });
  expect(counts).toEqual([1, 2, 2, 6, 6, 18, 16, 48, 60]);
});

test("2^n − 1 has its known prime factors", () => {
  const sorted = (n) =>
    mersenneFactors(n)
      .primes.map(Number)
      .sort((a, b) => a - b);
  expect(sorted(64)).toEqual([3, 5, 17, 257, 641, 65537, 6700417]);
  expect(sorted(59)).toEqual([179951, 3203431780337]);
  expect(sorted(36)).toEqual([3, 5, 7, 13, 19, 37, 73, 109]);
});

test("every degree up to 64, and each long one, has taps that pass the test", () => {
  const degrees = [...Array.from({ length: 63 }, (_, at) => at + 2), ...LONG_DEGREES];
  expect(degrees.map((degree) => lfsr({ degree }).taps[0])).toEqual(degrees);
});

test.each([
  [8, 1, 255],
  [8, 3, 85],
  [11, 20, 2047],
])("degree %i at step %i returns to its start after %i clocks", (degree, step, period) => {
  const source = lfsr({ degree, step, seed: 5 });
  let clocks = 1;
  for (let { state } = source.advance(source.initial); state !== source.initial; clocks++) {
    ({ state } = source.advance(state));
  }
  expect([clocks, source.period]).toEqual([period, BigInt(period)]);
});

test.each([1, 7, 31, 100])("a step of %i gives the bits of the plain recurrence", (step) => {
  const source = lfsr({ taps: [31, 3, 0], step, seed: 9 });
  const bits = [...source.initial.toString(2).padStart(31, "0")].reverse().map(Number);
  for (let at = 0; at < 5 * step; at++) bits.push(bits[at] ^ bits[at + 3]);
  let state = source.initial;
  for (let clock = 0; clock < 5; clock++) {
    const next = source.advance(state);
    const expected = bits.slice(clock * step, (clock + 1) * step).reverse();
    expect(next.word).toBe(BigInt(`0b${expected.join("")}`));
    state = next.state;
  }
});

test("bad options are refused with their cause", () => {
  expect(() => lfsr({ taps: [8, 4, 3, 1, 0] })).toThrow(/not primitive/); // The AES polynomial.
  expect(() => lfsr({ taps: [5, 2] })).toThrow(/down to 0/);
  expect(() => lfsr({ taps: [] })).toThrow(/down to 0/);
  expect(() => lfsr({ taps: [5, 2, 0], degree: 6 })).toThrow(/degree 5, not 6/);
  expect(() => lfsr({ degree: 2000 })).toThrow(/hard to factor/);
  expect(() => lfsr({ taps: [1366, 1, 0] })).toThrow(/cannot be shown/);
  expect(() => lfsr({ step: 0 })).toThrow(/step/);
  expect(() => lfsr({ seed: -1 })).toThrow(/seed/);
  expect(() => lfsr().advance(0n)).toThrow(/state/);
});

test("the circuit follows the model at steps below and above its degree", async () => {
  for (const options of [{}, { degree: 16, step: 16 }, { degree: 5, step: 70 }, { step: 200 }]) {
    expect((await verify(lfsrCircuit(options), { samples: 500 })).method).toBe("sampled");
  }
});

testInHdl("the circuit runs in Icarus and GHDL", () =>
  expectGoodBundle(lfsrCircuit({ degree: 32, step: 40 })),
);

test.each([
  [
    [31, 3, 0],
    [31, 28],
  ],
  [
    [31, 28, 0],
    [31, 3],
  ],
  [
    [8, 4, 3, 2, 0],
    [8, 6, 5, 4],
  ],
])("the taps %j state their recurrence, and the bits follow it", (taps, lags) => {
  const recurrence = `b[i] = ${lags.map((lag) => `b[i-${lag}]`).join(" ^ ")}`;
  expect(lfsrCircuit({ taps }).figures.recurrence).toBe(recurrence);
  const source = lfsr({ taps, step: 200 });
  const bits = [...source.advance(source.initial).word.toString(2).padStart(200, "0")].reverse();
  for (let i = 31; i < 200; i++)
    expect(lags.reduce((sum, lag) => sum ^ bits[i - lag], 0)).toBe(+bits[i]);
});
