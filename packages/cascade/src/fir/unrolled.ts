import { indices } from "@lutsmith/base";
import { type Builder, type Signal, sint } from "@lutsmith/netlist";
import { buildWeightedSum } from "../sum/circuit.js";
import type { FirPlan } from "./plan.js";

/** A sample a clock: each bit of the branches has its own copy of the weighted sum. */
export function buildUnrolled(m: Builder, plan: FirPlan): Signal {
  const { inBits, planes } = plan;
  const history = [m.input("x", sint(inBits))];
  while (history.length < plan.depth) {
    const sample = m.register(`sample_${history.length}`, sint(inBits));
    sample.next(history[history.length - 1]);
    history.push(sample.value);
  }
  const branches = plan.branches.map(({ tap, partner }) => {
    const own = history[tap];
    const both = partner && own[partner.isSubtracted ? "sub" : "add"](history[partner.tap]);
    return (both ?? own).extend(sint(planes));
  });
  const sums = indices(planes).map((plane) => {
    const bits = branches.map((branch) => branch.bit(plane));
    return buildWeightedSum(m, plan.sum, bits, `bit${plane}`);
  });
  return weighed(m, sums, { hasSign: true }).wrap(plan.format);
}

/** Σ sums[i] × 2^i, with the last one negative if it is the sign's. Low bits pass the adders by. */
function weighed(m: Builder, sums: readonly Signal[], { hasSign }: { hasSign: boolean }): Signal {
  if (sums.length === 1) return sums[0];
  const half = Math.ceil(sums.length / 2);
  const low = weighed(m, sums.slice(0, half), { hasSign: false });
  const high = weighed(m, sums.slice(half), { hasSign });
  const isSign = hasSign && sums.length === half + 1;
  const upper = low.scale(-half).truncate(0)[isSign ? "sub" : "add"](high);
  const lower = low.wrap({ width: half, signed: false, fractionBits: 0 });
  return m
    .concat([lower, upper])
    .reinterpret({ width: half + upper.width, signed: upper.signed, fractionBits: 0 });
}
