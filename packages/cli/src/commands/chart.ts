import { CheckError } from "@lutsmith/base";
import type { Chart } from "@lutsmith/fsm";
import type { Command } from "commander";
import { readInput, readOptionsFor } from "../files.js";
import { addExamples, choice, FORCE_HELP, wholeNumber } from "../flags.js";
import { print, printJson } from "../output.js";
import type { WriteFlags } from "../writing/write.js";
import { loadKiss2 } from "./kiss2.js";

const CHART_HELP = "an .asm file, or - for standard input";

export function addChart(program: Command): void {
  const chart = program
    .command("chart")
    .description("convert, combine, compare and draw flow charts");
  const converting = chart
    .command("convert")
    .description("print a chart again, or its state table in KISS2")
    .argument("<file>", CHART_HELP)
    .option("--include", "put the sub-charts in the place of their calls")
    .option("--minimize-vertices", "also join equal vertices and drop needless conditions")
    .addOption(choice("--to <kind>", "print a state table", ["mealy", "moore"]))
    .action(convert);
  addExamples(converting, {
    "The Moore machine": "chart convert examples/inputs/washer.asm --to moore",
  });

  const combining = chart
    .command("combine")
    .description("print one chart that acts as any of several")
    .argument("<files...>", "two .asm files or more")
    .option("--select <name>", "the new input that chooses among them (default: mode)")
    .action(combine);
  addExamples(combining, {
    "Two modes": "chart combine examples/inputs/gcd.asm examples/inputs/washer.asm",
  });

  const comparing = chart
    .command("compare")
    .description("check that a chart or a state table takes the steps of a chart")
    .argument("<file>", CHART_HELP)
    .argument("<other>", "an .asm file, or a state table named .kiss2 or .kiss")
    .option("--latency <cycles>", "how late the second one's outputs are", wholeNumber)
    .option("--json", "print the result as JSON")
    .action(compare);
  addExamples(comparing, {
    "A chart and its smallest form":
      "chart convert examples/inputs/washer.asm --minimize-vertices > small.asm",
    "That they take the same steps": "chart compare examples/inputs/washer.asm small.asm",
  });

  const drawing = chart
    .command("draw")
    .description("write the flow chart as an HTML page")
    .argument("<file>", CHART_HELP)
    .requiredOption("--out <file>", "where the page goes")
    .option("--force", FORCE_HELP)
    .action(draw);
  addExamples(drawing, { "A picture": "chart draw examples/inputs/gcd.asm --out gcd.html" });
}

async function loadChart(file: string): Promise<Chart> {
  const { readChart } = await import("@lutsmith/fsm");
  return readChart(readInput(file), readOptionsFor(file));
}

async function convert(
  file: string,
  flags: { include?: boolean; minimizeVertices?: boolean; to?: "mealy" | "moore" },
): Promise<void> {
  const fsm = await import("@lutsmith/fsm");
  let chart = await loadChart(file);
  if (flags.include) chart = fsm.includeSubcharts(chart);
  if (flags.minimizeVertices) chart = fsm.minimizeChart(chart);
  print(
    (flags.to
      ? fsm.writeKiss2(fsm.chartToMachine(chart, flags.to))
      : fsm.writeChart(chart)
    ).trimEnd(),
  );
}

async function combine(files: string[], flags: { select?: string }): Promise<void> {
  const { combineCharts, writeChart } = await import("@lutsmith/fsm");
  print(writeChart(combineCharts(await Promise.all(files.map(loadChart)), flags)).trimEnd());
}

async function compare(
  file: string,
  other: string,
  flags: { latency?: number; json?: boolean },
): Promise<void> {
  const { findChartDifference } = await import("@lutsmith/fsm");
  const chart = await loadChart(file);
  const second = /\.kiss2?$/i.test(other) ? await loadKiss2(other) : await loadChart(other);
  const difference = findChartDifference(chart, second, flags);
  if (flags.json) printJson({ equivalent: !difference, ...difference });
  if (difference) {
    const { inputs, expected, actual } = difference;
    throw new CheckError(
      `after the conditions ${inputs.join(" ")}, ${file} gives ${expected} and ${other} gives ${actual}`,
    );
  }
  if (!flags.json) print("equivalent");
}

async function draw(file: string, flags: WriteFlags & { out: string }): Promise<void> {
  const { chartPictures } = await import("@lutsmith/fsm");
  const chart = await loadChart(file);
  const { picturePage } = await import("@lutsmith/hdl");
  const page = await picturePage({ title: chart.name, pictures: chartPictures(chart) });
  const { writeGenerated } = await import("../writing/write.js");
  writeGenerated(flags.out, page, flags);
}
