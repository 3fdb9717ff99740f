// One level of a tree of members: find the branch that an index lies in, and the index within it.
import { bitLength } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";

/** What is known of a level before the circuit runs. */
export interface Level {
  /** For each state, the first index of each branch, rising from 0. */
  readonly starts: readonly (readonly bigint[])[];
  /** The largest index within a branch that can occur. */
  readonly largestRest: bigint;
}

/** Describes the logic of one level. */
export type Stage = (
  m: Builder,
  level: Level,
  state: Signal,
  index: Signal,
) => { branch: Signal; rest: Signal };

/** Butler and Sasao's stage: a comparator for each branch, and a one-hot choice of its start. */
export function comparatorStage(
  m: Builder,
  level: Level,
  state: Signal,
  index: Signal,
): ReturnType<Stage> & {
  /** The value of the branch that was found, given one for each branch. */
  choose: (values: readonly Signal[], width: number) => Signal;
} {
  const branches = branchesOf(level);
  const starts = Array.from({ length: branches }, (_, branch) =>
    startOf(m, level, state, m.concat([]), () => branch, beyond(index)),
  );
  const reached = starts.map((start) => index.ge(start));
  const chosen = reached.map((bit, at) =>
    at + 1 < branches ? bit.and(reached[at + 1].not()) : bit,
  );
  const choose = (values: readonly Signal[], width: number): Signal =>
    anyOf(values.map((value, at) => chosen[at].select(value, 0).wrap(uint(width))));
  const restWidth = bitLength(level.largestRest);
  return {
    branch: choose(
      starts.map((_, branch) => m.constant(branch)),
      bitLength(branches - 1),
    ),
    rest: index.sub(choose(starts, restWidth)).wrap(uint(restWidth)),
    choose,
  };
}

/** A binary search: one comparator for each bit of the branch's number. */
export const searchStage: Stage = (m, level, state, index) => {
  let branch = m.concat([]);
  for (let bit = bitLength(branchesOf(level) - 1) - 1; bit >= 0; bit--) {
    const middle = (known: number): number => (2 * known + 1) << bit;
    branch = m.concat([index.ge(startOf(m, level, state, branch, middle, beyond(index))), branch]);
  }
  const format = uint(bitLength(level.largestRest));
  const start = startOf(m, level, state, branch, (known) => known, 0n, format.width);
  return { branch, rest: index.wrap(format).sub(start).wrap(format) };
};

function branchesOf({ starts }: Level): number {
  return Math.max(...starts.map((row) => row.length));
}

function beyond(index: Signal): bigint {
  return 1n << BigInt(index.width);
}

function anyOf(values: readonly Signal[]): Signal {
  if (values.length === 1) return values[0];
  const half = values.length >> 1;
  return anyOf(values.slice(0, half)).or(anyOf(values.slice(half)));
}

/** Reads the start of the branch that the `known` bits select, cut to `width` bits if given. */
function startOf(
  m: Builder,
  { starts }: Level,
  state: Signal,
  known: Signal,
  branchAt: (known: number) => number,
  missing: bigint,
  width?: number,
): Signal {
  const words = starts.flatMap((row) =>
    Array.from({ length: 2 ** known.width }, (_, bits) => {
      const start = row.at(branchAt(bits)) ?? missing;
      return width === undefined ? start : BigInt.asUintN(width, start);
    }),
  );
  if (words.every((word) => word === words[0])) return m.constant(words[0]);
  const address = m.concat([known, state.wrap(uint(bitLength(starts.length - 1)))]);
  return m.rom("starts", words).read(address);
}
