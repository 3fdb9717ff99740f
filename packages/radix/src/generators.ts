import { isRefusal } from "@lutsmith/base";
import {
  architecture,
  defineGenerator,
  flag,
  integer,
  list,
  required,
} from "@lutsmith/core/describe";
import type { FromRadixOptions } from "./from-digits/core.js";
import {
  FROM_RADIX_ARCHITECTURES,
  FROM_RADIX_OPTIONS,
  FROM_RESIDUES_ARCHITECTURES,
  FROM_RESIDUES_OPTIONS,
  SYSTEM_OPTIONS,
  TO_RADIX_ARCHITECTURES,
  TO_RADIX_OPTIONS,
  TO_RESIDUES_ARCHITECTURES,
  TO_RESIDUES_OPTIONS,
} from "./options.js";
import type { ToResiduesOptions } from "./residues/forward.js";
import type { FromResiduesOptions } from "./residues/reverse.js";
import type { ToRadixOptions } from "./to-digits/core.js";

const RADICES = "radix, or one for each digit, the lowest first";

const radix = defineGenerator({
  name: "radix",
  summary: "a circuit that converts digits to binary, or binary to digits",
  options: {
    from: list(integer("the input's radix", `the input's ${RADICES}`)),
    to: list(integer("the output's radix", `the output's ${RADICES}`)),
    ...SYSTEM_OPTIONS,
    bits: { ...TO_RADIX_OPTIONS.bits, needs: ["to"] },
    signed: { ...TO_RADIX_OPTIONS.signed, needs: ["to"] },
    ...FROM_RADIX_OPTIONS,
    split: { ...FROM_RADIX_OPTIONS.split, needs: ["from"] },
    architecture: architecture([
      ...new Set([...FROM_RADIX_ARCHITECTURES, ...TO_RADIX_ARCHITECTURES]),
    ]),
  },
  oneOf: ["from", "to"],
  examples: {
    "Binary to BCD": { to: 10, bits: 16 },
    "The same, one bit at each clock": { to: 10, bits: 16, arch: "iterative" },
    "Eight ternary digits to binary": { from: 3, digits: 8 },
    "Seconds, minutes and hours to seconds": { from: "60,60,24", "check-digits": true },
  },
  async load() {
    const { binaryToRadix, radixToBinary } = await import("./index.js");
    return ({ from = [], to, ...options }) => {
      const radices = to ?? from;
      // Each direction refuses the architectures of the other.
      const system = { ...options, radix: radices.length === 1 ? radices[0] : radices };
      try {
        return to
          ? binaryToRadix(system as ToRadixOptions)
          : radixToBinary(system as FromRadixOptions);
      } catch (error) {
        if (isRefusal(error) && error.option === "radix") error.option = to ? "to" : "from";
        throw error;
      }
    };
  },
});

const rns = defineGenerator({
  name: "rns",
  summary: "a circuit that converts residues to binary or back",
  options: {
    moduli: required(list(integer("the list of moduli", "pairwise coprime, such as 3,5,7"))),
    forward: flag("the forward direction", "convert binary to residues"),
    signed: flag("a signed range", "the range lies around 0"),
    bits: { ...TO_RESIDUES_OPTIONS.bits, needs: ["forward"] },
    checkDigits: { ...FROM_RESIDUES_OPTIONS.checkDigits, excludes: ["forward"] },
    architecture: architecture([
      ...new Set([...FROM_RESIDUES_ARCHITECTURES, ...TO_RESIDUES_ARCHITECTURES]),
    ]),
  },
  examples: {
    "Residues to binary": { moduli: "3,5,7" },
    "Signed binary to residues": { moduli: "15,16,17", forward: true, signed: true },
  },
  async load() {
    const { binaryToResidues, residuesToBinary } = await import("./index.js");
    return ({ forward, ...options }) =>
      forward
        ? binaryToResidues(options as ToResiduesOptions)
        : residuesToBinary(options as FromResiduesOptions);
  },
});

export const generators = [radix, rns];
