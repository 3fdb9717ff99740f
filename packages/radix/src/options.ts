import { architecture, choice, flag, whole } from "@lutsmith/core/describe";

export const FROM_RADIX_ARCHITECTURES = [
  "horner",
  "halves",
  "power-of-radix",
  "combined",
  "bit-planes",
  "direct",
  "rom",
  "cascade",
  "parallel",
  "power-of-two",
] as const;
export const TO_RADIX_ARCHITECTURES = [
  "cascade",
  "shift-add",
  "reciprocal",
  "rom",
  "iterative",
] as const;
export const FROM_RESIDUES_ARCHITECTURES = [
  "adders",
  "mixed-radix",
  "crt",
  "selector",
  "parallel-selector",
  "rom",
  "and-or",
] as const;
export const TO_RESIDUES_ARCHITECTURES = ["folding", "cascade", "rom"] as const;
/** The widest number that a circuit converts. */
export const MAX_VALUE_BITS = 1024;
export const MAX_TABLE_INPUTS = 20;
export const MAX_DIGITS = 4096;

const CELLS = ["the number of cell inputs", "the most inputs of a cell of a cascade"] as const;
const bits = whole("the number of bits", "the width of the value", { min: 1, max: MAX_VALUE_BITS });
const checkDigits = flag(
  "a check of digits",
  "add the output invalid, for an input that has no result",
);

export const SYSTEM_OPTIONS = {
  digits: whole("the number of digits", "the number of digits", { min: 1, max: MAX_DIGITS }),
  code: choice(
    "the digit code",
    "how a digit is written",
    ["binary", "balanced", "8421", "2421", "5211", "84-2-1", "excess-3"],
    { default: "binary" },
  ),
};

export const FROM_RADIX_OPTIONS = {
  checkDigits,
  architecture: architecture(FROM_RADIX_ARCHITECTURES),
  split: whole("a split", "the k of a decomposition; by default, the cheapest", {
    ...{ min: 1, max: 1024 },
    architectures: ["parallel", "power-of-two", "power-of-radix", "combined", "horner", "halves"],
  }),
  cellInputs: whole(...CELLS, {
    min: 2,
    max: MAX_TABLE_INPUTS,
    architectures: ["auto", "cascade", "parallel", "power-of-two"],
  }),
};

export const TO_RADIX_OPTIONS = {
  bits,
  signed: flag("a signed value", "a signed value gives its magnitude, and the output negative"),
  checkDigits,
  architecture: architecture(TO_RADIX_ARCHITECTURES),
  cellInputs: whole(...CELLS, { min: 2, max: 12, architectures: ["auto", "cascade"] }),
};

export const FROM_RESIDUES_OPTIONS = {
  checkDigits,
  architecture: architecture(FROM_RESIDUES_ARCHITECTURES),
};
export const TO_RESIDUES_OPTIONS = { bits, architecture: architecture(TO_RESIDUES_ARCHITECTURES) };
