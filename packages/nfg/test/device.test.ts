import { bundle } from "@lutsmith/hdl";
import { describe, expect, test } from "vitest";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import { nfg } from "../src/index.js";
import { expectFaithful } from "./support.js";

describe.each(["xc7", "ice40"])("on %s", (target) => {
  testInHdl(
    "a quadratic in cut rows is faithful, and passes in Icarus, GHDL and Verilator",
    async () => {
      const core = await nfg({
        formula: "cos(3*x)",
        x: "0..1",
        inFrac: 12,
        outFrac: 13,
        architecture: "quadratic",
        target,
        maxDsps: 0,
      });
      expectFaithful(core, (x) => Math.cos(3 * x));
      const { files, report } = await bundle(core);
      expect(report.estimate.dsps).toBe(0);
      expectGoodHdl(files, report.top);
    },
  );

  // Segments whose slope is zero still lose the carries of their negative rows.
  test.each([
    ["max(x, 0.5)^2", (x) => Math.max(x, 0.5) ** 2],
    ["sqrt(x)", Math.sqrt],
  ])("%s in cut rows is faithful, and monotone if asked", async (formula, truth) => {
    const core = await nfg({
      formula,
      x: "0..1",
      inFrac: 11,
      outFrac: 11,
      architecture: "linear",
      monotone: true,
      target,
    });
    expectFaithful(core, truth);
    expect((await bundle(core)).report.verification.method).toBe("exhaustive");
  });

  test("the error of cut rows is bounded where inputs are too many to try", async () => {
    const core = await nfg({
      formula: "max(x, 0.25)^3",
      x: "0..1",
      inFrac: 28,
      outFrac: 14,
      target,
      maxDsps: 0,
    });
    expect((await bundle(core)).report.verification.method).toBe("bounded");
  });
});

test("an int8 GELU is a few dozen LUTs and no block", async () => {
  const core = await nfg({ formula: "gelu(x)", x: "-8..8", inFrac: 4, outFrac: 4, target: "xc7" });
  const { estimate } = (await bundle(core)).report;
  expect(estimate).toMatchObject({ dsps: 0, blockRams: 0 });
  expect(estimate.luts).toBeLessThan(30);
});

test("a clock in few stages is still reached, with DSPs", async () => {
  const core = await nfg({
    formula: "2^x",
    x: "0..1",
    inFrac: 16,
    outFrac: 16,
    target: "xc7",
    mhz: 150,
    latency: 4,
  });
  expect(core.clock.estimatedMhz).toBeGreaterThanOrEqual(150);
});
