// Runs the built command line as a user does.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const LUTSMITH = join(import.meta.dirname, "../packages/cli/bin/lutsmith.js");

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs `lutsmith` with these arguments in a folder. */
export function lutsmith(args: readonly string[], cwd?: string): Run {
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [LUTSMITH, ...args], options);
  return { status, stdout, stderr };
}
