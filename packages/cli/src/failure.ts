import { CommanderError } from "commander";
import { printable } from "./output.js";

/** Errors are told apart by name, because packages that stand alone define their own. */
const STATUS_OF: ReadonlyMap<string, number> = new Map([
  ["CheckError", 1],
  ["InputError", 2],
  ["LimitError", 3],
]);

/** How the JavaScript engine says that it has run out of room. */
const OUT_OF_ROOM = /call stack size|allocation failed|Invalid (string|array|typed array) length/;

/** Says what went wrong, never with a stack trace, and returns the exit status. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  const say = (text: string): boolean => process.stderr.write(`error: ${printable(text)}\n`);
  const status = STATUS_OF.get(name);
  if (status !== undefined) {
    say(message);
    return status;
  }
  if (name === "RangeError" && OUT_OF_ROOM.test(message)) {
    say(`this request needs more memory than there is (${message})`);
    return 3;
  }
  const detail = process.env.LUTSMITH_DEBUG ? stack : message;
  say(`a fault in Lutsmith stopped the work; please report it. ${detail ?? message}`);
  return 1;
}
