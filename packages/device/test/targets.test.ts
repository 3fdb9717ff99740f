import { expect, test } from "vitest";
import { expectGoodHdl, testInHdl, testWith } from "../../../test-support/judges.js";
import { cellCount, yosys } from "../../../test-support/tools.js";
import {
  bundle,
  machineCore,
  module,
  pipeline,
  pipelineCore,
  resourcesOf,
  sint,
  TARGETS,
  toVerilog,
  uint,
  verify,
} from "@lutsmith/hdl";
import { described, filter } from "../../hdl/test/cores.js";

const product = (a, b) =>
  described(
    module("product", (m) => {
      const [p, q] = [m.input("a", a), m.input("b", b)];
      m.output("y", p.mul(q).add(p.mul(-0x5b7)));
      m.output("less", p.lt(q));
    }),
    { kind: "function", expect: ({ a, b }) => ({ y: a * b - 0x5b7n * a, less: BigInt(a < b) }) },
  );

/** The UltraPlus is less than half as fast as the other families. */
const briskMhz = (target, mhz) => (target === "up5k" ? 45 : mhz);

test("split multipliers are exact for every pair of signs and small widths", async () => {
  for (const first of [uint, sint]) {
    for (const second of [uint, sint]) {
      for (const [a, b] of [
        [1, 1],
        [1, 6],
        [2, 7],
        [5, 5],
        [7, 3],
      ]) {
        const core = pipelineCore(product(first(a), second(b)), { target: "ice40", mhz: 160 });
        expect((await verify(core)).cases).toBe(2n ** BigInt(a + b));
      }
    }
  }
});

test.each(TARGETS)("wide arithmetic is split to meet a clock on %s", async (target) => {
  for (const [a, b] of [
    [sint(70), uint(41)],
    [uint(36), uint(18)],
    [sint(26), sint(19)],
  ]) {
    const core = pipelineCore(product(a, b), { target, mhz: briskMhz(target, 120) });
    expect(core.clock.estimatedMhz).toBeGreaterThanOrEqual(briskMhz(target, 120));
    expect((await verify(core, { samples: 1000 })).cases).toBe(1002n);
  }
});

test("a faster clock takes more stages, and more stages give a faster clock", () => {
  const make = (options) =>
    pipelineCore(product(sint(12), sint(12)), { target: "ice40", ...options });
  const latencies = [20, 60, 140].map((mhz) => make({ mhz }).timing.latency);
  const clocks = [1, 3, 6].map((latency) => make({ latency }).clock.estimatedMhz);
  for (const [low, middle, high] of [latencies, clocks]) {
    expect(low).toBeLessThan(middle);
    expect(middle).toBeLessThan(high);
  }
  expect(resourcesOf(make({ mhz: 140 }).module).multipliers).toContainEqual([12, 12]);
});

test.each(TARGETS)("the impossible is refused on %s with what can be reached", (target) => {
  const make = (options) => pipelineCore(product(sint(24), sint(24)), { target, ...options });
  const figureIn = (options, pattern) => {
    try {
      make(options);
    } catch (error) {
      expect(error.name).toBe("LimitError");
      return Number(pattern.exec(error.message)[1]);
    }
    expect.fail("it was accepted");
  };
  const mhz = figureIn({ mhz: 5000 }, /the deepest pipeline reaches (\d+) MHz/);
  expect(make({ mhz }).clock.estimatedMhz).toBeGreaterThanOrEqual(mhz);
  const latency = figureIn({ mhz, latency: 1 }, /needs latency (\d+)/);
  expect(make({ mhz, latency }).timing.latency).toBe(latency);
  const slow = figureIn({ mhz, latency: 1 }, /latency 1 reaches (\d+) MHz/);
  expect(make({ mhz: slow, latency: 1 }).timing.latency).toBe(1);
});

test("a machine cannot be made faster, and says how fast it is", () => {
  expect(() => machineCore(filter(), { mhz: 900 })).toThrow(/cannot be pipelined, and reaches \d+/);
});

test("a delay model of one's own decides the stages", () => {
  const delays = { registerNs: 0, blockRamBits: 4096, blockRamNs: 0, delayNs: () => 1 };
  const six = module("six", (m) => {
    const x = m.input("x", uint(4));
    m.output(
      "y",
      [1, 2, 3, 4, 5, 6].reduce((sum) => sum.add(x), x),
    );
  });
  expect([1000, 500, 333, 100].map((mhz) => pipeline(six, { delays, mhz }).latency)).toEqual([
    6, 3, 2, 1,
  ]);
});

testInHdl("cores for each target pass in Icarus, GHDL and Verilator's lint", async () => {
  for (const target of TARGETS) {
    const core = pipelineCore(product(sint(30), uint(20)), { target, mhz: briskMhz(target, 130) });
    expectGoodHdl((await bundle(core, { samples: 10, vectors: 60 })).files, "product");
  }
});

testWith("yosys")("a wide product is cut to fit hard multipliers", () => {
  const wide = module("top", (m) =>
    m.output("y", m.input("a", sint(35)).mul(m.input("b", sint(35)))),
  );
  const files = toVerilog(pipeline(wide, { target: "ecp5", minimize: "luts", maxDsps: 9 }));
  expect(cellCount(yosys(files, "top", "synth_ecp5 -run :map_ram; stat"), "MULT18X18D")).toBe(4);
});
