import { Manager } from "@lutsmith/dd";
import { printTable, printTarget } from "../table.js";

const { atan, cos, hypot, log, sin, sqrt } = Math;

type Row = readonly [
  formula: string,
  f: (x: number, y: number) => number,
  mtbdd: number,
  bmd: number,
  evbdd: number,
];

// Node counts from Table 3 of Nagayama and Sasao, "Representations of two-variable elementary
// functions using EVMDDs and their applications to function generators".
const TABLE_3: readonly Row[] = [
  ["sqrt(x^2+y^2)", hypot, 12969, 25084, 2566],
  ["atan(x/(y+1))", (x, y) => atan(x / (y + 1)), 8997, 26158, 3134],
  ["ln(x+1)*sin(y)", (x, y) => log(x + 1) * sin(y), 9776, 25994, 3444],
  ["sqrt(x)*sin(y)", (x, y) => sqrt(x) * sin(y), 11543, 26542, 3483],
  ["sin(sqrt(x^2+y^2))", (x, y) => sin(hypot(x, y)), 11521, 27858, 4013],
  ["sin(x*y)", (x, y) => sin(x * y), 11282, 21746, 3789],
  ["x/(y+1)", (x, y) => x / (y + 1), 9664, 25878, 3162],
  ["x*y/sqrt(x^2+y^2)", (x, y) => (x * y) / (hypot(x, y) || 1), 9325, 23634, 2269],
  ["wave rings", (x, y) => cos(hypot(x, y)) / sqrt(x * x + y * y + 0.25), 17423, 27691, 5047],
];

const BITS = 8;
const ONE = 2 ** BITS;

function siftedNodes(kind: "mtbdd" | "bmd" | "evbdd", table: readonly number[]): number {
  const manager = new Manager({ variables: 2 * BITS });
  const diagram = manager[kind].fromTable(table);
  manager.sift({ converge: true });
  if (diagram.toTable().some((value, index) => value !== table[index])) {
    throw new Error(`sifting changed the values of a diagram of kind ${kind}`);
  }
  return diagram.nodeCount();
}

/** Node counts of nine functions of two 8-bit fractions, rounded to nearest and sifted. */
export function elementaryFunctions(): void {
  const counts = TABLE_3.map(([, f, mtbdd, bmd, evbdd]) => {
    const table = Array.from({ length: ONE * ONE }, (_, index) =>
      Math.round(f((index >> BITS) / ONE, (index % ONE) / ONE) * ONE),
    );
    return {
      MTBDD: siftedNodes("mtbdd", table),
      "paper's MTBDD": mtbdd,
      BMD: siftedNodes("bmd", table),
      "paper's BMD": bmd,
      EVBDD: siftedNodes("evbdd", table),
      "paper's EVBDD": evbdd,
    };
  });
  const totals: Record<string, number> = {};
  for (const [column, nodes] of counts.flatMap((row) => Object.entries(row))) {
    totals[column] = (column in totals ? totals[column] : 0) + nodes;
  }
  printTable("Nodes after sifting", [
    ...counts.map((row, at) => ({ function: TABLE_3[at][0], ...row })),
    { function: "all", ...totals },
  ]);
  printTarget("EVBDD nodes against the paper's", totals.EVBDD / totals["paper's EVBDD"], 1);
}
