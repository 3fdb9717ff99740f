import { expect, test } from "vitest";
import { InputError, LimitError, Manager, monotoneNodeBound } from "../src/index.js";
import { bitsOf, randomSource, range, shuffled } from "./support.js";

// Table 1 (c) of Nagayama and Sasao's paper on two-variable functions: the 2-bit Euclidean norm.
const NORM = [0, 1, 2, 3, 1, 1, 2, 3, 2, 2, 3, 4, 3, 3, 4, 4];

/** Every way to write `total` as an ordered sum. */
const compositions = (total) =>
  total === 0
    ? [[]]
    : range(total).flatMap((at) => compositions(at).map((rest) => [total - at, ...rest]));

test("the paper's example gives the memory of its Table 4", () => {
  const evmdd = new Manager({ variables: 4 }).evbdd.fromTable(NORM).toEvmdd({ sizes: [3, 1] });
  const edges = evmdd.nodes.flatMap((node) => node.edges);
  expect(edges.map((edge) => edge.weight)).toEqual([0, 2, 1, 2, 2, 3, 3, 4, 0, 1]);
  expect(edges.map((edge) => edge.target)).toEqual([1, 1, -1, 1, -1, 1, -1, -1, -1, -1]);
  expect([evmdd.nodeCount(), evmdd.averagePathLength(), evmdd.longestPathLength()]).toEqual([
    3, 1.5, 2,
  ]);
});

test.each(range(8))("the chosen groups are the best of all, seed %i", (seed) => {
  const below = randomSource(seed);
  const manager = new Manager({ variables: 7 });
  let level = -20;
  const table = range(128).map(() => (level += below(2 + 3 * seed) === 0 ? 1 + below(2) : 0));
  const f = manager.evbdd.fromTable(table);
  if (seed % 2) manager.setOrder(shuffled(range(7), below));
  const all = compositions(7).map((sizes) => f.toEvmdd({ sizes }));
  const least = (list, figure) => Math.min(...list.map((each) => each[figure]()));
  const fitting = (edges) => all.filter((each) => each.edgeCount() <= edges);
  expect(f.toEvmdd().edgeCount()).toBe(least(all, "edgeCount"));
  expect(f.toEvmdd({ maxGroups: 2 }).edgeCount()).toBe(
    least(
      all.filter((each) => each.groups.length <= 2),
      "edgeCount",
    ),
  );
  expect(f.toEvmdd({ maxGroupSize: 1 }).nodeCount()).toBe(f.nodeCount());
  expect(f.toEvmdd({ minimize: "path" }).averagePathLength()).toBe(
    least(fitting(2 * f.nodeCount() - 2), "averagePathLength"),
  );
  for (const maxEdges of new Set(all.map((each) => each.edgeCount()))) {
    expect(f.toEvmdd({ minimize: "path", maxEdges }).averagePathLength()).toBe(
      least(fitting(maxEdges), "averagePathLength"),
    );
  }
  manager.sift();
  const wrong = all.filter((each) =>
    table.some((value, at) => each.evaluate(bitsOf(at, 7)) !== value),
  );
  expect(wrong).toEqual([]);
});

test("a constant has no node, and impossible groups are refused", () => {
  const manager = new Manager({ variables: 4 });
  const constant = manager.evbdd.constant(7).toEvmdd();
  expect([constant.nodes, constant.evaluate([])]).toEqual([[], 7]);
  const f = manager.evbdd.fromTable(NORM);
  expect(() => f.toEvmdd({ sizes: [2, 1] })).toThrow(InputError);
  expect(() => f.toEvmdd({ variables: [0, 1] })).toThrow(InputError);
  expect(() => f.toEvmdd({ maxEdges: 3 })).toThrow(LimitError);
});

test("the bound for Mp-monotone functions gives the paper's Example 3", () => {
  expect(monotoneNodeBound({ bits: 16, maxStep: 1 })).toBe(8327n);
  expect(monotoneNodeBound({ bits: 16, maxStep: 3 })).toBe(16450n);
  expect(monotoneNodeBound({ bits: 16, maxStep: 1, blockBits: 1 })).toBe(32769n);
});

test.each([1, 2, 3])(
  "a random M%i-monotone function comes close to the bound and stays within it",
  (maxStep) => {
    const below = randomSource(maxStep);
    let value = 0;
    const table = range(4096).map(() => (value += below(maxStep + 1)));
    const nodes = new Manager({ variables: 12 }).evbdd.fromTable(table).nodeCount();
    const bound = Number(monotoneNodeBound({ bits: 12, maxStep }));
    expect(nodes).toBeLessThanOrEqual(bound);
    expect(nodes).toBeGreaterThan(0.8 * bound);
  },
);
