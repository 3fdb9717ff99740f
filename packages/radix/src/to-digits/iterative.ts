// One bit at each clock: the digits are doubled, and the value's next bit enters at the low end.
import { bitLength } from "@lutsmith/base";
import { type Signal, uint } from "@lutsmith/netlist";
import { divide, leastInputsFor } from "../fabric/divide.js";
import type { Fabric } from "../fabric/fabric.js";
import { joined, signalOf, type Word, wordOf } from "../fabric/word.js";
import { lesser } from "../integers.js";
import { readValue, writeDigits } from "./ports.js";
import type { Problem } from "./problem.js";

/** Builds the converter with its handshake, and returns its latency. */
export function buildIterative(fabric: Fabric, problem: Problem): number {
  const { m } = fabric;
  const { word, flags } = readValue(fabric, problem);
  const steps = word.bits.length;
  const { accept, busy } = buildControl(fabric, steps);
  const rest = m.register("rest", uint(steps), { reset: false });
  const shifted = m.concat([m.constant(0, uint(1)), rest.value.slice(0, steps - 1)]);
  rest.next(busy.select(shifted, signalOf(m, word)));
  fabric.spend(steps);
  let carry = wordOf(rest.value.bit(steps - 1));
  const digits = problem.system.places.map(({ radix, weight }, at) => {
    const max = lesser(radix - 1n, word.max / weight);
    if (max === 0n) return { bits: [], max };
    const digit = m.register(`digit_${at}`, uint(bitLength(max)), { reset: false });
    const present = wordOf(digit.value, max);
    const { quotient, remainder } = doubled(fabric, joined(carry, 1, present), radix);
    const next = signalOf(m, remainder, bitLength(max));
    digit.next(busy.select(next, 0), { enable: accept.or(busy) });
    carry = quotient;
    return present;
  });
  writeDigits(fabric, problem, digits);
  for (const [name, flag] of Object.entries(flags)) {
    const kept = m.register(`kept_${name}`, uint(1), { reset: false });
    kept.next(flag, { enable: accept });
    m.output(name, kept.value);
  }
  return steps + 1;
}

function doubled(fabric: Fabric, word: Word, radix: bigint): ReturnType<typeof divide> {
  const inputs = leastInputsFor(radix);
  const isSmall = inputs <= fabric.lutInputs && fabric.goal.minimize !== "memory";
  return divide(fabric, word, radix, isSmall ? inputs : "subtract");
}

/** Idle, then busy for `steps` clocks, then done until the result is taken. */
function buildControl(fabric: Fabric, steps: number): { accept: Signal; busy: Signal } {
  const { m } = fabric;
  const [busy, done] = ["busy", "done"].map((name) => m.register(name, uint(1)));
  const format = uint(Math.max(bitLength(steps - 1), 1));
  const count = m.register("step", format, { reset: false });
  const isIdle = busy.value.or(done.value).not();
  const accept = m.input("in_valid", uint(1)).and(isIdle);
  const isLast = busy.value.and(count.value.eq(steps - 1));
  count.next(busy.value.select(count.value.add(1).wrap(format), 0));
  busy.next(accept.or(busy.value.and(isLast.not())));
  done.next(isLast.or(done.value.and(m.input("out_ready", uint(1)).not())));
  m.output("in_ready", isIdle);
  m.output("out_valid", done.value);
  fabric.spend(format.width + 6);
  return { accept, busy: busy.value };
}
