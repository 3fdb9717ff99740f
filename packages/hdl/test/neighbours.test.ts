// What other tools make of a bundle in a user's own design.
import { expect, test } from "vitest";
import { testWith } from "../../../test-support/judges.js";
import { runOn } from "../../../test-support/tools.js";
import { bundle, module, pipelineCore, uint } from "../src/index.js";

const { files } = await bundle(
  pipelineCore({
    module: module("flip", (m) => m.output("y", m.input("x", uint(2)).not())),
    specification: { kind: "function", expect: ({ x }) => ({ y: 3n - x }) },
    architecture: "gates",
    summary: "not x",
    figures: {},
  }),
);

testWith("verilator")("Verilator takes a core beside a design with a timescale or without", () => {
  const top =
    "module top(input clk, input [1:0] x, output [1:0] y); flip f(clk, x, y); endmodule\n";
  for (const heading of ["`timescale 1ns/1ps\n", ""]) {
    for (const order of [
      ["flip.v", "top.v"],
      ["top.v", "flip.v"],
    ]) {
      const lint = runOn({ ...files, "top.v": heading + top }, [
        "verilator",
        "--lint-only",
        ...order,
      ]);
      expect(lint.status, lint.output).toBe(0);
    }
  }
});

test("FuseSoC is told that the testbench, with its $fatal, is SystemVerilog", () => {
  expect(files["flip_tb.v"]).toContain("$fatal");
  expect(files["flip.core"]).toContain('"flip_tb.v": { file_type: systemVerilogSource }');
  expect(files["flip.core"]).toContain('"flip.v": { file_type: verilogSource-2005 }');
});
