import { type Random, totalOf } from "@lutsmith/base";
import type { Expectation, MachineSpecification } from "@lutsmith/core";
import { rangeOf, sint, type Values } from "@lutsmith/netlist";

const RANDOM_SAMPLES = 1024;

/** Direct convolution. */
export function convolution(taps: readonly bigint[], inBits: number): MachineSpecification {
  const reach = totalOf(taps.map((tap) => Math.abs(Number(tap)))) * 2 ** inBits;
  return {
    kind: "machine",
    start: () => (reach < 2 ** 53 ? inDoubles(taps.map(Number)) : inBigIntegers(taps)),
    scenario: (random) => scenario(taps, inBits, random),
  };
}

function inBigIntegers(taps: readonly bigint[]): (inputs: Values) => Expectation {
  let history: bigint[] = [];
  return ({ x, rst }) => {
    history = rst === 1n ? [] : [x, ...history.slice(0, taps.length - 1)];
    return rst === 1n
      ? {}
      : { y: history.reduce((sum, sample, age) => sum + sample * taps[age], 0n) };
  };
}

function inDoubles(taps: readonly number[]): (inputs: Values) => Expectation {
  const history = new Float64Array(taps.length);
  return ({ x, rst }) => {
    if (rst === 1n) {
      history.fill(0);
      return {};
    }
    history.copyWithin(1, 0)[0] = Number(x);
    let sum = 0;
    for (let age = 0; age < taps.length; age++) sum += history[age] * taps[age];
    return { y: BigInt(sum) };
  };
}

/** The samples that give the greatest and the least output, steps, noise, and a reset midway. */
function* scenario(taps: readonly bigint[], inBits: number, random: Random): Iterable<Values> {
  const range = rangeOf(sint(inBits));
  const { min, max } = range;
  for (const [same, opposite] of [
    [max, min],
    [min, max],
    [min, min],
    [max, max],
  ]) {
    for (const tap of taps.toReversed()) yield { x: tap < 0n ? opposite : same };
  }
  const resetAt = random.below(RANDOM_SAMPLES);
  for (let at = 0; at < RANDOM_SAMPLES + 2 * taps.length; at++) {
    yield { x: random.within(range), rst: BigInt(at === resetAt) };
  }
}
