// Runs the outside judges (Icarus, GHDL, Verilator, Yosys) on generated files.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export type Files = Readonly<Record<string, string>>;

export interface Outcome {
  readonly status: number;
  /** Standard output, then standard error. */
  readonly output: string;
}

export function isInstalled(tool: string): boolean {
  return spawnSync(tool, ["--help"], { stdio: "ignore" }).error === undefined;
}

/** Calls `work` with a temporary folder that holds `files`. */
export function inFolder<T>(files: Files, work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "lutsmith-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs commands beside `files` until one fails. */
export function runOn(files: Files, ...commands: (readonly string[])[]): Outcome {
  return inFolder(files, (cwd) => {
    let output = "";
    for (const [tool, ...args] of commands) {
      const result = spawnSync(tool, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
      if (result.error) throw result.error;
      output += result.stdout + result.stderr;
      if (result.status !== 0) return { status: result.status ?? 1, output };
    }
    return { status: 0, output };
  });
}

export function icarus(files: Files, top: string): Outcome {
  const compile = ["iverilog", "-g2005", "-Wall", "-o", "tb.vvp", `${top}.v`, `${top}_tb.v`];
  return runOn(files, compile, ["vvp", "-n", "tb.vvp"]);
}

export function ghdl(files: Files, top: string): Outcome {
  const analyse = ["ghdl", "-a", "--std=08", `${top}.vhd`, `${top}_tb.vhd`];
  return runOn(files, analyse, ["ghdl", "--elab-run", "--std=08", `${top}_tb`]);
}

export function verilatorLint(files: Files, top: string): Outcome {
  return runOn(files, ["verilator", "--lint-only", "-Wall", `${top}.v`]);
}

export function yosys(files: Files, top: string, script: string): Outcome {
  return runOn(files, ["yosys", "-p", `read_verilog ${top}.v; ${script}`]);
}

/** The number of cells of a type in the last statistics that Yosys printed. */
export function cellCount({ status, output }: Outcome, type: string): number {
  if (status !== 0) throw new Error(`Yosys failed:\n${output.slice(-2000)}`);
  const rows = output.slice(output.lastIndexOf("Printing statistics")).split("\n");
  const row = rows.map((line) => line.trim().split(/\s+/)).find((words) => words.includes(type));
  return Number(row?.find((word) => /^\d+$/.test(word)) ?? 0);
}

/** The project's measure of size: K-input LUTs, with tables as logic and no carry chains. */
export function countLuts(files: Files, top: string, lutInputs = 6): number {
  const script = `synth -flatten -top ${top} -nofsm -noabc; abc -lut ${lutInputs}; opt -fast; stat`;
  return cellCount(yosys(files, top, script), "$lut");
}
