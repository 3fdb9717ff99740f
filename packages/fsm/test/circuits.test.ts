import { defineMachine, fsm, type FsmOptions, injectFaults, readKiss2 } from "@lutsmith/fsm";
import {
  bundle,
  type Core,
  module,
  Simulator,
  symbolicStepper,
  toVerilog,
  uint,
  verify,
} from "@lutsmith/hdl";
import { expect, test } from "vitest";
import {
  expectGoodHdl,
  expectTestbenchesPass,
  testInHdl,
  testWith,
} from "../../../test-support/judges.js";
import { MOORE_EXAMPLE } from "../../../test-support/moore-example.js";
import { cellCount, runOn, yosys } from "../../../test-support/tools.js";
import { DETECTOR, randomMachine } from "./machines.js";

const QUICK = { effort: "quick", lutInputs: 4 } as const;
const STRUCTURES = ["PY", "PY0", "PA", "PAY", "PYY", "PAY0", "PAYsc"] as const;
const ROMS = ["rom", "rom-modifier", "rom-split"] as const;
const CPLDS = ["cpld", "cpld-optimal", "cpld-refined", "cpld-combined"] as const;
const EVERY: FsmOptions[] = [
  { architecture: "P" },
  { architecture: "symbolic" },
  ...STRUCTURES.map((architecture) => ({ architecture, decoders: "block-ram" as const })),
  ...ROMS.map((architecture) => ({ architecture })),
  ...CPLDS.map((architecture) => ({ architecture })),
];

async function expectProved(core: Core) {
  expect((await verify(core, { samples: 1 })).method).toBe("proved");
}

for (const [seed, options] of EVERY.entries()) {
  testInHdl(`${options.architecture} is proved, and passes in Icarus and GHDL`, async () => {
    const machine = randomMachine(seed, {
      inputs: 5,
      moore: options.architecture?.startsWith("cpld"),
    });
    const { files, report } = await bundle(await fsm(machine, { ...QUICK, ...options }), {
      samples: 1,
      vectors: 200,
    });
    expect([report.architecture, report.verification.method]).toEqual([
      options.architecture,
      "proved",
    ]);
    expectTestbenchesPass(files, "fsm");
  });
}

test("every structure builds the smallest tables, with clk and rst", async () => {
  for (const text of ["- a a 1", ".i 0\n.o 1\na b 0\nb a 1", "1 a b -"]) {
    for (const options of EVERY) {
      const core = await fsm(readKiss2(text), { ...QUICK, ...options });
      expect(core.module.ports.slice(0, 2).map(({ name }) => name)).toEqual(["clk", "rst"]);
      await expect(core.prove?.(core.module, {})).resolves.toBeDefined();
    }
  }
});

test("decoders in LUTs need no memory and no latency", async () => {
  for (const [seed, architecture] of STRUCTURES.entries()) {
    const core = await fsm(randomMachine(seed, { open: 3 }), { ...QUICK, architecture });
    expect([core.timing.latency, core.module.netlist.memories.length]).toEqual([0, 0]);
    await expectProved(core);
  }
});

test.each([
  ["binary", "000 001 010 011 100"],
  ["gray", "000 001 011 010 110"],
  ["one-hot", "00001 00010 00100 01000 10000"],
  ["johnson", "000 001 011 111 110"],
  ["output", "000 100 001 101 010"],
] as const)("the %s codes are %s", async (encoding, codes) => {
  const ring = readKiss2("- a b 0\n- b c 1\n- c d 0\n- d e 1\n- e a 0");
  for (const effort of ["none", "quick"] as const) {
    const core = await fsm(ring, { encoding, effort });
    expect(core.codes.join(" ")).toBe(codes);
    await expectProved(core);
  }
});

test("a search repeats, and logic with too many points to list is still right", async () => {
  const machine = randomMachine(5, { states: 8, inputs: 18 });
  const options = { ...QUICK, encoding: "search", seed: 3 } as const;
  const [one, other] = [await fsm(machine, options), await fsm(machine, options)];
  expect(toVerilog(one.module)).toEqual(toVerilog(other.module));
  await expectProved(one);
});

test("a table too long for thorough mapping is still searched and proved", async () => {
  const machine = randomMachine(9, { states: 230, inputs: 6, outputs: 1, open: 0 });
  expect(machine.transitions.length).toBeGreaterThan(1200);
  await expectProved(
    await fsm(machine, { effort: "quick", encoding: "binary", minimizeStates: false }),
  );
});

test("the proof finds one wrong transition behind a 24-bit key", async () => {
  const key = "101100111000111100001101";
  const lock = (last: string) =>
    readKiss2(`${key} a b 0\n0${"-".repeat(23)} a a 0\n${key} b a ${last}`);
  const options = { effort: "none", minimizeStates: false } as const;
  const [right, wrong] = [await fsm(lock("1"), options), await fsm(lock("0"), options)];
  await expect(right.prove?.(wrong.module, {})).rejects.toThrow(
    `after the inputs ${key} ${key}, y0 must be 1`,
  );
});

test("a ring of 1,500 states is proved, and one wrong row in it is found", async () => {
  const ring = (lit: number) =>
    Array.from({ length: 1500 }, (_, at) => [
      `0 s${at} s${at} 0`,
      `1 s${at} s${(at + 1) % 1500} ${Number(at === lit)}`,
    ]);
  const options = { effort: "none", encoding: "binary", minimizeStates: false } as const;
  const build = (lit: number) => fsm(readKiss2(ring(lit).flat().join("\n")), options);
  const [right, wrong] = [await build(1499), await build(1498)];
  await expectProved(right);
  await expect(right.prove?.(wrong.module, {})).rejects.toThrow(
    `after the inputs ${"1 ".repeat(1498)}1, y0 must be 0`,
  );
});

test("a counter of 2,000 states, too long for the search, is still small", async () => {
  const rows = Array.from(
    { length: 2000 },
    (_, at) => `0 s${at} s${at} 0\n1 s${at} s${(at + 1) % 2000} ${Number(at === 1999)}`,
  );
  const core = await fsm(readKiss2(rows.join("\n")));
  expect(core.module.netlist.nodes.length).toBeLessThan(1000);
  await expectProved(core);
});

test("the proof finds a register that ignores the reset", async () => {
  const core = await fsm(readKiss2("- a b 0\n- b a 1"), QUICK);
  const deaf = module("deaf", (m) => {
    const state = m.register("state", uint(1), { reset: false });
    state.next(state.value.not().xor(m.reset.and(m.input("x", uint(1)))));
    m.output("y", state.value);
  });
  await expect(core.prove?.(deaf, {})).rejects.toThrow("after the inputs reset");
});

test.each(["binary", "one-hot", "johnson"] as const)(
  "safe %s codes return to reset",
  async (encoding) => {
    const core = await fsm(randomMachine(2, { states: 5, open: 0 }), {
      ...QUICK,
      encoding,
      safe: true,
    });
    await expectProved(core);
    const legal = core.codes.map((code) => parseInt(code, 2));
    const stepper = await symbolicStepper(core.module);
    for (let code = 0; code < 2 ** core.codes[0].length; code++) {
      if (legal.includes(code)) continue;
      const { next } = await stepper.step({ state: BigInt(code) });
      const bits = next.state.map((bit) => (bit.isTrue ? "1" : bit.isFalse ? "0" : "?"));
      expect(bits.reverse().join("")).toBe(core.codes[core.machine.reset]);
    }
  },
);

test.each(["signal", "clk", "two words"])(
  "the port %s is refused before the search",
  async (name) => {
    const machine = { ...randomMachine(1), inputs: ["a", "b", name], ports: "named" as const };
    await expect(fsm(machine, { signal: AbortSignal.abort() })).rejects.toThrow(`"${name}"`);
  },
);

test("auto uses block RAM only within its allowance", async () => {
  const machine = randomMachine(4, { states: 8, inputs: 4, outputs: 6 });
  const built = (more: FsmOptions) => fsm(machine, { ...QUICK, minimize: "luts", ...more });
  expect((await built({ blockRamBits: 8 })).architecture).toBe("P");
  expect((await built({ blockRamBits: 2 ** 7 * 9 })).figures.estimatedLuts).toBe(0);
  expect((await built({ blockRamBits: 4096, latency: 0 })).timing.latency).toBe(0);
  await expect(built({ architecture: "rom", blockRamBits: 8 })).rejects.toThrow("8 are allowed");
  await expect(built({ selfTest: true })).rejects.toThrow(
    "a self-test goes with the architectures rom",
  );
});

test("a split ROM keeps each memory within its size", async () => {
  const core = await fsm(randomMachine(1, { inputs: 4 }), {
    ...QUICK,
    lutInputs: 3,
    architecture: "rom-split",
    blockBits: 128,
  });
  const { memories } = core.module.netlist;
  expect(memories.some(({ name }) => name.startsWith("modifier"))).toBe(true);
  expect(Math.max(...memories.map(({ width, contents }) => width * contents.length))).toBe(128);
  await expectProved(core);
});

testWith("yosys", "iverilog")(
  "a ROM becomes block RAM, and is never x, even without a reset",
  async () => {
    const files = toVerilog(
      (await fsm(randomMachine(1, { states: 12, inputs: 5 }), { architecture: "rom" })).module,
    );
    expect(cellCount(yosys(files, "fsm", "synth_ice40 -top fsm; stat"), "SB_RAM40_4K")).toBe(1);
    const bench = `module t; reg clk = 0; wire [2:0] y; fsm f(.clk(clk), .rst(1'b0), .x(5'd3), .y(y));
    initial repeat (9) begin #1 $write("%b", y); clk = !clk; end endmodule`;
    const { output } = runOn(
      { ...files, "t.v": bench },
      ["iverilog", "t.v", "fsm.v"],
      ["vvp", "a.out"],
    );
    expect(output).toMatch(/^[01]{27}$/);
  },
);

testInHdl("error detection and the self-test are good HDL", async () => {
  const guards = {
    architecture: "rom-modifier",
    detectErrors: true,
    selfTest: true,
    safe: true,
  } as const;
  const core = await fsm(randomMachine(7, { inputs: 5 }), { ...QUICK, ...guards });
  expectGoodHdl((await bundle(core, { samples: 1, vectors: 200 })).files, "fsm");
  const simulator = new Simulator(core.module);
  const inputs = { rst: 0, x: 9, test: 1 };
  simulator.step({ ...inputs, test: 0 });
  for (let edge = 1; edge < Number(core.figures.selfTestCycles); edge++) simulator.step(inputs);
  expect(simulator.step(inputs).test_done).toBe(0n);
  expect(simulator.peek(inputs)).toMatchObject({ test_done: 1n, test_pass: 1n });
});

test("parity catches every harmful fault in a memory, and the self-test every stuck line", async () => {
  const [bit, line, gate] = await injectFaults(randomMachine(7, { inputs: 5 }), {
    ...QUICK,
    faults: 12,
  });
  for (const kind of [bit, line, gate]) expect(kind.harmful).toBeGreaterThan(0);
  for (const kind of [bit, line]) expect(kind.caughtInService).toBe(kind.harmful);
  expect([line.caughtBySelfTest, gate.caughtBySelfTest]).toEqual([12, 12]);
});

test("the Moore paper's example has its 7 classes, and fits its 27 macrocells", async () => {
  const core = await fsm(readKiss2(MOORE_EXAMPLE), { architecture: "cpld-combined", terms: 3 });
  expect(core.figures.classes).toBe(7);
  expect(core.figures.macrocells).toBeLessThanOrEqual(27);
  await expectProved(core);
  await expect(fsm(DETECTOR, { architecture: "cpld" })).rejects.toThrow(
    "this needs a Moore machine",
  );
});

test("named signals become ports, also behind a stream", async () => {
  const states = {
    off: { branches: [{ when: { go: 1 }, to: "on" }] },
    on: { set: { lamp: 1 } },
  } as const;
  const machine = defineMachine({
    inputs: ["go", "spare"],
    outputs: ["lamp"],
    reset: "off",
    states,
  });
  const simulator = new Simulator((await fsm(machine, QUICK)).module);
  expect([0, 1, 0].map((go) => simulator.step({ rst: 0, go, spare: 0 }).lamp)).toEqual([
    0n,
    0n,
    1n,
  ]);
  await expectProved(await fsm(machine, { ...QUICK, interface: "stream" }));
});

test("given state codes are the register's values, and faulty ones are refused", async () => {
  const toggle = readKiss2("- a b 0\n- b a 1");
  const coded = (a, b) =>
    fsm(toggle, { encoding: new Map(Object.entries({ a, ...(b && { b }) })) });
  const core = await coded("101", "010");
  expect(core.module.netlist.registers.map(({ initial }) => initial)).toEqual([5n]);
  await expect(coded("1")).rejects.toThrow('the state "b" has no code');
  await expect(coded("10", "1")).rejects.toThrow('the code of "b" must be 2 of 0 and 1');
  await expect(coded("10", "10")).rejects.toThrow('"a" and "b" share the code 10');
});
