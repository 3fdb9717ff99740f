import { bitLength, InputError } from "@lutsmith/base";
import { type Builder, formatFor, type Signal, uint } from "@lutsmith/netlist";
import { buildNetwork } from "../cells/circuit.js";
import type { SumPlan } from "./plan.js";

/**
 * Adds a planned weighted sum to a module, and returns the result. `inputs` holds the unsigned code
 * of each term, and the memories are named after `name`.
 *
 * @example
 * ```ts
 * const weights = [1, 3, 9].map((weight) => ({ weight, radix: 3 }));
 * const plan = planWeightedSum({ weights });
 * const converter = module("ternary", (m) => {
 *   const digits = ["a", "b", "c"].map((name) => m.input(name, uint(2)));
 *   m.output("value", buildWeightedSum(m, plan, digits, "sum"));
 * });
 * ```
 */
export function buildWeightedSum(
  m: Builder,
  plan: SumPlan,
  inputs: readonly Signal[],
  name: string,
): Signal {
  const { inputBits, network, range, modulus, threshold } = plan;
  if (inputs.length !== inputBits.length) {
    throw new InputError(`the sum has ${inputBits.length} terms, but ${inputs.length} inputs`);
  }
  const codes = inputs.map((input, at) => input.extend(uint(inputBits[at]), `term ${at + 1}`));
  const { value } = buildNetwork(m, network, { inputs: codes, format: formatFor(range), name });
  if (threshold !== undefined) return value.ge(threshold).extend(uint(1));
  return modulus === undefined ? value : residueOf(value, range.max, modulus);
}

/** Restoring division, without the quotient. */
function residueOf(value: Signal, greatest: bigint, modulus: bigint): Signal {
  const isPowerOfTwo = (modulus & (modulus - 1n)) === 0n;
  let rest = value;
  for (let shift = bitLength(greatest / modulus) - 1; shift >= 0 && !isPowerOfTwo; shift--) {
    const multiple = modulus << BigInt(shift);
    const less = rest.sub(multiple);
    rest = less
      .lt(0)
      .select(rest, less)
      .wrap(uint(bitLength(multiple - 1n)));
  }
  return rest.wrap(uint(bitLength(modulus - 1n)));
}
