import { CLOCK, type Module } from "../netlist/module.js";
import { fileOf } from "./text.js";
import { type Cycle, type Field, vectorFile, vectorFileName, vectorLayout } from "./vectors.js";
import type { Files } from "./verilog.js";

// A testbench declares no signal with a port's name, so that no port can clash with its own names.

/** Self-checking testbenches in both languages, and the file of cycles that they share. */
export function testbenches(module: Module, cycles: readonly Cycle[]): Files {
  return {
    [`${module.name}_tb.v`]: verilogTestbench(module, cycles.length),
    [`${module.name}_tb.vhd`]: vhdlTestbench(module, cycles.length),
    [vectorFileName(module)]: vectorFile(module, cycles),
  };
}

function purpose(marker: string, module: Module): string[] {
  return [
    `${marker} Checks ${module.name} cycle by cycle against ${vectorFileName(module)}; run it in that file's folder.`,
    `${marker} It prints PASS, or stops with a non-zero status at the first wrong output.`,
  ];
}

function verilogTestbench(module: Module, cycles: number): string {
  const { name } = module;
  const { inputs, outputs, width, isClocked } = vectorLayout(module);
  const part = (vector: string, { port, low }: Field): string =>
    `${vector}[${low + port.width - 1}:${low}]`;
  const connections = [
    ...(isClocked ? [`.${CLOCK}(clk)`] : []),
    ...inputs.map((field) => `.${field.port.name}(${part("vector", field)})`),
    ...outputs.map((field) => `.${field.port.name}(${part("observed", field)})`),
  ];
  const comparison = (field: Field): string[] => [
    `      if (vector[${field.low + field.port.width}] && ${part("observed", field)} !== ${part("vector", field)})`,
    `        $fatal(1, "FAIL: in cycle %0d, ${field.port.name} is %h but must be %h",`,
    `               cycle, ${part("observed", field)}, ${part("vector", field)});`,
  ];
  return fileOf([
    ...purpose("//", module),
    `module ${name}_tb;`,
    `  reg [${width - 1}:0] vectors [0:${cycles - 1}];`,
    `  reg [${width - 1}:0] vector;`,
    `  wire [${width - 1}:0] observed;`,
    "  reg clk = 1'b0;",
    "  integer cycle;",
    "",
    `  ${name} dut (`,
    connections.map((connection) => `    ${connection}`).join(",\n"),
    "  );",
    "",
    "  initial begin",
    `    $readmemh("${vectorFileName(module)}", vectors);`,
    `    for (cycle = 0; cycle < ${cycles}; cycle = cycle + 1) begin`,
    "      vector = vectors[cycle];",
    `      if (vector[${width - 1}] !== 1'b1) $fatal(1, "FAIL: no vector for cycle %0d", cycle);`,
    "      #4;",
    ...outputs.flatMap(comparison),
    "      #1 clk = 1'b1;",
    "      #5 clk = 1'b0;",
    "    end",
    '    $display("PASS");',
    "    $finish;",
    "  end",
    "endmodule",
  ]);
}

function vhdlTestbench(module: Module, cycles: number): string {
  const { name } = module;
  const { inputs, outputs, width, isClocked } = vectorLayout(module);
  const type = `std_logic_vector(${4 * Math.ceil(width / 4) - 1} downto 0)`;
  const part = (vector: string, { port, low }: Field): string =>
    `${vector}(${low + port.width - 1} downto ${low})`;
  const actual = (vector: string, field: Field): string =>
    `${field.port.name} => ${field.port.width > 1 ? part(vector, field) : `${vector}(${field.low})`}`;
  const connections = [
    ...(isClocked ? [`${CLOCK} => clk`] : []),
    ...inputs.map((field) => actual("vector", field)),
    ...outputs.map((field) => actual("observed", field)),
  ];
  const comparison = (field: Field): string[] => [
    `      assert vector(${field.low + field.port.width}) = '0' or ${part("observed", field)} = ${part("vector", field)}`,
    `        report "FAIL: in cycle " & integer'image(cycle) & ", ${field.port.name} is "`,
    `          & to_hstring(${part("observed", field)}) & " but must be " & to_hstring(${part("vector", field)})`,
    "        severity failure;",
  ];
  return fileOf([
    ...purpose("--", module),
    "library ieee;",
    "use ieee.std_logic_1164.all;",
    "use std.textio.all;",
    "",
    `entity ${name}_tb is`,
    "end entity;",
    "",
    `architecture test of ${name}_tb is`,
    `  signal vector : ${type} := (others => '0');`,
    `  signal observed : ${type};`,
    "  signal clk : std_logic := '0';",
    "begin",
    `  dut : entity work.${name} port map (`,
    connections.map((connection) => `    ${connection}`).join(",\n"),
    "  );",
    "",
    "  process",
    `    file vectors : text open read_mode is "${vectorFileName(module)}";`,
    "    variable row : line;",
    `    variable word : ${type};`,
    "  begin",
    `    for cycle in 0 to ${cycles - 1} loop`,
    `      assert not endfile(vectors)`,
    `        report "FAIL: no vector for cycle " & integer'image(cycle) severity failure;`,
    "      readline(vectors, row);",
    "      hread(row, word);",
    "      vector <= word;",
    "      wait for 4 ns;",
    ...outputs.flatMap(comparison),
    "      wait for 1 ns;",
    "      clk <= '1';",
    "      wait for 5 ns;",
    "      clk <= '0';",
    "    end loop;",
    `    write(row, string'("PASS"));`,
    "    writeline(output, row);",
    "    wait;",
    "  end process;",
    "end architecture;",
  ]);
}
