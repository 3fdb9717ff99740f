// Iguchi, Sasao and Matsuura, "On designs of radix converters using arithmetic decompositions"
// (2006). Each structure gives products whose sum is the number less the least number.
import { indices } from "@lutsmith/base";
import type { Fabric } from "../fabric/fabric.js";
import type { Product } from "../fabric/word.js";
import { runsOf, sumOf } from "../integers.js";
import { cascadesOf, splitWeights } from "./cascades.js";
import { type Digit, fieldsOf, MAX_FIELD_BITS, plainWordOf, tableOf } from "./fields.js";
import type { FromRadixPlan } from "./plan.js";

/** The last adder's operands. */
export interface Addends {
  readonly terms: readonly Product[];
  readonly offset?: bigint;
}

export function addendsOf(fabric: Fabric, digits: readonly Digit[], plan: FromRadixPlan): Addends {
  const { architecture, split, cellInputs } = plan;
  const groups = runsOf(digits, split ?? digits.length);
  switch (architecture) {
    case "direct":
      return { terms: digits.map((digit) => numberOf(fabric, [digit])) };
    case "rom":
      return { terms: [{ word: tableOf(fabric, fieldsOf(fabric, digits, Infinity)), weight: 1n }] };
    case "cascade":
    case "parallel": {
      const kind = architecture === "cascade" ? "cascade" : "split";
      const shape = { cellInputs, lowBits: split };
      return {
        terms: [{ word: cascadesOf(fabric, fieldsOf(fabric, digits), kind, shape), weight: 1n }],
      };
    }
    case "power-of-two":
      return { terms: splitWeights(fabric, fieldsOf(fabric, digits), split ?? 1, { cellInputs }) };
    case "power-of-radix":
      return { terms: groups.flatMap((group) => weightedTables(fabric, group)) };
    case "bit-planes":
    case "combined":
      return planesOf(fabric, groups);
    case "horner":
    case "halves": {
      // The short group goes to the low end, where it is never multiplied.
      const fromTop = runsOf(digits.toReversed(), split ?? 1).map((group) => group.toReversed());
      const numbers = fromTop.toReversed().map((group) => numberOf(fabric, group));
      return { terms: nested(fabric, numbers, architecture) };
    }
  }
}

/** The number that some digits write by themselves, and its weight. */
function numberOf(fabric: Fabric, group: readonly Digit[]): Product {
  const { weight } = group[0].place;
  if (group.length === 1) return { word: plainWordOf(fabric, group[0]), weight };
  return { word: tableOf(fabric, fieldsOf(fabric, group, Infinity), weight), weight };
}

/** One table for a group, with its weight inside; several for a digit that is too wide. */
function weightedTables(fabric: Fabric, group: readonly Digit[]): Product[] {
  const isWide = group.length === 1 && group[0].code.bits.length > MAX_FIELD_BITS;
  const tables = isWide
    ? fieldsOf(fabric, group, fabric.lutInputs).map((field) => [field])
    : [fieldsOf(fabric, group, Infinity)];
  return tables.map((fields) => ({ word: tableOf(fabric, fields), weight: 1n }));
}

/** Every code is a weighted one, so bit j of all digits can be summed first and weighted once. */
function planesOf(fabric: Fabric, groups: readonly (readonly Digit[])[]): Addends {
  const places = groups.flat().map(({ place }) => place);
  const widest = places.reduce((a, b) => (b.bitWeights.length > a.bitWeights.length ? b : a));
  const terms = indices(widest.bitWeights.length).flatMap((plane) =>
    groups.map((group) => {
      const fields = group
        .filter(({ place }) => plane < place.bitWeights.length)
        .map(({ place, code }) => ({
          word: { bits: [code.bits[plane]], max: 1n },
          weight: place.weight,
          read: (bit: bigint) => bit,
        }));
      return { word: tableOf(fabric, fields), weight: widest.bitWeights[plane] };
    }),
  );
  return {
    terms,
    offset: sumOf(places.map(({ bias, least, weight }) => (bias - least) * weight)),
  };
}

/** Joins neighbouring numbers: the lowest with the rest by Horner's rule, or half with half. */
export function nested(
  fabric: Fabric,
  numbers: readonly Product[],
  rule: "horner" | "halves",
): Product[] {
  if (numbers.length === 1) return [...numbers];
  const cut = rule === "horner" ? 1 : numbers.length >> 1;
  return [numbers.slice(0, cut), numbers.slice(cut)].map((side) => {
    if (side.length === 1) return side[0];
    const unit = side[0].weight;
    const scaled = side.map(({ word, weight }) => ({ word, weight: weight / unit }));
    return { word: fabric.sum(nested(fabric, scaled, rule)), weight: unit };
  });
}
