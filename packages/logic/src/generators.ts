import { defineGenerator, file, required } from "@lutsmith/core/describe";
import { PAL_OPTIONS } from "./pal/options.js";

const map = defineGenerator({
  name: "pla map",
  summary: "a circuit of PAL blocks, with a CUPL file",
  options: { file: required(file("a PLA file")), ...PAL_OPTIONS },
  ignores: ["minimize", "lutInputs", "tables"],
  examples: {
    "The fewest blocks of five terms": { file: "examples/inputs/digit-root.pla", terms: 5 },
    "One level, through tri-state buffers": {
      file: "examples/inputs/digit-root.pla",
      terms: 3,
      arch: "tri-state",
      levels: 1,
    },
  },
  async load() {
    const { palCircuit, readPla } = await import("./index.js");
    return ({ file: { name, source }, ...options }, { onWarning }) =>
      palCircuit(readPla(source, { file: name, onWarning }), options);
  },
});

export const generators = [map];
