import {
  checkWhole,
  exactInteger,
  greatestOf,
  indices,
  type Integer,
  LimitError,
  totalOf,
} from "@lutsmith/base";
import { formatFor } from "@lutsmith/netlist";
import { type Layer, MAX_CHAIN_BITS } from "../cells/layers.js";
import { diagramOf } from "./partial-sums.js";
import { type Digit, digitsOf, rangeOfSum, type Term } from "./terms.js";

const MAX_EDGES = 2 ** 23;

/** Which function of a weighted sum is meant; by default, all its bits. */
export interface SumPart {
  /** The lowest bit of the part. */
  readonly low?: number;
  /** Its number of bits; by default, up to the top. */
  readonly bits?: number;
  /** In place of bits: whether the sum is at least this. */
  readonly threshold?: Integer;
}

/**
 * The column multiplicity with the first 1, 2, … n − 1 terms bound. The base-2 logarithm of each is
 * the number of rails at that cut.
 */
export function sumMultiplicities(terms: readonly Term[], part: SumPart = {}): number[] {
  const digits = digitsOf(terms);
  const threshold =
    part.threshold === undefined ? undefined : exactInteger("the threshold", part.threshold);
  const window = threshold === undefined ? windowOf(digits, part) : { low: 0, high: 1, threshold };
  const layers = diagramOf(digits, window, MAX_EDGES, "last");
  if (layers) return columnsOf(layers).slice(1);
  throw new LimitError(
    `the columns can be counted for the low ${MAX_CHAIN_BITS} bits and ${MAX_EDGES} partial sums; ` +
      `the bounds have no limit`,
  );
}

/** The distinct rows of each layer, with no output moved up. */
function columnsOf(layers: readonly Layer[]): number[] {
  let classes = [0];
  const counts = layers.toReversed().map(({ variable: { codes }, next, out }) => {
    const [below, seen] = [classes, new Map<string, number>()];
    classes = indices(next.length / codes.length).map((state) => {
      const edges = codes.map((_, code) => state * codes.length + code);
      const row = edges.map((edge) => below[next[edge]] + out[edge]).join();
      if (!seen.has(row)) seen.set(row, seen.size);
      return seen.get(row) ?? 0;
    });
    return greatestOf(classes) + 1;
  });
  return counts.reverse();
}

function windowOf(
  digits: readonly Digit[],
  { low = 0, bits }: SumPart,
): { low: number; high: number } {
  const { width } = formatFor(rangeOfSum(digits));
  checkWhole("the lowest bit", low, 0, 2 ** 16);
  if (bits !== undefined) checkWhole("the number of bits", bits, 1, 2 ** 16);
  return { low, high: bits === undefined ? Math.max(width, low) : low + bits };
}

/** Upper bounds on the column multiplicity at any cut, with the terms in the given order. */
export interface SumBounds {
  /** Of the whole sum (UB1). */
  readonly whole: bigint;
  /** Of the bits below the split (UB2). */
  readonly low: bigint;
  /** Of the bits from the split up (UB3). The theorem takes the least sum to be a multiple of 2^split; if it is not, allow one more. */
  readonly high: bigint;
  /** Of any threshold function with these weights (UB4). */
  readonly threshold: bigint;
}

/** The four bounds of Sasao, "Analysis and synthesis of weighted-sum functions" (2006). */
export function sumBounds(terms: readonly Term[], split: number): SumBounds {
  checkWhole("the bit at which to split", split, 0, 2 ** 16);
  const digits = digitsOf(terms);
  const allBits = totalOf(digits.map(({ bits }) => bits));
  let [span, boundBits, high] = [0n, 0, 1n];
  for (const { min, max, bits } of digits.slice(0, -1)) {
    span += max - min;
    boundBits += bits;
    const columns = 1n << BigInt(boundBits);
    const steps = ((span >> BigInt(split)) + 1n) << BigInt(allBits - boundBits);
    const atCut = steps < columns ? steps : columns;
    if (atCut > high) high = atCut;
  }
  const { min, max } = rangeOfSum(digits);
  return { whole: span + 1n, low: 1n << BigInt(split), high, threshold: max - min + 1n };
}
