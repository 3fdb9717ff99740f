// Chunks as BullMQ jobs. A chunk's id comes from its plan, so adding it twice adds it once, and its
// result counts once however often it ran.
import { createHash } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@lutsmith/base";
import type * as BullMq from "bullmq";
import { encode } from "./codec.js";
import { connect, QUEUE, refusalOf } from "./connection.js";
import { resultOf, taskOf } from "./job.js";
import { openPool, type Work, workerCount } from "./threads.js";

const OUTAGE_MS = 120_000;
const POLL_MS = 100;
const LONELY_MS = 5000;
/** This many chunks wait in the queue at once, and the oldest few are watched. */
const WINDOW = 1024;
const WATCHED = 16;
/** Results that no coordinator came for are dropped after a week. */
const KEPT = { age: 7 * 24 * 3600 };

/** A worker that takes chunks from Redis. */
export interface ServeOptions {
  /** The URL of a local module that exports `jobs`. Only those are run, whatever the queue holds. */
  readonly jobs: URL | string;
  /** As in `redis://:password@host:6379`. */
  readonly redis: string;
  /** The number of threads; by default, one for each core. */
  readonly workers?: number;
  /** How long a silent worker keeps its chunk before another takes it; 10 seconds by default. */
  readonly leaseMs?: number;
  /** Stops the worker. Chunks that it had begun go to other workers. */
  readonly signal?: AbortSignal;
  /** Called when the worker is ready, and when it loses Redis or is refused by it. */
  readonly onNote?: (note: string) => void;
}

/** Runs chunks for any coordinator on the same Redis, until the signal stops it. */
export async function serve({
  jobs,
  redis,
  workers,
  leaseMs = 10_000,
  signal,
  onNote,
}: ServeOptions): Promise<void> {
  const concurrency = workerCount(workers);
  const { bull, connection, place } = await connect(redis);
  const pool = await openPool(String(jobs), concurrency);
  const worker = new bull.Worker<string, string>(QUEUE, (job) => pool.run(job.data), {
    ...{ connection, concurrency, lockDuration: leaseMs, stalledInterval: leaseMs / 2 },
    maxStalledCount: 100,
  });
  // BullMQ reports each failed attempt to reconnect; the connection's own events say it once.
  let lastRefusal = "";
  worker.on("error", (error) => {
    const refusal = refusalOf(error, place)?.message;
    if (refusal === undefined || refusal === lastRefusal) return;
    lastRefusal = refusal;
    onNote?.(`${refusal}; trying again`);
  });
  const watch = (): void => {
    connection.once("close", () => {
      if (!signal?.aborted) onNote?.(`lost Redis at ${place}; trying again`);
    });
  };
  connection.on("ready", watch);
  watch();
  onNote?.(
    `waiting for work from ${place}, on ${concurrency} ${concurrency === 1 ? "thread" : "threads"}`,
  );
  await aborted(signal);
  await Promise.race([worker.close(true), setTimeout(1000, undefined, { ref: false })]);
  connection.disconnect();
  await pool.close();
}

export async function runOnRedis(
  work: Work,
  url: string,
  onNote?: (note: string) => void,
): Promise<void> {
  const { bull, connection, place } = await connect(url);
  const queue = new bull.Queue<string, string>(QUEUE, { connection });
  queue.on("error", () => undefined);
  const stop = new AbortController();
  const interrupted = async (): Promise<never> => {
    for (let lastSeen = Date.now(); Date.now() - lastSeen < OUTAGE_MS;) {
      await setTimeout(POLL_MS, undefined, { signal: stop.signal });
      work.signal?.throwIfAborted();
      if (connection.status === "ready") lastSeen = Date.now();
    }
    throw new InputError(`Redis at ${place} has not answered for ${OUTAGE_MS / 1000} seconds`);
  };
  const lonely = (): void => {
    onNote?.(`no worker has taken a chunk yet; start one with the same Redis, ${place}`);
  };
  try {
    await Promise.race([coordinate(work, queue, stop.signal, lonely), interrupted()]);
  } catch (error) {
    throw refusalOf(error, place) ?? error;
  } finally {
    stop.abort();
    connection.disconnect();
  }
}

/** It asks for results and does not wait to be told, so nothing is missed while Redis restarts. */
async function coordinate(
  { plan, chunks, record }: Work,
  queue: BullMq.Queue<string, string>,
  signal: AbortSignal,
  onLonely: () => void,
): Promise<void> {
  const digest = createHash("sha256").update(encode(plan)).digest("hex").slice(0, 32);
  const idOf = (chunk: number): string => `${digest}-${chunk}`;
  const add = (some: readonly number[]): Promise<unknown> =>
    queue.addBulk(
      some.map((chunk) => ({
        name: plan.job,
        data: encode(taskOf(plan, chunk)),
        opts: { jobId: idOf(chunk), attempts: 3, removeOnComplete: KEPT, removeOnFail: KEPT },
      })),
    );
  const removeAll = (some: Iterable<number>): Promise<unknown> =>
    Promise.all(Array.from(some, (chunk) => queue.remove(idOf(chunk))));
  const open = new Set<number>();
  let [added, lonelyAt] = [0, Date.now() + LONELY_MS];
  while (added < chunks.length || open.size > 0) {
    const next = chunks.slice(added, added + WINDOW - open.size);
    if (next.length > 0) await add(next);
    for (const chunk of next) open.add(chunk);
    added += next.length;
    const watched = [...open].slice(0, WATCHED);
    const found = await Promise.all(watched.map((chunk) => queue.getJob(idOf(chunk))));
    try {
      found.forEach((job, k) => {
        if (job?.finishedOn === undefined) return;
        if (typeof job.returnvalue !== "string")
          throw new Error(`a worker failed three times on one chunk: ${job.failedReason}`);
        record(watched[k], resultOf(job.returnvalue));
        open.delete(watched[k]);
      });
    } catch (error) {
      await removeAll(open);
      throw error;
    }
    // A Redis that restarted without its data has lost the jobs.
    if (found.includes(undefined)) await add([...open]);
    if (found.some((job) => job?.processedOn !== undefined)) lonelyAt = Infinity;
    if (Date.now() > lonelyAt) {
      lonelyAt = Infinity;
      onLonely();
    }
    if (watched.every((chunk) => open.has(chunk))) await setTimeout(POLL_MS, undefined, { signal });
  }
  await removeAll(chunks);
}

function aborted(signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) resolve();
    signal?.addEventListener("abort", () => {
      resolve();
    });
  });
}
