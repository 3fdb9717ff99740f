import { describe, expect, test } from "vitest";
import { fromDddmp, InputError, LimitError, load, Manager, save, toDddmp } from "../src/index.js";
import { pairs, randomSource, range, shuffled } from "./support.js";

const NAMES = ["a", "b", "é", "d", "変数", "f"];
const POINTS = range(64);
const zip = (operator) => (f, g) => f.map((value, at) => operator(value, g[at]));
const INTEGER_STEPS = [
  [(f, g) => f.add(g).min(50), zip((a, b) => Math.min(a + b, 50))],
  [(f, g) => f.subtract(g).max(-50), zip((a, b) => Math.max(a - b, -50))],
  [(f, g) => f.multiply(g).map((v) => (v * v + 3) % 11), zip((a, b) => ((a * b) ** 2 + 3) % 11)],
];
/** For each kind, operations on diagrams beside the same on tables. */
const STEPS = {
  bdd: [
    [(f, g) => f.nand(g), zip((a, b) => 1 - (a & b))],
    [(f, g) => f.xor(g), zip((a, b) => a ^ b)],
    [
      (f, g) => f.andExists(g, ["é"]),
      (f, g) => POINTS.map((at) => (f[at] & g[at]) | (f[at ^ 8] & g[at ^ 8])),
    ],
    [(f, g) => f.compose({ a: g }), (f, g) => POINTS.map((at) => f[(at & 31) + 32 * g[at]])],
  ],
  zdd: [
    [(f, g) => f.union(g), zip((a, b) => a | b)],
    [(f, g) => f.symmetricDifference(g), zip((a, b) => a ^ b)],
    [(f) => f.toggle("d"), (f) => POINTS.map((at) => f[at ^ 4])],
  ],
  mtbdd: INTEGER_STEPS,
  bmd: INTEGER_STEPS,
  evbdd: INTEGER_STEPS,
};

test.each(range(12))(
  "collection and reordering change no value, count or name, seed %i",
  (seed) => {
    const below = randomSource(seed);
    const manager = new Manager({ variables: NAMES, autoSift: seed % 2 === 0 });
    const build = (kind, table) => (kind === "bdd" ? manager : manager[kind]).fromTable(table);
    const pool = Object.keys(STEPS).flatMap((kind) =>
      range(3).map(() => {
        const table = POINTS.map(() => below(2));
        return { kind, table, diagram: build(kind, table) };
      }),
    );
    const tuples = manager.mdd.product([
      [0, 1],
      [2, 5],
    ]);
    const named = manager.cube({ é: true, 変数: false });
    for (let round = 0; round < 60; round++) {
      const at = below(pool.length);
      const [first, second] = [pool[at], pool[at - (at % 3) + below(3)]];
      const [onDiagrams, onTables] = STEPS[first.kind][below(STEPS[first.kind].length)];
      const diagram = manager.scope(() => onDiagrams(first.diagram, second.diagram));
      pool[at] = { kind: first.kind, diagram, table: onTables(first.table, second.table) };
      first.diagram.dispose();
      const upheaval = below(8);
      if (upheaval < 2) manager.collect();
      if (upheaval === 2) manager.sift();
      if (upheaval === 3) manager.setOrder(shuffled(NAMES, below));
      if (round % 10 < 9) continue;
      for (const { kind, table, diagram } of pool) {
        manager.scope(() => {
          expect([...(kind === "zdd" ? diagram.toBdd() : diagram).toTable()]).toEqual(table);
          expect(diagram.equals(build(kind, table))).toBe(true);
          if ("count" in diagram)
            expect(diagram.count()).toBe(BigInt(table.filter(Boolean).length));
        });
      }
    }
    expect(named.toExpression()).toBe("é & !変数");
    expect([...tuples.tuples()].join(" ")).toBe("0,2 0,5 1,2 1,5");
  },
);

describe("reordering", () => {
  test("sifting makes a sum of pairs linear", () => {
    const manager = new Manager({ variables: 16 });
    const sum = pairs(manager, 8);
    expect(sum.nodeCount()).toBe(2 ** 9 - 1);
    manager.sift({ converge: true });
    expect(sum.nodeCount()).toBe(17);
  });

  test("automatic sifting builds what the declared order cannot hold", () => {
    const manager = new Manager({ variables: 48, autoSift: true, maxNodes: 100_000 });
    expect(pairs(manager, 24).count()).toBe(4n ** 24n - 3n ** 24n);
    expect(manager.statistics().reorderings).toBeGreaterThan(0);
  });

  test("an order past the budget is refused, and the old one stays", () => {
    const manager = new Manager({ variables: 28, maxNodes: 2000 });
    const good = range(14).flatMap((at) => [at, at + 14]);
    manager.setOrder(good);
    const sum = pairs(manager, 14);
    expect(() => manager.setOrder(range(28))).toThrow(LimitError);
    expect([manager.order(), sum.count()]).toEqual([good, 4n ** 14n - 3n ** 14n]);
  });
});

describe("mistakes give a typed error and leave a working manager", () => {
  const released = (manager) => {
    let inner;
    manager.scope(() => void (inner = manager.variable(0)));
    return inner;
  };
  test.each([
    ["two managers", InputError, (m) => m.true.and(new Manager().true)],
    ["two kinds", InputError, (m) => m.true.and(m.zdd.unit)],
    ["an unknown name", InputError, (m) => m.variable("y")],
    ["an unknown index", InputError, (m) => m.true.exists([40])],
    ["a name declared twice", InputError, (m) => m.addVariable("x3")],
    ["a released handle", InputError, (m) => released(m).not()],
    ["a short table", InputError, (m) => m.fromTable([0, 1, 1], [0, 1])],
    ["a spent budget", LimitError, (m) => m.scope(() => pairs(m, 20))],
    ["an inexact value", LimitError, (m) => m.evbdd.constant(2 ** 52).multiply(4)],
  ])("%s", (_, type, mistake) => {
    const manager = new Manager({ variables: 40, maxNodes: 3000 });
    const before = pairs(manager, 4);
    expect(() => mistake(manager)).toThrow(type);
    expect(pairs(manager, 4).equals(before)).toBe(true);
    expect(pairs(manager, 8).count(range(16))).toBe(4n ** 8n - 3n ** 8n);
  });
});

test("released diagrams are collected, and kept ones are not", () => {
  const manager = new Manager({ variables: 20 });
  let kept;
  manager.scope(() => {
    pairs(manager, 10);
    kept = manager.cube([1, 0, 1]).keep();
  });
  manager.collect();
  expect(manager.statistics().storedNodes).toBe(5);
  expect(kept.toExpression()).toBe("x0 & !x1 & x2");
});

describe("a diagram 50,000 variables deep", () => {
  const depth = 50_000;
  const manager = new Manager({ variables: depth });
  const ones = manager.cube(range(depth).map(() => true));
  const zeros = manager.cube(range(depth).map(() => false));
  const last = manager.variable(depth - 1);

  test("as a BDD", () => {
    const both = ones.or(zeros);
    expect(both.xor(last).count()).toBe(2n ** BigInt(depth - 1));
    expect(last.ite(both, manager.false).equals(ones)).toBe(true);
    expect(both.exists(range(depth - 1)).isTrue).toBe(true);
    expect([ones.entails(last), both.entails(last)]).toEqual([true, false]);
    expect(ones.compose({ x49999: last.not() }).pick().indexOf(false)).toBe(depth - 1);
    expect(ones.constrain(last).nodeCount()).toBe(depth);
    expect(ones.cover()[0].size).toBe(depth);
    manager.collect();
    expect(load(save(ones), { manager }).diagrams.get("f").equals(ones)).toBe(true);
    expect(fromDddmp(toDddmp(zeros), { manager }).diagrams.get("f").equals(zeros)).toBe(true);
  });

  test("as a ZDD, an EVBDD and an MDD", () => {
    const sets = manager.zdd.from(ones).union(manager.zdd.fromSets([range(depth - 1)]));
    expect([sets.count(), sets.minimal().pick().length]).toEqual([2n, depth - 1]);
    expect(manager.evbdd.from(ones).add(3).range()).toEqual({ min: 3, max: 4 });
    const start = manager.mdd.fromTuples([range(depth).map(() => 0)]);
    const states = start.reachable([[{ position: 0 }, { position: depth - 1, max: 1, add: 1 }]]);
    expect(states.difference(start).count()).toBe(2n);
  });
});
