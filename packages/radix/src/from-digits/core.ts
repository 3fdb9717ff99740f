import { checkCoreOptions, type Core, type CoreOptions, pipelineCore } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { formatFor, uint } from "@lutsmith/netlist";
import { type NumberSystem, type Places, placesOf } from "../digits/system.js";
import type { Fabric } from "../fabric/fabric.js";
import { buildCheapest } from "../fabric/search.js";
import { signalOf } from "../fabric/word.js";
import { checkValueBits, twoTo } from "../integers.js";
import { FROM_RADIX_OPTIONS } from "../options.js";
import { digitOf, isUnused } from "./fields.js";
import { type FromRadixPlan, type FromRadixStructure, plansFor } from "./plan.js";
import { fromDigitsSpecification } from "./specification.js";
import { addendsOf } from "./structures.js";

/** A converter from digits to binary. */
export interface FromRadixOptions extends NumberSystem, FromRadixStructure, CoreOptions {
  /** Adds the output `invalid`, which is 1 when an item is the code of no digit. */
  readonly checkDigits?: boolean;
}

/**
 * A core from `digits`, the least significant in the lowest bits, to `value`.
 *
 * @example
 * ```ts
 * const bcd = radixToBinary({ radix: 10, digits: 6, checkDigits: true });
 * ```
 */
export function radixToBinary(options: FromRadixOptions): Core {
  checkCoreOptions(options);
  checkOptions(FROM_RADIX_OPTIONS, options);
  const { checkDigits = false } = options;
  const system = placesOf(options);
  checkValueBits(system.max - system.min + 1n);
  const plans = plansFor(system, options);
  const { module, plan, luts } = buildCheapest(
    "radix_to_binary",
    plans,
    options,
    (fabric, each) => {
      build(fabric, system, each, checkDigits);
    },
  );
  const hasUnusedCodes = system.places.some(({ radix }) => radix < twoTo(system.itemBits));
  const unused = checkDigits
    ? "While invalid is 1, value is unspecified."
    : "A code that is no digit gives an unspecified value.";
  return pipelineCore(
    {
      module,
      specification: fromDigitsSpecification(system, checkDigits),
      architecture: plan.architecture,
      summary: `${system.description} to binary`,
      figures: {
        digits: system.places.length,
        ...(plan.split !== undefined && { split: plan.split }),
        estimatedLuts: Math.round(luts),
      },
      notes: hasUnusedCodes ? [unused] : [],
    },
    options,
  );
}

function build(fabric: Fabric, system: Places, plan: FromRadixPlan, checkDigits: boolean): void {
  const { m } = fabric;
  const { places, itemBits } = system;
  const port = m.input("digits", uint(places.length * itemBits));
  const items = places.map((_, at) => port.slice(at * itemBits, itemBits));
  const digits = places.map((place, at) => digitOf(place, items[at]));
  const { terms, offset = 0n } = addendsOf(fabric, digits, plan);
  const format = formatFor(system);
  const value = fabric.sum(terms, { offset: offset + system.min, max: twoTo(format.width) - 1n });
  m.output("value", signalOf(m, value, format.width).reinterpret(format));
  if (!checkDigits) return;
  const unused = places.map((place, at) => isUnused(fabric, place, items[at]));
  m.output("invalid", m.concat(unused).ne(0), uint(1));
}
