import fc from "fast-check";
import { expect, test } from "vitest";
import {
  Cover,
  findDifference,
  mapToLuts,
  mapToPal,
  minimize,
  minimizeWithPhases,
  readPla,
} from "../src/index.js";
import { smallestCovering } from "../src/minimize/exact.js";
import {
  bitsOf,
  countOnes,
  evaluateRows,
  expectTable,
  logicOf,
  matches,
  range,
  type Table,
  tableOf,
  tables,
} from "./functions.js";

/** The fewest sets that hold all the items, by trying every choice. */
function fewestSets(items: string[], sets: string[][]): number {
  const fits = (left: string[], count: number): boolean =>
    left.length === 0 ||
    (count > 0 &&
      sets.some(
        (set) =>
          set.includes(left[0]) &&
          fits(
            left.filter((item) => !set.includes(item)),
            count - 1,
          ),
      ));
  return range(items.length + 1).find((count) => fits(items, count)) ?? NaN;
}

function fewestTerms({ inputs, values }: Table) {
  const sets = range(3 ** inputs).map((code) => {
    const cube = code.toString(3).padStart(inputs, "0").replaceAll("2", "-");
    const points = range(2 ** inputs).filter((x) => matches(cube, bitsOf(x, inputs)));
    const fed = range(values[0].length).filter((at) => points.every((x) => values[x][at] !== "0"));
    return points.flatMap((x) => fed.map((at) => `${x} ${at}`));
  });
  const ones = values.flatMap((value, x) =>
    [...value].flatMap((bit, at) => (bit === "1" ? `${x} ${at}` : [])),
  );
  return fewestSets(
    ones,
    sets.filter(
      (set) =>
        !sets.some((big) => big.length > set.length && set.every((item) => big.includes(item))),
    ),
  );
}

test("every effort keeps the truth table", () => {
  const efforts = fc.constantFrom("quick", "normal", "high", "exact");
  const property = fc.property(tables(6, 4), efforts, (table, effort) => {
    const cover = minimize(logicOf(table), { effort });
    const rows = cover.rows();
    expectTable(table, (point) => evaluateRows(rows, cover.outputs, point));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("exact mode finds the minimum that brute force does", () => {
  const property = fc.property(tables(4, 2), (table) => {
    expect(minimize(logicOf(table), { effort: "exact" }).size).toBe(fewestTerms(table));
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test("branch and bound finds the minimum from the worst start", () => {
  const row = fc.uniqueArray(fc.nat(11), { minLength: 2, maxLength: 4 });
  const property = fc.property(fc.array(row, { minLength: 10, maxLength: 30 }), (rows) => {
    const found = smallestCovering(rows, 12, range(12));
    const sets = range(12).map((column) =>
      rows.flatMap((each, at) => (each.includes(column) ? `${at}` : [])),
    );
    expect(rows.every((each) => each.some((column) => found.includes(column)))).toBe(true);
    expect(found.length).toBe(fewestSets(range(rows.length).map(String), sets));
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test("three to six ones of nine take C(9, 3) terms, since no two of the lightest points share one", () => {
  const table = tableOf(9, (x) => (/^1{3,6}$/.test(x.toString(2).replaceAll("0", "")) ? "1" : "0"));
  expect(minimize(logicOf(table), { effort: "exact" }).size).toBe(84);
});

test("counting five bits takes the known 31 terms", () => {
  expect(minimize(logicOf(countOnes(5))).size).toBe(31);
});

test("a function whose complement has 2^65 terms needs no complement", () => {
  const on = new Cover(130, 40);
  for (const at of range(65))
    on.add([2 * at, 2 * (at + 65)], [0, 39]).add([2 * at, 2 * (at + 65), (2 * at + 3) % 130], [39]);
  const cover = minimize({ on });
  expect([cover.size, cover.literals]).toEqual([65, 130]);
});

const ADDER_ROWS = range(2 ** 14).map(
  (point) => `${bitsOf(point, 14)} ${bitsOf((point >> 7) + (point & 127), 8)}`,
);

test("the truth table of a 7-bit adder gives the known 6 × 2^7 − 4 × 7 − 5 terms", () => {
  const rows = minimize(readPla(`.i 14\n.o 8\n${ADDER_ROWS.join("\n")}`)).rows();
  expect(rows).toHaveLength(735);
  for (const row of ADDER_ROWS.filter((_, at) => at % 37 === 0)) {
    const [point, sum] = row.split(" ");
    expect(evaluateRows(rows, 8, point)).toBe(sum);
  }
});

test.each([
  ["minimize", minimize],
  ["mapToLuts", mapToLuts],
  ["mapToPal", mapToPal],
])("%s reports progress, and stops when that aborts it", (_, work) => {
  const long = readPla(`.i 14\n.o 8\n${ADDER_ROWS.filter((_, at) => at % 7 < 2).join("\n")}`);
  const controller = new AbortController();
  const onProgress = (task: string) => {
    controller.abort(new Error(`stopped in ${task}`));
  };
  const logic = work === minimize ? long : logicOf(tableOf(4, (x) => (x % 3 ? "1" : "0")));
  expect(() => work(logic, { terms: 3, signal: controller.signal, onProgress })).toThrow(
    /stopped in (minimising|mapping)/,
  );
});

test("two rows that disagree are found in a long table", () => {
  const rows = [...ADDER_ROWS, "00000100000011 00000111"];
  expect(() => readPla(`.i 14\n.o 8\n.type fr\n${rows.join("\n")}`)).toThrow(
    /16388[^]*263|263[^]*16388/,
  );
});

test("what an fr file leaves out is open", () => {
  expect(minimize(readPla(".i 3\n.o 1\n.type fr\n011 1\n010 0\n")).rows()).toEqual(["--1 1"]);
});

test("a constant output stays constant", () => {
  const rows = minimize(readPla(".i 1\n.o 6\n0 110100\n1 100010\n")).rows();
  expect(["0", "1"].map((point) => evaluateRows(rows, 6, point))).toEqual(["110100", "100010"]);
});

test("a wrong cover is shown a point where it is wrong", () => {
  const [on, off] = [Cover.from(2, 1, ["1- 1"]), Cover.from(2, 1, ["01 1"])];
  expect(findDifference({ on }, Cover.from(2, 1, ["10 1"]))).toEqual({
    input: "11",
    output: 0,
    expected: true,
  });
  const large = Cover.from(2, 1, ["1- 1", "-1 1"]);
  for (const logic of [{ on }, { on, off }]) {
    expect(findDifference(logic, large)).toEqual({ input: "01", output: 0, expected: false });
  }
  expect(findDifference({ on, dontCare: off }, large)).toBeUndefined();
});

test("phase choice makes a wide OR one term, and keeps any truth table", () => {
  const or = minimizeWithPhases(logicOf(tableOf(5, (x) => (x ? "1" : "0"))));
  expect([or.cover.rows(), or.inverted]).toEqual([["00000 1"], [true]]);
  const property = fc.property(tables(5, 3), (table) => {
    const { cover, inverted } = minimizeWithPhases(logicOf(table));
    const flipped = (bits: string) =>
      inverted.map((flip, at) => Number(bits[at]) ^ Number(flip)).join("");
    expectTable(table, (point) => flipped(evaluateRows(cover.rows(), cover.outputs, point)));
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});
