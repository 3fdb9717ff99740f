import type { AsmArchitecture, AsmOptions, Chart } from "@lutsmith/fsm";
import { CheckError, picturePage } from "@lutsmith/hdl";
import { type Command, Option } from "commander";
import { addCircuitFlags, type CircuitFlags, makeCircuit } from "../circuit.js";
import { readInput, writeGenerated } from "../files.js";
import { addExamples, wholeNumber } from "../flags.js";
import { print, printJson } from "../output.js";

const ARCHITECTURES: readonly AsmArchitecture[] = [
  ...(["mealy", "moore", "cmcu", "BS", "MM", "FD", "OI", "OD"] as const),
  ...(["SC", "SD", "CA", "CD", "U1", "U2", "U3", "BD"] as const),
];
const FILE_HELP = "an .asm file, or - for standard input";

type AsmFlags = CircuitFlags<AsmArchitecture> &
  Pick<AsmOptions, "decoders" | "blockWidth" | "effort" | "seed">;

export function addAsm(program: Command): void {
  const building = program
    .command("asm")
    .description("a datapath and its control unit, from a flow chart")
    .argument("<file>", FILE_HELP)
    .addOption(
      new Option("--decoders <place>", "for a microprogram unit").choices(["block-ram", "luts"]),
    )
    .option("--block-width <bits>", "for U3: the width of a memory block", wholeNumber)
    .addOption(
      new Option("--effort <level>", "how long to search (default: normal)").choices([
        "none",
        "quick",
        "normal",
        "high",
      ]),
    )
    .option("--seed <number>", "another seed gives another search", wholeNumber);
  addExamples(addCircuitFlags(building, ARCHITECTURES).action(build), {
    "A circuit without block RAM": "asm gcd.asm",
    "The smallest microprogram control unit": "asm washer.asm --arch cmcu --lut 4",
  });

  const chart = program
    .command("chart")
    .description("convert, combine, compare and draw flow charts");
  const converting = chart
    .command("convert")
    .description("print a chart again, or its state table in KISS2")
    .argument("<file>", FILE_HELP)
    .option("--include", "put the sub-charts in the place of their calls")
    .option("--minimize-vertices", "also join equal vertices and drop needless conditions")
    .addOption(new Option("--to <kind>", "print a state table").choices(["mealy", "moore"]))
    .action(convert);
  addExamples(converting, { "The Moore machine": "chart convert washer.asm --to moore" });

  const combining = chart
    .command("combine")
    .description("print one chart that acts as any of several")
    .argument("<files...>", "two .asm files or more")
    .option("--select <name>", "the new input that chooses among them (default: mode)")
    .action(combine);
  addExamples(combining, { "Two modes": "chart combine gcd.asm washer.asm" });

  const comparing = chart
    .command("compare")
    .description("check that a chart or a state table takes the steps of a chart")
    .argument("<file>", FILE_HELP)
    .argument("<other>", "an .asm file, or a state table named .kiss2 or .kiss")
    .option("--latency <cycles>", "how late the second one's outputs are", wholeNumber)
    .option("--json", "print the result as JSON")
    .action(compare);
  addExamples(comparing, {
    "A Moore machine": "chart compare washer.asm washer.kiss2 --latency 1",
  });

  const drawing = chart
    .command("draw")
    .description("write the flow chart as an HTML page")
    .argument("<file>", FILE_HELP)
    .requiredOption("--out <file>", "where the page goes")
    .action(draw);
  addExamples(drawing, { "A picture": "chart draw gcd.asm --out gcd.html" });
}

async function load(file: string): Promise<Chart> {
  const { readChart } = await import("@lutsmith/fsm");
  return readChart(readInput(file), { file: file === "-" ? "standard input" : file });
}

async function build(file: string, flags: AsmFlags): Promise<void> {
  const { asm } = await import("@lutsmith/fsm");
  const { arch: architecture, decoders, blockWidth, effort, seed } = flags;
  const chart = await load(file);
  await makeCircuit(flags, (options) =>
    asm(chart, { ...options, architecture, decoders, blockWidth, effort, seed }),
  );
}

async function convert(
  file: string,
  flags: { include?: boolean; minimizeVertices?: boolean; to?: "mealy" | "moore" },
): Promise<void> {
  const fsm = await import("@lutsmith/fsm");
  let chart = await load(file);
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
  print(writeChart(combineCharts(await Promise.all(files.map(load)), flags)).trimEnd());
}

async function compare(
  file: string,
  other: string,
  flags: { latency?: number; json?: boolean },
): Promise<void> {
  const { findChartDifference, readKiss2 } = await import("@lutsmith/fsm");
  const chart = await load(file);
  const second = /\.kiss2?$/i.test(other)
    ? readKiss2(readInput(other), { file: other })
    : await load(other);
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

async function draw(file: string, { out }: { out: string }): Promise<void> {
  const { chartPictures } = await import("@lutsmith/fsm");
  const chart = await load(file);
  writeGenerated(out, await picturePage({ title: chart.name, pictures: chartPictures(chart) }));
}
