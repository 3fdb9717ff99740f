import { GENERATORS } from "@lutsmith/catalog";
import { Command, Help, type ParseOptionsResult } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addChart } from "./commands/chart.js";
import { addEnumerateCommands } from "./commands/enumerate.js";
import { addGf2Commands } from "./commands/gf2.js";
import { addKiss2 } from "./commands/kiss2.js";
import { addPetri } from "./commands/petri.js";
import { addPla } from "./commands/pla.js";
import { addSweepCommands } from "./commands/sweep.js";
import { examplesHelp } from "./flags.js";
import { addGeneratorCommands } from "./generators/commands.js";

/** The commands that answer questions. Those that make circuits come from the catalog. */
const COMMANDS = [
  addEnumerateCommands,
  addPla,
  addKiss2,
  addChart,
  addPetri,
  addGf2Commands,
  addSweepCommands,
];

/** A command whose arguments may start with a minus, as `-x^2` and `-3` do. */
class LutsmithCommand extends Command {
  override createCommand(name?: string): Command {
    return new LutsmithCommand(name);
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(args);
    if (this.commands.length > 0) return { operands, unknown };
    const isFlag = (word: string): boolean => word === "-h" || /^--[a-z][a-z-]+(=|$)/.test(word);
    return {
      operands: [...operands, ...unknown.filter((word) => !isFlag(word) && word !== "--")],
      unknown: unknown.filter(isFlag),
    };
  }
}

/**
 * All commands. Each loads its package only when it runs, so that the others start quickly. Given
 * the words that will be parsed, only the generators that they name get their flags.
 */
export function createProgram(generators = GENERATORS, words?: readonly string[]): Command {
  const program = new LutsmithCommand("lutsmith")
    .description("State what a circuit must compute, and get a small, verified FPGA core.")
    .version(manifest.version)
    .exitOverride()
    .addHelpText(
      "after",
      "\nEach command shows examples under --help." +
        "\nExit status: 0 done, 1 a check failed, 2 bad input, 3 a stated limit was passed.",
    );
  program.addHelpText("afterAll", ({ command }) => examplesHelp(command));
  addGeneratorCommands(program, generators, (word) => words?.includes(word) ?? true);
  for (const add of COMMANDS) add(program);
  return program.configureHelp({
    subcommandTerm: (command) => command.name(),
    // Commander's own sorting loads the locale's tables, which takes a tenth of the start-up time.
    visibleCommands: (command) =>
      new Help().visibleCommands(command).sort((a, b) => (a.name() < b.name() ? -1 : 1)),
  });
}
