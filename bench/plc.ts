// `npm run bench -- plc`: beside Chmiel, Hrynkiewicz and Milik (2009).
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Core, Simulator, toVerilog } from "@lutsmith/hdl";
import { changeDetector, type DetectorOptions, plcController, readProgram } from "@lutsmith/plc";
import { cellCount, yosys } from "../test-support/tools.js";
import { printTable, printTarget } from "./table.js";

/** Table 1: the LUT4s for so many groups in each space. */
const PAPER = [
  [16, 20],
  [32, 33],
  [64, 66],
  [128, 110],
];
const SCANS = 200;

/** LUT4s, with the memories that can be written kept as cells, and constant tables as logic. */
function lutsOf({ module }: Core): number {
  const script =
    `synth -flatten -top ${module.name} -nofsm -run :fine; memory_map -rom-only; ` +
    "opt -full; techmap; opt -fast; abc -lut 4; opt -fast; stat";
  return cellCount(yosys(toVerilog(module), module.name, script), "$lut");
}

function detectors(): void {
  const luts = (options: DetectorOptions): number => lutsOf(changeDetector(options));
  const rows = PAPER.map(([groups, paper]) => ({
    groups: `3 × ${groups}`,
    distributed: luts({ groups }),
    "block RAM": luts({ groups, architecture: "block-ram" }),
    "membership bits": 3 * groups,
    paper,
  }));
  printTable("LUT4s of a change detector with one watch point", rows);
  for (const row of rows)
    printTarget(row.groups, Math.max(row.distributed, row["block RAM"]), row.paper);
  console.log(
    `36 watch points in block RAM: ${luts({ groups: 128, watchPoints: 36, architecture: "block-ram" })} (paper: 147)`,
  );
}

/** The mean clocks of a scan, when one of the inputs changes in every `period` scans. */
function meanClocks({ module }: Core, period: number): string {
  const simulator = new Simulator(module);
  const names = ["Start", "Stop", "BLK", "Preset", "Reset"];
  const levels: Record<string, number> = { Start: 0, Stop: 1, BLK: 1, Preset: 0, Reset: 0 };
  let clocks = 0;
  for (let scan = -10; scan < SCANS; scan++) {
    if (scan === 0) clocks = 0;
    if (scan > 0 && scan % period === 0) levels[names[(scan / period) % names.length]] ^= 1;
    const inputs = { ...levels, tick: 0, rst: 0, in_valid: 1, out_ready: 1 };
    do clocks++;
    while (simulator.step(inputs).in_ready === 0n);
  }
  return (clocks / SCANS).toFixed(1);
}

function scans(): void {
  const program = readProgram(
    readFileSync(join(import.meta.dirname, "../examples/inputs/motor.stl")),
    { tickMs: 100 },
  );
  const rows = (["cyclic", "software", "distributed", "block-ram"] as const).map((architecture) => {
    const core = plcController(program, { architecture });
    return {
      architecture,
      "no change": meanClocks(core, Infinity),
      "1 in 10 scans": meanClocks(core, 10),
      "every scan": meanClocks(core, 1),
      LUT4: lutsOf(core),
    };
  });
  printTable("Clocks a scan on the paper's example, by how often an input changes", rows);
}

export default function benchmark(): void {
  detectors();
  scans();
}
