import { module, Simulator, uint, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { packItems, randomCore, timesConstant } from "../src/circuits/index.js";
import { copyItems, copyNumbers } from "../src/copy.js";

test("a copy of any length holds the first items", () => {
  const numbers = Int32Array.from({ length: 20 }, (_, at) => (7 * at + 3) % 20);
  const letters = [..."abcdefghijklmnopqrst"];
  for (let length = 0; length <= 20; length++) {
    const first = [...numbers.slice(0, length)];
    expect(copyNumbers(numbers, length)).toEqual(first);
    expect(copyItems(letters, numbers, length)).toEqual(first.map((at) => letters[at]));
  }
});

test("item 0 of a list lies in the lowest bits", () => {
  expect(packItems([1, 2, 3, 4, 5, 6, 7, 8, 15], 4)).toBe(0xf87654321n);
});

test("shifts and adds multiply by any constant", () => {
  const property = fc.property(fc.bigInt(1n, 2n ** 70n), fc.bigInt(0n, 4095n), (factor, x) => {
    const circuit = module("times", (m) =>
      m.output("y", timesConstant(m, m.input("x", uint(12)), factor)),
    );
    return new Simulator(circuit).peek({ x }).y === x * factor;
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

const die = (bound, guardBits, expected = ([draw]) => draw) =>
  randomCore(
    {
      name: "die",
      architecture: "index",
      summary: "a die",
      bounds: [bound],
      describe: (_, [draw]) => draw,
      expect: expected,
    },
    { guardBits },
  );

test("the reported bias is the largest relative error of a probability", () => {
  // Five bits over 24 values give some 2/32 and some 1/32, against 1/24.
  expect(die(24n, 0).figures.bias).toBeCloseTo(0.5, 2);
  // Eleven bits over six values: 342/2048 is 1 + 1/512 times 1/6.
  expect(die(6n, 8).figures.bias).toBe(0.00196);
  expect(die(8n, 12).figures.bias).toBeLessThan(1e-25);
});

test("a random circuit that differs from its model fails its check", async () => {
  await expect(verify(die(6n, 8, ([draw]) => draw % 5n))).rejects.toThrow(/fails its check/);
});
