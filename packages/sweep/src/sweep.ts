import { checkWhole, InputError } from "@lutsmith/base";
import {
  CheckpointFile,
  checkSamePlan,
  type Finished,
  readCheckpoint,
  writeCheckpoint,
} from "./checkpoint.js";
import { chunkCount, type Job, jobNamed, planOf } from "./job.js";
import { runOnRedis } from "./redis.js";
import { runOnThreads, workerCount } from "./threads.js";

/** How far a sweep has come. */
export interface Progress {
  /** From 0 to 1, with the chunks that a checkpoint already held. */
  readonly share: number;
  /** An estimate, from the rate of this run. */
  readonly secondsLeft: number;
}

/** What to run, and where. */
export interface SweepOptions {
  /** The URL of a local module that exports `jobs`, an object of {@link Job}s by name. */
  readonly jobs: URL | string;
  readonly job: string;
  readonly parameters?: unknown;
  /** @internal What an earlier release gave the same job, so that its checkpoint still resumes. */
  readonly formerParameters?: unknown;
  /** The number of threads; by default, one for each core. */
  readonly workers?: number;
  /** Runs only every `count`-th chunk, from chunk `index` on. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** Leaves the chunks to workers that {@link serve} this Redis, in place of threads. */
  readonly redis?: string;
  /** A file that keeps finished chunks. If it exists, the run resumes from it. */
  readonly checkpoint?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Called with advice, such as that no worker has come. */
  readonly onNote?: (note: string) => void;
}

/** The merged result of the chunks that are finished. */
export interface Outcome {
  readonly job: string;
  readonly parameters: unknown;
  readonly result: unknown;
  /** How many chunks the whole job has, and the numbers of those that `result` leaves out. */
  readonly chunks: number;
  readonly missing: readonly number[];
  /** The same chunks as the text of a checkpoint, for {@link merge}. */
  readonly checkpoint: string;
}

/** Runs a job, or a shard of it. Each chunk counts exactly once, and results merge in order. */
export async function sweep(options: SweepOptions): Promise<Outcome> {
  const { shard: { index, count } = { index: 0, count: 1 }, signal, onProgress } = options;
  checkWhole("the number of shards", count, 1, 2 ** 16);
  checkWhole("the shard", index, 0, count - 1);
  const workers = workerCount(options.workers);
  const job = await jobNamed(options.jobs, options.job);
  const plan = await planOf(options.job, job, options.parameters);
  const file =
    options.checkpoint === undefined
      ? undefined
      : new CheckpointFile(options.checkpoint, plan, options.formerParameters);
  const own = Array.from({ length: chunkCount(plan) }, (_, chunk) => chunk).filter(
    (chunk) => chunk % count === index,
  );
  const results = new Map([...(file?.results ?? [])].filter(([chunk]) => chunk % count === index));
  const chunks = own.filter((chunk) => !results.has(chunk));
  const [start, resumed] = [performance.now(), results.size];
  const record = (chunk: number, result: unknown): void => {
    if (results.has(chunk)) return;
    results.set(chunk, result);
    file?.add(chunk, result);
    const secondsEach = (performance.now() - start) / 1000 / (results.size - resumed);
    onProgress?.({
      share: results.size / own.length,
      secondsLeft: secondsEach * (own.length - results.size),
    });
  };
  const work = { jobs: String(options.jobs), plan, chunks, record, signal };
  try {
    await (options.redis === undefined
      ? runOnThreads(work, workers)
      : runOnRedis(work, options.redis, options.onNote));
  } finally {
    file?.close();
  }
  return outcomeOf(job, { plan, results });
}

/** Joins checkpoints of one job, each given with a name for errors. A chunk that is in several counts once. */
export async function merge(
  jobs: URL | string,
  checkpoints: readonly { readonly name: string; readonly text: string }[],
): Promise<Outcome> {
  const parts = checkpoints.map(({ name, text }) => readCheckpoint(text, name));
  if (parts.length === 0) throw new InputError("there is nothing to merge");
  const job = await jobNamed(jobs, parts[0].plan.job);
  parts.forEach(({ plan }, k) => {
    checkSamePlan(plan, parts[0].plan, checkpoints[k].name);
  });
  return outcomeOf(job, {
    plan: parts[0].plan,
    results: new Map(parts.flatMap(({ results }) => [...results])),
  });
}

async function outcomeOf(job: Job, { plan, results }: Finished): Promise<Outcome> {
  const { parameters, from } = plan;
  const inOrder = [...results].sort(([a], [b]) => a - b);
  let result = inOrder.length > 0 ? inOrder[0][1] : await job.run(parameters, { from, to: from });
  for (const [, next] of inOrder.slice(1)) result = await job.merge(result, next);
  const chunks = chunkCount(plan);
  const missing = Array.from({ length: chunks }, (_, chunk) => chunk).filter(
    (chunk) => !results.has(chunk),
  );
  return {
    job: plan.job,
    parameters,
    result,
    chunks,
    missing,
    checkpoint: writeCheckpoint({ plan, results: new Map(inOrder) }),
  };
}
