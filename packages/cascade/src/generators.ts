import {
  choice,
  defineGenerator,
  file,
  flag,
  integer,
  list,
  required,
  whole,
} from "@lutsmith/core/describe";
import {
  ADDRESS_OPTIONS,
  CASCADE_OPTIONS,
  CELL_OPTIONS,
  DESIGN_OPTIONS,
  FIR_OPTIONS,
  KEY_OPTIONS,
  SUM_ARCHITECTURES,
  SUM_OPTIONS,
} from "./options.js";

const DESIGN_BITS = 16;

const weightedSum = defineGenerator({
  name: "weighted-sum",
  summary: "a circuit that adds the weights which its input selects",
  options: {
    weights: list(integer("the weights", "whole numbers, such as 3,-5,9; bit 0 selects the first")),
    count: whole("the number of inputs", "so many weights of 1: a bit counter", {
      min: 1,
      max: 4096,
    }),
    radix: whole("the radix", "each input is a digit below this, and not a bit", {
      min: 2,
      max: 4096,
    }),
    threshold: integer("the threshold", "give y, whether the sum is at least this"),
    modulus: integer("the modulus", "give the residue of the sum"),
    ...SUM_OPTIONS,
  },
  oneOf: ["weights", "count"],
  examples: {
    "Signed weights": { weights: "3,-5,9" },
    "The majority of 31 bits": { count: 31, threshold: 16 },
    "Four ternary digits, without adders": { weights: "1,3,9,27", radix: 3, arch: "split" },
  },
  async load() {
    const library = await import("./index.js");
    return ({ count = 0, weights = Array<bigint>(count).fill(1n), radix = 2, ...options }) =>
      library.weightedSum({ ...options, weights: weights.map((weight) => ({ weight, radix })) });
  },
});

const fir = defineGenerator({
  name: "fir",
  summary: "an FIR filter by distributed arithmetic",
  options: {
    file: file("the coefficients: a list, CSV, a pasted array or a .coe file"),
    decimalMark: choice("the decimal mark", "for a file that reads either way", [".", ","], {
      needs: ["file"],
    }),
    ...FIR_OPTIONS,
    sum: choice("the structure of the sum", "the structure of the weighted sum", [
      "auto",
      ...SUM_ARCHITECTURES,
    ]),
    ...CELL_OPTIONS,
    lowBits: {
      ...SUM_OPTIONS.lowBits,
      help: "the bits of a split sum's low part",
      architectures: undefined,
    },
    fieldBits: {
      ...SUM_OPTIONS.fieldBits,
      help: "the bits of one field of the sum's weights",
      architectures: undefined,
    },
    ...DESIGN_OPTIONS,
  },
  oneOf: ["file", "kind"],
  ignores: ["verify"],
  examples: {
    "A sample a clock": { file: "examples/inputs/half-band.csv", "in-bits": 12 },
    "A bit-serial audio filter": {
      design: "low-pass",
      taps: 33,
      cutoff: 5000,
      "sample-rate": 44100,
      "in-bits": 16,
      arch: "serial",
    },
  },
  async load() {
    const library = await import("./index.js");
    return (options, { onWarning }) => {
      const {
        file: given,
        kind = "low-pass",
        taps = 0,
        cutoffs = [],
        cellInputs,
        lowBits,
        fieldBits,
      } = options;
      return library.fir({
        ...options,
        coefficients: given
          ? library.readCoefficients(given.source, { ...options, file: given.name, onWarning })
          : library.designFilter({ ...options, kind, taps, cutoffs }),
        coefficientBits: options.coefficientBits ?? (given ? undefined : DESIGN_BITS),
        sum: { architecture: options.sum, cellInputs, lowBits, fieldBits },
      });
    };
  },
});

const address = defineGenerator({
  name: "address",
  summary: "exact-match lookup of keys, in place of a CAM",
  options: {
    file: required(file("a key a line, each with a value behind it or none")),
    ...KEY_OPTIONS,
    patch: flag("a patch", "add the input original, which value repeats for any other key"),
    ...ADDRESS_OPTIONS,
  },
  examples: {
    "Known hosts, with room for more": {
      file: "examples/inputs/hosts.csv",
      "key-bits": 32,
      reloadable: true,
      capacity: 200,
    },
    "A dictionary with five bits a letter": {
      file: "examples/inputs/words.csv",
      "key-format": "letters",
      "key-bits": 40,
    },
    "A patch for a ROM": {
      file: "examples/inputs/patch.txt",
      "key-bits": 16,
      "value-bits": 8,
      patch: true,
    },
  },
  async load() {
    const { AddressTable, readKeys } = await import("./index.js");
    return ({ file: { name, source }, ...options }, { onWarning }) => {
      const keys = readKeys(source, { ...options, file: name, onWarning });
      const table = AddressTable.plan({ ...options, ...keys });
      const core = table.core(options);
      return options.reloadable ? { ...core, attachments: { ".table.json": table.save() } } : core;
    };
  },
});

const cascade = defineGenerator({
  name: "cascade",
  summary: "a cascade of small memories for a function given as a table",
  options: {
    file: required(file("a column for each input and output; - is any value")),
    outputs: whole("the number of outputs", "how many of the last columns are outputs", {
      min: 1,
      max: 1024,
      default: 1,
    }),
    unlisted: choice("the unlisted outputs", "the outputs where no row applies", ["zero", "any"], {
      default: "zero",
    }),
    ...CASCADE_OPTIONS,
  },
  examples: {
    "The days in a month": { file: "examples/inputs/days.csv", unlisted: "any", "cell-inputs": 4 },
  },
  async load() {
    const { lutCascade, readFunctionTable } = await import("./index.js");
    return ({ file: { name, source }, outputs, unlisted, ...options }, { onWarning }) => {
      const table = readFunctionTable(source, { file: name, onWarning, outputs });
      return lutCascade({ ...options, ...table, unlisted });
    };
  },
});

export const generators = [weightedSum, fir, address, cascade];
