import { expect, test } from "vitest";
import {
  analyze,
  concurrency,
  fire,
  isEnabled,
  macroplaces,
  defineNet,
  placeInvariants,
  reachabilityGraph,
  siphons,
  transitionInvariants,
  traps,
} from "../src/index.js";
import { philosophers, randomNet, tankers } from "./nets.js";

const SEEDS = Number(process.env.PETRI_SEEDS ?? 200);

/** The properties by their definitions, from the list of all states. */
function byDefinition(net) {
  const { markings, edges } = reachabilityGraph(net, { maxStates: 400 });
  const out = markings.map((_, state) => edges.filter(({ from }) => from === state));
  const futures = markings.map((_, state) => {
    const seen = new Set([state]);
    for (const each of seen) for (const { to } of out[each]) seen.add(to);
    return seen;
  });
  const firable = futures.map(
    (seen) => new Set([...seen].flatMap((s) => out[s].map((e) => e.transition))),
  );
  const facts = {
    bounded: true,
    states: BigInt(markings.length),
    edges: BigInt(edges.length),
    bounds: net.places.map((_, place) => Math.max(...markings.map((marking) => marking[place]))),
    maxTokensInMarking: Math.max(...markings.map((marking) => marking.reduce((a, b) => a + b))),
    safe: markings.flat().every((tokens) => tokens < 2),
    deadlock: out.some(({ length }) => length === 0),
    live: firable.every(({ size }) => size === net.transitions.length),
    deadTransitions: net.transitions.filter((_, at) => !firable[0].has(at)).map(({ name }) => name),
    reversible: futures.every((seen) => seen.has(0)),
  };
  const stateAfter = ({ sequence }) =>
    markings.findIndex((each) => `${each}` === `${fire(net, sequence)}`);
  return { facts, futures, firable, out, stateAfter };
}

test("random nets have the properties that their state graphs show, and true witnesses", async () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const net = randomNet(seed, seed % 5 ? "bounded" : "safe");
    const { facts, futures, firable, out, stateAfter } = byDefinition(net);
    const analysis = await analyze(net);
    expect(analysis, `seed ${seed}`).toMatchObject(facts);
    const { safe, deadlock, live, reversible } = analysis.witnesses;
    if (!facts.safe) expect(Math.max(...fire(net, safe.sequence))).toBeGreaterThan(1);
    if (facts.deadlock) expect(out[stateAfter(deadlock)]).toEqual([]);
    if (!facts.reversible) expect(futures[stateAfter(reversible)].has(0)).toBe(false);
    if (facts.live) continue;
    expect([...firable[stateAfter(live)]].map((at) => net.transitions[at].name)).not.toContain(
      live.transition,
    );
  }
});

test("an unbounded net comes with a loop that gains tokens", async () => {
  let unbounded = 0;
  for (let seed = 2; seed <= 60; seed += 2) {
    const net = randomNet(seed, "any");
    const { bounded, states, witnesses } = await analyze(net, { only: "states" });
    if (bounded) expect(states).toBe(BigInt(reachabilityGraph(net).markings.length));
    else {
      const { sequence, repeat } = witnesses.bounded;
      expect(
        Math.max(...fire(net, [...sequence, ...Array(50).fill(repeat).flat()])),
      ).toBeGreaterThanOrEqual(50);
      unbounded++;
    }
  }
  expect(unbounded).toBeGreaterThan(3);
});

test("dead transitions of an unbounded net are found, and an inhibitor can bound a source", async () => {
  const places = { pile: 0, never: 0 };
  const transitions = { make: { produces: ["pile"] }, stuck: { consumes: ["never"] } };
  expect(await analyze(defineNet({ places, transitions }))).toMatchObject({
    bounded: false,
    states: null,
    safe: false,
    deadlock: false,
    live: false,
    deadTransitions: ["stuck"],
  });
  const capped = { make: { produces: ["pile"], inhibitors: { pile: 7 } } };
  expect(await analyze(defineNet({ places, transitions: capped }))).toMatchObject({ states: 8n });
});

test("forty philosophers have 3^40 states, and a way to their deadlock", async () => {
  const net = philosophers(40);
  const { states, witnesses } = await analyze(net);
  expect(states).toBe(3n ** 40n);
  const end = fire(net, witnesses.deadlock.sequence);
  expect(net.transitions.filter((each) => isEnabled(each, end))).toEqual([]);
});

test("billions of tokens are exact, and a time limit keeps what is known", async () => {
  const drain = (weight) =>
    defineNet({
      places: { a: 4e9, b: 0 },
      transitions: { t: { consumes: { a: weight }, produces: { b: weight + 1 } } },
    });
  expect(await analyze(drain(1e9))).toMatchObject({ states: 5n, maxTokensInPlace: 4e9 + 4 });
  const cut = await analyze(drain(1), { timeLimitSeconds: 0.3 });
  expect(cut).toMatchObject({
    states: null,
    safe: false,
    stoppedBy: expect.stringContaining("time limit"),
  });
});

test("the tankers have the paper's macroplaces and three state machines", async () => {
  expect(macroplaces(tankers).map((places) => places.join(" "))).toEqual([
    "home1 out1 wait1 back1",
    "cross1 return1 held1",
    "free",
    "home2 out2 wait2 back2",
    "cross2 return2 held2",
  ]);
  const { matrix, components } = await concurrency(tankers);
  const picked = [0, 3, 6, 7, 10];
  // Table 6 of Adamski and Węgrzyn.
  expect(picked.map((row) => picked.map((column) => Number(matrix[row][column])).join(""))).toEqual(
    ["10111", "01010", "10110", "11110", "10001"],
  );
  expect(components.map(({ places, isStateMachine }) => [places.length, isStateMachine])).toEqual([
    [6, true],
    [3, true],
    [6, true],
  ]);
  expect(transitionInvariants(tankers).map(({ size }) => size)).toEqual([6, 6]);
});

test("invariants have the least whole weights", () => {
  const water = defineNet({
    places: { h2: 4, o2: 2, h2o: 0 },
    transitions: { burn: { consumes: { h2: 2, o2: 1 }, produces: { h2o: 2 } } },
  });
  expect(
    placeInvariants(water).map(({ weights, tokens }) => `${[...weights].join(" ")} = ${tokens}`),
  ).toEqual(["h2,1 h2o,1 = 4", "o2,2 h2o,1 = 4"]);
});

test("siphons and traps are the minimal sets among all that fit the definition", () => {
  for (let seed = 2; seed <= 40; seed += 2) {
    const net = randomNet(seed, "any");
    const meets = (set, arcs) => arcs.some(({ place }) => (set >> place) & 1);
    const minimal = (from, to) => {
      const sets = Array.from({ length: 2 ** net.places.length - 1 }, (_, at) => at + 1).filter(
        (set) => net.transitions.every((each) => !meets(set, each[from]) || meets(set, each[to])),
      );
      return sets
        .filter((set) => !sets.some((other) => other !== set && (other & set) === other))
        .map((set) => net.places.filter((_, place) => (set >> place) & 1).map(({ name }) => name));
    };
    expect(siphons(net).sort()).toEqual(minimal("produces", "consumes").sort());
    expect(traps(net).sort()).toEqual(minimal("consumes", "produces").sort());
  }
});

test("a net may be live although its start never returns", async () => {
  // Each step needs two tokens and passes one on, so neither place runs empty again.
  const net = defineNet({
    places: { a: 3, b: 0 },
    transitions: {
      there: { consumes: ["a", "a"], produces: ["a", "b"] },
      back: { consumes: ["b", "b"], produces: ["b", "a"] },
    },
  });
  expect(await analyze(net)).toMatchObject({ states: 3n, live: true, reversible: false });
});
