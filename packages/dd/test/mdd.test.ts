import { expect, test } from "vitest";
import { InputError, LimitError, Manager } from "../src/index.js";
import { randomSource, range } from "./support.js";

const ARITY = 4;
const SIZE = 4;
const ALL = range(SIZE ** ARITY).map((code) =>
  [...code.toString(SIZE).padStart(ARITY, "0")].map(Number),
);
const keys = (tuples) => [...new Set([...tuples].map(String))].sort();

/** The tuple after an event, if it can happen. */
function fire(tuple, event) {
  const next = [...tuple];
  for (const { position, min = 0, max = Infinity, add = 0 } of event) {
    next[position] += add;
    if (tuple[position] < min || tuple[position] > max || next[position] < 0) return undefined;
  }
  return next;
}

const successors = (tuple, events) => events.map((event) => fire(tuple, event)).filter(Boolean);

function search(start, neighbors, allowed = ALL) {
  const inside = new Set(keys(allowed));
  const found = new Map(start.filter((t) => inside.has(String(t))).map((t) => [String(t), t]));
  for (const tuple of found.values()) {
    for (const next of neighbors(tuple))
      if (inside.has(String(next))) found.set(String(next), next);
  }
  return keys(found.values());
}

/** No event leads out of `ALL`. */
function randomEvent(below) {
  return range(ARITY)
    .filter(() => below(5) < 2)
    .map((position) => {
      const add = below(4) - 2 + below(2);
      return {
        position,
        add,
        min: below(3) === 0 ? 1 : 0,
        max: SIZE - 1 - Math.max(add, below(2)),
      };
    });
}

test.each(range(40))("operations agree with explicit sets and search, seed %i", (seed) => {
  const below = randomSource(seed);
  const manager = new Manager();
  const events = range(2 + below(6)).map(() => randomEvent(below));
  const a = range(1 + below(20)).map(() => ALL[below(ALL.length)]);
  const b = ALL.filter(() => below(4) > 0);
  const [f, g] = [a, b].map((tuples) => manager.mdd.fromTuples(tuples));
  const [inA, inB] = [a, b].map((tuples) => new Set(keys(tuples)));
  const listed = (set) => [...set.tuples()].map(String);
  const forward = (tuple) => successors(tuple, events);
  const arcs = ALL.flatMap((from) => forward(from).map((to) => [from, String(to)]));
  const backward = (tuple) => arcs.filter(([, to]) => to === String(tuple)).map(([from]) => from);
  if (seed % 2) manager.collect();

  expect(listed(f.union(g))).toEqual(keys([...a, ...b]));
  expect(listed(f.intersect(g))).toEqual(keys(a.filter((t) => inB.has(String(t)))));
  expect(listed(g.difference(f))).toEqual(keys(b.filter((t) => !inA.has(String(t)))));
  expect(keys(ALL.filter((tuple) => f.has(tuple)))).toEqual(keys(a));
  expect(listed(f.project([1, 3]))).toEqual(keys(a.map((t) => [t[1], t[3]])));
  expect([g.count(), String(f.pick())]).toEqual([BigInt(b.length), keys(a)[0]]);
  expect(f.maxSum()).toBe(Math.max(...a.map((t) => t.reduce((x, y) => x + y))));
  expect(f.ranges()[2]).toEqual({
    min: Math.min(...a.map((t) => t[2])),
    max: Math.max(...a.map((t) => t[2])),
  });
  expect(f.children().flatMap(([value, rest]) => listed(rest).map((t) => `${value},${t}`))).toEqual(
    keys(a),
  );
  expect(listed(f.image(events))).toEqual(keys(a.flatMap(forward)));
  expect(listed(f.preimage(events))).toEqual(keys(a.flatMap(backward)));
  expect(listed(f.reachable(events))).toEqual(search(a, forward));
  expect(listed(f.reaching(events))).toEqual(search(a, backward));
  expect(listed(f.reachable(events, { within: g }))).toEqual(search(a, forward, b));
  expect(listed(f.reaching(events, { within: g }))).toEqual(search(a, backward, b));
  expect(listed(g.enabling(events[0]))).toEqual(keys(b.filter((t) => fire(t, events[0]))));
  expect(listed(g.deadlocks(events))).toEqual(keys(b.filter((t) => forward(t).length === 0)));
  expect(g.countEnabling(events)).toEqual(
    events.map((e) => BigInt(b.filter((t) => fire(t, e)).length)),
  );
});

const transition = (inputs, outputs) => [
  ...inputs.map((position) => ({ position, add: -1 })),
  ...outputs.map((position) => ({ position, add: 1 })),
];

test("200 dining philosophers have 3^200 states, and two of them are deadlocks", () => {
  const count = 200;
  const events = range(count).flatMap((seat) => {
    const [fork, think, left, right, eat] = range(5).map((offset) => 5 * seat + offset);
    const nextFork = (fork + 5) % (5 * count);
    return [
      transition([think, fork], [left]),
      transition([think, nextFork], [right]),
      transition([left, nextFork], [eat]),
      transition([right, fork], [eat]),
      transition([eat], [think, fork, nextFork]),
    ];
  });
  const start = new Manager().mdd.fromTuples([
    range(5 * count).map((place) => Number(place % 5 < 2)),
  ]);
  const states = start.reachable(events);
  expect(states.count()).toBe(3n ** BigInt(count));
  expect(states.deadlocks(events).count()).toBe(2n);
  expect(states.difference(start.reaching(events, { within: states })).count()).toBe(2n);
});

test("the Kanban net with five cards has the states and edges of the Model Checking Contest", () => {
  const [free, busy, back, done] = range(4).map((place) =>
    range(4).map((cell) => 4 * cell + place),
  );
  const events = [
    transition([free[0]], [busy[0]]),
    transition([done[0], free[1], free[2]], [free[0], busy[1], busy[2]]),
    transition([done[1], done[2], free[3]], [free[1], free[2], busy[3]]),
    transition([done[3]], [free[3]]),
    ...range(4).flatMap((cell) => [
      transition([busy[cell]], [back[cell]]),
      transition([back[cell]], [busy[cell]]),
      transition([busy[cell]], [done[cell]]),
    ]),
  ];
  const start = range(16).map((place) => (free.includes(place) ? 5 : 0));
  const states = new Manager().mdd.fromTuples([start]).reachable(events);
  expect(states.count()).toBe(2546432n);
  expect(states.countEnabling(events).reduce((a, b) => a + b)).toBe(24460016n);
});

test("values may be as large as four billion", () => {
  const manager = new Manager();
  const start = manager.mdd.fromTuples([[4e9, 2]]);
  const states = start.reachable([
    [
      { position: 0, add: -2e9 },
      { position: 1, add: -1 },
    ],
  ]);
  expect([...states.tuples()]).toEqual([
    [0, 0],
    [2e9, 1],
    [4e9, 2],
  ]);
  expect(
    states
      .difference(
        manager.mdd.product([
          [4e9, 0],
          [0, 1, 2],
        ]),
      )
      .pick(),
  ).toEqual([2e9, 1]);
});

test("an endless search ends at a value, at the budget, or when the caller says so", () => {
  const manager = new Manager({ maxNodes: 20_000 });
  const start = manager.mdd.fromTuples([[0, 0]]);
  const grow = [transition([], [1])];
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("time is up"));
  expect(() => start.reachable(grow, { maxValue: 9 })).toThrow(
    "position 1 reaches 10, past the limit of 9",
  );
  expect(() => start.reachable(grow)).toThrow(LimitError);
  expect(() => start.reachable(grow, { onProgress, signal: controller.signal })).toThrow(
    "time is up",
  );
  expect(start.reachable([[{ position: 1, max: 8, add: 1 }]], { maxValue: 9 }).count()).toBe(10n);
});

test("wrong tuples and events are refused", () => {
  const { mdd } = new Manager();
  const pair = mdd.fromTuples([[1, 2]]);
  for (const mistake of [
    () => mdd.fromTuples([[1], [1, 2]]),
    () => mdd.fromTuples([[-1]]),
    () => mdd.product([[0.5]]),
    () => pair.union(mdd.empty(3)),
    () => pair.project([1, 0]),
    () => pair.image([[{ position: 2 }]]),
    () => pair.image([{ position: 0 }]),
    () => pair.image([transition([0], [0])]),
  ]) {
    expect(mistake).toThrow(InputError);
  }
});
