import { createHash } from "node:crypto";
import { InputError } from "@lutsmith/base";
import { type Core, type PartVerification, verifyPart } from "@lutsmith/core";
import { toVerilog } from "@lutsmith/hdl";
import type { ShownJob } from "../jobs.js";
import { print } from "../output.js";
import { refuseInReplay, type Replay, replaying } from "./replay.js";

/** How a worker can build the same core. */
export interface Recipe {
  /** The words of the command line. */
  readonly args: readonly string[];
  readonly files: Replay["files"];
  readonly digest: string;
  readonly inputs: bigint;
}

let latest: { readonly digest: string; readonly core: Core } | undefined;

/** A digest of a core's Verilog, comments aside. The core is kept, so that this thread has it. */
export function remember(core: Core): string {
  const code = JSON.stringify(toVerilog(core.module), (_name, value: unknown) =>
    typeof value === "string" ? value.replace(/^\/\/.*\n/gm, "") : value,
  );
  const digest = createHash("sha256").update(code).digest("hex");
  latest = { digest, core };
  return digest;
}

export const verification: ShownJob<Recipe, PartVerification> = {
  span: ({ inputs }) => Promise.resolve({ from: 0n, to: inputs, chunkSize: 2n ** 22n }),
  async run(recipe, { from, to }) {
    return verifyPart(await coreOf(recipe), from, to);
  },
  merge: (a, b) => ({
    cases: a.cases + b.cases,
    ...((a.worstErrorUlp ?? b.worstErrorUlp) !== undefined && {
      worstErrorUlp: Math.max(a.worstErrorUlp ?? 0, b.worstErrorUlp ?? 0),
    }),
    ...((a.clocksPerResult ?? b.clocksPerResult) !== undefined && {
      clocksPerResult: Math.max(a.clocksPerResult ?? 0, b.clocksPerResult ?? 0),
    }),
  }),
  json: (found) => found,
  print({ cases }) {
    print(
      `${cases.toLocaleString("en-US")} inputs passed. To write the bundle, merge with --checkpoint FILE, and repeat the command with that checkpoint.`,
    );
  },
};

async function coreOf({ args, files, digest }: Recipe): Promise<Core> {
  if (latest?.digest === digest) return latest.core;
  const { createProgram } = await import("../program.js");
  const program = createProgram().hook("preAction", (_program, command) => {
    if (!command.options.some(({ long }) => long === "--verify")) refuseInReplay();
  });
  const replay: Replay = { files };
  await replaying.run(replay, () => program.parseAsync(args, { from: "user" }));
  if (replay.core && remember(replay.core) === digest) return replay.core;
  throw new InputError(
    "a worker built a different circuit from the same command; give all machines the same Lutsmith and Node",
  );
}
