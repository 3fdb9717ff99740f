import { defineGenerator, file, required } from "@lutsmith/core/describe";
import { DETECTOR_OPTIONS, PLC_OPTIONS, READ_OPTIONS } from "./options.js";

const plc = defineGenerator({
  name: "plc",
  summary: "an event-driven processor for a PLC's instruction list",
  options: { file: required(file("a program in STL")), ...READ_OPTIONS, ...PLC_OPTIONS },
  ignores: ["lutInputs", "latency", "verify"],
  examples: {
    "A core that runs only what changed": { file: "examples/inputs/motor.stl", "tick-ms": 100 },
  },
  async load() {
    const { plcController, readProgram } = await import("./index.js");
    return ({ file: { name, source }, tickMs, ...options }) =>
      plcController(readProgram(source, { file: name, tickMs }), options);
  },
});

const detector = defineGenerator({
  name: "change-detector",
  summary: "a memory that reports which watched groups of words were changed",
  options: DETECTOR_OPTIONS,
  ignores: ["minimize", "lutInputs", "latency", "verify"],
  examples: {
    "A byte-wide process image with 36 watchers": {
      groups: 128,
      "group-size": 4,
      width: 8,
      "watch-points": 36,
      arch: "block-ram",
    },
  },
  load: async () => (await import("./index.js")).changeDetector,
});

export const generators = [plc, detector];
