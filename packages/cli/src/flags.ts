import { isRefusal } from "@lutsmith/base";
import { whole } from "@lutsmith/core/describe";
import { type Command, InvalidArgumentError, Option } from "commander";

export const FORCE_HELP = "replace files that Lutsmith did not write";

/** What each example does, by its words after `lutsmith`, for each program. */
const EXAMPLES = new WeakMap<Command, Map<string, string>>();

/** An option's way to read its text, with its refusal in Commander's terms. */
export function parserOf(fromText: (text: string) => unknown = String): (text: string) => unknown {
  return (text) => {
    try {
      return fromText(text);
    } catch (error) {
      throw isRefusal(error) ? new InvalidArgumentError(`${error.message}.`) : error;
    }
  };
}

/** Reads a flag's value as a whole number. The library that takes it knows its limits. */
export const wholeNumber = parserOf(whole("", "", { min: 0 }).fromText) as (text: string) => number;

/** Reads a flag's value as a number above zero. */
export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!Number.isFinite(value) || value <= 0) {
    throw new InvalidArgumentError("It must be a number above zero.");
  }
  return value;
}

/** A flag that takes one of some words. */
export function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices);
}

/** The same, where the first word is the default. */
export function choiceOrFirst(flags: string, help: string, choices: readonly string[]): Option {
  return choice(flags, help, choices).default(choices[0]);
}

/** The command of that name within another, which is made if it is not there yet. */
export function subcommandOf(parent: Command, name: string): Command {
  return parent.commands.find((each) => each.name() === name) ?? parent.command(name);
}

/** Keeps examples for the help: what each does, and its words after `lutsmith`. */
export function addExamples(command: Command, examples: Readonly<Record<string, string>>): Command {
  const all = examplesBeside(command);
  for (const [what, words] of Object.entries(examples)) all.set(words, what);
  return command;
}

/** The end of a command's help: the examples that use it, or else those of the command around it. */
export function examplesHelp(command: Command): string {
  if (!command.parent) return "";
  const start = `${pathOf(command).join(" ")} `;
  const lines = [...examplesBeside(command)]
    .filter(([words]) => `${words} `.startsWith(start))
    .map(([words, what]) => `  # ${what}\n  lutsmith ${words}`);
  return lines.length > 0 ? `\nExamples:\n${lines.join("\n")}` : examplesHelp(command.parent);
}

function pathOf(command: Command): string[] {
  return command.parent ? [...pathOf(command.parent), command.name()] : [];
}

function examplesBeside(command: Command): Map<string, string> {
  if (command.parent) return examplesBeside(command.parent);
  const examples = EXAMPLES.get(command) ?? new Map<string, string>();
  EXAMPLES.set(command, examples);
  return examples;
}
