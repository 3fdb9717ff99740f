import type { Core } from "@lutsmith/core";
import type { Estimate } from "@lutsmith/device";
import { type Device, DEVICES } from "@lutsmith/device/internal";
import type { Files, Synthesis } from "@lutsmith/hdl";
import { warn } from "../output.js";
import { HARNESS, harnessOf } from "./harness.js";
import { findTool, findYosys, type Tool, ToolError } from "./tools.js";

const NO_YOSYS =
  "--synth needs Yosys: put yosys on the PATH, or run npm install @yowasp/yosys@0.55.944";

type Flow = Device["synthesis"];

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
  const flow = DEVICES[target].synthesis;
  const { name } = core.module;
  const script = flow.script(name, lutInputs);
  const commands = `read_verilog ${name}.v; ${script}; tee -q -o stat.json stat -json`;
  const statistics = await orWarn(yosys.run(["-q", "-p", commands], verilog, "stat.json"));
  if (statistics === undefined) return undefined;
  const timing = await orWarn(measureClock(yosys, verilog, core, flow));
  const asked = core.clock?.requestedMhz ?? 0;
  if (timing && timing.fmaxMhz < asked) {
    warn(`place and route reached ${timing.fmaxMhz} MHz, not ${asked}; ask for a higher --mhz`);
  }
  const counts = countCells(statistics, flow);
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

export function countCells(statistics: string, { cells }: Flow): Estimate {
  // Some versions of Yosys leave a comma before a closing brace.
  const { modules } = JSON.parse(statistics.replace(/,(\s*\})/g, "$1")) as Statistics;
  const counts = { luts: 0, carryBits: 0, flipFlops: 0, blockRams: 0, dsps: 0 };
  for (const { num_cells_by_type: types } of Object.values(modules)) {
    for (const [type, count] of Object.entries(types)) {
      const cell = cells.find(([pattern]) => pattern.test(type));
      if (cell) counts[cell[1]] += count * cell[2];
    }
  }
  const { carryBits, ...cost } = counts;
  return { ...cost, luts: Math.max(cost.luts, carryBits) };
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
