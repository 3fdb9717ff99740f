import { expect, test } from "vitest";
import { expectGoodHdl, expectPass, testInHdl, testWith } from "../../../test-support/judges.js";
import { ghdl, icarus, runOn } from "../../../test-support/tools.js";
import { bundle, module, pipelineCore, sint, toVcd, uint, verify } from "../src/index.js";
import { described, filter, tableProduct } from "./cores.js";

const edited = (files, name, from, to) => {
  expect(files[name]).toMatch(from);
  return { ...files, [name]: files[name].replace(from, to) };
};
const expectFailure = ({ status, output }) => {
  expect(status).not.toBe(0);
  expect(output).toContain("FAIL");
  expect(output).not.toContain("PASS");
};

testInHdl("one flipped table bit or operator fails each testbench", async () => {
  for (const options of [{ latency: 0 }, { latency: 2 }, { latency: 2, interface: "axis" }]) {
    const { files } = await bundle(pipelineCore(tableProduct("top"), options));
    expectFailure(icarus(edited(files, "top.v", "[7] = 8'h31", "[7] = 8'h30"), "top"));
    expectFailure(icarus(edited(files, "top.v", /(wire .*) \+ /, "$1 - "), "top"));
    expectFailure(ghdl(edited(files, "top.vhd", '"00110001"', '"00110000"'), "top"));
    expectFailure(ghdl(edited(files, "top.vhd", /(<= .*) \+ /, "$1 - "), "top"));
  }
});

testInHdl("a testbench whose vectors are cut short fails", async () => {
  const { files } = await bundle(pipelineCore(tableProduct("top")));
  const cut = edited(files, "top_tb.vectors", /\w+\n$/, "");
  expectFailure(icarus(cut, "top"));
  expectFailure(ghdl(cut, "top"));
});

test("a circuit that is wrong at one input fails its check, and yields no bundle", async () => {
  const wrong = module("wrong", (m) => {
    const x = m.input("x", uint(16));
    m.output("y", x.eq(54321).select(0, x));
  });
  const core = pipelineCore(described(wrong, { kind: "function", expect: ({ x }) => ({ y: x }) }));
  await expect(bundle(core)).rejects.toMatchObject({
    name: "CheckError",
    message: '"wrong" fails its check: for x = 54321, y is 0 but must be 54321',
  });
  const late = { ...core, timing: { kind: "pipeline", latency: core.timing.latency + 1 } };
  await expect(verify(late)).rejects.toThrow(/declares latency/);
});

const HOSTILE = `a */ b\n\`include "x" </script><script>alert('1')</script> "q" ../../up \\ \u2028 ??/ é😀`;

const hostile = () => {
  const built = module("hostile", (m) => {
    const word = m.rom(HOSTILE, [3, 1, 4, 1]).read(m.input("x", uint(2)));
    m.output("y", word.add(1).named(HOSTILE));
  });
  const series = [0, 1].map(() => ({ name: HOSTILE, x: [0, 1], y: [0, 1] }));
  const pictures = () => [{ kind: "plot", title: HOSTILE, xLabel: HOSTILE, yLabel: "", series }];
  const texts = { summary: HOSTILE, architecture: HOSTILE, notes: [HOSTILE], pictures };
  const specification = { kind: "function", expect: ({ x }) => ({ y: [4n, 2n, 5n, 2n][x] }) };
  const core = described(built, specification, { ...texts, figures: { [HOSTILE]: HOSTILE } });
  return bundle(pipelineCore(core), { command: HOSTILE, tables: ["hex", "coe", "mif"], vcd: true });
};

test("a user's text stays text in file names, HTML, YAML and JSON", async () => {
  const { files } = await hostile();
  for (const name of Object.keys(files)) expect(name).toMatch(/^\w+(\.\w+){1,2}$/);
  expect(files["report.html"]).not.toMatch(/<\/?script/);
  expect(JSON.parse(files["report.json"]).summary).toBe(HOSTILE);
  const [, description] = /^description: "([^"\n]*)"$/m.exec(files["hostile.core"]);
  const unescape = (_, code) => String.fromCodePoint(parseInt(code, 16));
  expect(description.replace(/\\U(\w{8})/g, unescape)).toBe(HOSTILE);
  for (const name of ["a*/b", "a\nb", "</script>", 'a"b', "../a"]) {
    expect(() => pipelineCore(tableProduct(name))).toThrow(/not an HDL name/);
  }
});

testWith(
  "iverilog",
  "ghdl",
  "verilator",
  "gcc",
  "python3",
)("a user's text stays a comment in Verilog, VHDL, C and Python", async () => {
  const { files } = await hostile();
  expectGoodHdl(files, "hostile");
  const c = ["gcc", "-std=c99", "-Wall", "-Werror", "-c", "hostile_model.c"];
  expect(runOn(files, c, ["python3", "hostile_model.py"])).toEqual({ status: 0, output: "" });
});

const lookUp = (name, table, step) => {
  const words = Array.from({ length: 4096 }, (_, x) => (x * step) % 251);
  const built = module(name, (m) =>
    m.output("y", m.rom(table, words).read(m.input("x", uint(12)))),
  );
  const specification = { kind: "function", expect: ({ x }) => ({ y: (x * BigInt(step)) % 251n }) };
  return bundle(pipelineCore(described(built, specification)), { vectors: 50 });
};

testInHdl("two cores share a project without a clash in any name", async () => {
  const [one, two] = await Promise.all([lookUp("a", "b_c", 3), lookUp("a_b", "c", 5)]);
  const shared = Object.keys(one.files).filter((name) => name in two.files);
  expect(shared).toEqual(["report.html", "report.json"]);
  const files = { ...one.files, ...two.files };
  const sources = (kind) => ["a", "a_b", "a_tb", "a_b_tb"].map((name) => `${name}.${kind}`);
  for (const top of ["a_tb", "a_b_tb"]) {
    expectPass(runOn(files, ["iverilog", "-s", top, ...sources("v")], ["vvp", "a.out"]));
    const analyse = ["ghdl", "-a", "--std=08", ...sources("vhd")];
    expectPass(runOn(files, analyse, ["ghdl", "--elab-run", "--std=08", top]));
  }
});

testInHdl("the instantiation snippets compile as they are pasted", async () => {
  const { files } = await bundle(pipelineCore(tableProduct("part")), { vectors: 1 });
  const verilog = `module user(input clk, input [3:0] a, input [4:0] b, output [12:0] y, output [7:0] half);
${files["part.veo"]}endmodule`;
  const vhdl = `library ieee; use ieee.std_logic_1164.all; entity outer is end;
architecture a of outer is signal clk : std_logic; signal a : std_logic_vector(3 downto 0);
signal b : std_logic_vector(4 downto 0); signal y : std_logic_vector(12 downto 0);
signal half : std_logic_vector(7 downto 0); begin ${files["part.vho"]} end;`.replace(
    "architecture a",
    "architecture t",
  );
  const outcome = runOn(
    { ...files, "user.v": verilog, "user.vhd": vhdl },
    ["iverilog", "-Wall", "part.v", "user.v"],
    ["ghdl", "-a", "--std=08", "part.vhd", "user.vhd"],
  );
  expect(outcome).toEqual({ status: 0, output: "" });
});

test("tables are written on request, in two's complement and with every address", async () => {
  const built = module("t", (m) =>
    m.output("y", m.rom("k", [1, -2, 9], sint(5)).read(m.input("x", uint(2)))),
  );
  const word = ({ x }) => ({ y: [1n, -2n, 9n, 9n][x] });
  const core = pipelineCore(described(built, { kind: "function", expect: word }));
  expect(Object.keys((await bundle(core)).files)).not.toContain("t.k.hex");
  const { files } = await bundle(core, { tables: ["hex", "coe", "mif"] });
  expect(files["t.k.hex"]).toBe("01\n1e\n09\n09\n");
  expect(files["t.k.coe"]).toBe(
    "memory_initialization_radix=16;\nmemory_initialization_vector=\n01,\n1e,\n09,\n09;\n",
  );
  expect(files["t.k.mif"]).toMatch(
    /^WIDTH=5;\nDEPTH=4;\n.*BEGIN\n {2}0 : 01;\n {2}1 : 1e;.*END;\n$/s,
  );
});

test("the FuseSoC core lists only files of the bundle, and the Verilog's data", async () => {
  const { files } = await lookUp("a", "words", 3);
  const listed = [...files["a.core"].matchAll(/^ +- "(.*?)":/gm)].map(([, name]) => name);
  expect(listed).toEqual(["a.v", "a.words.mem", "a.vhd", "a_tb.v", "a_tb.vhd", "a_tb.vectors"]);
  expect(Object.keys(files)).toEqual(expect.arrayContaining(listed));
});

test("a waveform shows inputs before the edge, and registers after it", () => {
  const text = toVcd(filter().module, [{ x: 1 }, { x: -2 }]);
  const changes = (name) => {
    const [, code] = new RegExp(`^\\$var wire \\d+ (\\S+) ${name} `, "m").exec(text);
    return text.split(/^#(?=\d)/m).flatMap((block) => {
      const [time, ...lines] = block.split("\n");
      const line = lines.find((each) => each.replace(/^(b[01]+ |[01])/, "") === code);
      return line ? [`${time}: ${line.slice(0, -code.length).trim()}`] : [];
    });
  };
  expect(changes("clk")).toEqual(["0: 0", "5: 1", "10: 0", "15: 1"]);
  expect(changes("x")).toEqual(["0: b1", "10: b111110"]);
  expect(changes("tap1")).toEqual(["0: b0", "5: b1", "15: b111110"]);
});

test("the datasheet stands alone, and calls an estimate an estimate", async () => {
  const core = pipelineCore(tableProduct(), { target: "ice40", mhz: 60 });
  const { files, report } = await bundle(core, { command: "lutsmith again" });
  const page = files["report.html"];
  for (const text of [
    "sfixed(3, 2)",
    "−4 to 3.75",
    "MHz by estimate",
    "lutsmith again",
    "table, 16 × 8",
  ]) {
    expect(page).toContain(text);
  }
  expect(page).not.toMatch(/ (src|href)=|measured/);
  expect(report.files.toSorted()).toEqual(
    Object.keys(files)
      .filter((f) => f !== "report.json")
      .sort(),
  );
  expect((await bundle(core, { command: "lutsmith again" })).files).toEqual(files);
});
