// A worker gets a core by replaying the command that made it, up to the point where the core exists.
// While it does, files come from the job and never from the disk, and nothing is written.
import { AsyncLocalStorage } from "node:async_hooks";
import { InputError } from "@lutsmith/base";
import type { Core } from "@lutsmith/core";

export interface Replay {
  /** The contents of the files that the command read, in base 64, by path. */
  readonly files: Readonly<Record<string, string>>;
  core?: Core;
}

export const replaying = new AsyncLocalStorage<Replay>();

export function refuseInReplay(): void {
  if (replaying.getStore())
    throw new InputError("a worker only rebuilds circuits, and this command does something else");
}
