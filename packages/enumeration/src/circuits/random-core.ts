import { bitLength, checkWhole } from "@lutsmith/base";
import {
  checkCoreOptions,
  type Core,
  type CoreOptions,
  type MachineSpecification,
  pipelineCore,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { type Lfsr, lfsr, lfsrCircuit } from "@lutsmith/gf2";
import { type Builder, module, type Signal, uint } from "@lutsmith/netlist";
import { DEFAULT_GUARD_BITS, GUARD_OPTIONS } from "../generators.js";
import { packItems, timesConstant, widthFor } from "./arithmetic.js";
import { chooseConverter, type Unranking } from "./unranking.js";

const MAX_RANDOM_BITS = 4422;

/** The options of a circuit that gives random members. */
export interface RandomCircuitOptions extends CoreOptions {
  /** Sets the LFSR's state at power-up and after a reset; 0 by default. */
  readonly seed?: bigint | number;
  /** The random bits of a draw beyond those of its result; 12 by default. Each halves the bias. */
  readonly guardBits?: number;
}

/** A way to make members from independent draws, with one member for each outcome of the draws. */
export interface Sampler {
  readonly name: string;
  readonly architecture: string;
  readonly summary: string;
  /** Each draw is a whole number below its bound. */
  readonly bounds: readonly bigint[];
  readonly describe: (m: Builder, draws: readonly Signal[]) => Signal;
  /** The code at `items`, by software. */
  readonly expect: (draws: readonly bigint[]) => bigint;
}

/** A draw reads `width` bits of the LFSR's word as a fraction, and multiplies it by the bound. */
interface Draw {
  readonly bound: bigint;
  readonly low: number;
  readonly width: number;
}

/** Random members by a random index. */
export function randomIndexCore(unranking: Unranking, options: RandomCircuitOptions): Core {
  const { family, largestItem } = unranking;
  const { convert } = chooseConverter(unranking, { minimize: options.minimize });
  const sampler: Sampler = {
    name: `random_${unranking.name}`,
    architecture: "index",
    summary: `random ${family.name}`,
    bounds: [family.count()],
    describe: (m, [index]) => convert(m, index),
    expect: ([index]) => packItems(family.unrank(index), widthFor(largestItem)),
  };
  return randomCore(sampler, options);
}

/** A pipeline that shows a new random member at `items` for each clock with `enable` high. */
export function randomCore(sampler: Sampler, options: RandomCircuitOptions): Core {
  checkCoreOptions(options);
  const { guardBits = DEFAULT_GUARD_BITS, seed } = options;
  checkOptions(GUARD_OPTIONS, options);
  const draws = planDraws(sampler.bounds, guardBits);
  const step = Math.max(1, ...draws.map(({ low, width }) => low + width));
  checkWhole("the number of random bits at each clock", step, 1, MAX_RANDOM_BITS);
  const source = lfsr({ step, seed });
  const circuit = module(options.name ?? sampler.name, (m) => {
    const enable = m.input("enable", uint(1));
    const { word } = m.instance(lfsrCircuit({ step, seed }), { enable }, "lfsr");
    const values = draws.map(({ bound, low, width }) =>
      timesConstant(m, word.slice(low, width), bound)
        .scale(-width)
        .wrap(uint(bitLength(bound - 1n))),
    );
    m.output("items", sampler.describe(m, values));
  });
  const bias = biasOf(draws, source);
  return pipelineCore(
    {
      module: circuit,
      specification: samplerSpecification(sampler, draws, source),
      architecture: sampler.architecture,
      summary: sampler.summary,
      figures: { bias, randomBits: step, lfsrDegree: source.degree },
      notes: [
        `Over the LFSR's period, each member's share is within a factor 1 +/- ${bias} of uniform.`,
        "The results can be predicted from earlier ones, so they are not fit for secrets.",
      ],
    },
    options,
  );
}

function planDraws(bounds: readonly bigint[], guardBits: number): Draw[] {
  let used = 0;
  return bounds.map((bound) => {
    const isExact = (bound & (bound - 1n)) === 0n;
    const width = bitLength(bound - 1n) + (isExact ? 0 : guardBits);
    used += width;
    return { bound, low: used - width, width };
  });
}

/**
 * The largest relative distance of a member's probability from uniform, rounded up to three digits.
 * In one period the LFSR takes every state but zero once, and zero would draw member 0.
 */
function biasOf(draws: readonly Draw[], { degree }: Lfsr): number {
  const spare = 1n << BigInt(draws.reduce((left, { width }) => left - width, degree));
  let [members, fewest, most] = [1n, spare, spare];
  for (const { bound, width } of draws) {
    members *= bound;
    fewest *= (1n << BigInt(width)) / bound;
    most *= ((1n << BigInt(width)) + bound - 1n) / bound;
  }
  if (fewest === most) fewest--;
  const period = (1n << BigInt(degree)) - 1n;
  const [above, below] = [most * members - period, period - fewest * members];
  const distance = above > below ? above : below;
  if (members === 1n) return 0;
  const places = Math.min(String(period / distance).length + 2, 300);
  return Number(`${(distance * 10n ** BigInt(places) + period - 1n) / period}e-${places}`);
}

function samplerSpecification(
  sampler: Sampler,
  draws: readonly Draw[],
  source: Lfsr,
): MachineSpecification {
  return {
    kind: "machine",
    start() {
      let present = source.initial;
      return ({ rst, enable }) => {
        const { word, state } = source.advance(present);
        if (rst === 1n) present = source.initial;
        else if (enable === 1n) present = state;
        const values = draws.map(
          ({ bound, low, width }) =>
            (BigInt.asUintN(width, word >> BigInt(low)) * bound) >> BigInt(width),
        );
        return { items: sampler.expect(values) };
      };
    },
  };
}
