import { quote } from "@lutsmith/base";
import { type Command, InvalidArgumentError, Option } from "commander";

export const FORCE_HELP = "replace files that Lutsmith did not write";

/** Reads a flag's value as a whole number. The library that takes it knows its limits. */
export function wholeNumber(text: string): number {
  if (!/^[-+]?\d+$/.test(text.trim())) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

/** Reads a whole number of either sign and any size. */
export function integer(text: string): bigint {
  const plain = text.trim().replace("\u2212", "-");
  if (/^[-+]?\d+$/.test(plain)) return BigInt(plain);
  throw new InvalidArgumentError(`${quote(text)} is not a whole number.`);
}

/** Reads whole numbers between commas or spaces, with or without brackets around them. */
export function integers(text: string): bigint[] {
  const list = text.trim().replace(/^[[({]\s*|,?\s*[\])}]?$/g, "");
  return list.split(/\s*,\s*|\s+/).map(integer);
}

/** Reads a flag's value as a number above zero. */
export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!Number.isFinite(value) || value <= 0) {
    throw new InvalidArgumentError("It must be a number above zero.");
  }
  return value;
}

/** Reads a flag that may be given many times. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** A flag that takes one of some words. */
export function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices);
}

/** The same, where the first word is the default. */
export function choiceOrFirst(flags: string, help: string, choices: readonly string[]): Option {
  return choice(flags, help, choices).default(choices[0]);
}

/**
 * Ends a command's help with examples: what each does, and its arguments after `lutsmith`. A
 * subcommand shows those that use it, or else all.
 */
export function addExamples(command: Command, examples: Readonly<Record<string, string>>): Command {
  return command.addHelpText("afterAll", ({ command: shown }) => {
    const all = Object.entries(examples);
    const own = all.filter(([, args]) => shown !== command && args.split(" ")[1] === shown.name());
    const lines = (own.length > 0 ? own : all).map(
      ([what, args]) => `  # ${what}\n  lutsmith ${args}`,
    );
    return `\nExamples:\n${lines.join("\n")}`;
  });
}
