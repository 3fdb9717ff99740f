import { bundle, resourcesOf, Simulator, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import { binaryToResidues, proposeModuli, residuesToBinary } from "../src/index.js";
import { moduliOf } from "../src/residues/reference.js";
import { thresholdsOf } from "../src/residues/selector.js";

const REVERSE = ["mixed-radix", "crt", "selector", "parallel-selector", "rom", "and-or"];
const FORWARD = ["folding", "cascade", "rom"];

const coprime = (a, b) => (b === 0 ? a === 1 : coprime(b, a % b));
const requests = fc.record({
  moduli: fc
    .array(fc.integer({ min: 2, max: 13 }), { minLength: 1, maxLength: 4 })
    .map((list) =>
      list.filter((a, at) => list.slice(0, at).every((b) => coprime(a, b))).slice(0, 3),
    ),
  signed: fc.boolean(),
  checkDigits: fc.boolean(),
  minimize: fc.constantFrom(undefined, "luts", "memory"),
  lutInputs: fc.integer({ min: 3, max: 7 }),
});

test.each(["auto", ...REVERSE])("%s converts any small residues to binary", (architecture) =>
  fc.assert(
    fc.asyncProperty(requests, async (request) => {
      const core = residuesToBinary({ ...request, architecture });
      expect((await verify(core)).method).toBe("exhaustive");
    }),
    { seed: 1, numRuns: 25 },
  ),
);

test.each(["auto", ...FORWARD])("%s converts binary to any small residues", (architecture) =>
  fc.assert(
    fc.asyncProperty(requests, fc.integer({ min: 1, max: 11 }), async (request, bits) => {
      const core = binaryToResidues({ ...request, bits, architecture });
      expect((await verify(core)).cases).toBe(2n ** BigInt(bits));
    }),
    { seed: 1, numRuns: 25 },
  ),
);

test.each([2, 3, 4, 5, 22])("2^%i and its neighbours need no table", async (n) => {
  const moduli = [2 ** n + 1, 2 ** n - 1, 2 ** n];
  const core = residuesToBinary({ moduli, architecture: "adders", signed: n === 3 });
  expect(resourcesOf(core.module).memoryBits).toBe(0);
  expect((await verify(core, { samples: 2000 })).cases).toBeGreaterThan(50n);
});

test("a 64-bit range of two wide primes goes both ways", () => {
  const [moduli, value] = [[4294967291n, 4294967311n], 0xfedcba9876543210n];
  const residues = { r0: value % moduli[0], r1: value % moduli[1] };
  expect(new Simulator(binaryToResidues({ moduli, latency: 0 }).module).peek({ value })).toEqual(
    residues,
  );
  expect(new Simulator(residuesToBinary({ moduli, latency: 0 }).module).peek(residues)).toEqual({
    value,
  });
});

// The paper omits the term 016, although 21 + 6 × 15 = 111 reaches 105.
test("the selector's terms for 3, 5, 7 are those of the paper's figure 3.4, and one more", () => {
  const terms = thresholdsOf(moduliOf({ moduli: [3, 5, 7] }))[0].map((tuple) => tuple.join(""));
  expect(terms.sort()).toEqual(["016", "025", "033", "042", "103", "111", "120", "200"]);
});

test.each([{ rangeBits: 1 }, { rangeBits: 11 }, { rangeBits: 16, modulusBits: 5 }])(
  "proposals for %j are coprime and cover the range",
  async (request) => {
    const proposals = await proposeModuli(request);
    expect(proposals.length).toBeGreaterThan(0);
    for (const moduli of proposals.map((each) => each.moduli.map(Number))) {
      expect(moduli.reduce((a, b) => a * b)).toBeGreaterThanOrEqual(2 ** request.rangeBits);
      expect(Math.max(...moduli)).toBeLessThanOrEqual(2 ** (request.modulusBits ?? 6));
      expect(moduli.every((a, at) => moduli.slice(0, at).every((b) => coprime(a, b)))).toBe(true);
    }
  },
);

test("a request that cannot be met says why", async () => {
  await expect(proposeModuli({ rangeBits: 30, modulusBits: 3 })).rejects.toThrow("at most 3 bits");
  expect(() => residuesToBinary({ moduli: [3, 5, 7], architecture: "adders" })).toThrow(
    "not 3, 5, 7",
  );
});

for (const [make, architectures] of [
  [residuesToBinary, [...REVERSE, "adders"]],
  [binaryToResidues, FORWARD],
]) {
  architectures.forEach((architecture, at) => {
    testInHdl(`${make.name} by ${architecture} passes in Verilog and VHDL`, async () => {
      const core = make({ moduli: [7, 8, 9], signed: at % 2 === 0, architecture, name: "top" });
      expectGoodHdl((await bundle(core)).files, "top");
    });
  });
}
