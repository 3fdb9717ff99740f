import { blaming } from "@lutsmith/base";
import { architecture, argument, defineGenerator, integer, text } from "@lutsmith/core/describe";
import { LFSR_OPTIONS, MULTIPLIER_OPTIONS } from "./options.js";

const POLYNOMIAL = "as 8,4,3,1,0 or x^8+x^4+x^3+x+1 or 0x11B";
const modulus = argument(text("the modulus", `an irreducible polynomial, ${POLYNOMIAL}`));

const multiplier = defineGenerator({
  name: "gf2 multiplier",
  summary: "a circuit that multiplies in GF(2^n)",
  options: { modulus, ...MULTIPLIER_OPTIONS },
  ignores: ["minimize", "tables"],
  examples: {
    "For the NIST field B-163": { modulus: "163,7,6,3,0" },
    "Small, in 8 clocks": { modulus: "128,7,2,1,0", arch: "digit-serial", "digit-bits": 16 },
  },
  load: async () => (await import("./index.js")).fieldMultiplier,
});

const squarer = defineGenerator({
  name: "gf2 squarer",
  summary: "a circuit that squares in GF(2^n)",
  options: { modulus, architecture: architecture(["linear"]) },
  ignores: ["minimize", "lutInputs", "tables"],
  examples: { "For the NIST field B-233": { modulus: "233,74,0" } },
  load: async () => (await import("./index.js")).fieldSquarer,
});

const lfsr = defineGenerator({
  name: "gf2 lfsr",
  summary: "a source of pseudo-random bits, with primitive taps",
  options: {
    ...LFSR_OPTIONS,
    taps: text("the taps", `in place of a degree, ${POLYNOMIAL}`, { placeholder: "polynomial" }),
    seed: integer("the seed", "chooses the first state", { default: 0 }),
    architecture: architecture(["fibonacci"]),
  },
  ignores: ["minimize", "lutInputs", "latency", "verify", "tables"],
  examples: {
    "The recurrence of PRBS31, b[i] = b[i-31] ^ b[i-28], a byte at each clock": {
      taps: "31,3,0",
      step: 8,
    },
  },
  async load() {
    const { lfsrCircuit, Polynomial } = await import("./index.js");
    const exponentsOf = (taps: string): number[] =>
      blaming("taps", () => Polynomial.from(taps).exponents());
    return ({ taps, ...options }) =>
      lfsrCircuit({ ...options, taps: taps === undefined ? undefined : exponentsOf(taps) });
  },
});

export const generators = [multiplier, squarer, lfsr];
