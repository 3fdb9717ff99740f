import { type Command, InvalidArgumentError } from "commander";

/** Reads a flag's value as a whole number. The library that takes it knows its limits. */
export function wholeNumber(text: string): number {
  if (!/^[-+]?\d+$/.test(text.trim())) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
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

/** Ends a command's help with examples: what each does, and its arguments after `lutsmith`. */
export function addExamples(command: Command, examples: Readonly<Record<string, string>>): Command {
  const lines = Object.entries(examples).map(([what, args]) => `  # ${what}\n  lutsmith ${args}`);
  return command.addHelpText("after", `\nExamples:\n${lines.join("\n")}`);
}
