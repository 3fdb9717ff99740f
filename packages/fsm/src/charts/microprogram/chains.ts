import { bitsFor, groupBy, indices } from "@lutsmith/base";
import type { Program } from "./program.js";

/** Instructions that follow one another without a condition: an operational linear chain. */
export interface Chain {
  readonly members: readonly number[];
  /** The position after its last member. Chains that share it form a class. */
  readonly position: number;
}

/** The fewest chains that hold every instruction once. The end of the chart ends a chain. */
export function chainsOf({ instructions, branches }: Program): Chain[] {
  const following = new Map<number, number>();
  const linked = new Set<number>();
  instructions.forEach(({ position }, at) => {
    const [{ to }, ...others] = branches[position];
    if (position === 0 || others.length > 0 || linked.has(to)) return;
    following.set(at, to);
    linked.add(to);
  });
  const placed = new Set<number>();
  const chains: Chain[] = [];
  const all = indices(instructions.length);
  // What no head leads to is a ring, which is cut at its first member.
  for (const head of [...all.filter((at) => !linked.has(at)), ...all]) {
    const members: number[] = [];
    for (
      let at: number | undefined = head;
      at !== undefined && !placed.has(at);
      at = following.get(at)
    ) {
      placed.add(at);
      members.push(at);
    }
    if (members.length > 0)
      chains.push({ members, position: instructions[members[members.length - 1]].position });
  }
  return chains;
}

export function codeWidth(count: number): number {
  return Math.max(1, bitsFor(count));
}

/** The first address of each chain, when they lie end to end. */
export function packed(lengths: readonly number[]): number[] {
  let end = 0;
  return lengths.map((length) => (end += length) - length);
}

/**
 * First addresses at which the fewest low bits tell apart the ends of chains of different classes.
 * Chains change their order, and the memory's free words become gaps.
 */
export function identifying(
  chains: readonly Chain[],
  addressBits: number,
): { firsts: number[]; bits: number } {
  const lengths = chains.map(({ members }) => members.length);
  const classes = new Set(chains.map(({ position }) => position)).size;
  for (let bits = codeWidth(classes); bits < addressBits; bits++) {
    const owners = new Map<number, number>();
    const firsts: number[] = [];
    const left = indices(chains.length).sort((a, b) => lengths[a] - lengths[b]);
    for (let free = 0; left.length > 0 && free < 2 ** addressBits;) {
      const endOf = (chain: number): number => (free + lengths[chain] - 1) % 2 ** bits;
      const fitting = left.filter((chain) => free + lengths[chain] <= 2 ** addressBits);
      const chain =
        fitting.find((each) => owners.get(endOf(each)) === chains[each].position) ??
        fitting.find((each) => !owners.has(endOf(each)));
      if (chain === undefined) {
        free++;
        continue;
      }
      owners.set(endOf(chain), chains[chain].position);
      left.splice(left.indexOf(chain), 1);
      firsts[chain] = free;
      free += lengths[chain];
    }
    if (left.length === 0) return { firsts, bits };
  }
  return { firsts: packed(lengths), bits: addressBits };
}

/** The classes of several chains that the free words can give one more instruction a chain. */
export function extendedClasses(chains: readonly Chain[], freeWords: number): number[] {
  const classes = [...groupBy(chains, ({ position }) => position)];
  let free = freeWords;
  return classes
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([position, { length }]) => {
      if (position === 0 || length < 2 || length > free) return [];
      free -= length;
      return position;
    });
}
