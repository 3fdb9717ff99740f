import { cheapest } from "@lutsmith/base";
import type { Term } from "../cover/cover.js";
import { exactly, type Interval, inverse, sumOf, termsWithin } from "../cover/diagrams.js";
import { supportByLevel } from "../decompose/bound-set.js";
import type { Branch, Cutter } from "./diagram-output.js";

const MAX_FREE = 5;
/** So many inputs, from the top of the order, are tried as the next free one. */
const CANDIDATES = 4;

/** A row of the chart: a value of the free inputs, and the function of the bound ones there. */
interface Row {
  readonly term: Term;
  readonly pattern: Interval;
}

/** Rows that one bound function serves, as it is or as its complement. */
interface Group {
  pattern: Interval;
  readonly terms: readonly [plain: Term[], inverted: Term[]];
}

/** Row decomposition: the free set grows while its block fits, by the input that leaves fewest rows. */
export const rowCut: Cutter = (interval, k) => {
  let rows: Row[] = [{ term: [], pattern: interval }];
  let support = supportByLevel([interval.lower, interval.upper]);
  let [best, least]: [Branch[] | undefined, number] = [undefined, Infinity];
  for (let size = 1; size <= MAX_FREE && support.length > 0; size++) {
    const trials = support.slice(0, CANDIDATES).map((input) => {
      const finer = rows.flatMap((row) => halves(row, input));
      return { input, finer, groups: grouped(finer) };
    });
    const { input, finer, groups } = cheapest(trials, (trial) => trial.groups.length);
    const branches = freeBlock(finer, groups, interval);
    if (branches.length > k) break;
    if (groups.length / size <= least) [best, least] = [branches, groups.length / size];
    rows = finer;
    support = support.filter((other) => other !== input);
  }
  return best;
};

function halves({ term, pattern }: Row, input: number): Row[] {
  const [lower, upper] = [pattern.lower.children(input), pattern.upper.children(input)];
  return [0, 1]
    .filter((value) => !lower[value].isFalse)
    .map((value) => ({
      term: [...term, 2 * input + 1 - value],
      pattern: { lower: lower[value], upper: upper[value] },
    }));
}

/** Colours the graph of incompatibility and complement, each row taking the first colour that fits. */
function grouped(rows: readonly Row[]): Group[] {
  const groups: Group[] = [];
  const join = (group: Group, { lower, upper }: Interval, into: Term[], term: Term): boolean => {
    if (!lower.entails(group.pattern.upper) || !group.pattern.lower.entails(upper)) return false;
    group.pattern = { lower: lower.or(group.pattern.lower), upper: upper.and(group.pattern.upper) };
    into.push(term);
    return true;
  };
  for (const { term, pattern } of rows.filter((row) => !row.pattern.upper.isTrue)) {
    const opposite = inverse(pattern);
    const isPlaced = groups.some(
      (group) =>
        join(group, pattern, group.terms[0], term) || join(group, opposite, group.terms[1], term),
    );
    if (!isPlaced) groups.push({ pattern, terms: [[term], []] });
  }
  return groups;
}

function freeBlock(rows: readonly Row[], groups: readonly Group[], whole: Interval): Branch[] {
  const { manager } = whole.lower;
  const inputs = manager.variables();
  const full = rows.filter(({ pattern }) => pattern.upper.isTrue).map(({ term }) => term);
  const ones = sumOf(manager, full, inputs);
  const served = groups.flatMap(({ pattern, terms }) =>
    terms.flatMap((own, side) => {
      const lower = sumOf(manager, own, inputs);
      const products = termsWithin({ lower, upper: lower.or(ones) });
      return products.map((term) => ({ term, rest: pattern, isInverted: side === 1 }));
    }),
  );
  return [...termsWithin(exactly(ones)).map((term) => ({ term })), ...served];
}
