// Asked-for clocks against place and route.
import { type Core, type CoreOptions, type Synthesis, toVerilog } from "@lutsmith/hdl";
import { nfg } from "@lutsmith/nfg";
import { synthesize } from "../../packages/cli/src/synthesis/synthesize.js";
import { printTable, printTarget } from "../table.js";

/** The first five functions of Nagayama, Sasao and Butler's tables of quadratic generators. */
const FUNCTIONS = [
  ["2^x", "0..=1"],
  ["1/x", "1..=2"],
  ["sqrt(x)", "1/32..=2"],
  ["1/sqrt(x)", "1..=2"],
  ["log2(x)", "1..=2"],
] as const;
const SINE = ["sin(pi*x)", "0..=1/2"] as const;

type Job = readonly [formula: string, x: string];

function coreOf([formula, x]: Job, bits: number, options: CoreOptions = {}): Promise<Core> {
  return nfg({ formula, x, inFrac: bits, outFrac: bits, ...options });
}

export function sine(bits: number, options?: CoreOptions): Promise<Core> {
  return coreOf(SINE, bits, options);
}

async function measured(core: Core): Promise<Synthesis> {
  const synthesis = await synthesize(toVerilog(core.module), core);
  if (!synthesis) throw new Error("this benchmark needs Yosys");
  return synthesis;
}

export async function benchClocks(): Promise<void> {
  const jobs = [
    { job: SINE, mhz: 100, target: "ice40" as const },
    ...FUNCTIONS.flatMap((job) => [50, 80].map((mhz) => ({ job, mhz, target: "ice40" as const }))),
    ...FUNCTIONS.slice(0, 3).map((job) => ({ job, mhz: 36, target: "up5k" as const })),
  ];
  const rows = [];
  for (const { job, mhz, target } of jobs) {
    const core = await coreOf(job, 15, { target, mhz });
    const { luts, flipFlops, blockRams, timing } = await measured(core);
    if (!timing) throw new Error("this benchmark needs nextpnr-ice40");
    rows.push({
      function: job[0],
      target,
      asked: mhz,
      estimated: core.clock?.estimatedMhz ?? 0,
      Fmax: timing.fmaxMhz,
      latency: core.timing.latency,
      LUTs: luts,
      "flip-flops": flipFlops,
      "block RAMs": blockRams,
    });
  }
  printTable("15 bits on an iCE40 HX8K and UP5K, clocks in MHz", rows);
  const [first, ...others] = rows.map((row) => row.asked / row.Fmax);
  printTarget("sine at 100 MHz, asked over Fmax", first, 1);
  printTarget("five functions, worst asked over Fmax", Math.max(...others), 1.11);
}
