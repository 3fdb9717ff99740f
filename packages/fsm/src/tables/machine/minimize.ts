import { checkWhole, groupBy, indices, LimitError, Random } from "@lutsmith/base";
import { meets } from "@lutsmith/logic/internal";
import { removeUnreachable } from "./convert.js";
import { distinctNames, type Machine, rowsByState, type Transition } from "./machine.js";
import { compacted, type Region, regionsOf } from "./regions.js";

/** Past these, only states with equal rows are joined. */
const MAX_COMPARED_STATES = 1000;
const MAX_COMPARED_ROWS = 8000;
const MAX_REFINED_ROWS = 2 ** 22;
/** The rows that all attempts at a closed cover may look at together. */
const EFFORT = 100_000;
const PARTITION_EVERY = 16;

type Rows = readonly (readonly Transition[])[];
type Compatible = (a: number, b: number) => boolean;

/**
 * A machine with fewer states that does all that this one specifies. It has the fewest possible if
 * the table is complete. With don't-cares, a seeded search looks for a small closed cover of
 * compatible states (Paull and Unger, 1959).
 */
export function minimizeStates(machine: Machine, { seed = 1 }: { seed?: number } = {}): Machine {
  checkWhole("the seed", seed, 0, 2 ** 31 - 1);
  const start = withoutTwins(removeUnreachable(machine));
  const count = start.states.length;
  if (count > MAX_COMPARED_STATES || start.transitions.length > MAX_COMPARED_ROWS) return start;
  const rows = rowsByState(start);
  const compatible = compatibilityOf(rows);
  const search = new CoverSearch(rows, compatible, new Random(seed));
  try {
    const classes = search.best();
    return classes ? removeUnreachable(machineOf(start, classes, search)) : start;
  } catch (error) {
    // Rows that overlap in too many ways to be split can stay as they are.
    if (error instanceof LimitError) return start;
    throw error;
  }
}

/** Joins states whose rows are the same, by refining a partition. */
function withoutTwins(machine: Machine): Machine {
  const rows = rowsByState(machine).map(compacted);
  let blocks = rows.map(() => 0);
  let groups = [indices(rows.length)];
  for (let before = 0, round = 0; groups.length > before && groups.length < rows.length; round++) {
    if (round * machine.transitions.length > MAX_REFINED_ROWS) return machine;
    before = groups.length;
    const known = blocks;
    const textOf = ({ input, to, output }: Transition): string =>
      `${input} ${to === undefined ? "*" : known[to]} ${output}`;
    groups = [...groupBy(rows.keys(), (state) => rows[state].map(textOf).sort().join()).values()];
    blocks = [...blocks];
    groups.forEach((group, block) => {
      for (const state of group) blocks[state] = block;
    });
  }
  const transitions = groups.flatMap(([state], from) =>
    compacted(rows[state].map((row) => ({ ...row, from, to: row.to && blocks[row.to] }))),
  );
  return { ...machine, states: groups.map(([state]) => machine.states[state]), transitions };
}

/** Two states are compatible unless some input sequence gets different outputs from them. */
function compatibilityOf(rows: Rows): Compatible {
  const count = rows.length;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const relying = new Map<number, number[]>();
  const apart = new Set<number>();
  const compare = (a: number, b: number): void => {
    const implied = new Set<number>();
    for (const one of rows[a]) {
      for (const other of rows[b]) {
        if (!meets(one.input, other.input)) continue;
        if (!meets(one.output, other.output)) {
          apart.add(keyOf(a, b));
          return;
        }
        if (one.to !== undefined && other.to !== undefined) implied.add(keyOf(one.to, other.to));
      }
    }
    for (const key of implied) {
      if (!relying.get(key)?.push(keyOf(a, b))) relying.set(key, [keyOf(a, b)]);
    }
  };
  for (let b = 0; b < count; b++) for (let a = 0; a < b; a++) compare(a, b);
  for (const key of apart) for (const other of relying.get(key) ?? []) apart.add(other);
  return (a, b) => !apart.has(keyOf(a, b));
}

/** Grows classes of compatible states until each set of next states lies in one of them. */
class CoverSearch {
  private readonly known = new Map<string, Region[]>();
  private work = 0;

  constructor(
    private readonly rows: Rows,
    private readonly compatible: Compatible,
    private readonly random: Random,
  ) {}

  /** The smallest cover found that has fewer classes than there are states. */
  best(): number[][] | undefined {
    let best: number[][] | undefined;
    let [fewest, atLeast] = [this.rows.length, 1];
    for (let round = 0; (round < 2 || this.work < EFFORT) && fewest > atLeast; round++) {
      const rivals: number[] = [];
      for (const state of this.random.shuffled(indices(this.rows.length))) {
        if (!rivals.some((rival) => this.compatible(rival, state))) rivals.push(state);
      }
      atLeast = Math.max(atLeast, rivals.length);
      this.work += this.rows.length;
      const isPartitionDue = round % PARTITION_EVERY === 1;
      const classes = isPartitionDue ? this.partition() : this.attempt(rivals, fewest);
      if (classes && classes.length < fewest) [best, fewest] = [classes, classes.length];
    }
    return best;
  }

  regions(members: readonly number[]): Region[] {
    const key = members.toSorted().join();
    const regions = this.known.get(key) ?? regionsOf(members.flatMap((state) => this.rows[state]));
    this.known.set(key, regions);
    this.work += regions.length;
    return regions;
  }

  /** Classes that do not overlap: random pairs are joined wherever all that follows can be too. */
  private partition(): number[][] {
    let blocks = this.rows.map((_, state) => [state]);
    const order = this.random.shuffled(indices(blocks.length));
    for (const [at, a] of order.entries()) {
      for (const b of order.slice(0, at)) {
        const isWorthTrying = blocks[a] !== blocks[b] && this.compatible(a, b);
        if (isWorthTrying && this.work < 4 * EFFORT)
          blocks = this.joining(blocks, [a, b]) ?? blocks;
      }
    }
    return [...new Set(blocks)];
  }

  /** Each state's block once these states share one, unless that joins incompatible states. */
  private joining(before: readonly number[][], states: readonly number[]): number[][] | undefined {
    const blocks = [...before];
    const pending = [states];
    for (const wanted of pending) {
      const parts = new Set(wanted.map((state) => blocks[state]));
      if (parts.size <= 1) continue;
      const members = [...parts].flat();
      this.work += members.length;
      if (!members.every((a) => members.every((b) => this.compatible(a, b)))) return undefined;
      for (const state of members) blocks[state] = members;
      for (const { targets } of this.regions(members)) pending.push(targets);
    }
    return blocks;
  }

  /** Classes that may overlap, grown from states of which no two are compatible. */
  private attempt(rivals: readonly number[], below: number): number[][] | undefined {
    const classes = rivals.map((state) => [state]);
    const open = new Set(classes);
    const place = (wanted: readonly number[]): void => {
      if (classOf(classes, wanted) >= 0) return;
      const hosts = classes.filter((members) =>
        members.every((a) => wanted.every((b) => this.compatible(a, b))),
      );
      const host = hosts.length > 0 ? this.random.pick(hosts) : classes[classes.push([]) - 1];
      host.push(...wanted.filter((state) => !host.includes(state)));
      open.add(host);
    };
    place([0]);
    for (const members of open) {
      open.delete(members);
      for (const { targets } of this.regions(members)) place(targets);
      if (classes.length >= below) return undefined;
    }
    return classes;
  }
}

function classOf(classes: readonly (readonly number[])[], wanted: readonly number[]): number {
  return classes.findIndex((members) => wanted.every((state) => members.includes(state)));
}

function machineOf(start: Machine, classes: readonly number[][], search: CoverSearch): Machine {
  const transitions = classes.flatMap((members, from) =>
    compacted(
      search.regions(members).map(({ input, targets, output }) => {
        const to = targets.length > 0 ? classOf(classes, targets) : undefined;
        return { from, input, to, output };
      }),
    ),
  );
  const states = distinctNames(classes.map((members) => start.states[Math.min(...members)]));
  return { ...start, states, reset: classOf(classes, [0]), transitions };
}
