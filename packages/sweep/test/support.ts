import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export const list = { jobs: new URL("jobs.js", import.meta.url), job: "list" };

export function upTo(count, from = 0n) {
  return Array.from({ length: count }, (_, k) => from + BigInt(k));
}

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "lutsmith-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The first index of each chunk that was started. */
export function started(log) {
  return existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : [];
}
