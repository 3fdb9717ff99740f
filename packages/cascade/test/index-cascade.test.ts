import { module, Simulator, uint } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildIndexCascade, planIndexCascade } from "../src/index.js";

test("the index is that of the range which holds the input", () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.integer({ min: 1, max: 511 }), { minLength: 1, maxLength: 30 }),
      (cuts) => {
        const starts = [0, ...cuts.sort((a, b) => a - b)];
        const encoder = module("encoder", (m) => {
          m.output(
            "index",
            buildIndexCascade(m, planIndexCascade(starts, 9), m.input("x", uint(9)), "cell"),
          );
        });
        const x = Array.from({ length: 512 }, (_, at) => at);
        const { index } = new Simulator(encoder).run({ x }, 512);
        expect([...index]).toEqual(
          x.map((input) => starts.findLastIndex((start) => start <= input)),
        );
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});

test("starts that do not ascend are refused", () => {
  expect(() => planIndexCascade([0, 5, 5], 4)).toThrow(/must ascend/);
});

test("the free plan has no more bits than any cut into three cells", () => {
  const starts = Array.from({ length: 100 }, (_, at) => at * at + at);
  const widthOf = (values) => Math.ceil(Math.log2(Math.max(...values) + 1));
  const bitsOf = ({ cells }) =>
    cells.reduce(
      (sum, { rails, weights }) =>
        sum + 2 ** widthOf([rails.length - 1]) * (widthOf(rails) + widthOf(weights)),
      0,
    );
  const free = bitsOf(planIndexCascade(starts, 14));
  for (let first = 1; first <= 12; first++) {
    for (let second = 1; first + second < 14; second++) {
      const cellBits = [first, second, 14 - first - second];
      expect(free).toBeLessThanOrEqual(bitsOf(planIndexCascade(starts, 14, { cellBits })));
    }
  }
});
