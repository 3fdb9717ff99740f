import { InputError } from "@lutsmith/base";
import { choice, defineGenerator, file, flag, required } from "@lutsmith/core/describe";
import { ASM_OPTIONS } from "./charts/options.js";
import { ENCODINGS, FSM_OPTIONS } from "./tables/option-table.js";

const TRAFFIC = "examples/inputs/traffic.kiss2";

const fsm = defineGenerator({
  name: "fsm",
  summary: "a state machine from its table, proved against it",
  options: {
    file: required(file("a KISS2 file, or a BLIF file with a state table")),
    encoding: choice(
      "the encoding",
      "the state codes; file takes the .code lines",
      ["auto", ...ENCODINGS, "file"],
      { default: "auto" },
    ),
    keepStates: flag("keeping states", "do not join states"),
    namedPorts: flag("named ports", "a port for each signal of the file, in place of x and y"),
    ...FSM_OPTIONS,
  },
  ignores: ["verify"],
  examples: {
    "The fewest four-input LUTs": { file: TRAFFIC, minimize: "luts", lut: 4 },
    "Fewer LUTs, with a block RAM": { file: TRAFFIC, minimize: "luts", "block-ram": 4096 },
    "A ROM that checks itself": {
      file: TRAFFIC,
      arch: "rom-modifier",
      "detect-errors": true,
      "self-test": true,
    },
    "A Moore machine in a CPLD": {
      file: "examples/inputs/pattern.kiss2",
      arch: "cpld-optimal",
      terms: 3,
    },
  },
  async load() {
    const library = await import("./index.js");
    return (
      { file: { name, source }, encoding, keepStates, namedPorts, ...options },
      { onWarning },
    ) => {
      const table = library.readKiss2(source, { file: name, onWarning });
      if (encoding === "file" && table.codes.size === 0) {
        throw new InputError(`${name ?? "the file"} has no .code lines to take`, {
          option: "encoding",
        });
      }
      return library.fsm(
        { ...table, ports: namedPorts ? "named" : "packed" },
        {
          ...options,
          encoding: encoding === "file" ? table.codes : encoding,
          minimizeStates: !keepStates,
        },
      );
    };
  },
});

const asm = defineGenerator({
  name: "asm",
  summary: "a datapath and its control unit, from a flow chart",
  options: { file: required(file("an .asm file")), ...ASM_OPTIONS },
  ignores: ["latency", "verify"],
  examples: {
    "A circuit without block RAM": { file: "examples/inputs/gcd.asm" },
    "The smallest microprogram control unit": {
      file: "examples/inputs/washer.asm",
      arch: "cmcu",
      lut: 4,
    },
  },
  async load() {
    const library = await import("./index.js");
    return ({ file: { name, source }, ...options }, { onWarning }) =>
      library.asm(library.readChart(source, { file: name, onWarning }), options);
  },
});

export const generators = [fsm, asm];
