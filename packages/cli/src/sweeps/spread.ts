import { LimitError, type WorkOptions } from "@lutsmith/base";
import type { Request } from "@lutsmith/catalog";
import type { Core, PartVerification, VerifyOptions } from "@lutsmith/core";
import { obstacleToExhaustive } from "@lutsmith/core/internal";
import type { Outcome } from "@lutsmith/sweep";
import { filesRead, noteInput } from "../files.js";
import { shapingArguments } from "../repeat-command.js";
import { runSweep, type SweepFlags } from "./run.js";
import { type Recipe, remember } from "./verification-job.js";

/** Each thread builds the core anew, which pays by itself only for a check this long. */
const SPREADS_FROM = 2n ** 28n;
const MAX_SENT_BYTES = 2 ** 22;

/** A shard has checked only its part, so there is no bundle. */
export class ShardFinished extends Error {
  constructor(readonly outcome: Outcome) {
    super("a shard finished");
  }
}

/** Asking how to spread a check asks for the full one; `--workers` does so only where there is one. */
export function asksForEveryInput(core: Core, flags: SweepFlags): boolean {
  if (!asksToSpread(flags)) return false;
  const obstacle = obstacleToExhaustive(core);
  if (!obstacle) return true;
  const flag = (["shard", "redis", "checkpoint"] as const).find((key) => flags[key] !== undefined);
  if (flag === undefined) return false;
  obstacle.message = `--${flag} spreads a check of every input, but ${obstacle.message}`;
  obstacle.option = flag;
  throw obstacle;
}

function asksToSpread({ workers, shard, redis, checkpoint }: SweepFlags): boolean {
  return [workers, shard, redis, checkpoint].some((flag) => flag !== undefined);
}

/** Runs an exhaustive check as a sweep, if the flags ask for that or it is long. */
export function spreadFor(
  core: Core,
  request: Request,
  flags: SweepFlags,
  work: WorkOptions,
): VerifyOptions["spread"] {
  return async (inputs) => {
    const isHeavy =
      [...filesRead.values()].reduce((sum, bytes) => sum + bytes.length, 0) > MAX_SENT_BYTES;
    if (!asksToSpread(flags) && (inputs <= SPREADS_FROM || isHeavy)) return undefined;
    if (isHeavy)
      throw new LimitError("input files go to the workers with every chunk; the limit is 4 MiB");
    const recipe = { request, digest: remember(core), inputs };
    const outcome = await runSweep("verification", recipe, flags, work, asInRelease1(recipe));
    if (flags.checkpoint !== undefined) noteInput(flags.checkpoint);
    if (flags.shard) throw new ShardFinished(outcome);
    return outcome.result as PartVerification;
  };
}

/** The checkpoints of release 1 name a check by its command line and its files. */
function asInRelease1({ digest, inputs }: Recipe): object {
  const files = Array.from(
    filesRead,
    ([path, bytes]) => [path, Buffer.from(bytes).toString("base64")] as const,
  );
  return {
    args: shapingArguments(process.argv.slice(2)),
    files: Object.fromEntries(files),
    digest,
    inputs,
  };
}
