// Faults that users of other generators have reported.
import { expect } from "vitest";
import { expectGoodHdl, testInHdl, testWith } from "../../../test-support/judges.js";
import { cellCount, yosys } from "../../../test-support/tools.js";
import { bundle, machineCore, module, pipelineCore, sint, toVerilog, uint } from "../src/index.js";
import { described } from "./cores.js";

async function judged(describe, expected, options = { latency: 0 }) {
  const specification = { kind: "function", expect: expected };
  const core = pipelineCore(described(module("top", describe), specification), options);
  const { files } = await bundle(core, { samples: 200, vectors: 256 });
  expectGoodHdl(files, "top");
  return files;
}

testInHdl("no HDL context rule decides a sign or drops a carry", () =>
  judged(
    (m) => {
      const [s, u] = [m.input("s", sint(4)), m.input("u", uint(4))];
      m.output("less", s.sub(1));
      m.output("mean", u.add(u.not()).add(u).shiftRight(1));
      m.output("shifted", u.bit(3).select(u, s.shiftRight(u)));
      m.output("mixed", s.mul(u));
    },
    ({ s, u }) => ({
      less: s - 1n,
      mean: (15n + u) >> 1n,
      shifted: u > 7n ? u : s >> u,
      mixed: s * u,
    }),
  ),
);

testInHdl("a zero-width slice or port leaves no trace", async () => {
  const files = await judged(
    (m) => {
      const [x, nothing] = [m.input("x", uint(4)), m.input("nothing", uint(0))];
      m.output("y", m.concat([x.slice(2, 0), x, nothing]).add(x.slice(4)));
      m.output("empty", x.slice(0, 0));
    },
    ({ x }) => ({ y: x }),
  );
  expect(files["top.v"] + files["top.vhd"]).not.toMatch(/nothing|empty|\{\}/);
});

testInHdl(
  "reserved words and names that differ in case are repaired inside, refused as ports",
  () => {
    const names = ["access", "rotate_right", "A", "a", "wire", "X", "top", "clk", "n3", "9", "é_"];
    for (const name of ["access", "Rotate_Right", "wire", "A", "clk"]) {
      const ports = (m) => m.output(name, m.input("a", uint(1)));
      expect(() => module("top", ports)).toThrow(/reserved word|has the name of/);
    }
    return judged(
      (m) =>
        m.output(
          "y",
          names.reduce((sum, name) => sum.add(1).named(name), m.input("x", uint(4))),
        ),
      ({ x }) => ({ y: x + 11n }),
      { latency: 2 },
    );
  },
);

testInHdl("a 47-bit constant keeps all its bits", () =>
  judged(
    (m) => m.output("y", m.input("x", uint(3)).add(0x7654_3210_fedcn)),
    ({ x }) => ({ y: x + 0x7654_3210_fedcn }),
  ),
);

testInHdl("an address past the end of a ROM gives its last word", () =>
  judged(
    (m) => m.output("y", m.rom("five", [2, 3, 5, 7, 11]).read(m.input("x", uint(3)))),
    ({ x }) => ({ y: [2n, 3n, 5n, 7n][x] ?? 11n }),
  ),
);

testWith("yosys")("a table that is larger as logic becomes block RAM, behind a stream too", () => {
  const words = Array.from({ length: 2048 }, (_, x) => (x * x * 37 + x) % 509);
  const built = module("top", (m) => m.output("y", m.rom("t", words).read(m.input("x", uint(11)))));
  for (const [target, kind, script, cell] of [
    ["ice40", "stream", "synth_ice40 -run :map_ffram", "SB_RAM40_4K"],
    ["xc7", "plain", "synth_xilinx -run :map_ffram", "RAMB18E1"],
  ]) {
    const core = pipelineCore(described(built, { kind: "function" }), { target, interface: kind });
    const outcome = yosys(toVerilog(core.module), "top", `${script}; stat`);
    expect(cellCount(outcome, cell)).toBeGreaterThan(0);
  }
});

testInHdl("a machine with one state drives its outputs from the first cycle", async () => {
  const built = module("top", (m) => {
    const state = m.register("state", uint(0));
    state.next(state.value);
    m.input("x", uint(1));
    m.output("y", state.value.eq(0).select(5, 2));
  });
  const core = machineCore(described(built, { kind: "machine", start: () => () => ({ y: 5n }) }));
  const { files } = await bundle(core, { samples: 10, vectors: 10 });
  expect(files["top.v"]).not.toContain("always");
  expectGoodHdl(files, "top");
});

testInHdl("lines stay short, and a table of 65,536 words goes to a file", async () => {
  const words = Array.from({ length: 65_536 }, (_, x) => x % 13);
  const files = await judged(
    (m) => {
      const x = m.input("x", uint(16));
      m.output("y", m.rom("big", words).read(x));
      m.output("wide", m.concat(Array.from({ length: 600 }, (_, at) => x.bit((at * 7) % 16))));
    },
    ({ x }) => ({ y: x % 13n, wide: { value: x, care: 1n } }),
    { latency: 1 },
  );
  const lines = `${files["top.v"]}${files["top.vhd"]}`.split("\n");
  expect(lines.filter((line) => line.length > 110)).toEqual([]);
  expect(files["top.big.mem"].split("\n")).toHaveLength(65_537);
});
