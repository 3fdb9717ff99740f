import { GENERATORS } from "@lutsmith/catalog";
import type { Command } from "commander";
import { reportFailure } from "./failure.js";
import { endQuietlyWhenPipeCloses } from "./output.js";
import { createProgram } from "./program.js";

/** Runs the command line and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  endQuietlyWhenPipeCloses();
  let running: Command | undefined;
  try {
    const program = createProgram(GENERATORS, args).hook("preAction", (_program, command) => {
      running = command;
    });
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    return reportFailure(error, running);
  }
}
