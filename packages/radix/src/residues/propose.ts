// The choice of moduli, which the paper leaves open. Sets of likely shapes are listed, and each is
// priced by building its two converters.
import { bitLength, checkWhole, gcd, indices, InputError, Pacer } from "@lutsmith/base";
import { checkCoreOptions, type CoreOptions } from "@lutsmith/core";
import { productOf, twoTo } from "../integers.js";
import { buildForward } from "./forward.js";
import { moduliOf } from "./reference.js";
import { buildReverse, type FromResiduesArchitecture } from "./reverse.js";

const MAX_RANGE_BITS = 128;
const MAX_COUNT = 24;
/** About this many sets, times the bits of the range, are priced. */
const EFFORT = 1600;
const MAX_VISITS = 200_000;
/** The cheapest few after a quick look get the full search. */
const FINALISTS = 8;

/** What the moduli must do. */
export interface ProposalOptions extends Pick<
  CoreOptions,
  "minimize" | "lutInputs" | "signal" | "onProgress"
> {
  /** The product of the moduli is at least 2 to this power. */
  readonly rangeBits: number;
  /** The number of moduli; by default, the fewest from three up that are narrow enough. */
  readonly count?: number;
  /** The most bits of a residue; by default, one or two more than an even share of the range. */
  readonly modulusBits?: number;
  /** Prices converters of signed values. */
  readonly signed?: boolean;
}

/** A set of moduli, with estimates for its converters. */
export interface Proposal {
  readonly moduli: readonly bigint[];
  /** The product of the moduli. */
  readonly range: bigint;
  /** The cheapest structure from residues to binary. */
  readonly architecture: FromResiduesArchitecture;
  /** Estimated LUTs from residues to binary. */
  readonly reverseLuts: number;
  /** Estimated LUTs from binary to residues. */
  readonly forwardLuts: number;
}

/**
 * Up to eight sets of moduli for a range, the one with the cheapest pair of converters first.
 *
 * @example
 * ```ts
 * const [best] = await proposeModuli({ rangeBits: 16 });
 * ```
 */
export async function proposeModuli(options: ProposalOptions): Promise<Proposal[]> {
  const { minimize = "luts", lutInputs, signed } = options;
  const goal = { minimize, lutInputs };
  checkCoreOptions(goal);
  const sets = candidatesFor(options);
  const pacer = new Pacer(options);
  const rank = async (
    some: readonly (readonly bigint[])[],
    effort: number,
  ): Promise<Proposal[]> => {
    const priced: { proposal: Proposal; price: number }[] = [];
    for (const moduli of some) {
      await pacer.tick("pricing moduli", priced.length / some.length);
      const system = moduliOf({ moduli, signed });
      const [reverse, forward] = [buildReverse(system, goal, effort), buildForward(system, goal)];
      const proposal = {
        moduli,
        range: system.product,
        architecture: reverse.plan.architecture,
        reverseLuts: Math.round(reverse.luts),
        forwardLuts: Math.round(forward.luts),
      };
      priced.push({ proposal, price: reverse.price + forward.price });
    }
    return priced.sort((a, b) => a.price - b.price).map(({ proposal }) => proposal);
  };
  const finalists = (await rank(sets, 2)).slice(0, FINALISTS).map(({ moduli }) => moduli);
  return rank(finalists, Infinity);
}

function candidatesFor({ rangeBits, count, modulusBits }: ProposalOptions): bigint[][] {
  checkWhole("the number of range bits", rangeBits, 1, MAX_RANGE_BITS);
  if (count !== undefined) checkWhole("the number of moduli", count, 2, MAX_COUNT);
  if (modulusBits !== undefined)
    checkWhole("the bits of a modulus", modulusBits, 2, MAX_RANGE_BITS);
  for (const size of count === undefined ? indices(MAX_COUNT + 1).slice(3) : [count]) {
    const even = Math.max(Math.ceil(rangeBits / size) + 1, bitLength(size) + 2);
    const sets = setsOf(size, Math.min(modulusBits ?? even, even + 1), twoTo(rangeBits));
    if (sets.length > 0) return sets.slice(0, Math.ceil(EFFORT / Math.max(rangeBits, 4 * size)));
  }
  throw new InputError(
    `no ${count ?? `${MAX_COUNT} or fewer`} coprime moduli${modulusBits ? ` of at most ${modulusBits} bits` : ""} ` +
      `cover ${rangeBits} bits; allow more moduli, or wider ones`,
  );
}

/** Coprime sets that just cover the range, the most promising first. */
function setsOf(size: number, bits: number, range: bigint): bigint[][] {
  const pool = poolOf(bits);
  const sets: bigint[][] = [];
  let visits = 0;
  const extend = (chosen: readonly bigint[], product: bigint, from: number): void => {
    const missing = size - chosen.length;
    if (missing === 0) sets.push(chosen.toReversed());
    for (let at = from; missing > 0 && at < pool.length && visits++ < MAX_VISITS; at++) {
      if (product * productOf(pool.slice(at, at + missing)) < range) return;
      if (gcd(product, pool[at]) !== 1n) continue;
      extend([...chosen, pool[at]], product * pool[at], at + 1);
    }
  };
  // A power of two costs nothing in either direction, so every set has one, as large as will do.
  for (const exponent of [bits, bits - 1, bits - 2].filter((each) => each > 0)) {
    visits = 0;
    extend([twoTo(exponent)], twoTo(exponent), 0);
  }
  return sets
    .map((moduli) => ({ moduli, score: moduli.reduce((sum, each) => sum + scoreOf(each), 0) }))
    .sort((a, b) => a.score - b.score)
    .map(({ moduli }) => moduli.toSorted((a, b) => (a < b ? -1 : 1)));
}

/** Odd moduli, the largest first: all the short ones, and longer ones close to a power of two. */
function poolOf(bits: number): bigint[] {
  const offsets = indices(bits <= 8 ? 64 : 8).map((at) => BigInt(1 - 2 * at));
  const exponents = indices(bits + 1).filter((exponent) => exponent <= 6 || exponent >= bits - 6);
  const near = exponents.flatMap((exponent) => offsets.map((offset) => twoTo(exponent) + offset));
  return [...new Set(near)]
    .filter((modulus) => modulus % 2n === 1n && modulus > 2n && modulus < twoTo(bits))
    .sort((a, b) => (a > b ? -1 : 1));
}

/** A guess at what a modulus costs: its bits, which count for less beside a power of two. */
function scoreOf(modulus: bigint): number {
  const bits = bitLength(modulus - 1n);
  if (modulus === twoTo(bits)) return bits / 4;
  return modulus === twoTo(bits) - 1n || modulus === twoTo(bits - 1) + 1n ? bits * 0.6 : bits;
}
