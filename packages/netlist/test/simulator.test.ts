import { expect, test } from "vitest";
import { module, pipeline, Simulator, sint, uint } from "@lutsmith/hdl";

const sum = module("sum", (m) => {
  const [a, b] = [m.input("a", uint(100)), m.input("b", sint(8))];
  m.output("y", a.add(b.abs()));
  m.output("low", a.slice(0, 8).sub(b));
});

test("packed columns give the same codes, and bits above a port are ignored", () => {
  const cycles = 20_001;
  const a = Array.from({ length: cycles }, (_, at) => BigInt.asUintN(100, BigInt(at) * 3n ** 70n));
  const b = Float64Array.from(a, (_, at) => (at % 256) - 128);
  const words = BigUint64Array.from(a.flatMap((code) => [code, (code >> 64n) | (1n << 50n)]));
  const simulator = new Simulator(pipeline(sum, { latency: 1 }));
  const { y, low } = simulator.runPacked({ a: words, b }, cycles);
  const sums = a.map((code, at) => code + BigInt(Math.abs(b[at])));
  expect(a.map((_, at) => y[2 * at] | (y[2 * at + 1] << 64n)).slice(1)).toEqual(sums.slice(0, -1));
  expect(low[cycles - 1]).toBe(Number(a.at(-2) & 255n) - b.at(-2));
  expect(simulator.peek().y).toBe(sums.at(-1));
});

test("inputs that do not fit their ports are refused by name", () => {
  const simulator = new Simulator(sum);
  expect(() => simulator.step({ b: 128 })).toThrow(/"b" is sint\(8\).* -128 to 127, not 128/);
  expect(() => simulator.step({ c: 0 })).toThrow(/no input "c"; the inputs are a, b/);
  expect(() => simulator.runPacked({ b: Float64Array.of(0.5) }, 1)).toThrow(/not 0.5/);
  expect(() => simulator.runPacked({ a: new BigUint64Array(3) }, 2)).toThrow(/BigUint64Array of 4/);
});
