import fc from "fast-check";
import { expect, test } from "vitest";
import { decompose, estimateLuts, mapToLuts, minimize } from "../src/index.js";
import {
  countOnes,
  evaluateNetwork,
  evaluateRows,
  expectTable,
  logicOf,
  range,
  tableOf,
  tables,
} from "./functions.js";

test("the search finds a hidden bound set", () => {
  const table = tableOf(6, (x) => {
    const [a, b, c, d, e, f] = range(6).map((at) => (x >> (5 - at)) & 1);
    return `${a + c + f >= 2 ? b ^ d : d & e}`;
  });
  const { bound, columns } = decompose(logicOf(table), { bound: 3 });
  expect([bound.toSorted(), columns]).toEqual([[0, 2, 5], 2]);
});

test("don't-cares merge columns", () => {
  const columnsOf = (values: string) =>
    decompose(logicOf(tableOf(3, (x) => values[x])), { bound: [0, 1] }).columns;
  expect([columnsOf("00010111"), columnsOf("000101-1")]).toEqual([3, 2]);
});

test("the two halves give the truth table", () => {
  const property = fc.property(tables(6, 3), fc.nat(), (table, choice) => {
    const { bound, free, inner, outer } = decompose(logicOf(table), {
      bound: 1 + (choice % table.inputs),
    });
    const rows = minimize(outer).rows();
    expectTable(table, (point) => {
      const code = evaluateRows(inner.rows(), inner.outputs, bound.map((at) => point[at]).join(""));
      return evaluateRows(rows, outer.on.outputs, free.map((at) => point[at]).join("") + code);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("LUTs keep the truth table and their size", () => {
  const property = fc.property(tables(6, 3), fc.integer({ min: 2, max: 6 }), (table, lutInputs) => {
    const { network } = mapToLuts(logicOf(table), { lutInputs });
    expectTable(table, (point) => evaluateNetwork(network, point));
    for (const { terms } of network.gates) {
      expect(new Set(terms.flat().map((literal) => literal >> 1)).size).toBeLessThanOrEqual(
        lutInputs,
      );
    }
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});

test("the parity of ten bits takes three LUTs of four inputs, and a small function one an output", () => {
  const parity = tableOf(10, (x) => `${x.toString(2).replaceAll("0", "").length % 2}`);
  expect(mapToLuts(logicOf(parity), { lutInputs: 4 }).luts).toBe(3);
  expect(estimateLuts(logicOf(countOnes(3)), { lutInputs: 4 })).toBe(2);
});
