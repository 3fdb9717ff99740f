import type { Module } from "@lutsmith/netlist";

/** Two underscores make it a name that no core can have. */
export const HARNESS = "timing__harness";

/**
 * A top level with a register at every port of a core, as in a real design. Without it, place and
 * route would leave out the paths from inputs and to outputs. It needs three pins for any core.
 */
export function harnessOf({ name, ports }: Module): string {
  const widths = { in: 1, out: 1 };
  const connections = ports.map(({ name: port, direction, width }) => {
    if (port === "clk") return ".clk(clk)";
    widths[direction] += width;
    const vector = direction === "in" ? "given" : "results";
    return `.${port}(${vector}[${widths[direction] - 1}:${widths[direction] - width}])`;
  });
  return `module ${HARNESS} (input wire clk, input wire serial_in, output wire serial_out);
  (* keep *) reg [${widths.in - 1}:0] given;
  (* keep *) reg [${widths.out - 1}:1] taken;
  wire [${widths.out - 1}:1] results;
  reg [${widths.out - 1}:0] folded;
  ${name} core (${connections.join(", ")});
  always @(posedge clk) begin
    given <= {given, serial_in};
    taken <= results;
    folded <= (folded << 1) ^ {taken, 1'b0};
  end
  assign serial_out = folded[${widths.out - 1}];
endmodule
`;
}
