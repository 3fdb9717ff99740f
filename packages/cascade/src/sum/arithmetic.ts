// Arithmetic decomposition: the weights are cut into fields of a few bits, each field's sum is a
// narrow cascade, and adders put the sums together.
import { bitLength, totalOf } from "@lutsmith/base";
import { candidateOf } from "../cells/cuts.js";
import { type Candidate, together } from "../cells/network.js";
import { cheapest, type Prices } from "../cells/price.js";
import { ascending } from "../integers.js";
import { cascadeOf, type Search } from "./partial-sums.js";
import { addTables } from "./tables.js";
import { type Digit, fromZero, rangeOfSum, withValues } from "./terms.js";

const FIELD_BITS = [1, 2, 3, 4, 5, 6];
/** A cascade's size grows with the square of its length, so longer ones are cut and added. */
const MAX_INPUTS = 20;

/** A field may be negative, which halves its magnitude, or not, which never carries. */
const FIELD_RULES = [
  (bits: number, value: bigint): bigint => BigInt.asIntN(bits, value),
  (bits: number, value: bigint): bigint => BigInt.asUintN(bits, value),
];

/** One cascade: a sum of small values, and the bit of the result at which it starts. */
interface Block {
  readonly digits: readonly Digit[];
  readonly shift: number;
}

export function decompose(
  digits: readonly Digit[],
  width: number,
  search: Search,
  fieldBits?: number,
): Candidate | undefined {
  const tries = (fieldBits === undefined ? FIELD_BITS : [fieldBits]).flatMap((bits) =>
    FIELD_RULES.map((fieldOf) => {
      const blocks = blocksOf(digits, width, bits, fieldOf, search.prices.cellInputs);
      const rough = candidateFor(blocks, width, { ...search, effort: 0 });
      return rough && { blocks, price: rough.price };
    }),
  );
  const blocks = cheapest(tries)?.blocks;
  return (
    blocks && candidateFor(blocks, width, { ...search, effort: search.effort / blocks.length })
  );
}

/** Tables and adders for each field of the weights. */
export function tablesOfFields(
  digits: readonly Digit[],
  width: number,
  prices: Prices,
  fieldBits: number,
): Candidate | undefined {
  const blocks = blocksOf(digits, width, fieldBits, FIELD_RULES[1], Infinity);
  const parts = blocks.map((block) => {
    const shifted = (value: bigint): bigint => value << BigInt(block.shift);
    return addTables(
      block.digits.map((digit) => withValues(digit, digit.values.map(shifted))),
      prices,
    );
  });
  return together(parts, { price: prices.adder(width * Math.max(blocks.length - 1, 0)) });
}

function blocksOf(
  digits: readonly Digit[],
  width: number,
  bits: number,
  fieldOf: (bits: number, value: bigint) => bigint,
  cellInputs: number,
): Block[] {
  const blocks: Block[] = [];
  let rest = digits.map(({ values }) => values);
  // A negative value is cut as its magnitude, so that its high fields are 0 too.
  const lowField = (value: bigint): bigint =>
    value < 0n ? -fieldOf(bits, -value) : fieldOf(bits, value);
  for (let shift = 0; shift < width; shift += bits) {
    const fields = digits.map((digit, at) => withValues(digit, rest[at].map(lowField)));
    rest = rest.map((values) => values.map((value) => (value - lowField(value)) >> BigInt(bits)));
    const used = fields.filter(({ min, max }) => min !== 0n || max !== 0n);
    blocks.push(...groupsOf(used, cellInputs).map((group) => ({ digits: group, shift })));
  }
  return blocks;
}

/** Runs of even length, each short enough for its partial sums to fit the rails. */
function groupsOf(digits: readonly Digit[], cellInputs: number): Digit[][] {
  const longest = Math.ceil(digits.length / Math.ceil(digits.length / MAX_INPUTS));
  const groups: Digit[][] = [];
  let span = 0n;
  for (const digit of digits.toSorted((a, b) => ascending(a.max - a.min, b.max - b.min))) {
    const group = groups.at(-1);
    if (group && group.length < longest && bitLength(span) + digit.bits <= cellInputs) {
      group.push(digit);
    } else {
      groups.push([digit]);
      span = 0n;
    }
    span += digit.max - digit.min;
  }
  return groups;
}

function candidateFor(
  blocks: readonly Block[],
  width: number,
  search: Search,
): Candidate | undefined {
  let offset = 0n;
  const widths: number[] = [];
  const parts = blocks.map(({ digits, shift }) => {
    const { min, max } = rangeOfSum(digits);
    const high = Math.min(bitLength(max - min), width - shift);
    offset += min << BigInt(shift);
    widths.push(high);
    return candidateOf(cascadeOf(digits.map(fromZero), { low: 0, high }, search), shift);
  });
  return together(parts, { offset, price: search.prices.adder(totalOf(widths.slice(1))) });
}
