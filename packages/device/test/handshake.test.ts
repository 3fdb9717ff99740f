import { describe, expect, test } from "vitest";
import { module, pipeline, pipelineCore, Random, Simulator, uint } from "@lutsmith/hdl";

const echo = pipelineCore(
  {
    module: module("echo", (m) => m.output("f", m.input("x", uint(8)))),
    specification: { kind: "function", expect: ({ x }) => ({ f: x }) },
    architecture: "wire",
    summary: "x",
    figures: {},
  },
  { latency: 1, interface: "stream" },
);
const USUAL = ["in_valid", "in_ready", "out_valid", "out_ready"];
const OTHER = ["push", "room", "full", "pop"];

function around(part, inner, outer, change = (f) => f.add(1)) {
  return module("around", (m) => {
    const [x, valid, ready] = [
      m.input("x", uint(8)),
      m.input(outer[0], uint(1)),
      m.input(outer[3], uint(1)),
    ];
    const results = m.instance(part, { x, [inner[0]]: valid, [inner[3]]: ready });
    m.output("f", change(results.f));
    for (const at of [1, 2]) m.output(outer[at], results[inner[at]]);
  });
}

/** Sends 0 to 11 while the receiver stalls at random. */
function received(circuit, [inValid, inReady, outValid, outReady]) {
  const [simulator, random, results] = [new Simulator(circuit), new Random(1), []];
  for (let [cycle, x] = [0, 0]; cycle < 100; cycle++) {
    const inputs = { rst: 0, x, [inValid]: Number(x < 12), [outReady]: random.below(2) };
    const outputs = simulator.step(inputs);
    if (inputs[inValid] && outputs[inReady]) x++;
    if (inputs[outReady] && outputs[outValid]) results.push(Number(outputs.f));
  }
  return results;
}

describe.each([
  ["under its usual names", around(echo, USUAL, USUAL), USUAL],
  ["under other names", around(echo, USUAL, OTHER), OTHER],
  ["two modules down", around(around(echo, USUAL, OTHER), OTHER, OTHER, (f) => f), OTHER],
])("a handshake %s", (_, circuit, names) => {
  test("survives pipelining for a clock", () => {
    const piped = pipeline(circuit, { target: "xc7", mhz: 200 });
    expect(received(piped, names)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
  });

  test("refuses stages, and a clock that needs them", () => {
    expect(() => pipeline(circuit, { latency: 2 })).toThrow(/break the handshake .* at /);
    expect(() => pipeline(circuit, { target: "ice40", mhz: 400 })).toThrow(/cannot be pipelined/);
  });
});

test("a delay beside a handshake is refused, as is a stage in one written by hand", () => {
  expect(() => around(echo, USUAL, OTHER, (f) => f.delay())).toThrow(/break the handshake/);
  const byHand = module("by_hand", (m) => {
    m.output("s_ready", m.input("m_ready", uint(1)));
    m.output("m_valid", m.input("s_valid", uint(1)));
  });
  expect(() => pipeline(byHand, { latency: 1 })).toThrow(/m_ready and s_ready/);
});

test("a stream that is never stalled may be pipelined, and so may a table with such names", () => {
  const flowing = module("flowing", (m) => {
    const given = {
      x: m.input("x", uint(8)),
      in_valid: m.input("in_valid", uint(1)),
      out_ready: 1,
    };
    const { f, out_valid: valid } = m.instance(echo, given);
    m.output("f", f.add(1));
    m.output("out_valid", valid);
  });
  expect(pipeline(flowing, { latency: 2 }).latency).toBe(2);
  const table = {
    ...echo,
    module: module("lookup", (m) => m.output("ready", m.input("valid", uint(1)).not())),
    specification: { kind: "function", expect: ({ valid }) => ({ ready: 1n - valid }) },
  };
  expect(pipelineCore(table, { latency: 2 }).module.latency).toBe(2);
});
