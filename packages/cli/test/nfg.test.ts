import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lutsmith } from "../../../test-support/command.js";
import { expectGoodHdl, testWith } from "../../../test-support/judges.js";
import { countLuts, inFolder } from "../../../test-support/tools.js";

const small = ["--x", "0..1", "--in-frac", "6", "--out-frac", "6"];
const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

testWith(
  "iverilog",
  "ghdl",
  "verilator",
  "yosys",
)("the first command of the README writes a bundle that every tool takes", () => {
  inFolder({}, (cwd) => {
    const run = lutsmith(
      ["nfg", "sqrt(-ln(x))", "--x", "1/32..=1", "--in-frac", "15", "--out-frac", "15"],
      cwd,
    );
    expect(run.status, run.stderr).toBe(0);
    for (const label of [
      "architecture",
      "segments",
      "memory",
      "multipliers",
      "latency",
      "worst error",
    ]) {
      expect(run.stdout).toMatch(new RegExp(`^${label} +\\S`, "m"));
    }
    expect(run.stdout).toContain("exhaustive: all 31,745 inputs");
    const files = filesIn(join(cwd, /^files +(.*)$/m.exec(run.stdout)[1]));
    const report = JSON.parse(files["report.json"]);
    expect(report).toMatchObject({
      format: 1,
      timing: { kind: "pipeline" },
      verification: { method: "exhaustive", cases: "31745" },
    });
    expect(report.ports).toContainEqual({
      name: "x",
      direction: "in",
      width: 16,
      signed: false,
      fractionBits: 15,
    });
    expectGoodHdl(files, report.top);
    expect(countLuts(files, report.top)).toBeGreaterThan(0);
  });
});

test("a formula and a range may start with a minus, and --json prints the report alone", () => {
  inFolder({}, (cwd) => {
    const flags = [
      "--x",
      "-1..1",
      "--in-frac",
      "5",
      "--out-frac",
      "5",
      "--name",
      "dome",
      "--latency",
      "0",
      "--json",
    ];
    const run = lutsmith(
      ["nfg", "-x^2", ...flags, "--exact", "1/2", "--saturate", "s5", "--max-error", "2"],
      cwd,
    );
    expect(JSON.parse(run.stdout)).toMatchObject({
      top: "dome",
      ports: [
        { name: "x", width: 6, signed: true },
        { name: "f", width: 5, signed: true },
      ],
    });
  });
});

test("--explore prints the trade-off and plots it", () => {
  inFolder({}, (cwd) => {
    const run = lutsmith(["nfg", "2^x", ...small, "--explore", "--out", "here"], cwd);
    expect(run.stdout).toMatch(/--arch multipartite .*\n--arch linear .*\n--arch quadratic /);
    expect(readdirSync(join(cwd, "here"))).toEqual(["explore.html"]);
    expect(filesIn(join(cwd, "here"))["explore.html"]).toContain("<svg");
  });
});

test.each([
  [["sine(x)", ...small], 2, /did you mean sin/],
  [["x +* 2", ...small], 2, /\n +\^\n/],
  [["x", ...small, "--x", "1..0"], 2, /reversed/],
  [["ln(x)", ...small], 2, /x = 0.*logarithm.*1\/64..=63\/64 would work/],
  [["x", ...small, "--arch", "cordic"], 2, /multipartite/],
  [["x", ...small, "--saturate", "8"], 2, /u16/],
  [["x", "--x", "0..1"], 2, /--in-frac/],
  [["x", ...small, "--out-frac", "200"], 3, /limit is 40/],
  [[`${"(".repeat(9000)}x${")".repeat(9000)}`, ...small], 3, /limit/],
])("bad request %# gets a sentence and leaves no file", (args, status, message) => {
  inFolder({}, (cwd) => {
    const run = lutsmith(["nfg", ...args], cwd);
    expect(run).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(run.stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(cwd)).toEqual([]);
  });
});

test("an existing bundle is replaced whole or not at all", () => {
  inFolder({}, (cwd) => {
    const make = (formula) =>
      lutsmith(["nfg", formula, ...small, "--name", "g", "--out", "here"], cwd);
    const folder = join(cwd, "here");
    make("sin(x)");
    writeFileSync(join(folder, "notes.txt"), "mine");
    const before = filesIn(folder);
    expect(make("1/x").status).toBe(2);
    expect(filesIn(folder)).toEqual(before);
    expect(make("cos(x)").status).toBe(0);
    expect(filesIn(folder)["g.v"]).toContain("cos(x)");
    expect(make("sin(x)").status).toBe(0);
    expect(filesIn(folder)).toEqual(before);
  });
});

test("a file that the user wrote is not replaced without --force", () => {
  inFolder({ "g.v": "module g; endmodule" }, (cwd) => {
    const args = ["nfg", "x^2", ...small, "--name", "g", "--out", "."];
    expect(lutsmith(args, cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--force/),
    });
    expect(filesIn(cwd)).toEqual({ "g.v": "module g; endmodule" });
    mkdirSync(join(cwd, "g.vhd"));
    expect(lutsmith([...args, "--force"], cwd).status).toBe(2);
    expect(existsSync(join(cwd, "report.json"))).toBe(false);
  });
});

test("--help shows examples", () => {
  expect(lutsmith(["nfg", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("lutsmith nfg 'sqrt(-ln(x))'"),
  });
});

test("a singular point is named, and can be left out or given a value", () => {
  inFolder({}, (cwd) => {
    const args = ["nfg", "x*y/hypot(x, y)", ...small, "--y", "0..1", "--arch", "planar", "--json"];
    expect(lutsmith(args, cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("x = 0, y = 0"),
    });
    for (const flags of [
      ["--dont-care", "(0, 0)"],
      ["--exact", "0,0=0"],
    ]) {
      expect(JSON.parse(lutsmith([...args, ...flags], cwd).stdout).verification.cases).toBe("4096");
    }
  });
});

test("a later formula compiles to an image beside the saved description", () => {
  inFolder({}, (cwd) => {
    expect(
      lutsmith(["nfg", "sin(x)", "-x^2", ...small, "--reloadable", "--name", "g"], cwd).status,
    ).toBe(0);
    const folder = join(cwd, "out", "g");
    expect(filesIn(folder)["g_image_1.hex"]).toMatch(/for -x\^2\n[\da-f]+ [\da-f]+\n/);
    const compile = (formula) =>
      lutsmith(["nfg", formula, "--for", "out/g/g.reloadable.json", "--name", "later"], cwd);
    expect(compile("9*x")).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/does not fit/),
    });
    expect(compile("x*x/2").status).toBe(0);
    expect(filesIn(folder)["later.hex"]).toContain("x*x/2");
  });
});
