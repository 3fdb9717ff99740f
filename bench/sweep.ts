// npm run bench -- sweep. Each figure is the time of a whole command.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LUTSMITH, lutsmith } from "../test-support/command.js";
import { freePort, prints, startRedis, stop } from "../test-support/redis.js";
import { printTable, printTarget } from "./table.js";

/** OEIS A000041. */
const PARTITIONS = { 127: "3913864295", 140: "15065878135" };

export default async function benchmark(): Promise<void> {
  const rows = [];
  for (const n of [127, 140] as const) {
    const onThreads = [1, 2].map((workers) => secondsFor(n, ["--workers", `${workers}`]));
    for (const [way, [one, two]] of [
      ["threads", onThreads],
      ["Redis", [await throughRedis(n, 1), await throughRedis(n, 2)]],
    ] as const) {
      rows.push({ n, way, "1 worker, s": one, "2 workers, s": two, "speed-up": one / two });
    }
  }
  printTable("Visiting all partitions of n", rows);
  printTarget("seconds for 127 on two threads", rows[0]["2 workers, s"], 30);
  for (const row of rows)
    printTarget(`1.7 over the speed-up, ${row.n} on ${row.way}`, 1.7 / row["speed-up"], 1);
}

function secondsFor(n: keyof typeof PARTITIONS, flags: readonly string[]): number {
  const start = performance.now();
  const { stdout, stderr } = lutsmith(["integer-partitions", "stats", `${n}`, "--json", ...flags]);
  if (!stdout.includes(`"count": "${PARTITIONS[n]}"`))
    throw new Error(`the count is wrong: ${stderr}`);
  return (performance.now() - start) / 1000;
}

/** Each worker is a process with one thread, started beforehand. */
async function throughRedis(n: keyof typeof PARTITIONS, count: number): Promise<number> {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "lutsmith-")), await freePort()];
  const flags = ["--redis", `redis://127.0.0.1:${port}`];
  const server = await startRedis(folder, port);
  const workers = Array.from({ length: count }, () =>
    spawn(process.execPath, [LUTSMITH, "worker", ...flags, "--workers", "1"]),
  );
  try {
    await Promise.all(workers.map((worker) => prints(worker, /waiting for work/)));
    return secondsFor(n, flags);
  } finally {
    for (const child of [...workers, server]) await stop(child);
    rmSync(folder, { recursive: true });
  }
}
