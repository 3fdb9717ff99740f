import { bitLength } from "@lutsmith/base";
import { type Builder, formatFor, type Signal, sint, uint } from "@lutsmith/netlist";
import { readStorage } from "../../parts/storage-circuit.js";
import type { Mirror, Repeat } from "../reductions/folds.js";
import { LOGARITHM_GUARD_BITS, type Normalisation } from "../reductions/normalise.js";
import type { Line, Reduction } from "../reductions/reduction.js";
import type { Tails } from "../reductions/tails.js";
import { isBelow } from "./encoder.js";

/** The circuit for what a reduction leaves: from an input's code to an output's. */
type Inner = (code: Signal) => Signal;

export function buildReduction(
  m: Builder,
  reduction: Reduction,
  code: Signal,
  inner: Inner,
): Signal {
  switch (reduction.kind) {
    case "tails":
      return buildTails(m, reduction, code, inner);
    case "mirror":
      return buildMirror(m, reduction, code, inner);
    case "repeat":
      return buildRepeat(m, reduction, code, inner);
    case "normalise":
      return buildNormalisation(m, reduction, code, inner);
  }
}

function buildTails(
  m: Builder,
  { first, last, low, high }: Tails,
  code: Signal,
  inner: Inner,
): Signal {
  let output = inner(code);
  if (low)
    output = isBelow(code, first)
      .named("is_low_tail")
      .select(buildLine(m, low, code), output);
  if (high)
    output = isBelow(code, last + 1)
      .not()
      .named("is_high_tail")
      .select(buildLine(m, high, code), output);
  return output;
}

function buildLine(m: Builder, { slope, constant }: Line, code: Signal): Signal {
  if (slope === 0) return m.constant(constant);
  return (slope > 0 ? code : code.neg())
    .scale(Math.round(Math.log2(Math.abs(slope))))
    .truncate(0)
    .add(constant);
}

function buildMirror(m: Builder, fold: Mirror, code: Signal, inner: Inner): Signal {
  const { first, last, sum, keepsLow } = fold;
  const isLow = isBelow(code, Math.ceil(sum / 2));
  const isTurned = (keepsLow ? isLow.not() : isLow).named("is_mirrored");
  const kept = negatedIf(isTurned, code, m.constant(sum)).wrap(
    formatFor({ min: BigInt(first), max: BigInt(last) }),
  );
  return turnedIf(m, isTurned, fold, code, inner(kept.named("mirrored")));
}

function buildRepeat(m: Builder, fold: Repeat, code: Signal, inner: Inner): Signal {
  const { first, bits } = fold;
  const isOdd = code
    .wrap(uint(bits + 1))
    .bit(bits)
    .xor(Math.abs(first / 2 ** bits) % 2);
  return turnedIf(m, isOdd, fold, code, inner(code.wrap(uint(bits)).add(first)));
}

function turnedIf(
  m: Builder,
  isTurned: Signal,
  { sign, line }: Mirror | Repeat,
  code: Signal,
  value: Signal,
): Signal {
  if (sign > 0) return value.add(isTurned.select(buildLine(m, line, code), 0));
  return negatedIf(isTurned, value, buildLine(m, line, code));
}

/** `from` − value if the bit is set, else the value; with one adder. */
function negatedIf(bit: Signal, value: Signal, from: Signal): Signal {
  const signed = value.extend(sint(value.width + Number(!value.signed)));
  return signed.xor(bit.repeat(signed.width)).add(bit.select(from.add(1), 0));
}

function buildNormalisation(m: Builder, plan: Normalisation, code: Signal, inner: Inner): Signal {
  const { bits, octaves, maxSteps, growth, offsets, atZero, limits } = plan;
  let scaled = code.wrap(uint(bits));
  const digits: Signal[] = [];
  for (let digit = bitLength(maxSteps) - 1; digit >= 0; digit--) {
    const by = octaves * 2 ** digit;
    const isShort = scaled.slice(bits - by).eq(0);
    scaled = isShort.select(
      scaled
        .slice(0, bits - by)
        .scale(by)
        .truncate(0),
      scaled,
    );
    digits.unshift(isShort);
  }
  const steps = m.concat(digits).named("leading_zeros");
  const value = inner(scaled.named("normalised"));
  const down = growth > 0 ? steps : m.constant(maxSteps).sub(steps).wrap(uint(steps.width));
  let output = offsets
    ? value
        .add(readStorage(m, "octave", offsets, steps))
        .scale(-LOGARITHM_GUARD_BITS)
        .round(0)
    : value
        .truncate(1)
        .shiftRight(multiple(m, down, Math.abs(growth)))
        .round(0);
  if (limits)
    output = output.saturate(formatFor({ min: BigInt(limits[0]), max: BigInt(limits[1]) }));
  return atZero === undefined
    ? output
    : scaled
        .slice(bits - octaves)
        .eq(0)
        .select(atZero, output);
}

/** A multiple below 16, by shifts and adds. */
function multiple(m: Builder, value: Signal, times: number): Signal {
  return m.sum(
    [0, 1, 2, 3].filter((bit) => (times >> bit) & 1).map((bit) => value.scale(bit).truncate(0)),
  );
}
