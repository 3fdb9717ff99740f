// A generator's options as a command's arguments and flags, and back again as a request.
import { type Field, fieldsOf, fileOf, type Request } from "@lutsmith/catalog";
import type { Generator } from "@lutsmith/core/describe";
import { Argument, type Command, Option } from "commander";
import { readInput, shownPath } from "../files.js";
import { parserOf } from "../flags.js";
import { quoted } from "../repeat-command.js";

export const CIRCUIT_GROUP = "Circuit options:";

export function addFields(command: Command, generator: Generator): void {
  for (const field of fieldsOf(generator)) {
    if (field.isArgument) command.addArgument(argumentOf(field));
    else for (const flag of flagsOf(field)) command.addOption(flag);
  }
}

/** The request that a command's arguments and flags make, with its files read. */
export function requestOf(command: Command, generator: Generator): Request {
  const operands = [...(command.processedArgs as unknown[])];
  const entries = fieldsOf(generator).map((field): [string, unknown] => {
    const [flag] = flagsOf(field);
    const given: unknown = field.isArgument
      ? operands.shift()
      : command.getOptionValue(flag.attributeName());
    const isPath = field.isFile === true && typeof given === "string";
    return [field.name, isPath ? fileOf(shownPath(given), readInput(given)) : given];
  });
  return {
    generator: generator.name,
    options: Object.fromEntries(entries.filter(([, value]) => value !== undefined)),
  };
}

/** How users of the command line write an option. */
export function spellerFor(generator: Generator): (name: string) => string {
  return (name) =>
    fieldsOf(generator).find((field) => field.name === name)?.isArgument
      ? `<${name}>`
      : `--${name}`;
}

/** The words after `lutsmith` that make a request, for a POSIX shell. */
export function wordsOf(generator: Generator, options: Request["options"]): string {
  const fields = fieldsOf(generator);
  const words = Object.entries(options).flatMap(([name, value]) => {
    const texts = [value].flat().map((each) => quoted(String(each)));
    if (fields.find((field) => field.name === name)?.isArgument) return texts;
    if (value === true) return `--${name}`;
    return texts.map((text) => `--${name}${text.startsWith("-") ? "=" : " "}${text}`);
  });
  return [generator.name, ...words].join(" ");
}

function argumentOf({ name, help, fromText, isRequired, isRepeated, isFile }: Field): Argument {
  const inner = isRepeated ? `${name}...` : name;
  const argument = new Argument(
    isRequired ? `<${inner}>` : `[${inner}]`,
    isFile ? `${help}; - is standard input` : help,
  );
  return fromText ? argument.argParser(parserOf(fromText)) : argument;
}

function flagsOf(field: Field): Option[] {
  const { name, schema, placeholder = "value", group, isShared, applies } = field;
  const notes = [
    field.isRequired && "required",
    field.isRepeated && "may be repeated",
    field.default !== undefined && `default: ${field.default}`,
  ].filter(Boolean);
  const help = notes.length > 0 ? `${field.help} (${notes.join("; ")})` : field.help;
  const flags = [
    new Option(schema.type === "boolean" ? `--${name}` : `--${name} <${placeholder}>`, help),
  ];
  const parse = parserOf(field.fromText);
  if (schema.enum) flags[0].choices(schema.enum as string[]);
  else if (field.isRepeated)
    flags[0].argParser((text, earlier: unknown[] | undefined) => [...(earlier ?? []), parse(text)]);
  else if (schema.type !== "boolean") flags[0].argParser(parse);
  if (field.isNegatable) flags.push(new Option(`--no-${name}`, `the opposite of --${name}`));
  const heading = isShared ? CIRCUIT_GROUP : `${group ?? "Options"}:`;
  return flags.map((flag) => flag.helpGroup(heading).hideHelp(!applies));
}
