import {
  architecture,
  choice,
  flag,
  list,
  positive,
  required,
  whole,
} from "@lutsmith/core/describe";

export const SUM_ARCHITECTURES = ["cascade", "split", "arithmetic", "tables"] as const;
export const FILTER_KINDS = ["low-pass", "high-pass", "band-pass", "band-stop"] as const;
export const KEY_FORMATS = [
  "decimal",
  "hex",
  "binary",
  "ipv4",
  "ipv6",
  "mac",
  "word",
  "letters",
] as const;
export const MAX_CELL_INPUTS = 20;
export const DEFAULT_CELL_INPUTS = 12;
export const MAX_KEYS = 2 ** 20;
export const MAX_WORD_BITS = 1024;
export const MAX_TAPS = 2048;

const DESIGN = { group: "Design, in place of a file", needs: ["kind"] };
const CELL_INPUTS = { min: 2, max: MAX_CELL_INPUTS };

export const CELL_OPTIONS = {
  cellInputs: whole("the number of cell inputs", "the most inputs of one memory", {
    ...CELL_INPUTS,
    default: DEFAULT_CELL_INPUTS,
  }),
};

export const SUM_OPTIONS = {
  architecture: architecture(SUM_ARCHITECTURES),
  ...CELL_OPTIONS,
  lowBits: whole("the number of low bits", "the bits of the low part", {
    min: 1,
    max: 29,
    architectures: ["auto", "split"],
  }),
  fieldBits: whole("the number of bits in a field", "the bits of one field", {
    min: 1,
    max: 16,
    architectures: ["auto", "arithmetic", "tables"],
  }),
};

export const FIR_OPTIONS = {
  inBits: required(
    whole("the number of input bits", "the width of the signed input", { min: 2, max: 64 }),
  ),
  coefficientBits: whole(
    "the number of coefficient bits",
    "round the coefficients to this width; 16 for a design",
    { min: 2, max: 52 },
  ),
  sampleRate: positive("the sample rate", "for the cut-offs and the datasheet", { default: 1 }),
  architecture: architecture(["serial", "unrolled"]),
};

export const DESIGN_OPTIONS = {
  kind: choice("the kind of filter", "the kind of filter", FILTER_KINDS, {
    ...DESIGN,
    flag: "design",
    needs: ["taps", "cutoffs"],
  }),
  taps: whole("the number of taps", "the number of coefficients", {
    ...DESIGN,
    min: 3,
    max: MAX_TAPS,
  }),
  cutoffs: list(
    positive("the cut-offs", "the one or two frequencies at which the gain is a half", {
      ...DESIGN,
      flag: "cutoff",
    }),
  ),
  window: choice("the window", "the window", ["kaiser", "hann"], { ...DESIGN, default: "kaiser" }),
  beta: {
    ...positive("beta", "the shape of the Kaiser window", { ...DESIGN, default: 5 }),
    ...{ schema: { type: "number", minimum: 0 }, expects: "a number of at least 0" },
  },
};

export const CASCADE_OPTIONS = {
  architecture: architecture(["cascade", "edge-valued"]),
  ...CELL_OPTIONS,
};

export const KEY_OPTIONS = {
  keyBits: whole("the number of key bits", "the width of a key; by default, that of the widest", {
    min: 1,
    max: MAX_WORD_BITS,
  }),
  keyFormat: choice("the format", "how the keys are written", ["auto", ...KEY_FORMATS]),
  valueFormat: choice("the format", "how the values are written", ["auto", ...KEY_FORMATS]),
  header: { ...flag("a header", "whether the first line names the columns"), isNegatable: true },
};

export const ADDRESS_OPTIONS = {
  valueBits: whole(
    "the number of value bits",
    "the width of a value; by default, that of the widest",
    { min: 1, max: MAX_WORD_BITS },
  ),
  reloadable: flag(
    "a reloadable table",
    "give the memories a write port, and save the table for updates",
  ),
  capacity: whole("the capacity", "the most keys that a reloadable table holds", {
    min: 1,
    max: MAX_KEYS,
  }),
  architecture: architecture([
    "elements",
    "element-tree",
    "auxiliary",
    "cam",
    "hash",
    "displacement",
  ]),
  cellInputs: whole("the number of cell inputs", "the most inputs of an element or a cell", {
    ...CELL_INPUTS,
    architectures: ["auto", "elements", "element-tree", "auxiliary"],
  }),
  seed: whole("the seed", "starts the search for hashes", { min: 0, max: 2 ** 32 - 1, default: 1 }),
};
