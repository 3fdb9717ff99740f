// Each expected value is what release 1 was given when it wrote the file.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AddressTable } from "@lutsmith/cascade";
import { load } from "@lutsmith/dd";
import { ChartInterpreter, readChart } from "@lutsmith/fsm";
import { bundle, describeReport, Simulator, verify } from "@lutsmith/hdl";
import { compileImage, nfg } from "@lutsmith/nfg";
import { petriController, readNet } from "@lutsmith/petri";
import { describe, expect, test } from "vitest";
import { loadingBench } from "../../packages/nfg/test/loading-bench.js";
import { lutsmith } from "../../test-support/command.js";
import { expectPass, testWith } from "../../test-support/judges.js";
import { icarus, inFolder } from "../../test-support/tools.js";

const pathOf = (name) => join(import.meta.dirname, "stored", name);
const stored = (name) => readFileSync(pathOf(name), "utf8");
const ROOT = "nfg sqrt(x) --x 0..1 --in-frac 3 --out-frac 5 --name root".split(" ");

function answer(args, cwd) {
  const run = lutsmith([...args, "--json"], cwd);
  expect(run.status, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}

function inCopyOf(name, work) {
  inFolder({}, (folder) => {
    cpSync(pathOf(name), folder, { recursive: true });
    work(folder);
  });
}

describe("report.json", () => {
  const report = JSON.parse(stored("folder/report.json"));

  test("is still described", () => {
    expect(Object.fromEntries(describeReport(report))).toMatchObject({
      architecture: "table",
      verified: expect.stringContaining("all 8 inputs"),
    });
  });

  test("keeps each of its fields, with the same kind of value", async () => {
    const request = { formula: "sqrt(x)", x: "0..1", inFrac: 3, outFrac: 5, name: "root" };
    const today = (await bundle(await nfg({ ...request, architecture: "table", latency: 1 })))
      .report;
    const kinds = (value) =>
      typeof value === "object"
        ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, kinds(inner)]))
        : typeof value;
    const fixed = ({ format, top, ports, timing }) => ({ format, top, ports, timing });
    expect(fixed(today)).toEqual(fixed(report));
    expect(kinds(today)).toMatchObject(kinds({ ...report, figures: {}, files: [] }));
  });
});

test("both cores of a folder are made again in place", () => {
  inCopyOf("folder", (folder) => {
    answer([...ROOT, "--out", folder]);
    expect(readdirSync(folder).filter((name) => /\.(hex|coe|mif|vcd)$/.test(name))).toEqual([]);
  });
  inCopyOf("folder", (folder) => {
    const valve = ["petri", "circuit", pathOf("valve.pnml"), "--name", "valve"];
    answer([...valve, "--arch", "encoded", "--interface", "stream", "--out", folder]);
    answer([...ROOT, "--latency", "0", "--tables", "hex,coe,mif", "--vcd", "--out", folder]);
  });
});

test("lutsmith-dd", () => {
  const { diagrams, manager } = load(stored("diagrams.json"));
  const names = ["a", "é", "c"];
  expect(manager.order()).toEqual([2, 0, 1]);
  expect([...diagrams.get("bdd").toTable(names)]).toEqual([1, 1, 0, 1, 1, 0, 0, 1]);
  expect([...diagrams.get("zdd").toBdd(names).toTable(names)]).toEqual([1, 0, 1, 0, 0, 1, 0, 0]);
  for (const kind of ["mtbdd", "bmd", "evbdd"])
    expect([...diagrams.get(kind).toTable(names)]).toEqual([3, -1, 4, 1, -5, 9, 2 ** 40, 6]);
  expect([...diagrams.get("mdd").tuples()].join(" ")).toBe("0,4000000000 2,1 2,3");
});

describe.each([
  {
    name: "line",
    ports: { x: [6, 4], write_address: [6], write_data: [13], f: [8, 7, true] },
    ranges: { x: { min: -32n, max: 31n } },
    formula: "atan(x)/2",
    truth: (x) => Math.atan(x) / 2,
  },
  {
    name: "plane",
    ports: { x: [3, 3], y: [3, 3], write_address: [7], write_data: [10], f: [5, 5] },
    ranges: { x: { min: 0n, max: 7n }, y: { min: 0n, max: 7n } },
    formula: "hypot(x, y)/2",
    truth: (x, y) => Math.hypot(x, y) / 2,
  },
])("lutsmith-reloadable-nfg, $name", ({ name, ports, ranges, formula, truth }) => {
  testWith("iverilog")("an image from today runs on the stored circuit", async () => {
    const { text } = await compileImage(stored(`reloadable/${name}.reloadable.json`), { formula });
    const listed = Object.entries(ports).map(([port, [width, fractionBits, signed]]) => {
      return { name: port, width, fractionBits, signed };
    });
    const core = { module: { ports: listed }, specification: { ranges }, timing: { latency: 2 } };
    const bench = loadingBench(core, [[text, truth]]).replace("g dut", `${name} dut`);
    expectPass(icarus({ "g.v": stored(`reloadable/${name}.v`), "g_tb.v": bench }, "g"));
  });
});

test.each(readdirSync(pathOf("tables")))("lutsmith-address-table, %s", async (name) => {
  const text = stored(`tables/${name}`);
  const table = AddressTable.load(text);
  expect(JSON.parse(table.save())).toMatchObject(JSON.parse(text));
  table.remove(99);
  const core = table.core({ latency: 0 });
  const simulator = new Simulator(core.module);
  const idle = { write_enable: 0, write_memory: 0, write_address: 0, write_data: 0 };
  const found = [7, 99, 200, 8].map((key) => simulator.peek({ ...idle, key }));
  expect(found.map(({ address, value }) => `${address}:${value}`).join(" ")).toBe(
    "1:1 0:0 3:3 0:0",
  );
  await verify(core);
});

describe("lutsmith-sweep", () => {
  test("shards merge", () => {
    const shards = [1, 2].map((shard) => pathOf(`sweeps/partitions-${shard}.json`));
    // p(12), from OEIS A000041.
    expect(answer(["merge", ...shards]).count).toBe("77");
  });

  test.each([
    // OEIS A002475 and A073571, and the 17 pentanomials of degree 8 with AES's first.
    [
      "form",
      "gf2 search --form n,1,0 --degrees 2..=30",
      { degrees: [2, 3, 4, 6, 7, 9, 15, 22, 28, 30] },
    ],
    ["trinomials", "gf2 search --trinomial --degrees 2..=16", { count: 12 }],
    ["table", "gf2 table 8", { rows: [{ pentanomial: [8, 4, 3, 1, 0] }] }],
    ["pentanomials", "gf2 count-pentanomials 8", { count: "17" }],
    ["check", "gf2 squarer 8,4,3,1,0 --latency 0", { verification: { cases: "256" } }],
  ])("the %s checkpoint merges, and resumes with nothing left to do", (name, command, expected) => {
    const file = `${name}.checkpoint`;
    inCopyOf("sweeps", (folder) => {
      expect(answer(["merge", file], folder)).toMatchObject(expected.verification ?? expected);
      expect(answer([...command.split(" "), "--checkpoint", file], folder)).toMatchObject(expected);
      expect(readFileSync(join(folder, file), "utf8")).toBe(stored(`sweeps/${file}`));
    });
  });
});

test("asm 1", () => {
  const chart = new ChartInterpreter(readChart(stored("tally.asm")));
  const steps = Array.from({ length: 4 }, () => chart.step({ go: 1, n: 6 }));
  expect(steps[0]).toEqual({ done: 0n, total: 1n });
  expect(steps).toContainEqual({ done: 1n, total: 36n });
});

test("PNML with our toolspecific elements, and NAME.codes.json", async () => {
  const net = readNet(stored("valve.pnml"));
  expect(net).toMatchObject({
    name: "valve <1>",
    inputs: ["go", "stop"],
    outputs: ["flow", "click"],
    places: [{ tokens: 1 }, { outputs: ["flow"] }, { tokens: 0 }, { tokens: 1 }],
    transitions: [
      {
        guard: "go * !stop",
        outputs: ["click"],
        tests: [{ place: 3 }],
        inhibitors: [{ place: 2 }],
      },
      { guard: "stop", consumes: [{ place: 1 }], produces: [{ place: 0 }] },
    ],
  });
  const { attachments } = await petriController(net, { architecture: "one-hot" });
  expect(JSON.parse(attachments[".codes.json"])).toMatchObject(
    JSON.parse(stored("folder/valve.codes.json")),
  );
});
