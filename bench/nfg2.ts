// npm run bench -- nfg2 [planar8|planes8|planar12|evmdd|auto]...
import type { NfgOptions } from "@lutsmith/nfg";
import { mean, measure } from "./nfg/measure.js";
import { EVMDD, TWO_VARIABLES } from "./nfg/peers.js";
import { printTable, printTarget } from "./table.js";

const PARTS: Record<string, () => Promise<void>> = {
  planar8: () => againstPlanes("--arch planar", 8, { architecture: "planar" }),
  planes8: () =>
    againstPlanes("--arch planar --max-degree 1", 8, { architecture: "planar", maxDegree: 1 }),
  auto: () => againstPlanes("default options", 8, {}),
  evmdd: againstDiagrams,
  planar12: () => againstPlanes("--arch planar", 12, { architecture: "planar" }),
};

export default async function benchmark(args: readonly string[]): Promise<void> {
  for (const [name, part] of Object.entries(PARTS))
    if (args.length === 0 || args.includes(name)) await part();
}

async function againstPlanes(
  flags: string,
  frac: 8 | 12,
  options: Partial<NfgOptions>,
): Promise<void> {
  const rows = [];
  for (const { formula, bits, ...ranges } of TWO_VARIABLES) {
    const [x, y] = [ranges.x, ranges.y].map((range) => range.replace("step", `1/${2 ** frac}`));
    const { report, multipliers, seconds } = await measure({
      ...options,
      formula,
      x,
      y,
      inFrac: frac,
      outFrac: frac,
    });
    rows.push({
      formula,
      structure: "patches" in report.figures ? report.figures.patches : report.architecture,
      segments: "segments" in report.figures ? report.figures.segments : "",
      bits: report.memoryBits,
      "paper's bits": bits[frac],
      multipliers,
      check: report.verification.method,
      seconds: Number(seconds.toFixed(1)),
    });
  }
  printTable(`Two variables, ${flags}, ${frac} fraction bits`, rows);
  printTarget(
    "total bits over the paper's",
    mean(rows.map((row) => row.bits)) / mean(rows.map((row) => row["paper's bits"])),
    0.7,
  );
  printTarget(
    "worst function's bits over the paper's",
    Math.max(...rows.map((row) => row.bits / row["paper's bits"])),
    1,
  );
  printTarget(
    "slowest, in seconds",
    Math.max(...rows.map((row) => row.seconds)),
    frac === 8 ? 10 : 180,
  );
  printTarget("peak memory, in MB", process.resourceUsage().maxRSS / 1024, 2048);
}

async function againstDiagrams(): Promise<void> {
  const rows = [];
  for (const { formula, bits } of EVMDD) {
    const exact = formula.startsWith("x*y/") ? [{ x: 0, y: 0, value: 0 }] : [];
    const options: NfgOptions = {
      formula,
      x: "0..1",
      y: "0..1",
      inFrac: 8,
      outFrac: 8,
      architecture: "evmdd",
      rounding: "nearest",
      exact,
    };
    const [pipeline, machine] = [await measure(options), await measure({ ...options, walk: true })];
    rows.push({
      formula,
      "pipeline's bits": pipeline.report.memoryBits,
      stages: Number(pipeline.report.figures.steps),
      "machine's bits": machine.report.memoryBits,
      steps: Number(machine.report.figures.steps),
      "paper's bits": bits,
    });
  }
  printTable("EVMDDs, --arch evmdd --rounding nearest, without and with --walk", rows);
  const papers = mean(rows.map((row) => row["paper's bits"]));
  printTarget(
    "the pipelines' bits over the paper's",
    mean(rows.map((row) => row["pipeline's bits"])) / papers,
    1,
  );
  printTarget(
    "the machines' bits over the paper's",
    mean(rows.map((row) => row["machine's bits"])) / papers,
    1,
  );
  printTarget("most steps", Math.max(...rows.flatMap(({ stages, steps }) => [stages, steps])), 6);
}
