import { bundle, resourcesOf, Simulator, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import { lutCascade } from "../src/index.js";

test("any table with don't-cares and digits is met by cells of the given size", async () => {
  const maybe = (max: number) => fc.option(fc.nat(max), { nil: undefined });
  const row = fc.record({
    inputs: fc.tuple(maybe(2), maybe(7), maybe(4)),
    outputs: fc.tuple(maybe(7), maybe(1)),
  });
  const kinds = fc.constantFrom("cascade" as const, "edge-valued" as const);
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { maxLength: 12 }),
      fc.constantFrom("zero" as const, "any" as const),
      kinds,
      async (rows, unlisted, architecture) => {
        const inputs = [
          { name: "a", radix: 3 },
          { name: "b", bits: 3 },
          { name: "c", radix: 5 },
        ];
        const core = lutCascade({
          inputs,
          outputs: [
            { name: "y", bits: 3 },
            { name: "z", bits: 1 },
          ],
          rows,
          unlisted,
          architecture,
          cellInputs: 6,
        });
        expect(await verify(core)).toMatchObject({ method: "exhaustive", cases: 120n });
        expect(resourcesOf(core.module).memories.every(({ words }) => words <= 64)).toBe(true);
      },
    ),
    { seed: 4, numRuns: 40 },
  );
});

test("a 24-bit adder becomes a ripple of cells with one rail, and is proved", async () => {
  const core = lutCascade({
    inputs: [
      { name: "a", bits: 24 },
      { name: "b", bits: 24 },
    ],
    outputs: [{ name: "total", bits: 25 }],
    diagrams([a, b], manager) {
      let carry = manager.false;
      const bits = a.map((bit, at) => {
        const sum = bit.xor(b[at]).xor(carry);
        carry = bit.xor(b[at]).ite(carry, bit);
        return sum;
      });
      return { outputs: [[...bits, carry]] };
    },
    ...{ cellInputs: 3, architecture: "cascade", latency: 0 },
  });
  expect(core.figures.rails).toBe(1);
  expect(new Simulator(core.module).peek({ a: 16_000_000, b: 9_999_999 }).total).toBe(25_999_999n);
  expect((await verify(core, { samples: 16 })).method).toBe("proved");
});

for (const architecture of ["cascade", "edge-valued"] as const) {
  testInHdl(`${architecture} runs in Icarus and GHDL`, async () => {
    const compute = ([x]: readonly number[]) => [Math.floor(Math.sqrt(x))];
    const core = lutCascade({
      inputs: [{ name: "x", bits: 10 }],
      outputs: [{ name: "root", bits: 5 }],
      compute,
      architecture,
      cellInputs: 7,
    });
    expectGoodHdl((await bundle(core)).files, "lut_cascade");
  });
}
