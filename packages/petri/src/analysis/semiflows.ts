// Farkas's algorithm, with the minimal-support test of Martínez and Silva (1982).
import { gcd } from "@lutsmith/base";
import type { Row } from "../effects.js";

/** A combination of rows: its weights, and what is left of the columns. */
interface Combination {
  readonly weights: ReadonlyMap<number, bigint>;
  readonly rest: ReadonlyMap<number, bigint>;
  readonly support: bigint;
}

/**
 * The non-negative combinations of rows that sum to 0 and have minimal support, or undefined if
 * finding them takes more than `effort` steps.
 */
export function semiflows(
  matrix: readonly Row[],
  effort: number,
): ReadonlyMap<number, bigint>[] | undefined {
  let rows = matrix.map((row, index): Combination => ({
    weights: new Map([[index, 1n]]),
    rest: new Map([...row].map(([column, value]) => [column, BigInt(value)])),
    support: 1n << BigInt(index),
  }));
  let left = effort;
  for (let column = cheapest(rows); column !== undefined; column = cheapest(rows)) {
    const at = column;
    const signOf = ({ rest }: Combination): bigint => rest.get(at) ?? 0n;
    const next = rows.filter((row) => signOf(row) === 0n);
    const negative = rows.filter((row) => signOf(row) < 0n);
    left -= rows.length;
    for (const a of rows.filter((row) => signOf(row) > 0n)) {
      for (const b of negative) {
        left -= rows.length + 50;
        if (left < 0) return undefined;
        const support = a.support | b.support;
        const isInside = (row: Combination): boolean =>
          row !== a && row !== b && (row.support & support) === row.support;
        if (!rows.some(isInside)) next.push(combine(a, -signOf(b), b, signOf(a)));
      }
    }
    if (left < 0) return undefined;
    rows = next;
  }
  return rows.map(({ weights }) => weights);
}

/** The column whose elimination adds the fewest rows. */
function cheapest(rows: readonly Combination[]): number | undefined {
  const signs = new Map<number, [positive: number, negative: number]>();
  for (const { rest } of rows) {
    for (const [column, value] of rest) {
      const counts = signs.get(column) ?? [0, 0];
      counts[value > 0n ? 0 : 1]++;
      signs.set(column, counts);
    }
  }
  let best: number | undefined;
  let least = Infinity;
  for (const [column, [positive, negative]] of signs) {
    const growth = positive * negative - positive - negative;
    if (growth < least) [best, least] = [column, growth];
  }
  return best;
}

function combine(a: Combination, timesA: bigint, b: Combination, timesB: bigint): Combination {
  const added = (part: "weights" | "rest"): [number, bigint][] => {
    const total = new Map([...a[part]].map(([key, value]) => [key, value * timesA]));
    for (const [key, value] of b[part]) total.set(key, (total.get(key) ?? 0n) + value * timesB);
    return [...total].filter(([, value]) => value !== 0n);
  };
  const weights = added("weights");
  const divisor = weights.reduce((common, [, value]) => gcd(common, value), 0n);
  const reduced = (entries: [number, bigint][]): Map<number, bigint> =>
    new Map(entries.map(([key, value]) => [key, value / divisor]));
  return {
    weights: reduced(weights),
    rest: reduced(added("rest")),
    support: a.support | b.support,
  };
}
