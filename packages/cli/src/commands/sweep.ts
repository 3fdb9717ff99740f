import { existsSync, writeFileSync } from "node:fs";
import { InputError, textOf } from "@lutsmith/base";
import type { Command } from "commander";
import { explained, readInput } from "../files.js";
import { addExamples, wholeNumber } from "../flags.js";
import { printable } from "../output.js";
import { JOBS, printOutcome } from "../sweeps/run.js";

export function addSweepCommands(program: Command): void {
  const worker = program
    .command("worker")
    .description("run chunks of long jobs for others, until interrupted")
    .requiredOption("--redis <url>", "the Redis that holds the queue")
    .option("--workers <count>", "the threads to use (default: one for each core)", wholeNumber)
    .action(serveUntilInterrupted);
  addExamples(worker, { "On each machine": "worker --redis redis://localhost:6379" });

  const merge = program
    .command("merge")
    .description("join the shards of a long job")
    .argument("<file...>", "what each --shard printed, or its checkpoint")
    .option("--checkpoint <file>", "also write all chunks to this new checkpoint")
    .option("--json", "print one JSON value")
    .action(mergeShards);
  addExamples(merge, {
    "After gf2 search … --shard I/2 > part-I.json": "merge part-1.json part-2.json",
  });
}

async function serveUntilInterrupted(flags: {
  readonly redis: string;
  readonly workers?: number;
}): Promise<void> {
  const { serve } = await import("@lutsmith/sweep");
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      stop.abort();
    });
  }
  await serve({
    ...flags,
    jobs: JOBS,
    signal: stop.signal,
    onNote: (note) => process.stderr.write(`${printable(note)}\n`),
  });
}

async function mergeShards(
  files: string[],
  flags: { readonly checkpoint?: string; readonly json?: boolean },
): Promise<void> {
  const { merge } = await import("@lutsmith/sweep");
  const outcome = await merge(
    JOBS,
    files.map((name) => ({ name, text: checkpointIn(textOf(readInput(name), name)) })),
  );
  const { missing, chunks, checkpoint } = outcome;
  const path = flags.checkpoint;
  if (path !== undefined) {
    if (existsSync(path))
      throw new InputError(`${path} exists; name a new file for the merged checkpoint`);
    explained(`cannot write ${path}`, () => {
      writeFileSync(path, checkpoint);
    });
  }
  if (missing.length > 0) {
    throw new InputError(
      `${missing.length} of ${chunks} chunks are in none of the files, the first being chunk ${missing[0]}; a shard is missing or unfinished`,
    );
  }
  await printOutcome(outcome, { json: flags.json });
}

/** A shard's output holds a checkpoint; any other text is taken to be one. */
function checkpointIn(text: string): string {
  try {
    const { checkpoint } = JSON.parse(text) as { checkpoint?: unknown };
    return typeof checkpoint === "string" ? checkpoint : text;
  } catch {
    return text;
  }
}
