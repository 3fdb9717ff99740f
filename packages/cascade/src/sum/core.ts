import { blaming, checkWhole, indices, InputError, totalOf } from "@lutsmith/base";
import {
  checkCoreOptions,
  type Claim,
  type Core,
  type CoreOptions,
  pipelineCore,
  prove,
} from "@lutsmith/core";
import { type Builder, type Module, module, type Signal, uint } from "@lutsmith/netlist";
import { figuresOf } from "../cells/network.js";
import { pictureOf } from "../cells/picture.js";
import { buildWeightedSum } from "./circuit.js";
import { planWeightedSum, type SumOptions, type SumPlan, type SumStructure } from "./plan.js";
import { itemBitsOf, sumSpecification } from "./specification.js";
import { type Digit, digitsOf, rangeOfSum } from "./terms.js";

/** A proof is tried if the inputs squared, times the span of the sum, is at most this. */
const MAX_PROOF_WORK = 2n ** 22n;

/**
 * A core from `x` to `sum`, or to `y` with a threshold. Item i of `x` is the input of weight i.
 *
 * @example
 * ```ts
 * const neuron = weightedSum({ weights: [3, -5, 9, 2], threshold: 4 });
 * ```
 */
export function weightedSum(options: SumOptions & CoreOptions): Core {
  checkCoreOptions(options);
  const { threshold, modulus } = options;
  const digits = blaming("weights", () => digitsOf(options.weights));
  const { min, max } = rangeOfSum(digits);
  if (min === max) throw new InputError(`the sum is always ${min}; give a weight that is not 0`);
  const plan = planWeightedSum(options);
  const port = threshold === undefined ? "sum" : "y";
  const built = module(
    options.name ?? (threshold === undefined ? "weighted_sum" : "threshold"),
    (m) => {
      const result = buildWeightedSum(m, plan, itemsOf(m, digits), "cell");
      m.output(port, result, result.width === 0 ? uint(1) : undefined);
    },
  );
  const specification = sumSpecification(digits, port, options);
  const sum = `a weighted sum of ${digits.length} ${itemBitsOf(digits) > 1 ? "digits" : "bits"}`;
  const isProvable =
    modulus === undefined && BigInt(digits.length) ** 2n * (max - min) <= MAX_PROOF_WORK;
  return pipelineCore(
    {
      module: built,
      specification,
      architecture: plan.architecture,
      summary:
        threshold === undefined
          ? `${sum}${modulus === undefined ? "" : `, modulo ${modulus}`}`
          : `whether ${sum} is at least ${threshold}`,
      figures: figuresOf(plan.network),
      notes: specification.isLegal ? ["A code that is no digit gives an unspecified result."] : [],
      pictures: () => [pictureOf(plan.network, (input) => `x${input}`)],
      ...(isProvable && {
        prove: (netlist, work) =>
          prove(netlist, claimOf(digits, plan, port, options), { ...work, maxNodes: 2 ** 21 }),
      }),
    },
    options,
  );
}

/** A core from `x` to `sum`, the number of ones among its bits. */
export function bitCounter(options: { readonly bits: number } & SumStructure & CoreOptions): Core {
  checkWhole("the number of bits to count", options.bits, 1, 4096);
  const weights = Array<number>(options.bits).fill(1);
  const core = weightedSum({ ...options, name: options.name ?? "bit_counter", weights });
  return { ...core, summary: `the number of ones among ${options.bits} bits` };
}

function itemsOf(m: Builder, digits: readonly Digit[]): Signal[] {
  const itemBits = itemBitsOf(digits);
  const x = m.input("x", uint(itemBits * digits.length));
  return digits.map(({ bits }, at) => x.slice(at * itemBits, bits));
}

function claimOf(
  digits: readonly Digit[],
  plan: SumPlan,
  port: string,
  { threshold }: SumOptions,
): Claim {
  const itemBits = itemBitsOf(digits);
  const reference: Module = module("reference", (m) => {
    const terms = itemsOf(m, digits).map((item, at) => {
      const { codes, values } = digits[at];
      return m.mux(
        item,
        indices(2 ** item.width).map((code) => values[Math.max(codes.indexOf(code), 0)]),
      );
    });
    const sum = m.sum(terms);
    m.output(port, threshold === undefined ? sum : sum.ge(threshold).extend(uint(1)));
  });
  const inputs = new Set(plan.network.cascades.flat().flatMap((cell) => cell.inputs.toReversed()));
  const hasHoles = totalOf(digits.map(({ codes }) => 2 ** itemBits - codes.length)) > 0;
  return {
    statement: "equal to adders over the weights, for every legal input",
    reference,
    order: [...inputs].flatMap((input) =>
      indices(itemBits).map((bit) => ["x", input * itemBits + bit] as const),
    ),
    ...(hasHoles && {
      assume: ({ manager, inputs: { x }, equals }) =>
        manager.and(
          digits.map(({ codes }, at) => {
            const item = x.slice(at * itemBits, (at + 1) * itemBits);
            return manager.or(codes.map((code) => equals(item, code)));
          }),
        ),
    }),
  };
}
