import {
  bitLength,
  blaming,
  exactInteger,
  InputError,
  type Integer,
  LimitError,
  modulo,
} from "@lutsmith/base";
import { checkOptions } from "@lutsmith/core/internal";
import { formatFor, type Range } from "@lutsmith/netlist";
import { candidateOf } from "../cells/cuts.js";
import { type Candidate, memoryBitsOf, type Network } from "../cells/network.js";
import { type CellOptions, cheapest, type Prices, pricesOf } from "../cells/price.js";
import { SUM_ARCHITECTURES, SUM_OPTIONS } from "../options.js";
import { decompose, tablesOfFields } from "./arithmetic.js";
import { cascadeOf, type Search, type Window } from "./partial-sums.js";
import { splitOutputs } from "./split.js";
import { addTables } from "./tables.js";
import { type Digit, digitsOf, rangeOfSum, type Term, withValues } from "./terms.js";

const THOROUGH = { maxEdges: 2 ** 21, effort: 2 ** 22 };
/** A diagram with more edges than this costs far more than tables and adders do. */
const QUICK = { maxEdges: 2 ** 13, effort: 2 ** 17 };
/** Past this many bits of weights, `auto` leaves out the decomposition, which is slow to plan. */
const MAX_AUTO_WEIGHT_BITS = 1024;

/**
 * - `cascade`: one cascade, which gives each low bit as soon as it is final.
 * - `split`: a cascade for the low bits and another for the high bits.
 * - `arithmetic`: a cascade for each field of the weights, and adders.
 * - `tables`: a table for each group of inputs, and adders.
 */
export type SumArchitecture = (typeof SUM_ARCHITECTURES)[number];

/** How to build a weighted sum. */
export interface SumStructure extends CellOptions {
  /** `auto`, the default, keeps the cheapest for the goal. */
  readonly architecture?: SumArchitecture | "auto";
  /** For `split`: the bits of the low part; by default, the cheapest number. */
  readonly lowBits?: number;
  /** The bits of one field of the weights. By default `arithmetic` tries up to 6, and `tables` has no fields. */
  readonly fieldBits?: number;
}

/** A weighted sum, and how to build it. */
export interface SumOptions extends SumStructure {
  readonly weights: readonly Term[];
  /** The result is the sum's residue, from 0 below this. */
  readonly modulus?: Integer;
  /** The result is one bit: whether the sum is at least this. */
  readonly threshold?: Integer;
}

/** A planned weighted sum, as plain data. */
export interface SumPlan {
  readonly architecture: SumArchitecture;
  /** The width of each input. */
  readonly inputBits: readonly number[];
  readonly network: Network;
  /** What the network gives for legal inputs. */
  readonly range: Range;
  /** Present if logic behind the network takes the residue. */
  readonly modulus?: bigint | undefined;
  /** Present if a comparator follows the network. */
  readonly threshold?: bigint | undefined;
  readonly memoryBits: number;
  /** The estimate that was minimised. It compares plans that were made for one goal. */
  readonly price: number;
}

type Choice = Candidate & Pick<SumPlan, "architecture" | "range" | "modulus" | "threshold">;

/**
 * Plans a weighted sum from its weights, for {@link buildWeightedSum}. It throws a `LimitError` if
 * the architecture that was asked for needs larger cells.
 */
export function planWeightedSum(options: SumOptions): SumPlan {
  const { architecture = "auto" } = options;
  checkOptions(SUM_OPTIONS, options);
  const prices = pricesOf(options);
  const problem = problemOf(options);
  const { digits, range } = problem;
  const isLarge = digits.length * formatFor(range).width > MAX_AUTO_WEIGHT_BITS;
  const tried = SUM_ARCHITECTURES.filter((each) =>
    architecture === "auto" ? !(isLarge && each === "arithmetic") : each === architecture,
  );
  const search = { prices, ...(architecture === "auto" ? QUICK : THOROUGH) };
  const best = cheapest(tried.map((each) => choiceOf(each, problem, search, options)));
  if (!best) throw refusal(architecture, problem, prices, options);
  const { build, ...chosen } = best;
  const network = build();
  const inputBits = digits.map(({ bits }) => bits);
  return { ...chosen, inputBits, network, memoryBits: memoryBitsOf(network) };
}

interface Problem extends Pick<SumPlan, "range" | "modulus" | "threshold"> {
  readonly digits: readonly Digit[];
  /** The final result, and its bits. */
  readonly result: Range;
  readonly window: Window;
}

function problemOf(options: SumOptions): Problem {
  let digits = blaming("weights", () => digitsOf(options.weights));
  const [modulus, threshold] = (["modulus", "threshold"] as const).map((key) =>
    options[key] === undefined ? undefined : exactInteger(`the ${key}`, options[key]),
  );
  if (modulus !== undefined) {
    if (threshold !== undefined)
      throw new InputError("give a modulus or a threshold, not both", { option: "modulus" });
    if (modulus < 2n)
      throw new InputError(`the modulus must be at least 2, not ${modulus}`, { option: "modulus" });
    digits = digits.map((digit) =>
      withValues(
        digit,
        digit.values.map((value) => modulo(value, modulus)),
      ),
    );
  }
  const range = rangeOfSum(digits);
  const greatest = threshold === undefined ? modulus && modulus - 1n : 1n;
  const result = greatest === undefined ? range : { min: 0n, max: greatest };
  const high = formatFor(result).width;
  // A power of two only drops the high bits.
  const isTruncation = modulus === 1n << BigInt(high);
  const window = { low: 0, high, threshold, modulus: isTruncation ? undefined : modulus };
  return { digits, range, result, window, modulus, threshold };
}

function choiceOf(
  architecture: SumArchitecture,
  { digits, range, result, window, modulus, threshold }: Problem,
  search: Search,
  { architecture: asked, lowBits, fieldBits }: SumStructure,
): Choice | undefined {
  const { prices } = search;
  if (architecture === "cascade" || architecture === "split") {
    const candidate =
      architecture === "cascade"
        ? candidateOf(cascadeOf(digits, window, search))
        : splitOutputs(digits, window, search, lowBits);
    return candidate && { ...candidate, architecture, range: result };
  }
  const { width } = formatFor(range);
  const candidate =
    architecture === "arithmetic"
      ? decompose(digits, width, search, fieldBits)
      : fieldBits !== undefined && asked === "tables"
        ? tablesOfFields(digits, width, prices, fieldBits)
        : addTables(digits, prices);
  if (!candidate) return undefined;
  const subtractions = window.modulus === undefined ? 0 : bitLength(range.max / window.modulus);
  const finish = prices.adder(width * (1.5 * subtractions + (threshold === undefined ? 0 : 0.25)));
  return { ...candidate, price: candidate.price + finish, architecture, range, modulus, threshold };
}

function refusal(
  architecture: string,
  { window }: Problem,
  prices: Prices,
  { lowBits = 1 }: SumStructure,
): Error {
  if (architecture === "split" && (window.modulus !== undefined || window.high <= lowBits)) {
    const what = window.modulus === undefined ? `a result of ${window.high} bits` : "a residue";
    return new InputError(
      `${what} cannot be split into low and high bits; choose another architecture`,
    );
  }
  const advice = ["cascade", "split"].includes(architecture)
    ? ", or choose arithmetic or tables"
    : "";
  return new LimitError(
    `the architecture "${architecture}" finds no cells of at most ${prices.cellInputs} inputs ` +
      `for this sum; allow more cell inputs${advice}`,
    { option: "cellInputs" },
  );
}
