// What every converter to digits does before and after the conversion itself.
import { type Signal, uint } from "@lutsmith/netlist";
import type { Place } from "../digits/system.js";
import type { Fabric } from "../fabric/fabric.js";
import { bounded, signalOf, type Word, wordOf } from "../fabric/word.js";
import { magnitudeOf, type Problem } from "./problem.js";

/** The number from 0 up that is converted, and the one-bit outputs beside the digits. */
export interface Operand {
  readonly word: Word;
  readonly flags: Readonly<Record<string, Signal>>;
}

export function readValue({ m }: Fabric, problem: Problem): Operand {
  const { system, format, range, hasSign, checkDigits } = problem;
  const value = m.input("value", format);
  const flags = {
    ...(hasSign && { negative: value.lt(0) }),
    ...(checkDigits && { invalid: value.lt(range.min).or(value.gt(range.max)) }),
  };
  if (hasSign) return { word: bounded(wordOf(value.abs()), magnitudeOf(range)), flags };
  const raised = system.min === 0n ? value : value.sub(system.min);
  return { word: wordOf(raised, range.max - system.min), flags };
}

/** Drives the port `digits` from each digit less its least value. */
export function writeDigits(fabric: Fabric, { system }: Problem, digits: readonly Word[]): void {
  const items = system.places.map((place, at) =>
    itemOf(fabric, place, digits[at], system.itemBits),
  );
  fabric.m.output("digits", fabric.m.concat(items));
}

function itemOf(fabric: Fabric, place: Place, digit: Word, width: number): Signal {
  const { m } = fabric;
  if (place.isPlain) return signalOf(m, digit, width);
  if (place.least < 0n) return signalOf(m, digit).add(place.least).wrap(uint(width));
  const code = fabric.lookup("encode", [digit], ([value]) => place.codeOf(value));
  return signalOf(m, code, width);
}
