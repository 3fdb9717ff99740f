import { CheckError, InputError, isRefusal } from "@lutsmith/base";
import { type Command, CommanderError } from "commander";
import { printable } from "./output.js";

/** How the JavaScript engine says that it has run out of room. */
const OUT_OF_ROOM = /call stack size|allocation failed|Invalid (string|array|typed array) length/;

/** Says what went wrong, never with a stack trace, and returns the exit status. `command` is the one that ran. */
export function reportFailure(error: unknown, command?: Command): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  const say = (text: string): boolean => process.stderr.write(`error: ${printable(text)}\n`);
  if (isRefusal(error)) {
    const flag = command?.options.find((each) => each.name() === error.option)?.long;
    say(flag === undefined || message.includes(flag) ? message : `${flag}: ${message}`);
    return error instanceof InputError ? 2 : 3;
  }
  if (error instanceof CheckError) {
    say(message);
    return 1;
  }
  if (name === "RangeError" && OUT_OF_ROOM.test(message)) {
    say(`this request needs more memory than there is (${message})`);
    return 3;
  }
  const detail = process.env.LUTSMITH_DEBUG ? stack : message;
  say(`a fault in Lutsmith stopped the work; please report it. ${detail ?? message}`);
  return 1;
}
