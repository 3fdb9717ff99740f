import { InputError, quote } from "@lutsmith/base";
import {
  architecture,
  choice,
  flag,
  type Option,
  positive,
  repeated,
  required,
  text,
  whole,
} from "@lutsmith/core/describe";
import type { ExactInput, Input } from "./options.js";

export const ARCHITECTURES = [
  "table",
  "multipartite",
  "linear",
  "quadratic",
  "polynomial",
  "planar",
  "planar-uniform",
  "evmdd",
  "composed",
] as const;
export const SEGMENTATIONS = ["uniform", "hierarchical", "free", "chebyshev"] as const;

export const MAX_FRACTION_BITS = 40;
export const DEFAULT_MAX_DEGREE = 4;
const MAX_DEGREE = 8;
export const MAX_EXACT_INPUTS = 64;

const FRACTION_BITS = { min: -MAX_FRACTION_BITS, max: MAX_FRACTION_BITS };
const [ACCURACY, STRUCTURE] = [{ group: "Accuracy" }, { group: "Structure" }];
const CONSTANT = { type: ["number", "string"] };
const INPUT = {
  type: "object",
  properties: { x: CONSTANT, y: CONSTANT, value: CONSTANT },
  required: ["x"],
};

const exact: Option<ExactInput> = {
  ...{ what: "the exact inputs", help: "the nearest output at this input", ...ACCURACY },
  ...{
    schema: INPUT,
    expects: "{ x }, with y and value where needed",
    placeholder: "x[,y][=value]",
  },
  fromText(typed) {
    const [input, value, ...more] = typed.split("=");
    if (more.length === 0) return { ...inputOf(input), value };
    throw new InputError(`${quote(typed)} is neither an input, nor an input, = and a value`);
  },
};

const dontCare: Option<Input> = {
  ...{ what: "the don't-care inputs", help: "any output at this input", ...ACCURACY },
  ...{ schema: INPUT, expects: "{ x, y }", placeholder: "x,y", fromText: inputOf },
};

const saturate: Option<{ width: number; signed: boolean }> = {
  what: "the saturated format",
  help: "hold the output within uN or sN: N bits in all, unsigned or signed",
  ...{
    expects: "{ width, signed }, as in { width: 16, signed: false }",
    placeholder: "format",
    ...ACCURACY,
  },
  schema: {
    type: "object",
    properties: { width: { type: "integer" }, signed: { type: "boolean" } },
    required: ["width"],
  },
  fromText(typed) {
    const match = /^([us])(\d+)$/i.exec(typed.trim());
    if (match) return { signed: match[1].toLowerCase() === "s", width: Number(match[2]) };
    throw new InputError(`${quote(typed)} is not u or s and a width, as in u16 or s12`);
  },
};

export const NFG_OPTIONS = {
  x: required(
    text("the range of x", "the inputs: A..B leaves B out, A..=B includes it", {
      placeholder: "range",
    }),
  ),
  y: text("the range of y", "the range of a second variable", { placeholder: "range" }),
  inFrac: required(
    whole("the number of input fraction bits", "the fraction bits of the inputs", FRACTION_BITS),
  ),
  outFrac: required(
    whole("the number of output fraction bits", "the fraction bits of the output", FRACTION_BITS),
  ),
  rounding: choice(
    "the rounding",
    "an error below one unit in the last place, or at most half",
    ["faithful", "nearest"],
    { ...ACCURACY, default: "faithful" },
  ),
  maxErrorUlp: positive("the largest error", "another bound, in units of the last place", {
    ...ACCURACY,
    flag: "max-error",
  }),
  monotone: flag(
    "a monotone output",
    "the output never goes against the function's direction",
    ACCURACY,
  ),
  exact: repeated(exact),
  dontCare: repeated(dontCare),
  saturate,
  architecture: { ...architecture(ARCHITECTURES), ...STRUCTURE },
  segmentation: choice(
    "the segmentation",
    "where polynomial segments end",
    ["auto", ...SEGMENTATIONS],
    { ...STRUCTURE, default: "auto" },
  ),
  maxDegree: whole("the highest degree", "the highest polynomial degree", {
    ...STRUCTURE,
    min: 0,
    max: MAX_DEGREE,
    default: DEFAULT_MAX_DEGREE,
  }),
  degree: whole("the degree", "the one polynomial degree to use", {
    ...STRUCTURE,
    min: 1,
    max: MAX_DEGREE,
  }),
  maxMultipliers: whole("the number of multipliers", "the most multipliers to use", {
    ...STRUCTURE,
    min: 0,
  }),
  walk: flag("walking a diagram", "a small machine that takes several clocks for a result", {
    ...STRUCTURE,
    architectures: ["evmdd"],
  }),
  groupBits: whole(
    "the number of bits in a step",
    "the most input bits in a step; 1 gives an EVBDD",
    { ...STRUCTURE, min: 1, max: 20, architectures: ["evmdd"] },
  ),
};

/** `X`, `X,Y` or `(X,Y)`. */
function inputOf(typed: string): Input {
  const bare = /^\s*\(([^()]*,[^()]*)\)\s*$/.exec(typed)?.[1] ?? typed;
  const comma = bare.indexOf(",");
  return comma < 0 ? { x: bare } : { x: bare.slice(0, comma), y: bare.slice(comma + 1) };
}
