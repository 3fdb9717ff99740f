import { describe, expect, test } from "vitest";
import { LimitError, Manager } from "../src/index.js";
import { allFunctions, bitsOf, indexOf, maskOf, range, tableOf } from "./support.js";

const at = (mask, index) => (mask >> index) & 1;
const BIT = [4, 2, 1];
const SUBSETS = range(8).map((set) => range(3).filter((variable) => set & BIT[variable]));
const cubeMask = (cube) =>
  maskOf((index) => [...cube].every(([v, value]) => bitsOf(index, 3)[v] === value));
const existsMask = (mask, variables) => {
  const free = variables.reduce((bits, variable) => bits | BIT[variable], 0);
  return maskOf((index) =>
    range(8).some((other) => ((other ^ index) & ~free) === 0 && at(mask, other)),
  );
};
const supportOf = (mask) => range(3).filter((variable) => existsMask(mask, [variable]) !== mask);

describe("all functions of three variables, in another order than declared", () => {
  const order = [2, 0, 1];
  const { manager, functions } = allFunctions(order);
  const masks = new Map(functions.map((f, mask) => [f.id, mask]));
  const maskOfBdd = (f) => masks.get(f.id);
  /** The pairs of functions that fail a check. */
  const failures = (check) =>
    range(256).flatMap((f) =>
      manager.scope(() =>
        range(256)
          .filter((g) => !check(f, g))
          .map((g) => [f, g]),
      ),
    );

  test("tables, values, counts, supports and solutions agree with the truth table", () => {
    expect(masks.size).toBe(256);
    functions.forEach((f, mask) => {
      const ones = range(8).filter((index) => at(mask, index));
      expect([...f.toTable()]).toEqual(tableOf(mask));
      expect(maskOf((index) => f.evaluate(bitsOf(index, 3)))).toBe(mask);
      expect(maskOfBdd(f.not())).toBe(255 - mask);
      expect(f.count()).toBe(BigInt(ones.length));
      expect(f.support()).toEqual(supportOf(mask));
      expect(f.count(f.support()) << BigInt(3 - f.support().length)).toBe(BigInt(ones.length));
      expect([...f.solutions()].map(indexOf).sort()).toEqual(ones);
      expect(mask === 0 ? f.pick() === undefined : ones.includes(indexOf(f.pick()))).toBe(true);
      expect([f.isFalse, f.isTrue]).toEqual([mask === 0, mask === 255]);
    });
  });

  test.each([
    ["and", (f, g) => f & g],
    ["or", (f, g) => f | g],
    ["xor", (f, g) => f ^ g],
    ["nand", (f, g) => ~(f & g)],
    ["nor", (f, g) => ~(f | g)],
    ["xnor", (f, g) => ~(f ^ g)],
    ["andNot", (f, g) => f & ~g],
    ["implies", (f, g) => ~f | g],
  ])("%s of every pair", (name, expected) => {
    expect(
      failures((f, g) => maskOfBdd(functions[f][name](functions[g])) === (expected(f, g) & 255)),
    ).toEqual([]);
  });

  test("entails and intersects of every pair", () => {
    expect(failures((f, g) => functions[f].entails(functions[g]) === ((f & ~g) === 0))).toEqual([]);
    expect(failures((f, g) => functions[f].intersects(functions[g]) === ((f & g) !== 0))).toEqual(
      [],
    );
  });

  test("ite of every pair, with each special third operand and a varying one", () => {
    const check = (f, g) =>
      [0, 255, f, 255 - f, 255 - g, (f * 31 + g * 17) & 255].every(
        (h) => maskOfBdd(functions[f].ite(functions[g], functions[h])) === ((f & g) | (~f & h)),
      );
    expect(failures(check)).toEqual([]);
  });

  test("quantification and the relational product", () => {
    const exists = SUBSETS.map((set) => range(256).map((mask) => existsMask(mask, set)));
    SUBSETS.forEach((set, index) => {
      expect(functions.map((f) => maskOfBdd(f.exists(set)))).toEqual(exists[index]);
      expect(functions.map((f) => 255 - maskOfBdd(f.forAll(set))).reverse()).toEqual(exists[index]);
    });
    const check = (f, g) => {
      const index = (f + g * 3 + (g >> 3)) % 8;
      return (
        maskOfBdd(functions[f].andExists(functions[g], SUBSETS[index])) === exists[index][f & g]
      );
    };
    expect(failures(check)).toEqual([]);
  });

  test("compose replaces two variables at once", () => {
    const check = (f, g) => {
      const h = (f + g * 5) & 255;
      const expected = maskOf((index) => at(f, at(g, index) * 4 + (index & 2) + at(h, index)));
      return maskOfBdd(functions[f].compose({ a: functions[g], c: functions[h] })) === expected;
    };
    expect(failures(check)).toEqual([]);
  });

  test("rename follows every mapping, and cofactor every partial assignment", () => {
    for (const code of range(27)) {
      const digits = [code % 3, Math.floor(code / 3) % 3, Math.floor(code / 9)];
      const fixed = new Map(digits.map((digit, v) => [v, digit]).filter(([, digit]) => digit < 2));
      const image = (point) =>
        range(256).map((mask) => maskOf((index) => at(mask, indexOf(point(bitsOf(index, 3))))));
      expect(functions.map((f) => maskOfBdd(f.rename(new Map(digits.entries()))))).toEqual(
        image((bits) => digits.map((variable) => bits[variable])),
      );
      expect(functions.map((f) => maskOfBdd(f.cofactor(fixed)))).toEqual(
        image((bits) => bits.map((bit, variable) => fixed.get(variable) ?? bit)),
      );
    }
  });

  test("constrain takes the value at the nearest point of the care set", () => {
    const distance = range(8).map((bits) =>
      indexOf(order.map((variable) => (bits & BIT[variable]) > 0)),
    );
    const nearest = range(256).map((care) =>
      range(8).map(
        (index) =>
          range(8)
            .filter((p) => at(care, p))
            .sort((p, q) => distance[p ^ index] - distance[q ^ index])[0],
      ),
    );
    const check = (f, care) =>
      maskOfBdd(functions[f].constrain(functions[care])) ===
      (care && maskOf((index) => at(f, nearest[care][index])));
    expect(failures(check)).toEqual([]);
  });

  test("restrict agrees on the care set and adds no variable", () => {
    const supports = range(256).map(supportOf);
    const check = (f, care) => {
      const result = maskOfBdd(functions[f].restrict(functions[care]));
      return ((result ^ f) & care) === 0 && supports[result].every((v) => supports[f].includes(v));
    };
    expect(failures(check)).toEqual([]);
  });

  test("covers are exact, prime and irredundant for every set of don't-cares", () => {
    const union = (list) => list.reduce((all, mask) => all | mask, 0);
    const check = (on, free) => {
      if (on & free) return true;
      const cubes = functions[on].cover({ dontCare: functions[free] });
      const parts = cubes.map(cubeMask);
      const allowed = (mask) => (mask & ~(on | free)) === 0;
      const prime = (cube) =>
        [...cube.keys()].every((v) => !allowed(cubeMask([...cube].filter(([w]) => w !== v))));
      const needed = (_, index) => (on & ~union(parts.toSpliced(index, 1))) !== 0;
      return (
        (on & ~union(parts)) === 0 &&
        allowed(union(parts)) &&
        cubes.every(prime) &&
        parts.every(needed)
      );
    };
    expect(failures(check)).toEqual([]);
  });
});

test("counts are exact past 2^53", () => {
  const manager = new Manager({ variables: 200 });
  expect(manager.or(manager.variables()).count()).toBe(2n ** 200n - 1n);
});

test("samples are uniform over solutions, not over paths, and repeat for a seed", () => {
  const manager = new Manager({ variables: 4 });
  const [a, b, c, d] = manager.variables();
  const f = a.or(manager.and([b, c, d]));
  const draw = (seed, count) => {
    const stream = f.samples({ seed });
    return range(count).map(() => indexOf(stream.next().value));
  };
  const drawn = draw(1, 9000);
  const counts = range(16).map((index) => drawn.filter((each) => each === index).length);
  expect(counts.slice(0, 7)).toEqual([0, 0, 0, 0, 0, 0, 0]);
  // The 99.9% point of chi-squared with eight degrees of freedom is 26.1.
  expect(counts.slice(7).reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(
    26.1,
  );
  expect(draw(1, 20)).toEqual(drawn.slice(0, 20));
  expect(draw(2, 20)).not.toEqual(drawn.slice(0, 20));
  expect([...manager.false.samples()]).toEqual([]);
});

test("solutions follow the order of the list, and go on through reordering and release", () => {
  const manager = new Manager({ variables: ["a", "b", "c", "unused"] });
  const f = manager.variable("a").and(manager.variable("b").xor(manager.variable("c")));
  const found = [];
  for (const solution of f.solutions(["c", "b", "a"])) {
    found.push(indexOf(solution));
    f.dispose();
    manager.setOrder(["c", "a"]);
  }
  expect(found).toEqual([0b101, 0b011]);
});

test("an expression names the variables", () => {
  const manager = new Manager({ variables: ["a", "b", "c"] });
  const [a, b, c] = manager.variables();
  expect(a.andNot(b).or(c).toExpression()).toBe("a & !b | c");
  expect([manager.true.toExpression(), manager.false.toExpression()]).toEqual(["1", "0"]);
});

test("a cover past its limit is refused without being listed", () => {
  const manager = new Manager({ variables: 80 });
  const parity = manager.variables().reduce((sum, x) => sum.xor(x));
  expect(parity.nodeCount()).toBe(81);
  expect(() => parity.cover()).toThrow(LimitError);
});

test.each([52, 53, 54, 55])("counts over %i variables are exact to the last solution", (size) => {
  const manager = new Manager({ variables: size });
  const any = manager.or(manager.variables());
  expect(() => any.count(range(size - 2))).toThrow("which is not in the list");
  expect([any.count(), any.not().count()]).toEqual([2n ** BigInt(size) - 1n, 1n]);
});
