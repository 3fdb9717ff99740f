import { bitsFor, CheckError, checkWhole, indices, InputError, popCount } from "@lutsmith/base";
import { type Bdd, type Column, decompositionChart, type Manager } from "@lutsmith/dd";
import { Cover, type Term } from "../cover/cover.js";
import {
  coverToBdds,
  exactly,
  type Interval,
  intervalsOf,
  managerFor,
  termsWithin,
} from "../cover/diagrams.js";
import { checkFunction, coverOfSums, type LogicFunction, renamed } from "../cover/function.js";
import { BoundSetSearch } from "./bound-set.js";

const MAX_BOUND = 16;

/** Which inputs to bind: these, or the best that is found of this many. */
export interface DecomposeOptions {
  readonly bound: readonly number[] | number;
}

/** f(bound, free) = outer(free, inner(bound)). */
export interface Decomposition {
  readonly bound: readonly number[];
  readonly free: readonly number[];
  /** The column multiplicity, after compatible columns are merged. */
  readonly columns: number;
  /** From the bound inputs to the code of their column, which has at least one bit. */
  readonly inner: Cover;
  /** From the free inputs, and then the code's bits, to the outputs. Unused codes are open. */
  readonly outer: LogicFunction;
}

/** Ashenhurst and Curtis's decomposition, with don't-cares. The result is proved. */
export function decompose(logic: LogicFunction, { bound }: DecomposeOptions): Decomposition {
  checkFunction(logic);
  const size = typeof bound === "number" ? bound : bound.length;
  checkWhole("the size of the bound set", size, 1, MAX_BOUND);
  const all = indices(logic.on.inputs);
  if (
    size > all.length ||
    (typeof bound !== "number" && all.filter((at) => bound.includes(at)).length < size)
  ) {
    throw new InputError(
      `the bound set must be ${size} different inputs of the ${all.length}, numbered from 0`,
    );
  }
  const chart = new Chart(logic);
  const result = chart.split(typeof bound === "number" ? chart.search.choose(bound).bound : bound);
  chart.check(result);
  return result;
}

/** A function as sifted BDDs, ready to be split in several ways. */
export class Chart {
  readonly search: BoundSetSearch;
  private readonly manager: Manager;
  private readonly intervals: readonly Interval[];

  constructor(
    private readonly logic: LogicFunction,
    maxNodes?: number,
  ) {
    this.manager = managerFor(logic.on, maxNodes);
    this.intervals = intervalsOf(logic, this.manager);
    this.manager.sift();
    // The search cannot afford to colour each chart, so it sees the don't-cares filled in one way.
    const filled = this.intervals.map(({ lower, upper }) => lower.restrict(upper.implies(lower)));
    this.search = new BoundSetSearch(filled);
  }

  split(bound: readonly number[], maxCubes?: number): Decomposition {
    const { manager, intervals } = this;
    const { inputs, outputs } = this.logic.on;
    const free = indices(inputs).filter((input) => !bound.includes(input));
    const places = indices(inputs).map((input) =>
      Math.max(bound.indexOf(input), free.indexOf(input)),
    );
    const termsOf = (interval: Interval): Term[] =>
      termsWithin(interval, maxCubes).map((term) => renamed(term, places));
    const { columns } = decompositionChart(
      intervals.map(({ lower }) => lower),
      bound,
      {
        dontCare: intervals.map(({ lower, upper }) => upper.andNot(lower)),
      },
    );
    const bits = indices(Math.max(1, bitsFor(columns.length)));
    const codes = assignCodes(columns, bits.length);
    const sums = bits.map((bit) => {
      const having = columns.filter((_, at) => (codes[at] >> bit) & 1);
      return termsOf(exactly(manager.or(having.map(({ when }) => when))));
    });
    const [on, dontCare] = [0, 1].map(() => new Cover(free.length + bits.length, outputs));
    for (const code of indices(2 ** bits.length)) {
      const select = bits.map((bit) => 2 * (free.length + bit) + 1 - ((code >> bit) & 1));
      const column = codes.includes(code) ? columns[codes.indexOf(code)] : undefined;
      if (!column) dontCare.add(select, indices(outputs));
      column?.outputs.forEach((value, output) => {
        const open = column.dontCares[output];
        for (const term of termsOf(exactly(value))) on.add([...term, ...select], [output]);
        for (const term of termsOf(exactly(open))) dontCare.add([...term, ...select], [output]);
      });
    }
    const inner = coverOfSums(bound.length, sums);
    return { bound, free, columns: columns.length, inner, outer: { on, dontCare } };
  }

  check({ bound, free, inner, outer }: Decomposition): void {
    const { manager, intervals } = this;
    const code = coverToBdds(inner, manager, manager.variables(bound));
    intervalsOf(outer, manager, [...manager.variables(free), ...code]).forEach((own, output) => {
      const { lower, upper } = intervals[output];
      if (lower.entails(own.lower) && own.upper.entails(upper)) return;
      throw new CheckError(`the decomposition is wrong at output ${output}`);
    });
  }
}

/**
 * Columns that take many products to select get codes with few ones. Codes are then exchanged
 * while that makes the code's bits simpler, and brings alike columns closer.
 */
function assignCodes(columns: readonly Column<Bdd>[], bits: number): number[] {
  const { manager } = columns[0].when;
  const weights = columns.map(({ when }) => when.count());
  const byWeight = indices(columns.length).sort((a, b) => Number(weights[b] - weights[a]));
  const light = indices(2 ** bits).sort((a, b) => popCount(a) - popCount(b));
  let codes = [
    ...columns.map((_, at) => light[byWeight.indexOf(at)]),
    ...light.slice(columns.length),
  ];
  if (bits < 2 || bits > 3) return codes.slice(0, columns.length);
  const alike = columns.map((a) =>
    columns.map((b) => a.outputs.filter((f, at) => !f.isFalse && f.equals(b.outputs[at])).length),
  );
  const sizes = new Map<number, number>();
  const costOf = (trial: readonly number[]): number => {
    let cost = 0;
    for (let bit = 0; bit < bits; bit++) {
      const having = indices(columns.length).filter((at) => (trial[at] >> bit) & 1);
      const key = having.reduce((set, at) => set | (1 << at), 0);
      const size = sizes.get(key) ?? manager.or(having.map((at) => columns[at].when)).nodeCount();
      sizes.set(key, size);
      cost += size;
    }
    alike.forEach((row, a) => {
      row.forEach((shared, b) => (cost -= popCount(trial[a] ^ trial[b]) === 1 ? shared / 2 : 0));
    });
    return cost;
  };
  let least = costOf(codes);
  for (let a = 0; a < columns.length; a++) {
    for (let b = a + 1; b < codes.length; b++) {
      const trial = codes.with(a, codes[b]).with(b, codes[a]);
      const cost = costOf(trial);
      if (cost < least) [codes, least] = [trial, cost];
    }
  }
  return codes.slice(0, columns.length);
}
