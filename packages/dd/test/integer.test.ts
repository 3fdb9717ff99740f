import { describe, expect, test } from "vitest";
import { InputError, LimitError, Manager } from "../src/index.js";
import { allFunctions, bitsOf, randomSource, range, shuffled, tableOf } from "./support.js";

const KINDS = ["mtbdd", "bmd", "evbdd"];
const values = (diagram) => [...diagram.toTable()];

describe.each(KINDS)("%s", (kind) => {
  test("every operation agrees with tables, under any order", () => {
    for (const seed of range(60)) {
      const below = randomSource(seed);
      const manager = new Manager({ variables: 4 });
      manager.setOrder(shuffled(range(4), below));
      const spread = [2, 7, 2 ** 24][seed % 3];
      const [s, t] = range(2).map(() => range(16).map(() => below(spread) - (spread >> 1)));
      const [f, g] = [s, t].map((table) => manager[kind].fromTable(table));
      const expectTable = (diagram, valueAt) => {
        const table = range(16).map((index) => Number(valueAt(s[index], t[index], index)) + 0);
        expect(values(diagram)).toEqual(table);
        expect(
          diagram.equals(
            (diagram.kind === "bdd" ? manager : manager[diagram.kind]).fromTable(table),
          ),
        ).toBe(true);
      };
      expect(range(16).map((index) => f.evaluate(bitsOf(index, 4)))).toEqual(s);
      expect(f.range()).toEqual({ min: Math.min(...s), max: Math.max(...s) });
      expectTable(f.add(g), (a, b) => a + b);
      expectTable(f.subtract(g), (a, b) => a - b);
      expectTable(f.multiply(g), (a, b) => a * b);
      expectTable(f.multiply(-3).add(2 ** 40), (a) => 2 ** 40 - 3 * a);
      expectTable(f.negate(), (a) => -a);
      expectTable(f.min(g), (a, b) => Math.min(a, b));
      expectTable(f.max(g), (a, b) => Math.max(a, b));
      expectTable(f.max(0), (a) => Math.max(a, 0));
      expectTable(
        f.map((a) => a % 3),
        (a) => a % 3,
      );
      expectTable(
        f.combine(g, (a, b) => a & ~b),
        (a, b) => a & ~b,
      );
      expectTable(f.atLeast(g), (a, b) => a >= b);
      expectTable(f.atMost(s[3]), (a) => a <= s[3]);
      expectTable(f.equalTo(g), (a, b) => a === b);
      expectTable(f.bit(1), (a) => (a >> 1) & 1);
      expectTable(manager[kind].ite(g.atLeast(0), f, 5), (a, b) => (b >= 0 ? a : 5));
      expectTable(f.cofactor({ x0: 1, x2: 0 }), (_a, _b, index) => s[(index | 8) & ~2]);
      expectTable(f.sumOver([1]), (_a, _b, index) => s[index | 4] + s[index & ~4]);
      for (const other of KINDS) expectTable(manager[other].from(f), (a) => a);
    }
  });

  test("every Boolean function of three variables converts there and back", () => {
    const { manager, functions } = allFunctions([1, 2, 0]);
    functions.forEach((f, mask) => {
      const converted = manager[kind].from(f);
      expect(values(converted)).toEqual(tableOf(mask));
      expect(converted.equalTo(1).equals(f)).toBe(true);
    });
  });

  test("steps give the same diagram as their table, whatever the order of the bits", () => {
    for (const seed of range(40)) {
      const below = randomSource(seed);
      const manager = new Manager({ variables: 6 });
      const bits = shuffled(range(6), below);
      const starts = range(64).filter((index) => index === 0 || below(6) === 0);
      const heights = starts.map(() => below(9) - 4);
      const table = range(64).map(
        (index) => heights[starts.findLastIndex((start) => start <= index)],
      );
      const f = manager[kind].fromSteps(starts, heights, bits);
      expect([...f.toTable(bits)]).toEqual(table);
      expect(f.equals(manager[kind].fromTable(table, bits))).toBe(true);
    }
  });

  test("sums of weights and of bits", () => {
    const manager = new Manager({ variables: ["a", "b"] });
    expect(values(manager[kind].weightedSum({ b: -5, a: 3 }))).toEqual([0, -5, 3, -2]);
    expect(values(manager[kind].fromBits(manager.variables()))).toEqual([0, 2, 1, 3]);
    expect(values(manager[kind].variable("b"))).toEqual([0, 1, 0, 1]);
  });

  test("a value is exact or refused", () => {
    const factory = new Manager({ variables: 1 })[kind];
    const large = factory.fromTable([2 ** 53 - 1, 2 ** 53 - 2]);
    expect(values(large.negate())).toEqual([1 - 2 ** 53, 2 - 2 ** 53]);
    expect(() => large.add(1)).toThrow(LimitError);
    expect(() => large.multiply(large)).toThrow(LimitError);
    expect(() => factory.fromTable([0.5, 1])).toThrow(InputError);
    expect(() => factory.fromTable([1, 2, 3])).toThrow("has 2 values, not 3");
    expect(() => factory.fromSteps([0, 2], [1, 2])).toThrow("below 2^1");
    expect(() => factory.fromSteps([1], [1])).toThrow("must start at 0");
  });
});

test.each(["mtbdd", "evbdd"])("%s: steps over 53 variables need no table", (kind) => {
  const starts = [0, 1, 2 ** 31 + 5, 2 ** 52 + 12345, 2 ** 53 - 1];
  const f = new Manager({ variables: 53 })[kind].fromSteps(starts, range(5));
  const valueAt = (index) => f.evaluate([...index.toString(2).padStart(53, "0")].map(Number));
  expect(starts.map(valueAt)).toEqual([0, 1, 2, 3, 4]);
  expect(starts.slice(1).map((start) => valueAt(start - 1))).toEqual([0, 1, 2, 3]);
});

test("a cut lists the distinct rows of the table in order, an EVBDD's up to a constant", () => {
  const below = randomSource(5);
  const table = range(64).map((index) => ((index >> 3) % 3) + below(2));
  const manager = new Manager({ variables: 6 });
  for (const kind of ["mtbdd", "evbdd"]) {
    const f = manager[kind].fromTable(table);
    for (const level of range(7)) {
      const size = 64 >> level;
      const rows = range(1 << level).map((row) => table.slice(row * size, (row + 1) * size));
      const distinct = new Set(
        rows.map((row) => row.map((v) => v - (kind === "evbdd" ? row[0] : 0)).join()),
      );
      expect(f.cut(level).map((g) => g.toTable(range(6).slice(level)).join())).toEqual([
        ...distinct,
      ]);
      expect(f.widths()[level]).toBe(distinct.size);
    }
  }
});

test("walking an EVBDD shows its weights", () => {
  const f = new Manager({ variables: 3 }).evbdd.weightedSum([4, 0, 1]).add(10);
  expect([f.offset, f.topVariable, f.level, f.highWeight]).toEqual([10, 0, 0, 4]);
  expect([f.high.offset, f.high.topVariable, f.high.high.value]).toEqual([14, 2, 15]);
  expect(f.low.nodeId).toBe(f.high.nodeId);
  expect(f.low.id).not.toBe(f.high.id);
  expect(f.high.withoutOffset().equals(f.low.withoutOffset())).toBe(true);
  expect(f.children(2).map((child) => child.offset)).toEqual([10, 11]);
  expect([f.low.low.level, f.nodeCount()]).toEqual([3, 3]);
});

test("a 50-bit number stays linear as an EVBDD, as a BMD and in a comparison", () => {
  const manager = new Manager({ variables: 50, maxNodes: 5000 });
  const x = manager.evbdd.weightedSum(range(50).map((bit) => 2 ** (49 - bit)));
  expect(x.nodeCount()).toBe(51);
  expect(manager.evbdd.from(manager.bmd.from(x)).equals(x)).toBe(true);
  expect(x.atMost(123456789012345).count()).toBe(123456789012346n);
});

test("a BMD multiplies two 20-bit numbers in quadratic space", () => {
  const manager = new Manager({ variables: 40 });
  const word = (first) =>
    manager.bmd.weightedSum(new Map(range(20).map((bit) => [first + bit, 2 ** (19 - bit)])));
  const product = word(0).multiply(word(20));
  expect(product.evaluate([...bitsOf(987654, 20), ...bitsOf(456789, 20)])).toBe(987654 * 456789);
  expect(product.nodeCount()).toBeLessThan(500);
});
