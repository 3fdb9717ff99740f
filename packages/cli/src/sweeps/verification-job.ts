import { createHash } from "node:crypto";
import { InputError } from "@lutsmith/base";
import { type Core, type PartVerification, verifyPart } from "@lutsmith/core";
import { toVerilog } from "@lutsmith/hdl";
import type { ShownJob } from "../jobs.js";
import { print } from "../output.js";
import { generate, type Request } from "@lutsmith/catalog";

/** How a worker can build the same core. */
export interface Recipe {
  readonly request: Request;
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
    return from < to ? verifyPart(await coreOf(recipe), from, to) : { cases: 0n };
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

async function coreOf({ request, digest }: Recipe): Promise<Core> {
  if (latest?.digest === digest) return latest.core;
  const core = await generate(request);
  if (remember(core) === digest) return core;
  throw new InputError(
    "a worker built a different circuit from the same request; give all machines the same Lutsmith and Node",
  );
}
