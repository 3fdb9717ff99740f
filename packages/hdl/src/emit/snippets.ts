import type { Module, Port } from "@lutsmith/netlist";
import { describeFormat } from "@lutsmith/netlist/internal";
import { fileOf } from "./text.js";
import type { Files } from "./verilog.js";

/** Text to paste into a design. The extensions keep it out of a build that takes every `.v`. */
export function snippets({ name, ports }: Module): Files {
  const connections = (marker: string, connect: (port: Port) => string): string[] => {
    const lines = ports.map((port, at) => `  ${connect(port)}${at + 1 < ports.length ? "," : ""}`);
    const column = lines.reduce((longest, line) => Math.max(longest, line.length), 0);
    return ports.map(
      (port, at) =>
        `${lines[at].padEnd(column)} ${marker} ${port.direction}, ${describeFormat(port)}`,
    );
  };
  return {
    [`${name}.veo`]: fileOf([
      `${name} ${name}_instance (`,
      ...connections("//", (port) => `.${port.name}(${port.name})`),
      ");",
    ]),
    [`${name}.vho`]: fileOf([
      `${name}_instance : entity work.${name} port map (`,
      ...connections("--", (port) => `${port.name} => ${port.name}`),
      ");",
    ]),
  };
}
