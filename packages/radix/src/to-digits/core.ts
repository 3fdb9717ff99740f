import { LimitError } from "@lutsmith/base";
import {
  checkCoreOptions,
  type Core,
  type CoreOptions,
  pipelineCore,
  streamCore,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { lutInputsOf } from "@lutsmith/device/internal";
import { rangeOf, uint } from "@lutsmith/netlist";
import type { Fabric } from "../fabric/fabric.js";
import { buildCheapest } from "../fabric/search.js";
import { isPowerOfTwo } from "../integers.js";
import { TO_RADIX_ARCHITECTURES, TO_RADIX_OPTIONS } from "../options.js";
import { buildIterative } from "./iterative.js";
import { readValue, writeDigits } from "./ports.js";
import { type Problem, problemOf, toDigitsSpecification, type ToRadixPorts } from "./problem.js";
import { byDivision, byReciprocals, byTable } from "./structures.js";

/** A pipeline grows with its bits times its digits. */
const MAX_PIPELINE_SIZE = 2 ** 15;

/**
 * - `cascade`: for each digit, a LUT cascade that divides by the radix.
 * - `shift-add`: a comparison and a correction for each bit; shift-and-add-3 for radix 10.
 * - `reciprocal`: a tree of multiplications by reciprocals, for devices with multipliers to spare.
 * - `rom`: one table.
 * - `iterative`: a stream that takes one clock for each bit.
 */
export type ToRadixArchitecture = (typeof TO_RADIX_ARCHITECTURES)[number];

/** A converter from binary to digits. */
export interface ToRadixOptions extends ToRadixPorts, CoreOptions {
  /** `auto`, the default, keeps the cheapest pipeline for the goal. */
  readonly architecture?: ToRadixArchitecture | "auto";
  /** The inputs of a cell of `cascade`, up to 12; by default, the cheapest number. */
  readonly cellInputs?: number;
}

interface Plan {
  readonly architecture: ToRadixArchitecture;
  readonly cellInputs?: number;
}

/**
 * A core from `value` to `digits`, the least significant in the lowest bits.
 *
 * @example
 * ```ts
 * const bcd = binaryToRadix({ radix: 10, bits: 16 });
 * ```
 */
export function binaryToRadix(options: ToRadixOptions): Core {
  checkCoreOptions(options);
  checkOptions(TO_RADIX_OPTIONS, options);
  const problem = problemOf(options);
  const { system, format, range, checkDigits } = problem;
  let latency = 0;
  const plans = plansFor(problem, options);
  const { module, plan, luts } = buildCheapest(
    "binary_to_radix",
    plans,
    options,
    (fabric, each) => {
      if (each.architecture === "iterative") latency = buildIterative(fabric, problem);
      else buildPipeline(fabric, problem, each);
    },
  );
  const { architecture, ...shape } = plan;
  const port = rangeOf(format);
  const outside = `A value outside ${range.min} to ${range.max} gives unspecified digits`;
  const description = {
    module,
    specification: toDigitsSpecification(problem),
    architecture,
    summary: `${format.width} ${format.signed ? "signed " : ""}bits to ${system.description}`,
    figures: { digits: system.places.length, ...shape, estimatedLuts: Math.round(luts) },
    notes:
      port.min < range.min || port.max > range.max
        ? [`${outside}${checkDigits ? ", and invalid is 1" : ""}.`]
        : [],
  };
  if (architecture === "iterative") return streamCore({ ...description, latency }, options);
  return pipelineCore(description, options);
}

function plansFor({ system, format }: Problem, options: ToRadixOptions): Plan[] {
  const { architecture = "auto", cellInputs } = options;
  const lutInputs = lutInputsOf(options);
  if (architecture === "iterative") return [{ architecture }];
  const size = format.width * system.places.filter(({ radix }) => !isPowerOfTwo(radix)).length;
  if (size > MAX_PIPELINE_SIZE) {
    throw new LimitError(
      `the bits times the digits are ${size}, and a pipeline's limit is ${MAX_PIPELINE_SIZE}; ` +
        `choose the architecture iterative`,
    );
  }
  const sizes = cellInputs === undefined ? [lutInputs, lutInputs + 1] : [cellInputs];
  const cascades = sizes.map((each): Plan => ({ architecture: "cascade", cellInputs: each }));
  if (architecture !== "auto") return architecture === "cascade" ? cascades : [{ architecture }];
  const rom: Plan[] = format.width <= 8 ? [{ architecture: "rom" }] : [];
  const subtracts = options.minimize === "memory" || system.itemBits >= lutInputs;
  return [...(subtracts ? [{ architecture: "shift-add" } as const] : []), ...cascades, ...rom];
}

function buildPipeline(fabric: Fabric, problem: Problem, { architecture, cellInputs }: Plan): void {
  const { word, flags } = readValue(fabric, problem);
  const radices = problem.system.places.map(({ radix }) => radix);
  if (architecture === "rom") writeDigits(fabric, problem, byTable(fabric, word, radices));
  else if (architecture === "reciprocal") {
    writeDigits(fabric, problem, byReciprocals(fabric, word, radices));
  } else writeDigits(fabric, problem, byDivision(fabric, word, radices, cellInputs ?? "subtract"));
  for (const [name, flag] of Object.entries(flags)) fabric.m.output(name, flag, uint(1));
}
