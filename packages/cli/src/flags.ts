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
