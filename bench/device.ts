// Cores on a device, counted by Yosys: `peers` against FloPoCo, `area` against another checkout.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Estimate, Target } from "@lutsmith/device";
import { DEVICES } from "@lutsmith/device/internal";
import type { Report } from "@lutsmith/hdl";
import { countCells } from "../packages/cli/src/synthesis/synthesize.js";
import { printTable, printTarget } from "./table.js";

const run = promisify(execFile);
const root = join(import.meta.dirname, "..");

interface Measured extends Estimate {
  readonly report: Report;
  readonly seconds: number;
}

/** `words` are for a shell. The core is verified, or the command fails. */
async function measure(words: string, target: Target, checkout = root): Promise<Measured> {
  const out = mkdtempSync(join(tmpdir(), "lutsmith-"));
  try {
    const start = performance.now();
    const command = `"$0" "$1" ${words} --target ${target} --out "$2" --json`;
    const lutsmith = join(checkout, "packages/cli/bin/lutsmith.js");
    const { stdout } = await run("bash", ["-c", command, process.execPath, lutsmith, out], {
      cwd: root,
    });
    const seconds = (performance.now() - start) / 1000;
    const report = JSON.parse(stdout) as Report;
    const { synthesis } = DEVICES[target];
    const script = `read_verilog ${report.top}.v; ${synthesis.script(report.top, 6)}; tee -q -o stat.json stat -json`;
    await run("yosys", ["-q", "-p", script], { cwd: out, maxBuffer: 2 ** 28 });
    return {
      ...countCells(readFileSync(join(out, "stat.json"), "utf8"), synthesis),
      report,
      seconds,
    };
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** Two at a time. */
async function mapped<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const pending = items.entries();
  const drain = async (): Promise<void> => {
    for (const [at, item] of pending) results[at] = await work(item);
  };
  await Promise.all([drain(), drain()]);
  return results;
}

const mean = (values: readonly number[]): number =>
  values.reduce((a, b) => a + b, 0) / values.length;

function printEstimates(all: readonly Measured[]): void {
  const errors = all.map(
    ({ luts, report }) => Math.abs((report.estimate?.luts ?? 0) - luts) / Math.max(luts, 1),
  );
  printTarget("mean error of the estimated LUTs", mean(errors), 0.15);
  const wrong = all.filter(
    ({ dsps, blockRams, report: { estimate } }) =>
      dsps !== estimate?.dsps || blockRams !== estimate.blockRams,
  );
  printTarget("cores with other DSPs or RAMs than estimated", wrong.length, 0);
}

async function peers(): Promise<void> {
  const folder = process.env.LUTSMITH_BENCHMARKS;
  if (!folder || !readdirSync(folder).includes("device.tsv"))
    throw new Error("set LUTSMITH_BENCHMARKS to the folder of device.tsv");
  const rows = readFileSync(join(folder, "device.tsv"), "utf8")
    .split("\n")
    .map((line) => line.split("\t"));
  const chosen = rows.filter(([group]) => group === "function");
  const results = await mapped(chosen, ([, request, target, dsps]) =>
    measure(`${request} --minimize luts --max-dsps ${dsps} --latency 0`, target as Target),
  );
  const ratios = results.map(({ luts }, at) => luts / Number(chosen[at][5]));
  printTable(
    "Functions, unpipelined",
    results.map(({ luts, dsps, report }, at) => {
      const [, request, target, budget, , peer] = chosen[at];
      return {
        request,
        target,
        budget,
        DSPs: dsps,
        LUTs: luts,
        estimated: report.estimate?.luts ?? 0,
        FloPoCo: peer,
        ratio: ratios[at].toFixed(2),
        architecture: report.architecture,
      };
    }),
  );
  printTarget("mean LUTs over FloPoCo's", mean(ratios), 0.62);
  printTarget("the worst row", Math.max(...ratios), 0.9);
  printEstimates(results);
}

const CLOCKS = [
  ["xc7", 200],
  ["ice40", 60],
] as const;
const REQUESTS = [
  "nfg 'gelu(x)' --x=-8..8 --in-frac 4 --out-frac 4",
  "nfg 'sin(2*pi*x)' --x 0..1 --in-frac 16 --out-frac 15",
  "nfg 'sqrt(x)' --x 1..4 --in-frac 18 --out-frac 20",
  "nfg 'tanh(x)' --x=-4..4 --in-frac 9 --out-frac 11",
  "nfg 'hypot(x,y)' --x 0..1 --y 0..1 --in-frac 7 --out-frac 7",
  "weighted-sum --weights 301,-55,999,170,40,77,-612,5,840,-333,127,64,901,-18,450,29",
  "fir --design low-pass --taps 15 --cutoff 0.1 --in-bits 8 --coefficient-bits 10",
  "address examples/inputs/hosts.csv --key-bits 32",
  "radix --from 10 --digits 6",
  "radix --to 10 --bits 16",
  "rns --moduli 15,16,17",
  "permutations circuit 8",
  "combinations circuit 16 4",
  "gf2 multiplier 17,3,0",
  "fsm examples/inputs/traffic.kiss2",
];

function areaOf({ luts, flipFlops, dsps, blockRams }: Estimate, target: Target): number {
  const { flipFlopsPerLut, dsp, ram } = DEVICES[target];
  return (
    Math.max(luts, flipFlops / flipFlopsPerLut) + dsps * (dsp?.area ?? 0) + blockRams * ram.area
  );
}

async function area(other: string | undefined): Promise<void> {
  const cases = REQUESTS.flatMap((request) =>
    CLOCKS.map(([target, mhz]) => ({ request, target, words: `${request} --mhz ${mhz}` })),
  );
  const results = await mapped(cases, async ({ words, target }) => ({
    ours: await measure(words, target),
    theirs: other === undefined ? undefined : await measure(words, target, other),
    tuned:
      other === undefined
        ? undefined
        : await measure(
            `${words} --minimize luts --lut ${DEVICES[target].lutInputs}`,
            target,
            other,
          ),
  }));
  const ratiosOver = (rival: "theirs" | "tuned"): number[] =>
    results.map(
      (each, at) =>
        areaOf(each.ours, cases[at].target) / areaOf(each[rival] ?? each.ours, cases[at].target),
    );
  const geometric = (ratios: number[]): number => Math.exp(mean(ratios.map(Math.log)));
  printTable(
    "Default area, pipelined",
    results.map(({ ours, theirs, tuned }, at) => ({
      request: cases[at].request.slice(0, 28),
      target: cases[at].target,
      LUTs: ours.luts,
      estimated: ours.report.estimate?.luts ?? 0,
      "flip-flops": ours.flipFlops,
      DSPs: ours.dsps,
      RAMs: ours.blockRams,
      area: Math.round(areaOf(ours, cases[at].target)),
      ...(tuned && { "other, for LUTs": Math.round(areaOf(tuned, cases[at].target)) }),
      ...(theirs && {
        other: Math.round(areaOf(theirs, cases[at].target)),
        time: (ours.seconds / theirs.seconds).toFixed(1),
      }),
    })),
  );
  if (other !== undefined) {
    printTarget("geometric mean of area over the other's", geometric(ratiosOver("theirs")), 0.55);
    printTarget("the same, with its flags for LUTs", geometric(ratiosOver("tuned")), 0.8);
    printTarget("the worst row of those", Math.max(...ratiosOver("tuned")), 1.1);
  }
  printEstimates(results.map(({ ours }) => ours));
}

/** `area` may be followed by the path of another built checkout. */
export default async function main(args: readonly string[]): Promise<void> {
  if (args.length === 0 || args.includes("peers")) await peers();
  if (args.length === 0 || args.includes("area"))
    await area(args.find((word) => word !== "area" && word !== "peers"));
}
