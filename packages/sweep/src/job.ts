import { InputError } from "@lutsmith/base";
import { decode, encode } from "./codec.js";
import { errorFrom, type Failure, failureOf } from "./errors.js";

const MAX_CHUNKS = 2n ** 16n;

/** The indices from `from` up to, but not including, `to`. */
export interface Span {
  readonly from: bigint;
  readonly to: bigint;
}

/**
 * Work over a range of indices. Parameters and results are JSON values, which may hold a `bigint`.
 * `run` must give the same result wherever and however often it is called.
 */
export interface Job<Parameters = unknown, Result = unknown> {
  /** The whole range, and about how many indices take a second. */
  span(parameters: Parameters): Promise<Span & { readonly chunkSize: bigint }>;
  /** The result for a part of the range, which may be empty. */
  run(parameters: Parameters, part: Span): Promise<Result>;
  /** Joins two results; `a` is for the lower indices. */
  merge(a: Result, b: Result): Result | Promise<Result>;
}

/** A job, its parameters and its chunks. Results with equal plans belong together. */
export interface Plan extends Span {
  readonly job: string;
  readonly parameters: unknown;
  readonly chunkSize: bigint;
}

/** One chunk, as it travels to a thread or a machine. */
export interface Task extends Span {
  readonly job: string;
  readonly parameters: unknown;
}

/** `jobs` is the URL of a local module that exports `jobs`, an object of jobs by name. */
export async function jobNamed(jobs: URL | string, name: string): Promise<Job> {
  const { jobs: known = {} } = (await import(String(jobs))) as {
    jobs?: Readonly<Record<string, Job>>;
  };
  if (typeof name === "string" && Object.hasOwn(known, name)) return known[name];
  throw new InputError(
    `there is no job ${JSON.stringify(name)}; the jobs are ${Object.keys(known).join(", ")}`,
  );
}

/** The chunks depend on the job alone, so that any run can resume or join any other. */
export async function planOf(name: string, job: Job, given: unknown): Promise<Plan> {
  const parameters = decode(encode(given ?? null));
  const { from, to, chunkSize } = await job.span(parameters);
  if (to < from || chunkSize < 1n)
    throw new InputError(`the job ${name} has no range to cut into chunks`);
  const least = (to - from + MAX_CHUNKS - 1n) / MAX_CHUNKS;
  return { job: name, parameters, from, to, chunkSize: chunkSize > least ? chunkSize : least };
}

export function chunkCount({ from, to, chunkSize }: Plan): number {
  return Math.max(Number((to - from + chunkSize - 1n) / chunkSize), 1);
}

export function taskOf({ job, parameters, from, to, chunkSize }: Plan, chunk: number): Task {
  const start = from + BigInt(chunk) * chunkSize;
  return { job, parameters, from: start, to: start + chunkSize < to ? start + chunkSize : to };
}

/** Runs an encoded task, and encodes its result or its failure. */
export async function perform(jobs: string, text: string): Promise<string> {
  try {
    const { job, parameters, from, to } = decode(text) as Task;
    return encode({ result: await (await jobNamed(jobs, job)).run(parameters, { from, to }) });
  } catch (error) {
    return encode({ failure: failureOf(error) });
  }
}

export function resultOf(outcome: string): unknown {
  const { result, failure } = decode(outcome) as { result?: unknown; failure?: Failure };
  if (failure) throw errorFrom(failure);
  return result;
}
