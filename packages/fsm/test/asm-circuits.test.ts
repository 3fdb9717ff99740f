import { bundle, Simulator, toVerilog, verify } from "@lutsmith/hdl";
import { describe, expect, test } from "vitest";
import { formatExample, sampleChart, seededChart } from "../../../test-support/charts.js";
import {
  expectGoodHdl,
  expectTestbenchesPass,
  testInHdl,
  testWith,
} from "../../../test-support/judges.js";
import { icarus } from "../../../test-support/tools.js";
import { stepsOf } from "../src/charts/chart/steps.js";
import { planUnit } from "../src/charts/microprogram/plan.js";
import { asm, ChartInterpreter, chartToMachine, readChart } from "../src/index.js";

const UNITS = [
  "BS",
  "MM",
  "FD",
  "OI",
  "OD",
  "SC",
  "SD",
  "CA",
  "CD",
  "U1",
  "U2",
  "U3",
  "BD",
] as const;
const ALL = ["mealy", "moore", ...UNITS] as const;
const quick = { effort: "none" } as const;
const sample = (name) => readChart(sampleChart(name));

describe.each(ALL)("%s", (architecture) => {
  test("is proved on control charts, from one vertex up", async () => {
    for (const [seed, size] of [1, 2, 3, 5, 9, 20, 45].entries()) {
      const chart = readChart(seededChart(size, seed, { operations: 0.6, inputs: 3, outputs: 4 }));
      const places = /D|CA/.test(architecture) ? ["luts", "block-ram"] : [undefined];
      for (const decoders of places) {
        const core = await asm(chart, { ...quick, architecture, decoders });
        expect((await verify(core, { samples: 1 })).method).toBe("proved");
      }
    }
  });

  test("runs a datapath as the interpreter does", async () => {
    const stored = `asm 1
      input a : 2
      input d : 3
      output o : 3
      memory m : 3 [4] = 5
      register p : 2 = 1
      w: m[a] := d, p := p + 1
      if m[p] < 4 then w
      o := m[a], m[p] := ~d`;
    const open =
      "asm 1\ninput d : 4\noutput register n : 4 = 3\nw: if d < 5 then w\nn := n + d\nn := d";
    for (const chart of [sample("gcd"), readChart(stored), readChart(open)]) {
      const core = await asm(chart, { ...quick, architecture });
      expect(core.notes).toContain("The control unit was proved against the structural chart.");
      expect((await verify(core, { samples: 1 })).method).toBe("sampled");
    }
  });

  testInHdl("passes in Icarus and GHDL", async () => {
    const core = await asm(readChart(formatExample()), { ...quick, architecture });
    expectTestbenchesPass((await bundle(core, { samples: 1 })).files, "chart");
  });
});

test("the check fails for a circuit of another chart", async () => {
  for (const [name, from, to] of [
    ["washer", "if dirty", "if !dirty"],
    ["gcd", "x - y", "x + y"],
  ]) {
    const right = await asm(sample(name), quick);
    const wrong = await asm(readChart(sampleChart(name).replace(from, to)), quick);
    await expect(verify({ ...right, module: wrong.module })).rejects.toMatchObject({
      name: "CheckError",
    });
  }
});

test("every operator gives the value that arithmetic does", async () => {
  const cases = {
    "a + b": (a, b) => a + b,
    "a - b": (a, b) => a - b,
    "a * b": (a, b) => a * b,
    "-a": (a) => -a,
    "a & b | ~a ^ 3": (a, b) => (a & b) | (~a ^ 3),
    "a << b": (a, b) => a << b,
    "a >> b": (a, b) => a >> b,
    "{a[0], b[2:1]}": (a, b) => (a & 1) * 4 + (b >> 1),
    "a >= b ? 5 : a": (a, b) => (a >= b ? 5 : a),
    "{a < b, a <= b, a > b}": (a, b) => 4 * +(a < b) + 2 * +(a <= b) + +(a > b),
    "extend({a == b, !(a != 2)}, 3)": (a, b) => 2 * +(a === b) + +(a === 2),
  };
  for (const [text, expected] of Object.entries(cases)) {
    const chart = readChart(`asm 1\ninput a, b : 3\noutput o : 3\no := ${text}`);
    const runs = [new ChartInterpreter(chart), new Simulator((await asm(chart, quick)).module)];
    for (let both = 0; both < 64; both++) {
      const [a, b] = [both >> 3, both & 7];
      for (const run of runs) expect(run.step({ a, b }).o, text).toBe(BigInt(expected(a, b) & 7));
    }
  }
});

test("wires that feed one another never share a multiplexer", async () => {
  const chart = readChart(`asm 1
    input a, b : 4
    output register r : 4
    wire u, v : 4
    u := a, v := u + 1, r := v
    u := b, r := b
    v := a, r := a`);
  const core = await asm(chart, quick);
  expect(core.figures.multiplexers).toBe(3);
  await verify(core, { samples: 1 });
});

test.each(["mealy", "cmcu"])("the divisor chart finds divisors as %s", async (architecture) => {
  const run = new Simulator((await asm(sample("gcd"), { effort: "quick", architecture })).module);
  for (const [a, b, divisor] of [
    [1071, 462, 21],
    [0, 9, 9],
    [9, 0, 9],
    [17, 5, 1],
  ]) {
    let outputs = run.step({ start: 1, a, b });
    for (let cycle = 0; cycle < 99 && !outputs.done; cycle++)
      outputs = run.step({ start: 0, a: 0, b: 0 });
    expect(outputs.result).toBe(BigInt(divisor));
  }
});

testInHdl("the transmitter sends a frame whose bits last divisor + 2 cycles", async () => {
  const core = await asm(sample("uart-tx"), quick);
  const run = new Simulator(core.module);
  const line = Array.from(
    { length: 51 },
    (_, at) => run.step({ send: +(at === 0), data: 0x53, divisor: 3 }).tx,
  );
  expect(line.join("")).toBe(`1${"0110010101".replace(/./g, (bit) => bit.repeat(5))}`);
  expectGoodHdl((await bundle(core, { samples: 1 })).files, "uart_tx");
});

describe("Baranov's processor", () => {
  test("has the table of Fig. 6 and the multiplexers of Figs. 16 and 17", async () => {
    const { states, transitions, inputs, outputs } = chartToMachine(sample("processor"));
    expect([states, transitions, inputs, outputs].map(({ length }) => length)).toEqual([
      15, 48, 14, 44,
    ]);
    const { connections } = await asm(sample("processor"), quick);
    const targets = connections.multiplexers.map((each) => each.targets.toSorted().join(" "));
    expect(targets.sort()).toEqual(["Adr0 Adr1 BoR", "AdrR", "Ext_in IR2 M1 PC RALU"]);
    expect(
      connections.multiplexers.map(({ sources }) => sources.length).sort((a, b) => a - b),
    ).toEqual([2, 5, 11]);
  });

  testWith(
    "iverilog",
    "ghdl",
    "verilator",
  )("prints Fibonacci numbers in Icarus", async () => {
    const bench = `module processor_tb;
      reg clk = 0;
      wire [15:0] shown;
      processor p(.clk(clk), .rst(1'b0), .S(1'b1), .DMA(1'b0), .Ext_RdWr(1'b0), .M(1'b0), .FGI(1'b0),
        .Ext_Adr(16'd0), .Ext_Out(16'd0), .Ext_in(), .OutR(shown), .cf(), .zf(), .vf());
      always @(shown) if (shown != 0) $display("out %0d", shown);
      initial begin repeat (400) #1 clk = !clk; $finish; end
    endmodule`;
    for (const architecture of ["mealy", "cmcu"]) {
      const core = await asm(sample("processor"), { ...quick, architecture });
      const { output } = icarus(
        { ...toVerilog(core.module), "processor_tb.v": bench },
        "processor",
      );
      expect(
        output
          .match(/(?<=out )\d+/g)
          ?.slice(0, 10)
          .join(" "),
      ).toBe("1 2 3 5 8 13 21 34 55 89");
      expectTestbenchesPass((await bundle(core, { samples: 1 })).files, "processor");
    }
  });
});

describe("Titarenko and Bieganowski's example", () => {
  const plan = (structure, blockWidth?) =>
    planUnit(stepsOf(readChart(formatExample())), structure, { clocked: false, blockWidth });

  test("has 11 chains, and 28 rows that either format brings down to 14", () => {
    expect(plan("U1").figures).toMatchObject({
      chains: 11,
      microinstructions: 27,
      transitionRows: 28,
    });
    expect(plan("U2").figures.transitionRows).toBe(14);
    expect(plan("U3").figures.transitionRows).toBe(14);
  });

  test("has the extra words of U2 at the addresses of Fig. 5", () => {
    const extra = plan("U2").slots.filter(({ isExtra }) => isExtra);
    expect(extra.map(({ address }) => address)).toEqual([
      0b00101, 0b01000, 0b10001, 0b10100, 0b10110,
    ]);
  });

  test("leaves one class bit of U3 to the transformer when blocks are 4 bits wide", async () => {
    expect(plan("U3", 4).figures.transformerBits).toBe(1);
    for (const text of [formatExample(), sampleChart("washer")]) {
      const core = await asm(readChart(text), { ...quick, architecture: "U3", blockWidth: 4 });
      expect((await verify(core, { samples: 1 })).method).toBe("proved");
    }
  });
});

test("options that cannot be met are refused", async () => {
  await expect(asm(sample("gcd"), { architecture: "CD", decoders: "block-ram" })).rejects.toThrow(
    /y == 0 reads stored data/,
  );
  await expect(asm(sample("gcd"), { blockWidth: 4 })).rejects.toThrow(
    /goes with the architecture U3/,
  );
});
