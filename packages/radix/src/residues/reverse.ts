import { bitLength, blaming } from "@lutsmith/base";
import { checkCoreOptions, type Core, type CoreOptions, pipelineCore } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { formatFor, uint } from "@lutsmith/netlist";
import type { Fabric } from "../fabric/fabric.js";
import { addResidues, residueTables } from "../fabric/modular.js";
import { buildCheapest, type Built } from "../fabric/search.js";
import { signalOf, type Word, wordOf } from "../fabric/word.js";
import { checkValueBits, twoTo } from "../integers.js";
import { FROM_RESIDUES_ARCHITECTURES, FROM_RESIDUES_OPTIONS } from "../options.js";
import { byAdders, neighboursOf } from "./adders.js";
import { byAndOr } from "./and-or.js";
import { byMixedRadix, ordersOf } from "./mixed-radix.js";
import { type Moduli, moduliOf, type ResidueSystem, valueOfResidues } from "./reference.js";
import { bySelector } from "./selector.js";
import { portOf, reverseSpecification } from "./specification.js";

/** `auto` tries the structures that grow with the range up to this one. */
const SMALL_RANGE = 256n;

/**
 * - `mixed-radix`: small modular sums give mixed-radix digits, in the cheapest order.
 * - `crt`: a table for each residue, and modular adders.
 * - `selector`: one plain sum, less a multiple of the range that comparators on the residues pick.
 * - `parallel-selector`: every multiple is subtracted, and the comparators pick a result.
 * - `rom`: one table; `and-or`: the same table as two-level logic.
 * - `adders`: no table, for the moduli 2^n − 1, 2^n and 2^n + 1.
 */
export type FromResiduesArchitecture = (typeof FROM_RESIDUES_ARCHITECTURES)[number];

/** A converter from residues to binary. */
export interface FromResiduesOptions extends ResidueSystem, CoreOptions {
  /** `auto`, the default, keeps the cheapest for the goal. */
  readonly architecture?: FromResiduesArchitecture | "auto";
  /** Adds the output `invalid`, which is 1 when a residue is not below its modulus. */
  readonly checkDigits?: boolean;
}

interface Plan {
  readonly architecture: FromResiduesArchitecture;
  /** For `mixed-radix`: the positions of the moduli, from the lowest digit up. */
  readonly order?: readonly number[];
}

/**
 * A core from the residues `r0`, `r1`, … to `value`.
 *
 * @example
 * ```ts
 * const converter = residuesToBinary({ moduli: [7, 8, 9], signed: true });
 * ```
 */
export function residuesToBinary(options: FromResiduesOptions): Core {
  const { checkDigits = false } = options;
  const system = blaming("moduli", () => moduliOf(options));
  const { moduli, product } = system;
  const { module, plan, luts } = buildReverse(system, options);
  const unused = checkDigits
    ? "While invalid is 1, value is unspecified."
    : "A residue that is not below its modulus gives an unspecified value.";
  return pipelineCore(
    {
      module,
      specification: reverseSpecification(system, checkDigits),
      architecture: plan.architecture,
      summary: `residues modulo ${moduli.join(", ")} to a value from ${system.min} to ${system.max}`,
      figures: {
        range: String(product),
        ...(plan.order && { order: plan.order.map((at) => moduli[at]).join(", ") }),
        estimatedLuts: Math.round(luts),
      },
      notes: [unused],
    },
    options,
  );
}

/** The cheapest module among at most `effort` plans. */
export function buildReverse(
  system: Moduli,
  options: Omit<FromResiduesOptions, "moduli">,
  effort = Infinity,
): Built<Plan> {
  checkCoreOptions(options);
  checkOptions(FROM_RESIDUES_OPTIONS, options);
  const { architecture = "auto" } = options;
  checkValueBits(system.product);
  const plans = FROM_RESIDUES_ARCHITECTURES.filter((each) =>
    architecture === "auto" ? isWorthTrying(each, system) : each === architecture,
  ).flatMap((each): Plan[] =>
    each === "mixed-radix"
      ? ordersOf(system.moduli).map((order) => ({ architecture: each, order }))
      : [{ architecture: each }],
  );
  return buildCheapest("rns_to_binary", plans.slice(0, effort), options, (fabric, plan) => {
    const { m } = fabric;
    const { moduli } = system;
    const ports = moduli.map((modulus, at) => m.input(portOf(at), uint(bitLength(modulus - 1n))));
    const residues = ports.map((port, at) => wordOf(port, moduli[at] - 1n));
    const format = formatFor(system);
    const value = valueOf(fabric, residues, system, plan);
    m.output("value", signalOf(m, value, format.width).reinterpret(format));
    if (!options.checkDigits) return;
    m.output("invalid", m.concat(ports.map((port, at) => port.ge(moduli[at]))).ne(0), uint(1));
  });
}

function isWorthTrying(architecture: FromResiduesArchitecture, system: Moduli): boolean {
  if (architecture === "adders") return neighboursOf(system.moduli) !== undefined;
  return ["mixed-radix", "crt"].includes(architecture) || system.product <= SMALL_RANGE;
}

/** The value in two's complement. */
function valueOf(fabric: Fabric, residues: readonly Word[], system: Moduli, plan: Plan): Word {
  const { width } = formatFor(system);
  if (plan.architecture === "and-or") return byAndOr(fabric, residues, system, width);
  if (plan.architecture === "rom") {
    return fabric.lookup("values", residues, (each) =>
      BigInt.asUintN(width, valueOfResidues(system, each)),
    );
  }
  const word = unsignedValueOf(fabric, residues, system, plan);
  if (system.min === 0n) return word;
  fabric.spend(width / 3);
  const isNegative = wordOf(signalOf(fabric.m, word).gt(system.max));
  const terms = [
    { word, weight: 1n },
    { word: isNegative, weight: twoTo(width) - system.product },
  ];
  return fabric.sum(terms, { max: twoTo(width) - 1n });
}

function unsignedValueOf(
  fabric: Fabric,
  residues: readonly Word[],
  system: Moduli,
  { architecture, order }: Plan,
): Word {
  const { moduli, basis, product } = system;
  if (order) {
    const ordered = <T>(items: readonly T[]): T[] => order.map((at) => items[at]);
    return byMixedRadix(fabric, ordered(residues), ordered(moduli));
  }
  if (architecture === "adders") return byAdders(fabric, residues, moduli);
  if (architecture === "selector") return bySelector(fabric, residues, system, "after");
  if (architecture === "parallel-selector") return bySelector(fabric, residues, system, "before");
  const terms = residues.map((word, at) => ({ word, weight: basis[at] }));
  return fabric.cheapest(
    [0, 1].map((extra) => () => {
      const tables = residueTables(fabric, terms, product, fabric.lutInputs + extra);
      return addResidues(fabric, tables, product);
    }),
  );
}
