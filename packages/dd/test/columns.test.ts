import { expect, test } from "vitest";
import {
  columnMultiplicities,
  columnMultiplicity,
  decompositionChart,
  InputError,
  Manager,
} from "../src/index.js";
import { randomSource, range, shuffled } from "./support.js";

/** The fewest classes of compatible columns, by trying every partition. `null` is a don't-care. */
function fewestClasses(columns, classes = []) {
  if (columns.length === 0) return classes.length;
  const [column, ...rest] = columns;
  const fits = (other) =>
    column.every((v, at) => v === null || other[at] === null || v === other[at]);
  const joined = classes.flatMap((members, at) =>
    members.every(fits) ? [classes.with(at, [...members, column])] : [],
  );
  return Math.min(...[...joined, [...classes, [column]]].map((each) => fewestClasses(rest, each)));
}

const CASES = ["bdd", "mtbdd", "evbdd", "bmd"].flatMap((kind) =>
  range(8).map((seed) => [kind, seed]),
);

test.each(CASES)(
  "a %s chart has the fewest columns and rebuilds its functions, seed %i",
  (kind, seed) => {
    const below = randomSource(seed);
    const manager = new Manager({ variables: 5 });
    const variables = shuffled(range(5), below);
    const tables = range(1 + (seed % 2)).map(() =>
      range(32).map(() => (below(8) < seed ? null : below(kind === "bdd" ? 2 : 3))),
    );
    const factory = kind === "bdd" ? manager : manager[kind];
    const outputs = tables.map((table) =>
      factory.fromTable(
        table.map((v) => v ?? 1),
        variables,
      ),
    );
    const dontCare = tables.map((table) =>
      manager.fromTable(
        table.map((v) => v === null),
        variables,
      ),
    );
    const bound = variables.slice(0, 3);
    const expected = fewestClasses(
      range(8).map((at) => tables.flatMap((t) => t.slice(4 * at, 4 * at + 4))),
    );

    const { columns, isMinimum } = decompositionChart(outputs, bound, { dontCare });
    expect([columns.length, isMinimum]).toEqual([expected, true]);
    expect(columnMultiplicity(outputs, bound, { dontCare })).toBe(expected);
    for (const at of range(8)) {
      const owners = columns.filter((column) => column.when.toTable(bound)[at]);
      expect(owners).toHaveLength(1);
      tables.forEach((table, output) => {
        const wanted = table.slice(4 * at, 4 * at + 4);
        const [values, free] = [owners[0].outputs, owners[0].dontCares].map((list) =>
          list[output].toTable(variables.slice(3)),
        );
        expect(
          wanted.map((v, row) => (v === null ? null : free[row] ? "free" : values[row])),
        ).toEqual(wanted);
      });
    }
    manager.setOrder(variables);
    expect(columnMultiplicities(outputs, { dontCare })[3]).toBe(expected);
  },
);

test("a count of ones has one more column than bound variables", () => {
  const manager = new Manager({ variables: 30 });
  const sum = manager.evbdd.weightedSum(range(30).map(() => 1));
  expect(columnMultiplicities(sum)).toEqual(range(31).map((bound) => bound + 1));
  expect(
    columnMultiplicity(
      range(5).map((bit) => sum.bit(bit)),
      [29, 3, 17, 8],
    ),
  ).toBe(5);
  expect(sum.bit(0).widths()).toEqual([1, ...range(30).map(() => 2)]);
  expect(() => columnMultiplicity([sum, manager.true], [0])).toThrow(InputError);
});
