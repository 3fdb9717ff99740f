import { schemaOf } from "@lutsmith/catalog";
import type { Generator } from "@lutsmith/core/describe";
import type { Command } from "commander";
import { addExamples, subcommandOf } from "../flags.js";
import { printJson, printTable } from "../output.js";
import { addBundleFlags, type BundleFlags } from "./bundle-flags.js";
import { addFields, requestOf, wordsOf } from "./flags.js";
import { MODES } from "./modes/modes.js";

/** A command for each generator, and `generators`, which lists them. */
export function addGeneratorCommands(
  program: Command,
  generators: readonly Generator[],
  isNamed: (word: string) => boolean,
): void {
  for (const generator of generators) {
    const words = generator.name.split(" ");
    const command = words.reduce(subcommandOf, program).description(generator.summary);
    if (isNamed(words[0])) declare(command, generator);
  }
  const list = program
    .command("generators")
    .description("list every generator")
    .option("--json", "print each with its options as JSON Schema, and its examples")
    .action(({ json }: { json?: boolean }) => {
      if (json) printJson(generators.map(listingOf));
      else printTable(generators.map(({ name, summary }) => [name, summary]));
    });
  addExamples(list, { "For a form or an editor": "generators --json" });
}

function declare(command: Command, generator: Generator): void {
  const mode = MODES.get(generator.name);
  addFields(command, generator);
  for (const [what, options] of Object.entries(generator.examples)) {
    addExamples(command, { [what]: wordsOf(generator, options) });
  }
  mode?.declare(command);
  addBundleFlags(command, generator).action(async () => {
    const other = mode?.run(command, generator);
    if (other) return other;
    const { makeCircuit } = await import("./circuit.js");
    return makeCircuit(generator, requestOf(command, generator), command.opts<BundleFlags>());
  });
}

function listingOf(generator: Generator): object {
  const { name, summary } = generator;
  const examples = Object.entries(generator.examples).map(([what, options]) => ({
    summary: what,
    options,
    command: `lutsmith ${wordsOf(generator, options)}`,
  }));
  return { format: 1, name, summary, options: schemaOf(generator), examples };
}
