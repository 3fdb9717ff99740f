import { describe, expect, test } from "vitest";
import { InputError, Manager } from "../src/index.js";
import { allFunctions, maskOf, range, tableOf } from "./support.js";

// A set is a number of three bits with variable 0 on top, and a family has a bit for each set.
const BIT = [4, 2, 1];
const MEMBERS = range(256).map((mask) => range(8).filter((set) => (mask >> set) & 1));
const familyOf = (sets) => sets.reduce((mask, set) => mask | (1 << set), 0);
const variablesOf = (set) => range(3).filter((variable) => set & BIT[variable]);
const setOf = (variables) => variables.reduce((set, variable) => set | BIT[variable], 0);
const pairwise = (f, g, operator) =>
  MEMBERS[f].reduce((mask, a) => MEMBERS[g].reduce((m, b) => m | (1 << operator(a, b)), mask), 0);
const join = (f, g) => pairwise(f, g, (a, b) => a | b);
const divide = (f, g) =>
  familyOf(MEMBERS[255].filter((q) => MEMBERS[g].every((b) => !(q & b) && (f >> (q | b)) & 1)));
const related = (f, g, test) =>
  familyOf(MEMBERS[f].filter((a) => MEMBERS[g].some((b) => test(a, b))));

describe("all families over three variables, in another order than declared", () => {
  const { manager, functions } = allFunctions([2, 0, 1]);
  const families = MEMBERS.map((sets) => manager.zdd.fromSets(sets.map(variablesOf)));
  const masks = new Map(families.map((family, mask) => [family.id, mask]));
  const maskOfZdd = (family) => masks.get(family.id);

  test.each([
    ["union", (f, g) => f | g],
    ["intersect", (f, g) => f & g],
    ["difference", (f, g) => f & ~g],
    ["symmetricDifference", (f, g) => f ^ g],
    ["join", join],
    ["meet", (f, g) => pairwise(f, g, (a, b) => a & b)],
    ["divide", divide],
    ["remainder", (f, g) => f & ~join(divide(f, g), g)],
    ["supersetsOf", (f, g) => related(f, g, (a, b) => (a & b) === b)],
    ["subsetsOf", (f, g) => related(f, g, (a, b) => (a & b) === a)],
  ])("%s of every pair", (name, expected) => {
    const seconds = range(256).slice(name === "divide" || name === "remainder" ? 1 : 0);
    const failures = range(256).filter((f) =>
      manager.scope(() =>
        seconds.some((g) => maskOfZdd(families[f][name](families[g])) !== expected(f, g)),
      ),
    );
    expect(failures).toEqual([]);
  });

  test("members, counts, extremes and conversions agree with the lists", () => {
    const weights = [3, -1, 2];
    const weigh = (variables) => variables.reduce((sum, variable) => sum + weights[variable], 0);
    families.forEach((family, mask) => {
      const sets = MEMBERS[mask];
      expect([...family.sets()].map(setOf).sort()).toEqual(sets);
      expect(family.count()).toBe(BigInt(sets.length));
      expect(maskOf((set) => family.has(variablesOf(set)))).toBe(mask);
      expect(maskOfZdd(family.minimal())).toBe(
        mask & ~related(mask, mask, (a, b) => a !== b && (a & b) === b),
      );
      expect(maskOfZdd(family.maximal())).toBe(
        mask & ~related(mask, mask, (a, b) => a !== b && (a & b) === a),
      );
      expect(family.toBdd().equals(functions[mask])).toBe(true);
      expect(maskOfZdd(manager.zdd.from(functions[mask]))).toBe(mask);
      expect(maskOfZdd(manager.zdd.fromTable(tableOf(mask)))).toBe(mask);
      const least = Math.min(...sets.map(variablesOf).map(weigh));
      expect(mask === 0 ? Infinity : weigh(family.lightest(weights))).toBe(least);
      BIT.forEach((bit, variable) => {
        expect(
          [family.containing(variable), family.lacking(variable), family.toggle(variable)].map(
            maskOfZdd,
          ),
        ).toEqual(
          [
            sets.filter((set) => set & bit),
            sets.filter((set) => !(set & bit)),
            sets.map((set) => set ^ bit),
          ].map(familyOf),
        );
      });
    });
  });

  test("division by the empty family is refused", () => {
    expect(() => families[5].divide(manager.zdd.empty)).toThrow(InputError);
  });
});

test("combinations and power sets have their known sizes", () => {
  const manager = new Manager({ variables: 100 });
  expect(manager.zdd.combinations(50).count()).toBe(100891344545564193334812497256n);
  expect(manager.zdd.combinations(50).nodeCount()).toBe(50 * 51 + 2);
  expect(range(6).map((size) => manager.zdd.combinations(size, [9, 3, 5, 7]).count())).toEqual([
    1n,
    4n,
    6n,
    4n,
    1n,
    0n,
  ]);
  expect(manager.zdd.powerSet().count()).toBe(2n ** 100n);
});

test("samples are uniform", () => {
  const family = new Manager({ variables: 3 }).zdd.fromSets([[], [0], [0, 1], [0, 2], [0, 1, 2]]);
  const samples = family.samples({ seed: 1 });
  const counts = new Map();
  for (const set of range(5000).map(() => setOf(samples.next().value))) {
    counts.set(set, (counts.get(set) ?? 0) + 1);
  }
  expect(counts.size).toBe(5);
  for (const count of counts.values()) expect(Math.abs(count - 1000)).toBeLessThan(120);
});
