import { InputError } from "@lutsmith/base";
import { argument, defineGenerator, flag, repeated, text } from "@lutsmith/core/describe";
import { NFG_OPTIONS } from "./request/option-table.js";

const nfg = defineGenerator({
  name: "nfg",
  summary: "a circuit that computes a formula in fixed point",
  options: {
    formula: argument(
      repeated(text("the formula", "a formula in x, or in x and y; several if reloadable")),
    ),
    ...NFG_OPTIONS,
    reloadable: flag(
      "a reloadable circuit",
      "one circuit with a write port, and an image for each formula",
      {
        group: "Structure",
        excludes: ["architecture", "segmentation", "monotone", "walk", "groupBits"],
      },
    ),
  },
  examples: {
    "The radius of the Box-Muller transform": {
      formula: "sqrt(-ln(x))",
      x: "1/32..=1",
      "in-frac": 15,
      "out-frac": 15,
    },
    "A sine for an oscillator, with no multiplier": {
      formula: "sin(2*pi*x)",
      x: "0..1",
      "in-frac": 16,
      "out-frac": 15,
      arch: "multipartite",
    },
    "An activation in the fewest LUTs": {
      formula: "gelu(x)",
      x: "-8..8",
      "in-frac": 12,
      "out-frac": 12,
      minimize: "luts",
    },
    "A gamma curve that never steps back": {
      formula: "65535*(x/255)^2.2",
      x: "0..=255",
      "in-frac": 0,
      "out-frac": 0,
      monotone: true,
    },
    "The phase of a complex sample": {
      formula: "atan2(y, x)",
      x: "-1..1",
      y: "-1..1",
      "in-frac": 7,
      "out-frac": 7,
      "dont-care": "0,0",
    },
    "One circuit for several activations": {
      formula: ["tanh(x)", "sigmoid(x)"],
      x: "-4..4",
      "in-frac": 10,
      "out-frac": 12,
      reloadable: true,
      name: "act",
    },
  },
  async load() {
    const library = await import("./index.js");
    return async ({ formula: formulas, reloadable, ...options }, { spell }) => {
      if (reloadable) return (await library.reloadableNfg({ ...options, formulas })).core;
      if (formulas.length === 1) return library.nfg({ ...options, formula: formulas[0] });
      throw new InputError(
        `there are ${formulas.length} formulas; put a formula with spaces in quotes, or add ${spell("reloadable")}`,
        { option: "formula" },
      );
    };
  },
});

export const generators = [nfg];
