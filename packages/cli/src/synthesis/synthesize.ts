import type { Core } from "@lutsmith/core";
import type { Target } from "@lutsmith/device";
import type { Files, Synthesis } from "@lutsmith/hdl";
import { warn } from "../output.js";
import { HARNESS, harnessOf } from "./harness.js";
import { findTool, findYosys, type Tool, ToolError } from "./tools.js";

const NO_YOSYS =
  "--synth needs Yosys: put yosys on the PATH, or run npm install @yowasp/yosys@0.55.944";

type Resource = "luts" | "flipFlops" | "blockRams" | "dsps";

/** How to synthesise for a family, and how to read the result. */
interface Flow {
  readonly script: (top: string, lutInputs: number) => string;
  /** Cell types, with the resource that each is and how many of it. */
  readonly cells: readonly (readonly [RegExp, Resource, number])[];
  readonly placer?: { readonly command: string; readonly device: string; readonly args: string };
}

const FLOWS: Readonly<Record<Target, Flow>> = {
  ice40: {
    script: (top) => `synth_ice40 -top ${top}`,
    cells: [
      [/^SB_LUT4$/, "luts", 1],
      [/^SB_DFF/, "flipFlops", 1],
      [/^SB_RAM40/, "blockRams", 1],
      [/^SB_MAC16$/, "dsps", 1],
    ],
    placer: { command: "nextpnr-ice40", device: "iCE40 HX8K", args: "--hx8k --package ct256" },
  },
  ecp5: {
    script: (top) => `synth_ecp5 -top ${top}`,
    cells: [
      [/^LUT4$/, "luts", 1],
      [/^CCU2C$/, "luts", 2],
      [/^TRELLIS_DPR16X4$/, "luts", 6],
      [/^TRELLIS_FF$/, "flipFlops", 1],
      [/^(DP16KD|PDPW16KD)$/, "blockRams", 1],
      [/^MULT18X18D$/, "dsps", 1],
    ],
    placer: { command: "nextpnr-ecp5", device: "LFE5U-85F-6", args: "--85k --package CABGA381" },
  },
  xc7: {
    script: (top) => `synth_xilinx -family xc7 -flatten -noiopad -top ${top}`,
    cells: [
      [/^(LUT\d|INV|SRL16E|SRLC32E|RAM(32|64)X1S)$/, "luts", 1],
      [/^(RAM(32|64)X1D|RAM128X1S)$/, "luts", 2],
      [/^(RAM(32|64)M|RAM128X1D|RAM256X1S)$/, "luts", 4],
      [/^FD[RSCP]E/, "flipFlops", 1],
      [/^RAMB18/, "blockRams", 1],
      [/^RAMB36/, "blockRams", 2],
      [/^DSP48/, "dsps", 1],
    ],
  },
  generic: {
    script: (top, lutInputs) =>
      `synth -flatten -top ${top} -nofsm -noabc; abc -lut ${lutInputs}; opt -fast`,
    cells: [
      [/^\$lut$/, "luts", 1],
      [/^\$_S?DFF/, "flipFlops", 1],
    ],
  },
};

/** The parts of Yosys's `stat -json` and of nextpnr's `--report` that are read. */
interface Statistics {
  readonly modules: Record<string, { readonly num_cells_by_type: Record<string, number> }>;
}
interface Placement {
  readonly fmax: Record<string, { readonly achieved: number }>;
}

/** Measures a core with the tools at hand. A missing or failing tool costs only its figures. */
export async function synthesize(
  verilog: Files,
  core: Core,
  lutInputs = 6,
): Promise<Synthesis | undefined> {
  const yosys = await findYosys();
  if (!yosys) {
    warn(NO_YOSYS);
    return undefined;
  }
  const target = core.clock?.target ?? "generic";
  const { name } = core.module;
  const script = FLOWS[target].script(name, lutInputs);
  const commands = `read_verilog ${name}.v; ${script}; tee -q -o stat.json stat -json`;
  const statistics = await orWarn(yosys.run(["-q", "-p", commands], verilog, "stat.json"));
  if (statistics === undefined) return undefined;
  const timing = await orWarn(measureClock(yosys, verilog, core, FLOWS[target]));
  const asked = core.clock?.requestedMhz ?? 0;
  if (timing && timing.fmaxMhz < asked) {
    warn(`place and route reached ${timing.fmaxMhz} MHz, not ${asked}; ask for a higher --mhz`);
  }
  const counts = countCells(statistics, FLOWS[target]);
  return { tool: yosys.name, target, script, ...counts, ...(timing && { timing }) };
}

async function orWarn<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    warn(error.message);
    return undefined;
  }
}

function countCells(statistics: string, { cells }: Flow): Record<Resource, number> {
  // Some versions of Yosys leave a comma before a closing brace.
  const { modules } = JSON.parse(statistics.replace(/,(\s*\})/g, "$1")) as Statistics;
  const counts = { luts: 0, flipFlops: 0, blockRams: 0, dsps: 0 };
  for (const { num_cells_by_type: types } of Object.values(modules)) {
    for (const [type, count] of Object.entries(types)) {
      const cell = cells.find(([pattern]) => pattern.test(type));
      if (cell) counts[cell[1]] += count * cell[2];
    }
  }
  return counts;
}

async function measureClock(
  yosys: Tool,
  verilog: Files,
  { module, clock }: Core,
  { placer, script }: Flow,
): Promise<Synthesis["timing"]> {
  const nextpnr = placer && findTool(placer.command);
  if (!nextpnr || !clock) return undefined;
  const sources = { ...verilog, [`${HARNESS}.v`]: harnessOf(module) };
  // Newer Yosys leaves a cell for each flattened module, which older nextpnr cannot place.
  const commands =
    `read_verilog ${module.name}.v ${HARNESS}.v; ${script(HARNESS, 4)}; ` +
    `delete t:$scopeinfo; write_json top.json`;
  const netlist = await yosys.run(["-q", "-p", commands], sources, "top.json");
  const aim = `--freq ${clock.requestedMhz ?? clock.estimatedMhz} --timing-allow-fail --seed 1`;
  const args = `${placer.args} ${aim} --quiet --json top.json --report placed.json`.split(" ");
  const placed = await nextpnr.run(args, { "top.json": netlist }, "placed.json");
  const achieved = Object.values((JSON.parse(placed) as Placement).fmax).at(0)?.achieved;
  if (achieved === undefined) return undefined;
  return { tool: nextpnr.name, device: placer.device, fmaxMhz: Math.floor(achieved * 10) / 10 };
}
