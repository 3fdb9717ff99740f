import { join } from "node:path";
import { type CoreOptions, InputError, picturePage } from "@lutsmith/hdl";
import type {
  Alternative,
  Architecture,
  ExactInput,
  NfgOptions,
  Segmentation,
} from "@lutsmith/nfg";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addCircuitFlags, type CircuitFlags, coreOptionsOf, makeCircuit } from "../circuit.js";
import { writePage } from "../files.js";
import { addExamples, positiveNumber, repeated, wholeNumber } from "../flags.js";
import { print, printJson, printTable } from "../output.js";
import { withProgress } from "../progress.js";
import { checkFolder } from "../write-bundle.js";

const ARCHITECTURES: readonly Architecture[] = [
  "table",
  "multipartite",
  "linear",
  "quadratic",
  "polynomial",
];
const SEGMENTATIONS: readonly Segmentation[] = ["uniform", "hierarchical", "free", "chebyshev"];

interface NfgFlags extends CircuitFlags<Architecture> {
  readonly x: string;
  readonly inFrac: number;
  readonly outFrac: number;
  readonly segmentation: Segmentation | "auto";
  readonly degree?: number;
  readonly maxDegree?: number;
  readonly maxMultipliers?: number;
  readonly rounding?: "faithful" | "nearest";
  readonly maxError?: number;
  readonly monotone?: boolean;
  readonly exact?: readonly string[];
  readonly saturate?: NfgOptions["saturate"];
  readonly explore?: boolean;
}

export function addNfg(program: Command): void {
  const command = program
    .command("nfg")
    .description("a circuit that computes a formula in fixed point")
    .argument("<formula>", "a formula in x, such as 'sqrt(-ln(x))'")
    .requiredOption("--x <range>", "the inputs: A..B leaves B out, A..=B includes it")
    .requiredOption("--in-frac <bits>", "the input's fraction bits", wholeNumber)
    .requiredOption("--out-frac <bits>", "the output's fraction bits", wholeNumber)
    .optionsGroup("Accuracy:")
    .addOption(
      new Option(
        "--rounding <kind>",
        "an error below one unit in the last place (default), or at most half",
      ).choices(["faithful", "nearest"]),
    )
    .option("--max-error <ulps>", "another bound, in units of the last place", positiveNumber)
    .option("--monotone", "the output never goes against the function's direction")
    .option("--exact <x[=value]>", "the nearest output at this input; may be repeated", repeated)
    .option(
      "--saturate <format>",
      "hold the output within uN or sN: N bits in all, unsigned or signed",
      outputFormat,
    )
    .optionsGroup("Structure:")
    .addOption(
      new Option("--segmentation <kind>", "where polynomial segments end")
        .choices(["auto", ...SEGMENTATIONS])
        .default("auto"),
    )
    .option("--max-degree <degree>", "the highest polynomial degree (default: 4)", wholeNumber)
    .option("--degree <degree>", "the one polynomial degree to use", wholeNumber)
    .option("--max-multipliers <count>", "the most multipliers to use", wholeNumber)
    .option("--explore", "compare architectures and degrees, and write no circuit");
  addCircuitFlags(command, ARCHITECTURES).action(async (formula: string, flags: NfgFlags) => {
    if (flags.explore) await explore(formula, flags);
    else
      await makeCircuit(flags, async (options) =>
        (await import("@lutsmith/nfg")).nfg(optionsOf(formula, flags, options)),
      );
  });
  addExamples(command, {
    "The radius of the Box-Muller transform":
      "nfg 'sqrt(-ln(x))' --x 1/32..=1 --in-frac 15 --out-frac 15",
    "A sine for an oscillator, with no multiplier":
      "nfg 'sin(2*pi*x)' --x 0..1 --in-frac 16 --out-frac 15 --arch multipartite",
    "An activation in the fewest LUTs":
      "nfg 'gelu(x)' --x=-8..8 --in-frac 12 --out-frac 12 --minimize luts",
    "A gamma curve that never steps back":
      "nfg '65535*(x/255)^2.2' --x 0..=255 --in-frac 0 --out-frac 0 --monotone",
    "The trade-off between memory and multipliers":
      "nfg '2^x' --x 0..1 --in-frac 20 --out-frac 20 --explore",
  });
}

function outputFormat(text: string): NfgOptions["saturate"] {
  const match = /^([us])(\d+)$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError("It must be u or s and the width, as in u16 or s12.");
  return { signed: match[1].toLowerCase() === "s", width: Number(match[2]) };
}

function exactInput(text: string): ExactInput {
  const parts = text.split("=");
  if (parts.length > 2)
    throw new InputError(`--exact takes X or X=VALUE, not ${JSON.stringify(text)}`);
  return { x: parts[0], value: parts.at(1) };
}

function optionsOf(formula: string, flags: NfgFlags, options: CoreOptions): NfgOptions {
  const {
    x,
    inFrac,
    outFrac,
    segmentation,
    degree,
    maxDegree,
    maxMultipliers,
    rounding,
    monotone,
    saturate,
  } = flags;
  return {
    ...options,
    ...{
      formula,
      x,
      inFrac,
      outFrac,
      segmentation,
      degree,
      maxDegree,
      maxMultipliers,
      rounding,
      monotone,
      saturate,
    },
    architecture: flags.arch,
    maxErrorUlp: flags.maxError,
    exact: flags.exact?.map(exactInput),
  };
}

async function explore(formula: string, flags: NfgFlags): Promise<void> {
  const { exploreNfg } = await import("@lutsmith/nfg");
  const options = optionsOf(formula, flags, coreOptionsOf(flags));
  checkFolder(flags.out ?? "out");
  const { alternatives, pictures } = await withProgress((work) =>
    exploreNfg({ ...options, ...work }),
  );
  const [{ core }] = alternatives;
  const heads = [
    "flags",
    "segments",
    "memory bits",
    "multipliers",
    "LUTs (estimate)",
    "latency",
    "",
  ];
  const rows = alternatives.map((each) => [
    flagsFor(each),
    `${each.core.figures.segments ?? "-"}`,
    each.memoryBits.toLocaleString("en-US"),
    each.multipliers.map(([a, b]) => `${a}×${b}`).join(", ") ||
      (each.core.figures.multipliersInLogic ? "in logic" : "none"),
    each.estimatedLuts.toLocaleString("en-US"),
    `${each.core.timing.latency}`,
    each.isBest ? "best for the goal" : "",
  ]);
  const highlight = [alternatives.findIndex(({ isBest }) => isBest)];
  const page = join(flags.out ?? join("out", core.module.name), "explore.html");
  writePage(
    page,
    await picturePage({
      title: "Ways to build it",
      summary: core.summary,
      pictures,
      tables: [{ heads, rows, highlight }],
    }),
  );
  if (flags.json) {
    const listed = alternatives.map((each) => {
      const { memoryBits, multipliers, estimatedLuts, isBest } = each;
      return {
        flags: flagsFor(each),
        architecture: each.core.architecture,
        figures: each.core.figures,
        memoryBits,
        multipliers,
        estimatedLuts,
        latency: each.core.timing.latency,
        isBest,
      };
    });
    printJson({ alternatives: listed, page });
    return;
  }
  printTable([heads, ...rows]);
  print(`\nTo build one, put its flags in place of --explore. The plots are in ${page}`);
}

function flagsFor({ choice }: Alternative): string {
  return `--arch ${choice.architecture ?? "auto"}${choice.degree === undefined ? "" : ` --degree ${choice.degree}`}`;
}
