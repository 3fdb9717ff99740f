import { bundle, resourcesOf, Simulator, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TERNARY_MEMORY } from "../../../bench/radix/papers.js";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import { binaryToRadix, radixToBinary } from "../src/index.js";

const FROM = [
  "direct",
  "rom",
  "cascade",
  "parallel",
  "power-of-two",
  "power-of-radix",
  "bit-planes",
  "combined",
  "horner",
  "halves",
];
const TO = ["cascade", "shift-add", "reciprocal", "rom", "iterative"];

const goals = fc.record({
  minimize: fc.constantFrom(undefined, "luts", "memory"),
  lutInputs: fc.integer({ min: 3, max: 7 }),
  checkDigits: fc.boolean(),
});
const radices = (...choices) =>
  fc.array(fc.constantFrom(...choices), { minLength: 1, maxLength: 3 });
const systems = fc.oneof(
  fc.record({ radix: radices(2, 3, 4, 5, 6, 7, 8, 12) }),
  fc.record({ radix: radices(3, 5, 7), code: fc.constant("balanced") }),
  fc.record({
    radix: fc.constant(10),
    digits: fc.integer({ min: 1, max: 2 }),
    code: fc.constantFrom("8421", "2421", "5211", "84-2-1", "excess-3"),
  }),
);

test.each(["auto", ...FROM])("%s converts any small system to binary", (architecture) =>
  fc.assert(
    fc.asyncProperty(systems, goals, async (system, goal) => {
      const core = radixToBinary({ ...system, ...goal, architecture });
      expect((await verify(core)).method).toBe("exhaustive");
    }),
    { seed: 1, numRuns: 25 },
  ),
);

test.each(["auto", ...TO])("%s converts binary to any small system", (architecture) => {
  const ports = fc.record({
    bits: fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined }),
    signed: fc.boolean(),
  });
  return fc.assert(
    fc.asyncProperty(systems, goals, ports, async (system, goal, port) => {
      const core = binaryToRadix({ ...system, ...goal, ...port, architecture });
      expect((await verify(core)).method).toBe("exhaustive");
    }),
    { seed: 1, numRuns: 30 },
  );
});

test.each(TERNARY_MEMORY)("8 ternary digits by %j fit the paper's %i bits", (structure, bits) => {
  const { module } = radixToBinary({
    radix: 3,
    digits: 8,
    minimize: "memory",
    latency: 0,
    ...structure,
  });
  expect(resourcesOf(module).memoryBits).toBeLessThanOrEqual(bits);
  const { value } = new Simulator(module).peek({ digits: parseInt("21020112", 4) });
  expect(value).toBe(BigInt(parseInt("21020112", 3)));
});

test("40 decimal digits go both ways, and every sample is a legal input", async () => {
  const text = "9081726354".repeat(4);
  const [from, to] = [radixToBinary, binaryToRadix].map((make) =>
    make({ radix: 10, digits: 40, latency: 0 }),
  );
  expect(new Simulator(from.module).peek({ digits: BigInt(`0x${text}`) }).value).toBe(BigInt(text));
  expect(new Simulator(to.module).peek({ value: BigInt(text) }).digits.toString(16)).toBe(text);
  const { cases, corners } = await verify(from, { samples: 500 });
  expect(Number(cases) - corners).toBe(500);
});

test.each([{ radix: 10 ** 9 }, { radix: 1001, code: "balanced" }, { radix: 2n ** 64n }])(
  "wide digits %# go both ways",
  async (system) => {
    for (const make of [radixToBinary, binaryToRadix]) {
      const core = make({ ...system, digits: 3, checkDigits: true });
      expect((await verify(core, { samples: 500 })).method).toBe("sampled");
    }
  },
);

test("invalid marks exactly the unused codes", () => {
  const { module } = radixToBinary({
    radix: 10,
    digits: 1,
    code: "2421",
    checkDigits: true,
    latency: 0,
  });
  const simulator = new Simulator(module);
  const flags = Array.from({ length: 16 }, (_, digits) => simulator.peek({ digits }).invalid);
  expect(flags.join("")).toBe("0000011111100000");
});

test("what is too large is refused with its limit", () => {
  expect(() => radixToBinary({ radix: 10, digits: 400 })).toThrow("limit is 1024");
  expect(() => radixToBinary({ radix: 3, digits: 11, architecture: "rom" })).toThrow("22 inputs");
  expect(() => binaryToRadix({ radix: 10, bits: 1024 })).toThrow(
    "choose the architecture iterative",
  );
});

for (const [make, architectures] of [
  [radixToBinary, FROM],
  [binaryToRadix, TO],
]) {
  architectures.forEach((architecture, at) => {
    testInHdl(`${make.name} by ${architecture} passes in Verilog and VHDL`, async () => {
      const minimize = at % 2 ? "luts" : undefined;
      const core = make({
        radix: 3,
        digits: 5,
        checkDigits: true,
        architecture,
        minimize,
        name: "top",
      });
      expectGoodHdl((await bundle(core)).files, "top");
    });
  });
}
