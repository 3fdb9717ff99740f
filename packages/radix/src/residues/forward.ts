import { bitLength, blaming, modulo } from "@lutsmith/base";
import { checkCoreOptions, type Core, type CoreOptions, pipelineCore } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { type Format, formatFor, rangeOf } from "@lutsmith/netlist";
import { leastInputsFor, remainderOf } from "../fabric/divide.js";
import type { Fabric } from "../fabric/fabric.js";
import { congruentSum, reduced, residueOfSum, residueTable } from "../fabric/modular.js";
import { buildCheapest, type Built } from "../fabric/search.js";
import { signalOf, sliceOf, type Word, wordOf } from "../fabric/word.js";
import { checkValueBits, twoTo } from "../integers.js";
import { TO_RESIDUES_ARCHITECTURES, TO_RESIDUES_OPTIONS } from "../options.js";
import { type Moduli, moduliOf, type ResidueSystem } from "./reference.js";
import { forwardSpecification, portOf } from "./specification.js";

/** A modulus that needs a larger cell is reduced by subtraction. */
const MAX_CELL_INPUTS = 10;

/**
 * - `folding`: the residues of the value's fields are added, and their short sum is reduced.
 * - `cascade`: for each modulus, a LUT cascade that reads the value from the top.
 * - `rom`: one table for each modulus.
 */
export type ToResiduesArchitecture = (typeof TO_RESIDUES_ARCHITECTURES)[number];

/** A converter from binary to residues. */
export interface ToResiduesOptions extends ResidueSystem, CoreOptions {
  /** `auto`, the default, keeps the cheapest for each modulus, and is reported as `mixed`. */
  readonly architecture?: ToResiduesArchitecture | "auto";
  /** The width of `value`; by default, enough for the range. Every value of the port is legal. */
  readonly bits?: number;
}

/**
 * A core from `value` to its residues `r0`, `r1`, …
 *
 * @example
 * ```ts
 * const converter = binaryToResidues({ moduli: [15, 16, 17] });
 * ```
 */
export function binaryToResidues(options: ToResiduesOptions): Core {
  const system = blaming("moduli", () => moduliOf(options));
  const format = formatOf(system, options.bits);
  const { module, plan, luts } = buildForward(system, options);
  const value = `${format.width} ${format.signed ? "signed " : ""}bits`;
  return pipelineCore(
    {
      module,
      specification: forwardSpecification(system, rangeOf(format)),
      architecture: plan === "auto" ? "mixed" : plan,
      summary: `${value} to residues modulo ${system.moduli.join(", ")}`,
      figures: { range: String(system.product), estimatedLuts: Math.round(luts) },
    },
    options,
  );
}

function formatOf(system: Moduli, bits: number | undefined): Format {
  checkValueBits(system.product);
  if (bits === undefined) return formatFor(system);
  return { ...formatFor(system), width: bits };
}

export function buildForward(
  system: Moduli,
  options: Omit<ToResiduesOptions, "moduli">,
): Built<ToResiduesArchitecture | "auto"> {
  checkCoreOptions(options);
  checkOptions(TO_RESIDUES_OPTIONS, options);
  const { architecture = "auto" } = options;
  const format = formatOf(system, options.bits);
  const tried = architecture === "auto" ? (["folding", "cascade"] as const) : [architecture];
  return buildCheapest("binary_to_rns", [architecture], options, (fabric) => {
    const word = wordOf(fabric.m.input("value", format));
    system.moduli.forEach((modulus, at) => {
      const residue = fabric.cheapest(
        tried.map((each) => () => residueOf(fabric, { word, format, modulus }, each)),
      );
      fabric.m.output(portOf(at), signalOf(fabric.m, residue, bitLength(modulus - 1n)));
    });
  });
}

function residueOf(
  fabric: Fabric,
  { word, format, modulus }: { word: Word; format: Format; modulus: bigint },
  architecture: ToResiduesArchitecture,
): Word {
  const top = format.width - 1;
  const sign = { word: sliceOf(word, top), weight: modulo(-twoTo(top), modulus) };
  const magnitude = format.signed ? sliceOf(word, 0, top) : word;
  const signs = format.signed ? [sign] : [];
  const terms = [{ word: magnitude, weight: 1n }, ...signs];
  if (architecture === "rom") return residueTable(fabric, terms, modulus);
  if (architecture === "folding") {
    return reduced(fabric, congruentSum(fabric, terms, modulus), modulus);
  }
  const inputs = Math.max(leastInputsFor(modulus), fabric.lutInputs);
  const rest = remainderOf(
    fabric,
    magnitude,
    modulus,
    inputs > MAX_CELL_INPUTS ? "subtract" : inputs,
  );
  return format.signed ? residueOfSum(fabric, [{ word: rest, weight: 1n }, sign], modulus) : rest;
}
