import { expect, test } from "vitest";
import {
  module,
  pipeline,
  pipelineCore,
  sfixed,
  Simulator,
  toVerilog,
  toVhdl,
  ufixed,
  uint,
} from "@lutsmith/hdl";
import { tableProduct } from "../../hdl/test/cores.js";

const part = tableProduct().module;
let foreign;
module("other", (m) => m.output("y", (foreign = m.input("far", uint(1)))));

test.each([
  [(m, x) => m.output("y", x, uint(4)), /"x" \(uint\(8\)\) does not fit the port "y", uint\(4\)/],
  [(m, x) => m.output("y", x.scale(-1), uint(8)), /narrow it with truncate/],
  [(_, x) => x.and(x.slice(1)), /one width, but got "x" \(uint\(8\)\) and .*uint\(7\)/],
  [(_, x) => x.slice(6, 3), /"x" \(uint\(8\)\) has no 3 bits from bit 6/],
  [(_, x) => x.select(0, 1), /condition must be one bit/],
  [(_, x) => x.reinterpret(uint(9)), /has 8 bits, but uint\(9\) has 9/],
  [(_, x) => x.add(0.1), /0.1 is not a short binary fraction/],
  [(_, x) => x.shiftLeft(x.neg()), /shift amount/],
  [(_, x) => x.add(foreign), /"far".* belongs to another module/],
  [(m) => m.input("X", uint(1)), /has the name of the port "x"/],
  [(m) => m.input("w", uint(1.5)), /whole number/],
  [() => undefined, /has no output/],
  [(m) => m.output("y", m.register("r", uint(1)).value), /"r" never gets a next value/],
  [(m, x) => m.register("r", uint(4)).next(x), /does not fit the register "r"/],
  [(m, x) => m.rom("t", [1, 2]).read(x), /does not fit the address of "t"/],
  [(m) => m.rom("t", [1, 300], uint(8)), /"t" holds 1 to 300, past uint\(8\)/],
  [(m) => m.instance(part, { a: 1 }), /input "b" of "table_product" is not connected/],
  [(m) => m.instance(part, { a: 1, b: 1, c: 1 }), /has no input "c"; it has a, b/],
  [(m, x) => m.instance(part, { a: x, b: 1 }), /does not fit the input "a"/],
  [
    (m) => {
      const r = m.register("loop", uint(1));
      r.next(r.value.not().delay());
      m.output("y", r.value);
    },
    /inside the feedback loop through loop/,
  ],
])("a wrong description is refused with the names (%#)", (describe, message) => {
  const build = () => module("top", (m) => describe(m, m.input("x", uint(8))));
  expect(build).toThrow(message);
  expect(build).toThrow(expect.objectContaining({ name: "InputError" }));
});

test("constants fold, equal nodes are shared, and dead ones are not printed", () => {
  const built = module("top", (m) => {
    const x = m.input("x", uint(8));
    x.mul(x);
    m.output("y", x.add(m.constant(2).mul(3)).xor(x.add(6).not()));
  });
  const text = toVerilog(built)["top.v"];
  expect(text.match(/ [+*] .*/g)).toEqual([" + 9'h6;"]);
});

test("a chain of 100,000 nodes is built, pipelined, simulated and printed", () => {
  let expected = 7;
  const chain = module("chain", (m) => {
    const x = m.input("x", uint(16));
    let value = x;
    for (let step = 1; step <= 50_000; step++) {
      value = value.add(x).wrap(uint(16)).xor(step);
      expected = ((expected + 7) % 65_536) ^ step;
    }
    m.output("y", value);
  });
  expect(chain.netlist.nodes.length).toBeGreaterThan(100_000);
  const staged = pipeline(chain, { latency: 1 });
  expect(new Simulator(staged).run({ x: [7, 0] }, 2).y[1]).toBe(expected);
  expect(toVerilog(staged)["chain.v"].split("\n").length).toBeGreaterThan(100_000);
  expect(toVhdl(staged)["chain.vhd"].split("\n").length).toBeGreaterThan(100_000);
});

test("instances of different latency are balanced, and their formats carry over", () => {
  const [slow, quick] = [5, 2].map((latency) => pipelineCore(tableProduct(), { latency }));
  const top = module("top", (m) => {
    const [a, b] = [m.input("a", uint(4)), m.input("b", sfixed(3, 2))];
    const half = m.instance(quick, { a, b }).half;
    expect(half).toMatchObject(ufixed(7, 1));
    m.output("sum", m.instance(slow, { a, b }).y.add(half).add(a));
    m.output("early", b);
  });
  expect(top.latency).toBe(5);
  expect(top.ports.find(({ name }) => name === "sum")).toMatchObject({
    signed: true,
    fractionBits: 2,
  });
  const a = Array.from({ length: 40 }, (_, cycle) => (cycle * 7) % 16);
  const b = a.map((_, cycle) => ((cycle * 11) % 32) - 16);
  const { sum, early } = new Simulator(top).run({ a, b }, 40);
  const quarters = a.map((x, at) => 4 * ((x * x * b[at]) / 4 + 1 + (x * x) / 2 + x));
  expect([...sum.slice(5)]).toEqual(quarters.slice(0, 35));
  expect([...early.slice(5)]).toEqual(b.slice(0, 35));
});
