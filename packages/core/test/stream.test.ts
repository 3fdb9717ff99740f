import { expect, test } from "vitest";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import {
  bundle,
  machineCore,
  module,
  pipelineCore,
  Simulator,
  streamCore,
  uint,
  verify,
} from "@lutsmith/hdl";
import {
  described,
  filter,
  iterativeRoot,
  reloadable,
  SQUARES,
  tableProduct,
} from "../../hdl/test/cores.js";
import { randomCircuit } from "../../hdl/test/random-circuit.js";

test.each([0, 1, 4])("a stream of latency %i gives a result at every clock", async (latency) => {
  for (const kind of ["stream", "axis"]) {
    const core = pipelineCore(tableProduct(), { latency, interface: kind });
    expect(core.timing).toMatchObject({ kind: "stream", latency });
    expect(await verify(core)).toEqual({ method: "exhaustive", cases: 512n, clocksPerResult: 1 });
  }
});

test("back-pressure loses and repeats nothing, and a reset drops only what is in flight", () => {
  const simulator = new Simulator(
    pipelineCore(tableProduct(), { latency: 3, interface: "stream" }).module,
  );
  let [waiting, delivered, noise] = [[], 0, 1];
  for (let cycle = 0; cycle < 3000; cycle++) {
    noise = (noise * 48271) % 2147483647;
    const given = {
      a: cycle % 16,
      b: 3,
      in_valid: +(noise % 4 > 0),
      out_ready: +(noise % 7 > 2),
      rst: +(cycle % 97 === 50),
    };
    const { in_ready, out_valid, y } = simulator.step(given);
    if (in_ready && given.in_valid) waiting.push(BigInt(given.a ** 2 * 3 + 4));
    if (out_valid && given.out_ready) {
      expect(y).toBe(waiting.shift());
      delivered++;
    }
    if (given.rst) waiting = [];
    expect(waiting.length).toBeLessThanOrEqual(4);
  }
  expect(delivered).toBeGreaterThan(1000);
});

test("AXI4-Stream puts each value on a byte boundary and extends its sign", () => {
  const { module: axis } = pipelineCore(tableProduct(), { latency: 0, interface: "axis" });
  expect(axis.ports.map(({ name, width }) => `${name}:${width}`).join(" ")).toBe(
    "clk:1 rst:1 s_axis_tdata:16 s_axis_tvalid:1 m_axis_tready:1 m_axis_tdata:24 m_axis_tvalid:1 s_axis_tready:1",
  );
  // a = 3 under padding that must be ignored, and b = −2: y = −14 and half = 9.
  const { m_axis_tdata } = new Simulator(axis).peek({ s_axis_tdata: 0x1ef3, s_axis_tvalid: 1 });
  expect(m_axis_tdata).toBe(0x09fff2n);
});

test("state behind a stream advances only on accepted inputs", async () => {
  for (const latency of [0, 1, 5]) {
    const { cases } = await verify(pipelineCore(filter(), { latency, interface: "stream" }), {
      samples: 4000,
    });
    expect(cases).toBeGreaterThan(3500n);
  }
  for (let seed = 1; seed <= 30; seed++) {
    const options = { latency: seed % 5, interface: seed % 2 ? "stream" : "axis" };
    await verify(pipelineCore(randomCircuit(seed), options), { samples: 700, seed });
  }
});

test("an iterative core is checked on every input, and its rate is measured", async () => {
  const { method, cases, clocksPerResult } = await verify(streamCore(iterativeRoot()));
  expect([method, cases]).toEqual(["exhaustive", 256n]);
  // Inputs 1 to 64 are timed, and each takes two clocks more than its root.
  const roots = Array.from({ length: 64 }, (_, x) => Math.floor(Math.sqrt(x + 1)));
  expect(clocksPerResult).toBe(2 + roots.reduce((a, b) => a + b) / 64);
});

test.each([
  ["drops", /out_valid falls|nothing has moved|must be/],
  ["repeats", /took no input/],
  ["samples late", /must be|changes while/],
  ["ignores reset", /took no input|must be|changes while/],
  ["waits for ready", /nothing has moved/],
])("a stream that %s fails its check", async (fault, message) => {
  await expect(verify(streamCore(iterativeRoot(fault)))).rejects.toThrow(message);
});

test("a stream must keep its declared latency and have a handshake", async () => {
  await expect(verify(streamCore({ ...iterativeRoot(), latency: 3 }))).rejects.toThrow(
    /declared latency is 3/,
  );
  expect(() => streamCore({ ...tableProduct(), latency: 1 })).toThrow(
    /needs the one-bit input "rst"/,
  );
  expect(() => streamCore(iterativeRoot(), { interface: "plain" })).toThrow(/stream or axis/);
});

const loaded = (words) =>
  described(reloadable(), {
    kind: "function",
    setup: words.map((data, x) => ({ x: BigInt(x), data: BigInt(data), write: 1n })),
    ranges: { write: { min: 0n, max: 0n } },
    expect: ({ x }) => ({ y: x * x + x }),
  });

test.each(["plain", "stream"])("a reloadable %s core is checked after its setup", async (kind) => {
  const options = { latency: 2, interface: kind };
  expect(await verify(pipelineCore(loaded(SQUARES), options))).toMatchObject({ cases: 4096n });
  await expect(verify(pipelineCore(loaded(SQUARES.with(7, 1)), options))).rejects.toThrow(/x = 7/);
});

const lateMachine = () =>
  described(
    module("late", (m) =>
      m.output("y", m.rom("squares", SQUARES).readClocked(m.input("x", uint(4)))),
    ),
    {
      kind: "machine",
      start:
        () =>
        ({ x }) => ({ y: x % 2n ? -1n : x * x }),
      scenario: (random) => Array.from({ length: 50 }, () => ({ x: BigInt(2 * random.below(8)) })),
    },
    { latency: 1 },
  );

test("a machine may show its outputs late, and gets only its scenario's inputs", async () => {
  const core = machineCore(lateMachine());
  expect(core.timing).toEqual({ kind: "machine", latency: 1 });
  expect((await verify(core, { samples: 200 })).cases).toBe(200n);
  await expect(verify(machineCore({ ...lateMachine(), latency: 0 }))).rejects.toThrow(/must be/);
  expect(() => machineCore(lateMachine(), { latency: 4 })).toThrow(/not a pipeline/);
});

testInHdl(
  "streams, machines and reloadable cores pass in Icarus, GHDL and Verilator's lint",
  async () => {
    for (const core of [
      pipelineCore(tableProduct(), { latency: 3, interface: "stream" }),
      pipelineCore(tableProduct(), { latency: 0, interface: "axis" }),
      pipelineCore(filter(), { latency: 4, interface: "axis" }),
      pipelineCore(loaded(SQUARES), { latency: 2, interface: "stream" }),
      pipelineCore(loaded(SQUARES), { latency: 2 }),
      streamCore(iterativeRoot(), { interface: "axis" }),
      machineCore(lateMachine()),
      machineCore(filter(), { interface: "stream" }),
    ]) {
      const { files, report } = await bundle(core, { samples: 300, vectors: 600 });
      expectGoodHdl(files, report.top);
    }
  },
);
