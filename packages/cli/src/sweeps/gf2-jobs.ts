import { checkWhole } from "@lutsmith/base";
import type { Interval } from "@lutsmith/gf2";
import type { Span } from "@lutsmith/sweep";
import type { ShownJob } from "../jobs.js";
import { print, printTable } from "../output.js";

const MAX_DEGREE = 2 ** 20;

export interface Row {
  readonly degree: number;
  readonly trinomials: readonly number[];
  readonly pentanomial: readonly number[] | null;
  readonly first: readonly number[];
}

const degreeList = {
  merge: (a: number[], b: number[]): number[] => a.concat(b),
  json: (degrees: number[]): object => ({ degrees, count: degrees.length }),
  print(degrees: number[]): void {
    if (degrees.length > 0) print(degrees.join("\n"));
  },
};

export const formDegrees: ShownJob<Interval & { readonly form: string }, number[]> = {
  ...degreeList,
  async span(degrees) {
    // This refuses a bad form before any worker sees it.
    (await import("@lutsmith/gf2")).irreducibleDegrees(degrees.form, { from: 1, to: 1 });
    return spanOf(degrees, 2 ** 36 / degrees.to ** 2);
  },
  run: async ({ form }, part) =>
    (await import("@lutsmith/gf2")).irreducibleDegrees(form, intervalOf(part)),
};

export const trinomialDegrees: ShownJob<Interval, number[]> = {
  ...degreeList,
  span: (degrees) => Promise.resolve(spanOf(degrees, 2 ** 39 / degrees.to ** 3)),
  run: async (_, part) => (await import("@lutsmith/gf2")).trinomialDegrees(intervalOf(part)),
};

export const polynomialTable: ShownJob<Interval, Row[]> = {
  span: (degrees) => Promise.resolve(spanOf(degrees, 2 ** 35 / degrees.to ** 3)),
  async run(_, part) {
    const { firstIrreducible, smallestPentanomial, trinomials } = await import("@lutsmith/gf2");
    const { from, to } = intervalOf(part);
    return Array.from({ length: to - from }, (_row, k) => from + k).map((degree) => ({
      degree,
      trinomials: trinomials(degree),
      pentanomial: smallestPentanomial(degree) ?? null,
      first: firstIrreducible(degree),
    }));
  },
  merge: (a, b) => a.concat(b),
  json: (rows) => ({ rows }),
  print(rows) {
    const cells = rows.map(({ degree, trinomials, pentanomial, first }) => [
      `${degree}`,
      trinomials.join(" ") || "-",
      pentanomial?.join() ?? "-",
      first.join(),
    ]);
    printTable([["n", "k in n,k,0", "smallest pentanomial", "first irreducible"], ...cells]);
  },
};

export const pentanomialCount: ShownJob<{ readonly degree: number }, bigint> = {
  span({ degree }) {
    checkWhole("the degree", degree, 1, MAX_DEGREE);
    return Promise.resolve(spanOf({ from: 1, to: degree }, 2 ** 25 / degree ** 3));
  },
  run: async ({ degree }, part) =>
    BigInt((await import("@lutsmith/gf2")).countPentanomials(degree, intervalOf(part))),
  merge: (a, b) => a + b,
  json: (count, { degree }) => ({ degree, count }),
  print(count) {
    print(`${count}`);
  },
};

function spanOf({ from, to }: Interval, chunkSize: number): Span & { chunkSize: bigint } {
  checkWhole("the first degree", from, 1, MAX_DEGREE);
  checkWhole("the last degree", to - 1, 0, MAX_DEGREE);
  return { from: BigInt(from), to: BigInt(to), chunkSize: BigInt(Math.ceil(chunkSize)) };
}

function intervalOf({ from, to }: Span): Interval {
  return { from: Number(from), to: Number(to) };
}
