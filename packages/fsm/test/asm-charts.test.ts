import { picturePage, Random } from "@lutsmith/hdl";
import { expect, test } from "vitest";
import { sampleChart, seededChart } from "../../../test-support/charts.js";
import {
  ChartInterpreter,
  chartPictures,
  chartToMachine,
  combineCharts,
  defineChart,
  extractSubchart,
  findChartDifference,
  includeSubcharts,
  MachineInterpreter,
  minimizeChart,
  readChart,
  restrictChart,
  writeChart,
} from "../src/index.js";

const HEAD = "asm 1\ninput x, z\noutput y, u\nregister r : 8\nwire w, v : 8\n";
const small = (seed) =>
  readChart(seededChart(3 + (seed % 14), seed, { operations: 0.4, inputs: 2, outputs: 2 }));
const trace = (chart, seed, held = {}) => {
  const [run, random] = [new ChartInterpreter(chart), new Random(seed)];
  return Array.from({ length: 80 }, () => {
    const [x0, x1] = [random.below(2), random.below(2)];
    const { y0, y1 } = run.step({ x0, x1, ...held });
    return [`${x0}${x1}`, `${y0}${y1}`];
  });
};

test.each([
  ["y -> nowhere", /line 6: dangling arrow.*"nowhere"/],
  ["y -> end\nu", /line 7: this vertex is unreachable/],
  ["q := 1", /line 6: "q" is not declared/],
  ["r := 1, r := 2", /line 6: r is written twice/],
  ["r := x", /line 6: width mismatch: r has 8 bits, but x has 1 bit/],
  ["r := 256", /line 6: width mismatch: 256 does not fit/],
  ["y := r + x == 0", /line 6: width mismatch/],
  ["if r then end", /line 6: width mismatch: a condition has 1 bit/],
  ["y := r[8]", /line 6: r\[8\] does not exist/],
  ["r := w", /line 6: the wire w is read, but this step gives it no value/],
  ["w := v, v := w", /line 6: the wire v would be computed from itself/],
  ["if w[0] then end", /line 6: a condition cannot read the wire w/],
  ["x := 1", /line 6: the input x cannot be written/],
  ["a: y\na: u", /line 7: the label "a" is used twice/],
  ["call s\nchart s\ncall s", /line 8: the chart "s" calls itself/],
  ["call s", /line 6: there is no chart "s"/],
  ["input signal\ny", /line 6: "signal" cannot name a port/],
  ["y u", /line 6, column 3: expected the end of the line/],
  [`y := ${"(".repeat(9999)}`, /line 6: the levels of an expression pass the limit/],
  ["", /no vertex/],
])("fault %# is reported with its line", (body, message) => {
  expect(() => readChart(HEAD + body)).toThrow(message);
});

test("the version line is required and checked", () => {
  expect(() => readChart("")).toThrow(/starts with the line "asm 1"/);
  expect(() => readChart("asm 2")).toThrow(/only format 1/);
});

test("committed files of format 1 open, in any usual encoding, and print as they read", () => {
  for (const name of ["gcd", "uart-tx", "processor", "washer"]) {
    const text = writeChart(readChart(sampleChart(name)));
    const saved = Buffer.from(`\uFEFF${sampleChart(name).replaceAll("\n", "\r\n")}`, "utf16le");
    expect(writeChart(readChart(saved))).toBe(text);
    expect(writeChart(readChart(text))).toBe(text);
  }
});

test("a damaged file gives a chart or a typed error", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const words = sampleChart(random.pick(["gcd", "uart-tx", "processor"])).split(/\b/);
    words.splice(random.below(words.length), random.below(3), random.pick(words));
    try {
      new ChartInterpreter(readChart(words.join(""))).step();
    } catch (error) {
      expect(error.name, error.stack).toMatch(/^(Input|Parse|Limit)Error$/);
    }
  }
});

test("a loop of conditions waits, and does not repeat the tests before it", () => {
  const run = new ChartInterpreter(
    readChart(`${HEAD}if x then other\nждать: if !z then ждать\ny -> end\nother: u`),
  );
  const steps = [{}, { x: 1 }, { x: 1, z: 1 }, { x: 1 }].map((inputs) => run.step(inputs));
  expect(steps.map(({ y, u }) => `${y}${u}`)).toEqual(["00", "00", "10", "01"]);
});

test("a loop of jumps halts", () => {
  const run = new ChartInterpreter(readChart(`${HEAD}y\nhalt: goto halt`));
  expect([run.step().y, run.step().y, run.step().y]).toEqual([1n, 0n, 0n]);
});

test("both machines and the minimised chart take the interpreter's steps", () => {
  for (let seed = 0; seed < 150; seed++) {
    const chart = small(seed);
    const steps = trace(chart, seed);
    const [mealy, moore] = ["mealy", "moore"].map(
      (kind) => new MachineInterpreter(chartToMachine(chart, kind)),
    );
    const outputs = steps.map(([, output]) => output);
    expect(steps.map(([input]) => mealy.step(input))).toEqual(outputs);
    expect(steps.map(([input]) => moore.step(input))).toEqual(["00", ...outputs.slice(0, -1)]);
    expect(
      findChartDifference(chart, chartToMachine(chart, "moore"), { latency: 1 }),
    ).toBeUndefined();
    expect(findChartDifference(chart, minimizeChart(chart))).toBeUndefined();
  }
});

test("a difference comes with the shortest way to it", () => {
  const [a, b] = ["y", "u"].map((last) => readChart(`${HEAD}y\nif !x then end\n${last}`));
  expect(findChartDifference(a, b)).toEqual({ inputs: ["0", "1"], expected: "10", actual: "01" });
});

test("minimising joins equal tails and drops the test before them", () => {
  const chart = readChart(`${HEAD}if x then b\ny\nif z then end\nu -> end\nb: y\nif z then end\nu`);
  expect([chart, minimizeChart(chart)].map(({ vertices }) => vertices.length)).toEqual([7, 3]);
});

test("a combined chart acts as each of its parts, which can be taken out again", () => {
  for (let seed = 0; seed < 60; seed++) {
    const parts = [seed, seed + 100, seed + 200].map(small);
    const whole = combineCharts(parts);
    parts.forEach((part, mode) => {
      expect(trace(whole, seed, { mode })).toEqual(trace(part, seed));
      expect(trace(restrictChart(whole, { mode }), seed)).toEqual(trace(part, seed));
    });
  }
});

test("combining keeps a shared operation once", () => {
  const whole = combineCharts(["r := 1", "r := 2"].map((own) => readChart(`${HEAD}y\n${own}\nu`)));
  expect(
    whole.vertices
      .map(({ kind }) => kind[0])
      .sort()
      .join(""),
  ).toBe("coooo");
});

test("an extracted sub-chart is called, and including it restores the chart", () => {
  const chart = readChart(`${HEAD}y\na: u\nb: if x then a\nc: r := 1\nd: y`);
  const split = readChart(writeChart(extractSubchart(chart, "inner", ["a", "b"])));
  expect([split, includeSubcharts(split)].map(({ vertices }) => vertices.length)).toEqual([4, 5]);
  expect(findChartDifference(chart, split)).toBeUndefined();
  expect(() => extractSubchart(chart, "inner", ["a", "d"])).toThrow(/one way in and one way out/);
});

test("the builder makes the same chart as the text, and names a faulty vertex", () => {
  const description = (value) => ({
    inputs: { x: 1 },
    targets: { n: { kind: "output register", width: 4, initial: 2 } },
    vertices: { w: { if: "x", then: "up", else: "w" }, up: { do: { n: value } } },
  });
  const text = "asm 1\ninput x\noutput register n : 4 = 2\nw: if !x then w\nup: n := n + 1";
  expect(defineChart(description("n + 1"))).toEqual(readChart(text));
  expect(() => defineChart(description("x"))).toThrow(/in "up: n := x": width mismatch/);
});

test("the picture shows conditions and transfers as text", async () => {
  const page = await picturePage({
    title: "gcd",
    pictures: chartPictures(readChart(sampleChart("gcd"))),
  });
  expect(page).toMatch(/x &(lt|#60); y/);
  expect(page).toContain("x := a");
});

test("charts that mean different things by one name are not compared", () => {
  const [a, b] = ["x", "z"].map((value) => readChart(`${HEAD}unit f = ${value}\ny := f`));
  expect(() => findChartDifference(a, b)).toThrow(/the charts disagree/);
});
