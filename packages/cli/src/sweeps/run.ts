import { InputError, type WorkOptions } from "@lutsmith/base";
import type { Outcome, SweepOptions } from "@lutsmith/sweep";
import { type Command, InvalidArgumentError, Option } from "commander";
import { wholeNumber } from "../flags.js";
import type { jobs, ShownJob } from "../jobs.js";
import { printJson, warn } from "../output.js";
import { withProgress } from "../progress.js";

export const JOBS = new URL("jobs.js", import.meta.url);

/** The flags of every command whose work can be spread. */
export interface SweepFlags extends Pick<
  SweepOptions,
  "workers" | "shard" | "redis" | "checkpoint"
> {
  readonly json?: boolean;
}

type Jobs = typeof jobs;
type ParametersOf<Name extends keyof Jobs> = Parameters<Jobs[Name]["span"]>[0];

export function addSweepFlags(command: Command, heading = "Spreading the work:"): Command {
  return command
    .optionsGroup(heading)
    .option("--workers <count>", "the threads to use (default: one for each core)", wholeNumber)
    .option("--shard <i/n>", "do one of n parts, and print it for lutsmith merge", shardOf)
    .addOption(new Option("--redis <url>", "leave the work to each lutsmith worker on this Redis"))
    .option("--checkpoint <file>", "keep finished chunks here, and resume from them");
}

export function runSweep<Name extends keyof Jobs>(
  job: Name,
  parameters: ParametersOf<Name>,
  flags: SweepFlags,
  { onProgress }: WorkOptions,
  formerParameters?: object,
): Promise<Outcome> {
  const { workers, shard, redis, checkpoint } = flags;
  if (redis !== undefined && workers !== undefined)
    warn("with --redis, each lutsmith worker has its own --workers");
  return import("@lutsmith/sweep").then(({ sweep }) =>
    sweep({
      ...{
        jobs: JOBS,
        job,
        parameters,
        formerParameters,
        workers,
        shard,
        redis,
        checkpoint,
        onNote: warn,
      },
      onProgress: ({ share, secondsLeft }) =>
        onProgress?.(`${job}, about ${duration(secondsLeft)} left`, share),
    }),
  );
}

/** Runs a job and prints its result. */
export async function answerBySweep<Name extends keyof Jobs>(
  job: Name,
  parameters: ParametersOf<Name>,
  flags: SweepFlags,
): Promise<void> {
  await printOutcome(await withProgress((work) => runSweep(job, parameters, flags, work)), flags);
}

/** A shard is always JSON: its own part of the answer, and the chunks that `merge` needs. */
export async function printOutcome(
  { job: name, parameters, result, checkpoint }: Outcome,
  { json, shard }: SweepFlags,
): Promise<void> {
  const known: Readonly<Record<string, ShownJob>> = ((await import(JOBS.href)) as { jobs: Jobs })
    .jobs;
  if (!Object.hasOwn(known, name)) throw new InputError(`there is no job ${name}`);
  const job = known[name];
  if (shard)
    printJson({
      ...job.json(result, parameters),
      shard: `${shard.index || shard.count}/${shard.count}`,
      checkpoint,
    });
  else if (json) printJson(job.json(result, parameters));
  else job.print(result, parameters);
}

/** Job arrays count from 0 or from 1, so shard N of N is shard 0. */
function shardOf(text: string): SweepFlags["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text.trim())?.slice(1).map(Number) ?? [1, 0];
  if (count === 0 || index > count)
    throw new InvalidArgumentError("It must be I/N, with I from 1 to N or from 0 to N - 1.");
  return { index: index % count, count };
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
