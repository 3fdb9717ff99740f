// Flow charts: `npm run bench -- asm [papers] [luts] [scale]`. The LUT counts need Yosys.
// Names of structures after `luts` limit it to those, beside the Moore machine.
import { asm, type AsmArchitecture, chartToMachine, readChart } from "@lutsmith/fsm";
import { bundle, type Core, toVerilog, verify } from "@lutsmith/hdl";
import { formatExample, sampleChart, seededChart } from "../test-support/charts.js";
import { cellCount, yosys } from "../test-support/tools.js";
import { printTable, printTarget } from "./table.js";

const SIZES = [50, 100, 200, 350, 500];
const PAPERS = ["BS", "MM", "FD", "OI", "OD", "SC", "SD", "CA", "CD", "U2", "U3"] as const;

interface Row {
  readonly architecture: string;
  readonly each: readonly number[];
  readonly total: number;
  readonly bits: number;
  readonly latency: number;
}

export default async function run(args: readonly string[]): Promise<void> {
  for (const [name, part] of Object.entries({ papers, luts, scale })) {
    if (args.length === 0 || args.includes(name)) await part(args);
  }
}

async function papers(): Promise<void> {
  const processor = readChart(sampleChart("processor"));
  const { states, transitions, inputs, outputs } = chartToMachine(processor);
  const { figures, connections } = await asm(processor, { effort: "none" });
  const rowsOf = async (architecture: AsmArchitecture): Promise<number | string> =>
    (await asm(readChart(formatExample()), { architecture, effort: "none" })).figures
      .transitionRows;
  printTable("The papers' examples", [
    { figure: "processor: states", here: states.length, paper: 15 },
    { figure: "processor: rows", here: transitions.length, paper: 48 },
    { figure: "processor: conditions", here: inputs.length, paper: 14 },
    { figure: "processor: microoperations", here: outputs.length, paper: 44 },
    { figure: "processor: multiplexers", here: figures.multiplexers, paper: 3 },
    {
      figure: "processor: their inputs",
      here: connections.multiplexers.map(({ sources }) => sources.length).join(", "),
      paper: "5, 11, 2",
    },
    { figure: "U1: rows", here: await rowsOf("U1"), paper: 28 },
    { figure: "U2: rows", here: await rowsOf("U2"), paper: 14 },
    { figure: "U3: rows", here: await rowsOf("U3"), paper: 14 },
  ]);
  console.log(
    "Not rebuilt: 65 vertices combined into 35, because the four charts are in lost figures.",
  );
}

/** The project's script without the step that turns memories into logic. */
function measure({ module }: Core): { luts: number; bits: number } {
  const outcome = yosys(
    toVerilog(module),
    module.name,
    `synth -flatten -top ${module.name} -nofsm -noabc -run :fine; ` +
      "select -assert-none t:$mem_v2 r:RD_CLK_ENABLE=1'0 %i; " +
      "opt -full; techmap; opt -fast; abc -lut 4; opt -fast; stat",
  );
  const bits = module.netlist.memories.map(({ contents, width }) => contents.length * width);
  return { luts: cellCount(outcome, "$lut"), bits: bits.reduce((a, b) => a + b, 0) };
}

async function luts(args: readonly string[]): Promise<void> {
  const units = [...PAPERS, "BD"] as const;
  const asked = units.filter((unit) => args.includes(unit));
  const rows: Row[] = [];
  for (const architecture of ["moore", ...(asked.length > 0 ? asked : units)] as const) {
    const results = [];
    for (const size of SIZES) {
      const chart = readChart(seededChart(size, size));
      const core = await asm(chart, { architecture, lutInputs: 4, effort: "quick" });
      await verify(core, { samples: 4096 });
      results.push({ ...measure(core), latency: core.timing.latency });
    }
    const [total, bits] = [
      sum(results.map((each) => each.luts)),
      sum(results.map((each) => each.bits)),
    ];
    console.error(
      `${architecture}: ${results.map((each) => each.luts).join(" ")} LUTs, ${bits} bits`,
    );
    rows.push({
      architecture,
      each: results.map((each) => each.luts),
      total,
      bits,
      latency: results[0].latency,
    });
  }
  const [moore] = rows;
  printTable(
    "LUT4s by the number of vertices, with tables in block RAM",
    rows.map(({ architecture, each, total, bits, latency }) => ({
      unit: architecture,
      ...Object.fromEntries(SIZES.map((size, at) => [`n=${size}`, each[at]])),
      total,
      "of Moore": (total / moore.total).toFixed(2),
      "RAM bits": bits,
      latency,
    })),
  );
  if (asked.length > 0) return;
  const best = (others: readonly string[]): number =>
    Math.min(...rows.filter((row) => !others.includes(row.architecture)).map(({ total }) => total));
  printTarget("the papers' best unit against Moore", best(["moore", "BD"]) / moore.total, 0.6);
  printTarget("the best unit against Moore", best(["moore"]) / moore.total, 0.6);
}

async function scale(): Promise<void> {
  const text = seededChart(5000, 1);
  for (const architecture of ["mealy", "moore", "cmcu"] as const) {
    const start = performance.now();
    const { report } = await bundle(await asm(readChart(text), { architecture }));
    const what = `seconds to read, build, check (${report.verification.method}) and print 5,000 vertices`;
    printTarget(`${what} as ${report.architecture}`, (performance.now() - start) / 1000, 30);
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}
