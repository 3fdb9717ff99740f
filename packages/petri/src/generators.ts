import { defineGenerator, file, required, text } from "@lutsmith/core/describe";
import { CONTROLLER_OPTIONS } from "./circuit/options.js";

const circuit = defineGenerator({
  name: "petri circuit",
  summary: "a controller for a safe net",
  options: {
    file: required(file("a net in PNML or PNSF2")),
    net: text("the net", "which net of a PNML file; by default, the first", { placeholder: "id" }),
    ...CONTROLLER_OPTIONS,
  },
  ignores: ["latency", "verify", "tables"],
  examples: {
    "A controller with few flip-flops": { file: "examples/inputs/tankers.pnsf2", arch: "encoded" },
  },
  async load() {
    const { petriController, readNet } = await import("./index.js");
    return async ({ file: { name, source }, net, ...options }, { onWarning }) => {
      const controller = await petriController(
        readNet(source, { file: name, onWarning, net }),
        options,
      );
      for (const note of controller.notes ?? []) onWarning?.(note);
      return controller;
    };
  },
});

export const generators = [circuit];
