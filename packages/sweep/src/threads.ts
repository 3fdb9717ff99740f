import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { checkWhole } from "@lutsmith/base";
import { encode } from "./codec.js";
import { perform, type Plan, resultOf, taskOf } from "./job.js";

const MAX_WORKERS = 1024;

/** Chunks to run, and where their results go. */
export interface Work {
  readonly jobs: string;
  readonly plan: Plan;
  readonly chunks: readonly number[];
  readonly record: (chunk: number, result: unknown) => void;
  readonly signal: AbortSignal | undefined;
}

/** Threads that perform encoded tasks. */
export interface Pool {
  run(task: string, signal?: AbortSignal): Promise<string>;
  close(): Promise<void>;
}

export function workerCount(workers: number = availableParallelism()): number {
  checkWhole("the number of workers", workers, 1, MAX_WORKERS);
  return workers;
}

export async function openPool(jobs: string, threads: number): Promise<Pool> {
  const { Piscina } = await import("piscina");
  const filename = new URL("thread.js", import.meta.url).href;
  const pool = new Piscina<[string, string], string>({
    filename,
    minThreads: threads,
    maxThreads: threads,
  });
  return { run: (task, signal) => pool.run([jobs, task], { signal }), close: () => pool.destroy() };
}

/** One worker, or one chunk, needs no thread. */
export async function runOnThreads(
  { jobs, plan, chunks, record, signal }: Work,
  workers: number,
): Promise<void> {
  const threads = Math.min(workers, chunks.length);
  const pool = threads > 1 ? await openPool(jobs, threads) : undefined;
  const waiting = chunks.toReversed();
  const drain = async (): Promise<void> => {
    for (let chunk = waiting.pop(); chunk !== undefined; chunk = waiting.pop()) {
      await setImmediate();
      signal?.throwIfAborted();
      const task = encode(taskOf(plan, chunk));
      record(chunk, resultOf(await (pool ? pool.run(task, signal) : perform(jobs, task))));
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, drain));
  } finally {
    waiting.length = 0;
    await pool?.close();
  }
}
