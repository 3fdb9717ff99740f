import { architecture, whole } from "@lutsmith/core/describe";

export const DEFAULT_DIGIT_BITS = 8;
export const MULTIPLIERS = ["schoolbook", "karatsuba", "digit-serial"] as const;
export const MAX_LFSR_DEGREE = 4423;

export const MULTIPLIER_OPTIONS = {
  architecture: architecture(MULTIPLIERS),
  digitBits: whole("the number of bits in a digit", "the bits of b at each clock", {
    min: 1,
    default: DEFAULT_DIGIT_BITS,
    architectures: ["digit-serial"],
  }),
};

export const LFSR_OPTIONS = {
  degree: whole("the degree", "the bits of state", { min: 2, max: MAX_LFSR_DEGREE }),
  step: whole("the step", "the new bits at each clock", { min: 1, max: 8192, default: 1 }),
};
