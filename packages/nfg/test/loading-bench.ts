import { portOf } from "./support.js";

/** A testbench that loads each image in turn into one instance, and holds every output against `truth`. */
export function loadingBench(core, functions) {
  const width = (name) => portOf(core, name)?.width ?? 1;
  const names = ["x", "y"].filter((name) => portOf(core, name));
  const { ranges } = core.specification;
  const codesOf = ({ min, max }) =>
    Array.from({ length: Number(max - min) + 1 }, (_, k) => Number(min) + k);
  const points = codesOf(ranges.x).flatMap((x) =>
    (ranges.y ? codesOf(ranges.y) : [0]).map((y) => [x, y]),
  );
  const [step, scale] = [2 ** -portOf(core, "x").fractionBits, 2 ** portOf(core, "f").fractionBits];
  const steps = functions.flatMap(([text, truth]) => [
    ...text
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => `load('h${line.replace(" ", ", 64'h")});`),
    ...points.map(
      ([x, y]) => `check(${x}, ${y}, ${(truth(x * step, y * step) * scale).toFixed(9)});`,
    ),
  ]);
  return `module g_tb;
    reg clk = 0, write_enable = 0;
    ${["x", "y", "write_address", "write_data"].map((name) => `reg [${width(name) - 1}:0] ${name} = 0;`).join("\n")}
    wire ${portOf(core, "f").signed ? "signed" : ""} [${width("f") - 1}:0] f;
    g dut(${["clk", ...names, "write_enable", "write_address", "write_data", "f"].map((name) => `.${name}(${name})`).join(", ")});
    task tick; begin #1 clk = 1; #1 clk = 0; end endtask
    task load(input [31:0] address, input [63:0] data); begin
      write_enable = 1; write_address = address; write_data = data; tick; write_enable = 0;
    end endtask
    task check(input integer a, input integer b, input real wanted); begin
      x = a; y = b; repeat (${core.timing.latency}) tick;
      if (^f === 1'bx || f - wanted >= 1.0 || wanted - f >= 1.0) $fatal(1, "x %0d y %0d f %0d", a, b, f);
    end endtask
    initial begin\n${steps.join("\n")}\n$display("PASS"); $finish; end
  endmodule`;
}
