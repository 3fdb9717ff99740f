import { InputError } from "@lutsmith/base";
import type { CoreOptions } from "@lutsmith/core";
import type {
  ExactInput,
  ImageOptions,
  Input,
  NfgArchitecture,
  NfgOptions,
  Segmentation,
} from "@lutsmith/nfg";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addCircuitFlags, type CircuitFlags } from "../../circuit.js";
import { choice, positiveNumber, repeated, wholeNumber } from "../../flags.js";

const ARCHITECTURES: readonly NfgArchitecture[] = [
  "table",
  "multipartite",
  "linear",
  "quadratic",
  "polynomial",
  "planar",
  "planar-uniform",
  "evmdd",
  "composed",
];
const SEGMENTATIONS: readonly Segmentation[] = ["uniform", "hierarchical", "free", "chebyshev"];

type Passed =
  | "y"
  | "degree"
  | "maxDegree"
  | "maxMultipliers"
  | "rounding"
  | "monotone"
  | "saturate"
  | "segmentation"
  | "walk"
  | "groupBits";

export interface NfgFlags extends CircuitFlags<NfgArchitecture>, Pick<NfgOptions, Passed> {
  readonly x?: string;
  readonly inFrac?: number;
  readonly outFrac?: number;
  readonly maxError?: number;
  readonly exact?: readonly string[];
  readonly dontCare?: readonly string[];
  readonly explore?: boolean;
  readonly reloadable?: boolean;
  readonly for?: string;
}

export function addNfgFlags(command: Command): Command {
  const shaping = ["arch", "segmentation", "monotone", "walk", "groupBits", "explore"];
  const fixed = [
    "x",
    "y",
    "inFrac",
    "outFrac",
    "saturate",
    "degree",
    "maxDegree",
    "maxMultipliers",
    "reloadable",
  ];
  command
    .option("--x <range>", "the inputs: A..B leaves B out, A..=B includes it")
    .option("--y <range>", "the range of a second variable")
    .option("--in-frac <bits>", "the fraction bits of the inputs", wholeNumber)
    .option("--out-frac <bits>", "the fraction bits of the output", wholeNumber)
    .optionsGroup("Accuracy:")
    .addOption(
      choice(
        "--rounding <kind>",
        "an error below one unit in the last place (default), or at most half",
        ["faithful", "nearest"],
      ),
    )
    .option("--max-error <ulps>", "another bound, in units of the last place", positiveNumber)
    .option("--monotone", "the output never goes against the function's direction")
    .option(
      "--exact <x[,y][=value]>",
      "the nearest output at this input; may be repeated",
      repeated,
    )
    .option("--dont-care <x,y>", "any output at this input; may be repeated", repeated)
    .option(
      "--saturate <format>",
      "hold the output within uN or sN: N bits in all, unsigned or signed",
      outputFormat,
    )
    .optionsGroup("Structure:")
    .addOption(
      choice("--segmentation <kind>", "where polynomial segments end", [
        "auto",
        ...SEGMENTATIONS,
      ]).default("auto"),
    )
    .option("--max-degree <degree>", "the highest polynomial degree (default: 4)", wholeNumber)
    .option("--degree <degree>", "the one polynomial degree to use", wholeNumber)
    .option("--max-multipliers <count>", "the most multipliers to use", wholeNumber)
    .option("--walk", "for evmdd: a small machine that takes several clocks for a result")
    .option(
      "--group-bits <bits>",
      "for evmdd: the most input bits in a step; 1 gives an EVBDD",
      wholeNumber,
    )
    .option("--explore", "compare architectures and degrees, and write no circuit")
    .addOption(
      new Option(
        "--reloadable",
        "one circuit with a write port, and an image for each formula",
      ).conflicts(shaping),
    )
    .addOption(
      new Option(
        "--for <file>",
        "only an image, for the circuit of this .reloadable.json",
      ).conflicts([...shaping, ...fixed]),
    );
  return addCircuitFlags(command, ARCHITECTURES);
}

export function optionsOf(formula: string, flags: NfgFlags, options: CoreOptions): NfgOptions {
  const {
    x,
    y,
    inFrac,
    outFrac,
    segmentation,
    degree,
    maxDegree,
    maxMultipliers,
    monotone,
    saturate,
    walk,
    groupBits,
  } = flags;
  if (x === undefined || inFrac === undefined || outFrac === undefined) {
    throw new InputError(
      "--x, --in-frac and --out-frac are all required, as in --x 0..1 --in-frac 12 --out-frac 12",
    );
  }
  return {
    ...options,
    ...accuracyOf(formula, flags),
    ...{
      x,
      y,
      inFrac,
      outFrac,
      segmentation,
      degree,
      maxDegree,
      maxMultipliers,
      monotone,
      saturate,
      walk,
      groupBits,
    },
    architecture: flags.arch,
  };
}

export function accuracyOf(
  formula: string,
  { rounding, maxError, exact, dontCare }: NfgFlags,
): ImageOptions {
  return {
    formula,
    rounding,
    maxErrorUlp: maxError,
    exact: exact?.map(exactInput),
    dontCare: dontCare?.map(inputOf),
  };
}

function outputFormat(text: string): NfgOptions["saturate"] {
  const match = /^([us])(\d+)$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError("It must be u or s and the width, as in u16 or s12.");
  return { signed: match[1].toLowerCase() === "s", width: Number(match[2]) };
}

function exactInput(text: string): ExactInput {
  const parts = text.split("=");
  if (parts.length > 2)
    throw new InputError(
      `--exact takes an input, or an input, = and a value, not ${JSON.stringify(text)}`,
    );
  return { ...inputOf(parts[0]), value: parts.at(1) };
}

/** `X`, `X,Y` or `(X,Y)`. */
function inputOf(text: string): Input {
  const bare = /^\s*\(([^()]*,[^()]*)\)\s*$/.exec(text)?.[1] ?? text;
  const comma = bare.indexOf(",");
  return comma < 0 ? { x: bare } : { x: bare.slice(0, comma), y: bare.slice(comma + 1) };
}
