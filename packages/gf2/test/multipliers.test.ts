import { fieldMultiplier, fieldSquarer } from "@lutsmith/gf2";
import { bundle, module, Simulator, toVerilog, uint, verify } from "@lutsmith/hdl";
import { expect, test } from "vitest";
import { expectGoodHdl, testInHdl, testWith } from "../../../test-support/judges.js";
import { cellCount, yosys } from "../../../test-support/tools.js";

const quick = { samples: 200 };

for (const [title, make] of [
  ["schoolbook", () => fieldMultiplier({ modulus: "67,5,2,1,0", architecture: "schoolbook" })],
  ["Karatsuba", () => fieldMultiplier({ modulus: "65,18,0", architecture: "karatsuba" })],
  [
    "digit-serial",
    () => fieldMultiplier({ modulus: "67,5,2,1,0", architecture: "digit-serial", digitBits: 9 }),
  ],
  ["squaring", () => fieldSquarer({ modulus: "67,5,2,1,0" })],
]) {
  testInHdl(`the ${title} circuit passes in Icarus, GHDL and Verilator`, async () => {
    const { files, report } = await bundle(make(), { ...quick, vectors: 100 });
    expect(report.verification.method).toBe(title === "digit-serial" ? "sampled" : "proved");
    expectGoodHdl(files, report.top);
  });
}

test.each(["schoolbook", "karatsuba"])("%s gives the product of FIPS 197", (architecture) => {
  const core = fieldMultiplier({ modulus: "0x11B", architecture, latency: 0 });
  expect(new Simulator(core.module).peek({ a: 0x57, b: 0x83 }).product).toBe(0xc1n);
});

test.each([
  ["the smallest", "2,1,0"],
  ["an all-one", (1n << 29n) - 1n],
  ["an equally spaced", "20,15,10,5,0"],
  ["a top-heavy", "63,62,0"],
  ["a dense", "0x104C11DB7"],
])("%s modulus serves every circuit", async (_title, modulus) => {
  const cores = [
    ...["schoolbook", "karatsuba", "digit-serial"].map((architecture) =>
      fieldMultiplier({ modulus, architecture }),
    ),
    fieldSquarer({ modulus }),
  ];
  for (const core of cores) expect((await verify(core, quick)).cases).toBeGreaterThan(3n);
});

for (const [modulus, n, xors] of [
  ["31,3,0", 31, 31 ** 2 - 1],
  ["32,7,3,2,0", 32, 32 ** 2 + 2 * 32],
  [(1n << 29n) - 1n, 28, 28 ** 2],
]) {
  testWith("yosys")(`degree ${n} takes n² AND gates and at most ${xors} XOR gates`, () => {
    const core = fieldMultiplier({ modulus, architecture: "schoolbook", latency: 0, name: "g" });
    const outcome = yosys(toVerilog(core.module), "g", "proc; techmap; opt_expr; opt_clean; stat");
    expect(cellCount(outcome, "$_AND_")).toBe(n * n);
    expect(cellCount(outcome, "$_XOR_")).toBeLessThanOrEqual(xors);
  });
}

test("the proof finds one wrong basis product, and refuses a netlist that is not bilinear", async () => {
  const core = fieldMultiplier({ modulus: "31,3,0", latency: 0 });
  const withTerm = (term) =>
    module("g", (m) => {
      const [a, b] = [m.input("a", uint(31)), m.input("b", uint(31))];
      m.output("product", m.instance(core, { a, b }).product.xor(term(a, b).extend(uint(31))));
    });
  await expect(
    core.prove(
      withTerm((a, b) => a.bit(17).and(b.bit(29))),
      {},
    ),
  ).rejects.toThrow(/x\^17 times x\^29/);
  await expect(
    core.prove(
      withTerm((a, b) => a.bit(1).and(a.bit(2)).and(b.bit(0))),
      {},
    ),
  ).rejects.toThrow(/not linear/);
});

test("a modulus with a factor, or too long a one, is refused", () => {
  expect(() => fieldMultiplier({ modulus: "8,1,0" })).toThrow(/x\^8\+x\+1 is not irreducible/);
  expect(() => fieldMultiplier({ modulus: "1279,216,0" })).toThrow(/limit is 1024/);
});
