import type { Elementary } from "../formula/formula.js";
import { erf, erfc, gamma } from "./special.js";

/** What the arithmetics need to know about an elementary function. */
export interface Traits {
  readonly at: (x: number) => number;
  /** A bound on the relative error of `at`, in units of 2^-52. */
  readonly roundoff: (x: number) => number;
  /** Within `reach` of x, the slope is at most twice this. `y` is the value at x. */
  readonly slope: (x: number, y: number) => number;
  readonly reach: (x: number) => number;
  /** 1 if it rises everywhere, −1 if it falls everywhere, else 0. */
  readonly direction: number;
  readonly least: number;
  readonly greatest: number;
  /** Whether there is a pole at `least`. */
  readonly isOpen: boolean;
  /** What an argument outside the domain amounts to. */
  readonly fault: string;
}

/** JavaScript engines use fdlibm or better, which stays within two units in the last place. */
const USUAL: Omit<Traits, "at"> = {
  roundoff: () => 3,
  slope: () => 1,
  reach: () => 1 / 4,
  direction: 1,
  least: -Infinity,
  greatest: Infinity,
  isOpen: false,
  fault: "",
};

const inverseSine = {
  ...USUAL,
  slope: (x: number) => 1 / Math.sqrt((1 - x) * (1 + x)),
  reach: (x: number) => (1 - Math.abs(x)) / 4,
  least: -1,
  greatest: 1,
  fault: "an inverse sine or cosine outside -1 to 1",
};

const logarithm = (pole: number): Omit<Traits, "at"> => ({
  ...USUAL,
  slope: (x) => 1 / (x - pole),
  reach: (x) => (x - pole) / 4,
  least: pole,
  isOpen: true,
  fault: "the logarithm of zero or of a negative number",
});

const root = {
  ...USUAL,
  slope: (x: number, y: number) => y / x / 2,
  reach: (x: number) => Math.abs(x) / 4,
};

const gaussian = {
  ...USUAL,
  slope: (x: number) => 1.2 * Math.exp(-x * x),
  reach: (x: number) => 1 / (8 * (1 + Math.abs(x))),
};

/** The distance to the nearest pole of the gamma function, but at most 1. */
function fromGammaPole(x: number): number {
  return x > 0 ? Math.min(x, 1) : Math.abs(x - Math.round(x));
}

export const TRAITS: Readonly<Record<Elementary, Traits>> = {
  sqrt: { ...root, at: Math.sqrt, least: 0, fault: "the square root of a negative number" },
  cbrt: { ...root, at: Math.cbrt },
  exp: { ...USUAL, at: Math.exp, slope: (_, y) => y },
  expm1: { ...USUAL, at: Math.expm1, slope: (_, y) => Math.max(1, y + 1) },
  ln: { ...logarithm(0), at: Math.log },
  log1p: { ...logarithm(-1), at: Math.log1p },
  sin: { ...USUAL, at: Math.sin, direction: 0 },
  cos: { ...USUAL, at: Math.cos, direction: 0 },
  asin: { ...inverseSine, at: Math.asin },
  acos: { ...inverseSine, at: Math.acos, direction: -1 },
  atan: { ...USUAL, at: Math.atan },
  sinh: { ...USUAL, at: Math.sinh, slope: (_, y) => Math.abs(y) + 1 },
  tanh: { ...USUAL, at: Math.tanh },
  asinh: { ...USUAL, at: Math.asinh },
  acosh: {
    ...USUAL,
    at: Math.acosh,
    slope: (x) => 1 / Math.sqrt((x - 1) * (x + 1)),
    reach: (x) => (x - 1) / 4,
    least: 1,
    fault: "an inverse hyperbolic cosine below 1",
  },
  erf: { ...gaussian, at: erf, roundoff: () => 24 },
  erfc: {
    ...gaussian,
    at: erfc,
    direction: -1,
    // Below 2 it is 1 − erf, which cancels.
    roundoff: (x) => (x <= 0 ? 24 : x < 2 ? 24 * Math.exp(x * x + x) : 16 + x * x),
  },
  gamma: {
    ...USUAL,
    at: gamma,
    direction: 0,
    roundoff: (x) => 200 + 24 * Math.abs(x),
    slope: (x, y) => Math.abs(y) * (2 / fromGammaPole(x) + Math.log(2 + Math.abs(x))),
    reach: (x) => fromGammaPole(x) / 64,
    fault: "a pole of the gamma function",
  },
};
