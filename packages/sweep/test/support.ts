import { existsSync, readFileSync } from "node:fs";

export { scratch } from "../../../test-support/scratch.js";

export const list = { jobs: new URL("jobs.js", import.meta.url), job: "list" };

export function upTo(count, from = 0n) {
  return Array.from({ length: count }, (_, k) => from + BigInt(k));
}

/** The first index of each chunk that was started. */
export function started(log) {
  return existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : [];
}
