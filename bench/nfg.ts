// npm run bench -- nfg [paper|quadratic|memory|multipartite|luts|time]...
import type { NfgOptions } from "@lutsmith/nfg";
import { countLuts, isInstalled } from "../test-support/tools.js";
import { mean, measure } from "./nfg/measure.js";
import { FLOPOCO, PAPER } from "./nfg/peers.js";
import { printTable, printTarget } from "./table.js";

const PARTS: Record<string, () => Promise<void>> = {
  paper: () => againstPaper("The paper's functions, default options", {}, 0.5),
  quadratic: () => againstPaper("The paper's functions, --max-degree 2", { maxDegree: 2 }, 0.3),
  memory: () =>
    againstTables("--minimize memory --max-degree 2", { maxDegree: 2 }, "quadraticBits", 0.85),
  multipartite: () =>
    againstTables(
      "--arch multipartite --minimize memory",
      { architecture: "multipartite" },
      "multipartiteBits",
      1,
    ),
  luts: againstLuts,
  time: timeWideSine,
};

export default async function benchmark(args: readonly string[]): Promise<void> {
  for (const [name, part] of Object.entries(PARTS))
    if (args.length === 0 || args.includes(name)) await part();
}

async function againstPaper(
  title: string,
  options: Partial<NfgOptions>,
  share: number,
): Promise<void> {
  for (const frac of [15, 23] as const) {
    const rows = [];
    for (const { formula, x, bits, segments } of PAPER) {
      const ours = await measure({ ...options, formula, x, inFrac: frac, outFrac: frac });
      const { architecture, figures, verification } = ours.report;
      rows.push({
        formula,
        architecture,
        segments: figures.segments,
        "paper's segments": segments[frac],
        bits: ours.bits,
        "paper's bits": bits[frac],
        multipliers: ours.multipliers,
        check: verification.method,
        seconds: Number(ours.seconds.toFixed(1)),
      });
    }
    printTable(`${title}, ${frac} fraction bits`, rows);
    printTarget(
      "total bits over the paper's",
      mean(rows.map((row) => row.bits)) / mean(rows.map((row) => row["paper's bits"])),
      share,
    );
    printTarget(
      "worst function's bits over the paper's",
      Math.max(...rows.map((row) => row.bits / row["paper's bits"])),
      1,
    );
    printTarget(
      "slowest, in seconds",
      Math.max(...rows.map((row) => row.seconds)),
      frac === 15 ? 3 : 30,
    );
  }
  printTarget("peak memory, in MB", process.resourceUsage().maxRSS / 1024, 1024);
}

async function againstTables(
  flags: string,
  options: Partial<NfgOptions>,
  column: "quadraticBits" | "multipartiteBits",
  atMost: number,
): Promise<void> {
  const rows = [];
  for (const peer of FLOPOCO) {
    const { formula, frac } = peer;
    const { bits, multipliers, seconds } = await measure({
      ...options,
      formula,
      x: "0..1",
      inFrac: frac,
      outFrac: frac,
      minimize: "memory",
    });
    const products = column === "quadraticBits" && {
      multipliers,
      "FloPoCo's multipliers": peer.multipliers,
    };
    rows.push({
      formula,
      frac,
      bits,
      "FloPoCo's bits": peer[column],
      ratio: bits / peer[column],
      ...products,
      seconds: seconds.toFixed(1),
    });
  }
  printTable(`Table bits against FloPoCo, ${flags}`, rows);
  printTarget("mean ratio", mean(rows.map(({ ratio }) => ratio)), atMost);
}

async function againstLuts(): Promise<void> {
  if (!isInstalled("yosys")) {
    console.log("\nCounting LUTs needs Yosys on the PATH.");
    return;
  }
  const rows = [];
  for (const { formula, frac, luts } of FLOPOCO) {
    if (luts === undefined) continue;
    const { files, report } = await measure({
      formula,
      x: "0..1",
      inFrac: frac,
      outFrac: frac,
      minimize: "luts",
      latency: 0,
    });
    const ours = countLuts(files, report.top);
    rows.push({
      formula,
      frac,
      architecture: report.architecture,
      LUT6: ours,
      "FloPoCo's LUT6": luts,
      ratio: ours / luts,
    });
  }
  printTable("LUTs against FloPoCo, --minimize luts --latency 0", rows);
  printTarget("mean ratio", mean(rows.map(({ ratio }) => ratio)), 1);
}

async function timeWideSine(): Promise<void> {
  console.log("\nSeconds from sin(pi*x/4) on 0..1 to a verified bundle, default options\n");
  for (const [frac, atMost] of [
    [16, 10],
    [24, 60],
    [32, 120],
  ]) {
    const { seconds, report } = await measure({
      formula: "sin(pi*x/4)",
      x: "0..1",
      inFrac: frac,
      outFrac: frac,
    });
    printTarget(`${frac} bits, ${report.verification.method}`, seconds, atMost);
  }
}
