import { expect, test } from "vitest";
import {
  machineCore,
  module,
  pipeline,
  pipelineCore,
  prove,
  Simulator,
  sint,
  uint,
  verify,
} from "@lutsmith/hdl";
import { described, filter, reloadable } from "../../hdl/test/cores.js";

const binary = (format, body) =>
  module("both", (m) => m.output("y", body(m.input("a", format), m.input("b", format), m)));
const failureOf = (proof) =>
  proof.then(
    () => expect.fail("a false claim was proved"),
    (error) => error,
  );

const OPERATIONS = {
  add: [(a, b) => a.add(b), (a, b) => a + b],
  sub: [(a, b) => a.sub(b), (a, b) => a - b],
  mul: [(a, b) => a.mul(b), (a, b) => a * b],
  lt: [(a, b) => a.lt(b), (a, b) => BigInt(a < b)],
  eq: [(a, b) => a.eq(b), (a, b) => BigInt(a === b)],
  gates: [(a, b) => a.and(b).xor(a.or(b.not())), (a, b) => (a & b) ^ (a | (b ^ 15n))],
  left: [(a, b) => a.shiftLeft(b.slice(0, 3)), (a, b) => a << (b & 7n)],
  right: [(a, b) => a.shiftRight(b.slice(0, 3)), (a, b) => a >> (b & 7n)],
  select: [(a, b) => a.bit(0).select(a, b), (a, b) => (a & 1n ? a : b)],
  table: [
    (a, _, m) => m.rom("t", [5, 1, 9]).read(a.slice(0, 2)),
    (a) => [5n, 1n, 9n, 9n][Number(a & 3n)],
  ],
};

test.each(Object.keys(OPERATIONS))(
  "%s means to the prover what it means in bigint",
  async (name) => {
    const [build, model] = OPERATIONS[name];
    for (const signed of name === "gates" ? [false] : [false, true]) {
      const codes = Array.from({ length: 16 }, (_, code) => BigInt(code - (signed ? 8 : 0)));
      const holds = ({ manager, inputs, outputs, equals }) => ({
        table: manager.or(
          codes.flatMap((a) =>
            codes.map((b) =>
              manager.and([
                equals(inputs.a, a),
                equals(inputs.b, b),
                equals(outputs.y, model(a, b)),
              ]),
            ),
          ),
        ),
      });
      const proof = await prove(binary(signed ? sint(4) : uint(4), build), { holds });
      expect(proof.statement).toBe("meets its specification");
    }
  },
);

test("a wide sum that was split and pipelined equals its source", async () => {
  const reference = binary(sint(128), (a, b) => a.lt(b).select(a.add(b).add(a), a.sub(b)));
  const split = pipeline(reference, { target: "ice40", mhz: 120 });
  expect(split.latency).toBeGreaterThan(4);
  expect((await prove(split, { reference })).statement).toMatch(/equal/);
});

test("a fault at one input in 2^128 is found, unless that input is illegal", async () => {
  const reference = binary(uint(64), (a, b) => a.add(b));
  const [a, b] = [0xdeadbeefcafef00dn, 77n];
  const faulty = binary(uint(64), (p, q) => p.eq(a).and(q.eq(b)).select(0, p.add(q)));
  const error = await failureOf(prove(faulty, { reference }));
  expect(error.name).toBe("CheckError");
  expect(error.message).toContain(`for a = ${a}, b = 77, y is 0 but must be ${a + b}`);
  expect(error.counterexample).toMatchObject({ inputs: { a, b }, outputs: { y: 0n } });
  await prove(faulty, { reference, ranges: { b: { min: 78n, max: 99n } } });
  await failureOf(prove(faulty, { reference, ranges: { b: { min: 77n, max: 77n } } }));
});

test("equal bits are not equal values when one side is signed", async () => {
  const reference = binary(uint(4), (a) => a);
  const signed = binary(uint(4), (a) => a.reinterpret(sint(4)));
  expect((await failureOf(prove(signed, { reference }))).message).toMatch(/y is -\d but/);
});

const counter = (last) =>
  module("counter", (m) => {
    const count = m.register("count", uint(3));
    const next = count.value.eq(last).select(0, count.value.add(1)).wrap(uint(3));
    count.next(next, { enable: m.input("go", uint(1)) });
    m.output("y", count.value.eq(0));
  });
const ring = module("ring", (m) => {
  const hot = m.register("hot", uint(5), { initial: 1 });
  const turned = m.concat([hot.value.bit(4), hot.value.slice(0, 4)]);
  hot.next(turned, { enable: m.input("go", uint(1)) });
  m.output("y", hot.value.bit(0));
});

test("machines with different codes are compared on their reachable states", async () => {
  await prove(counter(4), { reference: ring });
  const { counterexample } = await failureOf(prove(counter(5), { reference: ring }));
  expect(counterexample.state).toEqual({ count: 5n });
  const lastOutputs = [counter(5), ring].map((each) => {
    const simulator = new Simulator(each);
    for (const inputs of counterexample.path) simulator.step(inputs);
    return simulator.step(counterexample.inputs).y;
  });
  expect([counterexample.path.length, ...lastOutputs]).toEqual([5, 0n, 1n]);
});

test("an invariant must hold at power-up and survive every step", async () => {
  const among = (...codes) => ({
    invariant: ({ manager, state, equals }) => manager.or(codes.map((c) => equals(state.count, c))),
    holds: ({ next, equals }) => ({ "never 7": equals(next.count, 7).not() }),
  });
  await prove(counter(4), among(0, 1, 2, 3, 4));
  await expect(prove(counter(4), among(1, 2))).rejects.toThrow(/invariant at power-up/);
  await expect(prove(counter(4), among(0, 1, 2))).rejects.toThrow(/count = 2.*after the step/);
  await expect(prove(counter(7), among(0, 6))).rejects.toThrow(/count = 6.*"never 7"/);
});

test("a RAM is state, and a write shows in the next cycle", async () => {
  const written = (code) => (step) => ({
    stored: step.manager
      .and([step.inputs.write[0], step.equals(step.inputs.x, code)])
      .implies(step.equals(step.next["store[3]"], step.inputs.data)),
  });
  const small = module("little", (m) => {
    const store = m.ram("store", { words: 4, format: uint(2) });
    const x = m.input("x", uint(2));
    store.write(x, m.input("data", uint(2)), { enable: m.input("write", uint(1)) });
    m.output("y", store.read(x));
  });
  await prove(pipeline(small, { latency: 2 }), { holds: written(3) });
  await failureOf(prove(small, { holds: written(2) }));
});

test("claims that say nothing, or do not fit, are refused", async () => {
  const sum = binary(uint(4), (a, b) => a.add(b));
  await expect(prove(sum, {})).rejects.toThrow(/needs a reference/);
  const never = { reference: sum, assume: ({ manager }) => manager.false };
  await expect(prove(sum, never)).rejects.toThrow(/no input at all/);
  await expect(prove(sum, { reference: reloadable() })).rejects.toThrow(/"x".*missing/);
  const late = { ...pipeline(sum, { latency: 2 }), latency: 3 };
  await expect(prove(late, { reference: sum })).rejects.toThrow(/differ in latency/);
});

test("a core is reported as proved only when its proof went through", async () => {
  const reference = binary(uint(32), (a, b) => a.add(b));
  const specification = { kind: "function", expect: ({ a, b }) => ({ y: a + b }) };
  const check = (built, limits, options) => {
    const proof = (finished, work) => prove(finished, { reference }, { ...work, ...limits });
    const core = pipelineCore(described(built, specification, { prove: proof }), options);
    return verify(core, { samples: 100 });
  };
  expect((await check(reference, {}, { interface: "axis" })).method).toBe("proved");
  expect((await check(reference, { maxNodes: 100 })).method).toBe("sampled");
  const faulty = binary(uint(32), (a, b) => a.eq(123456789).select(b, a.add(b)));
  await expect(check(faulty)).rejects.toThrow(/fails its proof: for a = 123456789/);
});

test("a machine behind a stream interface is proved on its datapath", async () => {
  const proof = (finished) => prove(finished, { reference: ring, statement: "counts to five" });
  const anything = { ...filter().specification, start: () => () => ({}) };
  const core = machineCore(described(counter(4), anything, { prove: proof }), {
    interface: "stream",
  });
  expect(await verify(core, { samples: 50 })).toMatchObject({ statement: "counts to five" });
});

test("a large netlist gets fewer samples only if it is proved", async () => {
  // An even number of swaps, each three gates, leaves both operands as they were.
  const swapped = binary(uint(16), (a, b) => {
    let [x, y] = [a, b];
    for (let swap = 0; swap < 6000; swap++) {
      const both = x.xor(y);
      [x, y] = [both.xor(x), both.xor(y)];
    }
    return x.add(y);
  });
  const reference = binary(uint(16), (a, b) => a.add(b));
  const specification = { kind: "function", expect: ({ a, b }) => ({ y: a + b }) };
  const check = async (limits) => {
    const proof = (finished) => prove(finished, { reference }, limits);
    const core = pipelineCore(described(swapped, specification, { prove: proof }), { latency: 0 });
    const { method, cases, corners } = await verify(core);
    return { method, samples: Number(cases) - corners };
  };
  const proved = await check({});
  expect(proved.method).toBe("proved");
  expect(proved.samples).toBeGreaterThanOrEqual(16_384);
  expect(proved.samples).toBeLessThan(65_536);
  expect(await check({ maxNodes: 100 })).toEqual({ method: "sampled", samples: 131_072 });
});
