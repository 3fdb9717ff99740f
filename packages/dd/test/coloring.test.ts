import { expect, test } from "vitest";
import { colorGraph } from "../src/index.js";

test("an odd ring takes three colours and an even one two", () => {
  for (const [size, colors] of [
    [7, 3],
    [8, 2],
    [1, 1],
    [0, 0],
  ]) {
    const conflict = (a: number, b: number) => b - a === 1 || b - a === size - 1;
    const { classes, isMinimum } = colorGraph(size, conflict);
    expect([classes.length, isMinimum]).toEqual([colors, true]);
    expect(classes.flat().sort()).toEqual([...Array(size).keys()]);
    expect(
      classes.some((list) => list.some((a) => list.some((b) => a < b && conflict(a, b)))),
    ).toBe(false);
  }
});

test("colouring finds the chromatic numbers of Mycielski's graphs, or says that it gave up", () => {
  let graph = [[1], [0]];
  for (const chromatic of [3, 4, 5, 6]) {
    const size = graph.length;
    graph = [
      ...graph.map((list) => [...list, ...list.map((other) => other + size)]),
      ...graph.map((list) => [...list, 2 * size]),
      graph.map((_, vertex) => vertex + size),
    ];
    const { classes, isMinimum } = colorGraph(graph.length, (a, b) => graph[a].includes(b));
    expect(classes.some((list) => list.some((a) => list.some((b) => graph[a].includes(b))))).toBe(
      false,
    );
    expect([classes.length, isMinimum]).toEqual([chromatic, chromatic < 6]);
  }
});
