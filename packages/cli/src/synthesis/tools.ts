import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Files } from "@lutsmith/hdl";

/** A program that reads files, and writes the one named `result`. */
export interface Tool {
  /** With its version. */
  readonly name: string;
  run(args: readonly string[], files: Files, result: string): Promise<string>;
}

/** An outside tool stopped with an error. */
export class ToolError extends Error {
  constructor(tool: string, log: string) {
    const lines = log.trim().split("\n");
    super(`${tool} stopped: ${lines.find((line) => line.includes("ERROR")) ?? lines.at(-1) ?? ""}`);
  }
}

/** The part of `@yowasp/yosys` that is used. */
interface Yowasp {
  readonly version: string;
  runYosys(
    args: readonly string[],
    files: Files,
    streams: Readonly<Record<"stdout" | "stderr", (bytes: Uint8Array | null) => void>>,
  ): Promise<Readonly<Record<string, string | Uint8Array>>>;
}

/** A program on the PATH, which runs in a temporary folder. */
export function findTool(command: string, title = command): Tool | undefined {
  const probe = spawnSync(command, ["-V"], { encoding: "utf8" });
  if (probe.error) return undefined;
  const name = `${title} ${/\d+\.\d+/.exec(probe.stdout + probe.stderr)?.[0] ?? ""}`.trim();
  const run: Tool["run"] = (args, files, result) => {
    const cwd = mkdtempSync(join(tmpdir(), "lutsmith-"));
    try {
      for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text);
      const done = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
      if (done.status === 0) return Promise.resolve(readFileSync(join(cwd, result), "utf8"));
      const log = done.error?.message ?? done.signal ?? done.stdout + done.stderr;
      return Promise.reject(new ToolError(name, log));
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  };
  return { name, run };
}

/** Yosys from the PATH, or else its WebAssembly build from the user's project or beside us. */
export async function findYosys(): Promise<Tool | undefined> {
  const native = findTool("yosys", "Yosys");
  const path = native ? undefined : findPackage("@yowasp/yosys");
  if (path === undefined) return native;
  const yowasp = (await import(pathToFileURL(path).href)) as Yowasp;
  const name = `@yowasp/yosys ${yowasp.version}`;
  const run: Tool["run"] = async (args, files, result) => {
    const decoder = new TextDecoder();
    let log = "";
    const collect = (bytes: Uint8Array | null): void => {
      if (bytes) log += decoder.decode(bytes);
    };
    const written = await yowasp
      .runYosys(args, files, { stdout: collect, stderr: collect })
      .catch((error: unknown) => {
        throw new ToolError(name, log || String(error));
      });
    const text = written[result];
    return typeof text === "string" ? text : decoder.decode(text);
  };
  return { name, run };
}

function findPackage(name: string): string | undefined {
  for (const from of [resolve("package.json"), import.meta.url]) {
    try {
      return createRequire(from).resolve(name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  return undefined;
}
