import { readFileSync } from "node:fs";
import { bundle } from "@lutsmith/hdl";
import { compileImage, reloadableNfg } from "@lutsmith/nfg";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectGoodHdl, expectPass, testInHdl, testWith } from "../../../test-support/judges.js";
import { icarus } from "../../../test-support/tools.js";
import { readDescription } from "../src/reloadable/description.js";
import { loadingBench } from "./loading-bench.js";

const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");

describe.each([
  [
    "one variable",
    { x: "-2..2", inFrac: 7, outFrac: 10 },
    ["tanh(x)", Math.tanh],
    ["exp(-x^2)", (x) => Math.exp(-x * x)],
    ["sin(x)/2", (x) => Math.sin(x) / 2],
  ],
  [
    "two variables",
    { x: "0..1", y: "0..1", inFrac: 5, outFrac: 7 },
    ["hypot(x, y)", Math.hypot],
    ["sin(3*x*y)", (x, y) => Math.sin(3 * x * y)],
    ["x/(y + 1)", (x, y) => x / (y + 1)],
  ],
])("a reloadable generator of %s", (_title, grid, first, second, later) => {
  const make = () => reloadableNfg({ ...grid, formulas: [first[0], second[0]], name: "g" });

  testWith("iverilog")("computes each function that is loaded into one instance", async () => {
    const { core } = await make();
    const { files } = await bundle(core);
    const added = await compileImage(files["g.reloadable.json"], { formula: later[0] });
    const turns = [
      [files["g_image_1.hex"], second[1]],
      [files["g_image_0.hex"], first[1]],
      [added.text, later[1]],
    ];
    expectPass(icarus({ ...files, "g_tb.v": loadingBench(core, turns) }, "g"));
    expect(
      icarus({ ...files, "g_tb.v": loadingBench(core, [[added.text, first[1]]]) }, "g").status,
    ).not.toBe(0);
  });

  testInHdl("passes its own testbenches", async () => {
    expectGoodHdl((await bundle((await make()).core)).files, "g");
  });
});

describe("a description of version 1", () => {
  const saved = stored("g.reloadable.json");

  testWith("iverilog")("still gives images for the circuit that was made with it", async () => {
    const core = {
      module: { ports: JSON.parse(stored("ports.json")) },
      specification: { ranges: { x: { min: 0n, max: 15n }, y: { min: 0n, max: 15n } } },
      timing: { latency: 12 },
    };
    const { text } = await compileImage(saved, { formula: "cos(x + y*y)^2" });
    const bench = loadingBench(core, [[text, (x, y) => Math.cos(x + y * y) ** 2]]);
    expectPass(icarus({ "g.v": stored("g.v"), "g_tb.v": bench }, "g"));
  });

  test.each([
    ["5*x", /pass the output's range/],
    ["sin(40*x*y)^2", /segments/],
  ])("refuses %s with what did not fit", async (formula, message) => {
    await expect(compileImage(saved, { formula })).rejects.toMatchObject({
      name: "LimitError",
      message: expect.stringMatching(message),
    });
  });

  test("is refused by name if it is from a later version", () => {
    expect(() => readDescription(saved.replace('"version": 1', '"version": 2'))).toThrow(
      /has version 2/,
    );
  });

  test("gives an image or a typed error after any mutation", async () => {
    const numbers = [...saved.matchAll(/\d+|true|false|[[\]"]/g)];
    const replacement = fc.constantFrom(
      "0",
      "1",
      "2",
      "3",
      "5",
      "-1",
      "7.5",
      "1e9",
      "null",
      '""',
      "[",
      "",
    );
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...numbers),
        replacement,
        async ({ index, 0: old }, text) => {
          const mutated = saved.slice(0, index) + text + saved.slice(index + old.length);
          const outcome = await compileImage(mutated, { formula: "x*y" }).then(
            ({ verification }) => verification.method,
            (error) => `${error.name}: ${error.message}`,
          );
          expect(outcome).toMatch(/^(exhaustive|InputError|LimitError)/);
        },
      ),
      { seed: 6, numRuns: 250 },
    );
  });
});
