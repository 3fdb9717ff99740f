import { bundle, pipelineCore, toVerilog } from "@lutsmith/hdl";
import { module, Simulator, sint, uint } from "@lutsmith/netlist";
import { Random } from "@lutsmith/base";
import { describe, expect, test } from "vitest";
import { countCells } from "../../cli/src/synthesis/synthesize.js";
import { expectGoodHdl, testInHdl, testWith } from "../../../test-support/judges.js";
import { runOn, yosys } from "../../../test-support/tools.js";
import { pipeline, TARGETS } from "../src/index.js";
import { DEVICES, estimateOf } from "../src/internal.js";

const random = new Random(1);
const WORDS = Array.from({ length: 1024 }, () => BigInt(random.below(2 ** 16)));

/** A large table, a product too wide for one DSP, and a small one. */
const mixed = module("mixed", (m) => {
  const [x, b] = [m.input("x", uint(10)), m.input("b", sint(30))];
  m.output(
    "y",
    m
      .rom("words", WORDS)
      .read(x)
      .mul(b)
      .add(x.slice(0, 4).mul(x.slice(4, 5))),
  );
});
const expected = ({ x, b }) => ({ y: WORDS[Number(x)] * b + (x & 15n) * ((x >> 4n) & 31n) });

function measured(circuit, target) {
  const { synthesis } = DEVICES[target];
  const script = `read_verilog ${circuit.name}.v; ${synthesis.script(circuit.name, 6)}; tee -q -o stat.json stat -json`;
  const { output } = runOn(
    toVerilog(circuit),
    ["yosys", "-q", "-q", "-p", script],
    ["cat", "stat.json"],
  );
  return countCells(output.slice(output.indexOf("{")), synthesis);
}

test("random arithmetic gives the same values on every device, with any budget and depth", () => {
  for (let seed = 0; seed < 160; seed++) {
    const dice = new Random(seed);
    const formats = ["a", "b", "c"].map(() =>
      dice.pick([uint, sint])(1 + dice.below(dice.pick([6, 30]))),
    );
    const constant = BigInt(dice.below(4000) - 2000);
    const words = Array.from({ length: 64 }, () => BigInt(dice.below(2 ** 20)));
    const source = module("sample", (m) => {
      const [a, b, c] = formats.map((format, at) => m.input("abc"[at], format));
      const word = m.rom("words", words).read(c.wrap(uint(6)));
      m.output("y", a.mul(b).add(c.mul(constant)).sub(b).add(word).add(a.mul(a)));
    });
    const options = {
      target: TARGETS[seed % TARGETS.length],
      maxDsps: dice.pick([undefined, 0, 1, 3]),
      minimize: dice.pick([undefined, "luts"]),
      latency: dice.pick([undefined, undefined, 0, 3]),
    };
    const fitted = pipeline(source, options);
    const simulator = new Simulator(fitted);
    const wanted = [];
    for (let cycle = 0; cycle < 40 + fitted.latency; cycle++) {
      const [a, b, c] = formats.map(({ width, signed }) =>
        dice.within({
          min: signed ? -(2n ** BigInt(width - 1)) : 0n,
          max: 2n ** BigInt(width - Number(signed)) - 1n,
        }),
      );
      wanted.push(a * b + c * constant - b + words[Number(c & 63n)] + a * a);
      const { y } = simulator.step({ a, b, c });
      if (cycle >= fitted.latency) expect(y, `seed ${seed}`).toBe(wanted[cycle - fitted.latency]);
    }
  }
});

describe.each(["xc7", "ice40", "cyclonev"])("for %s", (target) => {
  testInHdl("rows and attributes pass in Icarus, GHDL and Verilator", async () => {
    const description = {
      module: mixed,
      specification: { kind: "function", expect: expected },
      architecture: "direct",
      summary: "a sum of products",
      figures: {},
    };
    const { files, report } = await bundle(pipelineCore(description, { target, maxDsps: 1 }));
    const attribute = { xc7: "rom_style", ice40: "syn_romstyle", cyclonev: "romstyle" }[target];
    expect(files["mixed.v"]).toMatch(new RegExp(`[ ,]${attribute} = "`));
    expect(files["mixed.vhd"]).toContain(`attribute ${attribute} of words`);
    expectGoodHdl(files, report.top);
  });
});

describe.each([
  ["xc7", { maxDsps: 0, maxRams: 0 }, 0, 0],
  ["xc7", { minimize: "luts", maxDsps: 2, maxRams: 1 }, 2, 1],
  ["up5k", { minimize: "luts", maxDsps: 1, maxRams: 4 }, 1, 4],
])("on %s with %j", (target, options, dsps, blockRams) => {
  testWith("yosys")("Yosys counts the blocks of the budget, and about the estimated LUTs", () => {
    const fitted = pipeline(mixed, { target, ...options });
    const [estimate, counts] = [
      estimateOf(fitted.netlist, DEVICES[target]),
      measured(fitted, target),
    ];
    expect(counts).toMatchObject({ dsps, blockRams });
    expect(estimate).toMatchObject({ dsps, blockRams });
    expect(Math.abs(estimate.luts - counts.luts)).toBeLessThan(0.25 * counts.luts + 40);
  });
});

// Left to Yosys, the same product takes 539 and 660.
describe.each([
  ["xc7", 200],
  ["ice40", 380],
])("on %s", (target, most) => {
  testWith("yosys")(`16 × 16 bits take at most ${most} LUTs`, () => {
    const product = module("product", (m) =>
      m.output("y", m.input("a", uint(16)).mul(m.input("b", uint(16)))),
    );
    expect(
      measured(pipeline(product, { target, maxDsps: 0, latency: 0 }), target).luts,
    ).toBeLessThanOrEqual(most);
  });
});

testWith("yosys")("a chain of adders stays on carry chains", () => {
  const total = module("total", (m) =>
    m.output(
      "y",
      [..."abcdef"].map((name) => m.input(name, uint(12))).reduce((a, b) => a.add(b)),
    ),
  );
  expect(
    measured(pipeline(total, { target: "ice40", latency: 0 }), "ice40").luts,
  ).toBeLessThanOrEqual(75);
});

test("a small product takes no DSP by default, and a large one does", () => {
  const dspsFor = (width) => {
    const product = module("product", (m) =>
      m.output("y", m.input("a", sint(width)).mul(m.input("b", sint(18)))),
    );
    return estimateOf(pipeline(product, { target: "xc7" }).netlist, DEVICES.xc7).dsps;
  };
  expect([dspsFor(6), dspsFor(25)]).toEqual([0, 1]);
});

test("an address waits in registers, and not its word", () => {
  const late = module("late", (m) => {
    const slow = m
      .input("a", uint(4))
      .mul(m.input("b", uint(4)))
      .mul(m.input("c", uint(4)));
    const words = Array.from({ length: 16 }, (_, at) => BigInt(at) * 0x0123456789abcdefn);
    m.output(
      "y",
      m
        .rom("words", words)
        .read(m.input("x", uint(4)))
        .xor(slow.extend(uint(61))),
    );
  });
  const { netlist, latency } = pipeline(late, { target: "ice40", mhz: 150 });
  expect(latency).toBeGreaterThanOrEqual(4);
  expect(
    netlist.nodes.filter(({ kind, width }) => kind === "delay" && width > 40).length,
  ).toBeLessThanOrEqual(2);
});

test("a budget that misses the clock is refused, with what would do", () => {
  const product = module("product", (m) =>
    m.output("y", m.input("a", sint(25)).mul(m.input("b", sint(18)))),
  );
  const options = { target: "xc7", latency: 1, mhz: 200 };
  expect(pipeline(product, options).latency).toBe(1);
  expect(() => pipeline(product, { ...options, maxDsps: 0 })).toThrow(
    /out of reach.*nearest design that works takes 1 DSPs/,
  );
  expect(() => pipeline(product, { maxDsps: -1 })).toThrow(/budget of DSPs/);
});

testWith("yosys")("a DSP takes in the registers of its operands and of its product", () => {
  const product = module("product", (m) => {
    const a = m
      .input("a", sint(20))
      .add(m.input("b", sint(20)))
      .slice(2, 18);
    const c = m.concat([m.input("c", uint(8)).add(1), m.input("d", uint(7))]);
    m.output(
      "y",
      a
        .mul(c)
        .truncate(-10)
        .add(m.input("e", uint(12)).scale(10)),
    );
  });
  const files = toVerilog(pipeline(product, { target: "xc7", minimize: "luts", maxDsps: 1 }));
  const { output } = yosys(files, "product", "synth_xilinx -noiopad; dump t:DSP48E1");
  const stages = (name) =>
    Number(new RegExp(`parameter[ a-z]*\\\\${name} (?:\\d+')?(\\d)`).exec(output)[1]);
  expect([stages("AREG"), stages("BREG"), stages("MREG") + stages("PREG")].map(Math.sign)).toEqual([
    1, 1, 1,
  ]);
});
