// Sasao, Iguchi and Suzuki, "On LUT cascade realizations of FIR filters" (2005): samples move through
// the taps a bit a clock, lowest first, and a shifting accumulator gathers the weighted sums.
import { bitLength, indices } from "@lutsmith/base";
import { type Builder, formatFor, type Signal, sint, uint } from "@lutsmith/netlist";
import { buildNetwork } from "../cells/circuit.js";
import { Stages } from "../cells/stages.js";
import type { Branch, FirPlan } from "./plan.js";

/** Which bit of a sample a stage holds, if any. */
interface Phase {
  readonly isBusy: Signal;
  readonly isFirst: Signal;
  readonly isLast: Signal;
}

/** Adds the filter and its handshake. `latency` counts the clocks from a sample to its result. */
export function buildSerial(m: Builder, plan: FirPlan): { y: Signal; latency: number } {
  const isValid = m.register("has_result", uint(1));
  // Everything stands still while a result waits.
  const advance = isValid.value.not().or(m.input("out_ready", uint(1)));
  const { phase, load } = sequence(m, plan.planes, advance);
  const taps = shiftTaps(m, plan, load, advance.and(phase.isBusy));
  const stages = new Stages(m, advance);
  const inputs = plan.branches.map((branch) =>
    stages.delayed(serialSum(m, branch, taps, phase, advance), 1),
  );
  const { network, range } = plan.sum;
  const sum = buildNetwork(m, network, { inputs, format: formatFor(range), name: "cell", stages });
  let late = phase;
  for (let stage = 0; stage <= sum.latency; stage++) late = delayed(m, late, advance);
  isValid.next(late.isBusy.and(late.isLast), { enable: advance });
  m.output("out_valid", isValid.value);
  const y = accumulate(m, plan, sum.value, late, advance.and(late.isBusy));
  return { y, latency: plan.planes + sum.latency + 2 };
}

/** Counts the bits. The next sample is taken with the last bit of this one. */
function sequence(m: Builder, planes: number, advance: Signal): { phase: Phase; load: Signal } {
  const busy = m.register("busy", uint(1));
  const step = m.register("step", uint(bitLength(planes - 1)));
  const isLast = step.value.eq(planes - 1);
  const isFree = busy.value.not().or(isLast);
  const isReady = advance.and(isFree);
  const isOffered = m.input("in_valid", uint(1));
  m.output("in_ready", isReady);
  busy.next(isOffered, { enable: isReady });
  step.next(isFree.select(0, step.value.add(1).wrap(step.value)), { enable: advance });
  return {
    phase: { isBusy: busy.value, isFirst: step.value.eq(0), isLast },
    load: isReady.and(isOffered),
  };
}

/** The present bit of each tap's sample. */
function shiftTaps(
  m: Builder,
  { inBits, planes, depth }: FirPlan,
  load: Signal,
  shift: Signal,
): Signal[] {
  const samples = indices(depth).map((tap) => m.register(`sample_${tap}`, uint(planes)));
  const bits = samples.map(({ value }) => value.bit(0));
  const x = m.input("x", sint(inBits)).extend(sint(planes)).slice(0);
  samples[0].next(load.select(x, samples[0].value.slice(1)), { enable: load.or(shift) });
  samples.slice(1).forEach((sample, before) => {
    sample.next(m.concat([sample.value.slice(1), bits[before]]), { enable: shift });
  });
  return bits;
}

function serialSum(
  m: Builder,
  { tap, partner }: Branch,
  taps: readonly Signal[],
  { isLast, isBusy }: Phase,
  advance: Signal,
): Signal {
  if (!partner) return taps[tap];
  const [a, b] = [taps[tap], taps[partner.tap]];
  const carry = m.register(`${partner.isSubtracted ? "borrow" : "carry"}_${tap}`, uint(1));
  const differ = a.xor(b);
  const next = partner.isSubtracted ? differ.select(b, carry.value) : differ.select(carry.value, b);
  carry.next(next.and(isLast.not()), { enable: advance.and(isBusy) });
  return differ.xor(carry.value);
}

function delayed(m: Builder, phase: Phase, enable: Signal): Phase {
  const later = (name: string, flag: Signal): Signal => {
    const register = m.register(name, uint(1));
    register.next(flag, { enable });
    return register.value;
  };
  return {
    isBusy: later("busy", phase.isBusy),
    isFirst: later("first", phase.isFirst),
    isLast: later("last", phase.isLast),
  };
}

/** Each step halves the total, so the adder is only as wide as one sum. The sign bit subtracts. */
function accumulate(
  m: Builder,
  { planes, format }: FirPlan,
  sum: Signal,
  { isFirst, isLast }: Phase,
  enable: Signal,
): Signal {
  const width = sum.width + (sum.signed ? 1 : 2);
  const high = m.register("total_high", sint(width), { reset: false });
  const low = m.register("total_low", uint(planes - 1), { reset: false });
  const half = isFirst.select(0, high.value.scale(-1).truncate(0));
  const term = sum.extend(sint(width)).xor(isLast.repeat(width)).reinterpret(sint(width));
  high.next(half.add(term).add(isLast).wrap(sint(width)), { enable });
  low.next(m.concat([low.value.slice(1), high.value.bit(0)]), { enable });
  return m
    .concat([low.value, high.value])
    .reinterpret(sint(planes - 1 + width))
    .wrap(format);
}
