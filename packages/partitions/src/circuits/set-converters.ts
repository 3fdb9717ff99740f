// Butler and Sasao, "High-speed hardware partition generation", 2014. After a prefix with b blocks,
// the next item joins one of them or opens block b. The b joins have equally many completions.
import { bitLength, checkWhole } from "@lutsmith/base";
import {
  comparatorStage,
  type Converter,
  type Stage,
  widthFor,
} from "@lutsmith/enumeration/circuits";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";
import { setPartitions } from "../set/set-partitions.js";

const MAX_SINGLE_STAGE = 9;

/** A position of the string. Its state is the largest block so far: one less than the blocks. */
interface Position {
  /** By state: the completions after a join. */
  readonly joined: readonly bigint[];
  /** By state: the completions after a new block is opened. */
  readonly opened: readonly bigint[];
}

type Step = (
  m: Builder,
  position: Position,
  state: Signal,
  index: Signal,
) => { block: Signal; opens: Signal; rest: Signal };

/** The positions 1 … n − 2. The last item is simply what is left of the index. */
function positionsOf(n: number): Position[] {
  const positions: Position[] = [];
  let completions = Array.from({ length: n - 1 }, (_, state) => BigInt(state + 2));
  while (completions.length > 1) {
    const [joined, opened] = [completions.slice(0, -1), completions.slice(1)];
    positions.unshift({ joined, opened });
    completions = joined.map((each, state) => BigInt(state + 1) * each + opened[state]);
  }
  return positions;
}

function inSteps(n: number, step: Step): Converter {
  return (m, index) => {
    let [state, left] = [m.constant(0), index];
    const items = positionsOf(n).map((position, at) => {
      const { block, opens, rest } = step(m, position, state, left);
      state = state
        .add(opens)
        .wrap(uint(bitLength(at + 1)))
        .named("largest_block");
      left = rest.named("rest");
      return block;
    });
    return [m.constant(0), ...items, left].slice(0, n);
  };
}

/** The multistage converter, with the given logic in each stage. */
export function byStages(n: number, stage: Stage): Converter {
  return inSteps(n, (m, { joined, opened }, state, index) => {
    const starts = joined.map((each, largest) =>
      Array.from({ length: largest + 2 }, (_, block) => BigInt(block) * each),
    );
    const largestRest = opened[opened.length - 1] - 1n;
    const { branch, rest } = stage(m, { starts, largestRest }, state, index);
    return { block: branch, opens: branch.gt(state), rest };
  });
}

/**
 * The block is the quotient of the index by the completions of a join, but at most b. A restoring
 * divider stops there by itself if its steps take multiples that add up to b.
 */
export function byDividing(n: number): Converter {
  return inSteps(n, (m, { joined, opened }, state, index) => {
    const byState = (name: string, words: readonly bigint[]): Signal =>
      words.length === 1 ? m.constant(words[0]) : m.rom(name, words).read(state);
    const last = joined.length - 1;
    let rest = index;
    /** Subtracts if it can, and leaves less than `more` joins and one new block. */
    const take = (amount: Signal, isAllowed: Signal, more: bigint): Signal => {
      const difference = rest.sub(amount);
      const fits = difference.ge(0).and(isAllowed);
      const largest = more * joined[last] + opened[last] - 1n;
      rest = fits.select(difference, rest).wrap(uint(bitLength(largest)));
      return fits;
    };
    const lowBits = bitLength(joined.length) - 1;
    const leading = joined.map((_, at) => BigInt(at + 2 - 2 ** (bitLength(at + 1) - 1)));
    const leadingAmounts = joined.map((each, at) => each * leading[at]);
    const first = take(
      byState("leading", leadingAmounts),
      m.constant(1),
      2n ** BigInt(lowBits) - 1n,
    );
    const divisor = byState("completions", joined);
    const bits: Signal[] = [];
    let opens = first;
    for (let bit = lowBits - 1; bit >= 0; bit--) {
      const isUsed = state.ge(2 ** (bit + 1) - 1);
      bits.unshift(take(divisor.mul(2 ** bit), isUsed, 2n ** BigInt(bit) - 1n));
      opens = opens.and(bits[0].or(isUsed.not()));
    }
    const block = first.select(byState("leading_blocks", leading), 0).add(m.concat(bits));
    return { block: block.wrap(uint(bitLength(joined.length))), opens, rest };
  });
}

/** One comparator for each string of n − 1 items, all at once. The last item is what is left. */
export function inOneStage(n: number): Converter {
  return (m, index) => {
    checkWhole("n of a single-stage circuit", n, 1, MAX_SINGLE_STAGE);
    if (n <= 2) return [m.constant(0), index].slice(0, n);
    const prefixes = [...setPartitions(n - 1)];
    const family = setPartitions(n);
    const starts = [prefixes.map((prefix) => family.rank([...prefix, 0]))];
    const level = { starts, largestRest: BigInt(n - 1) };
    const { choose, rest } = comparatorStage(m, level, m.constant(0), index);
    const items = prefixes[0].map((_, at) =>
      choose(
        prefixes.map((prefix) => m.constant(prefix[at])),
        widthFor(at),
      ),
    );
    return [...items, rest];
  };
}
