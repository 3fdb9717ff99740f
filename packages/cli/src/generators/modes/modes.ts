// Flags that make a generator's command answer something else than a circuit.
import { InputError } from "@lutsmith/base";
import type { Generator } from "@lutsmith/core/describe";
import { type Command, Option } from "commander";
import { addExamples, wholeNumber } from "../../flags.js";
import type { ImageFlags } from "./image.js";
import type { ProgramFlags } from "./program.js";
import type { ProposalFlags } from "./propose.js";

export interface Mode {
  declare(command: Command): void;
  /** The other work, if the flags ask for it. */
  run(command: Command, generator: Generator): Promise<void> | undefined;
}

const GROUP = "In place of a circuit:";

const nfg: Mode = {
  declare(command) {
    const fixed = [
      "x",
      "y",
      "inFrac",
      "outFrac",
      "saturate",
      "degree",
      "maxDegree",
      "maxMultipliers",
    ];
    const shaping = [
      "arch",
      "segmentation",
      "monotone",
      "walk",
      "groupBits",
      "reloadable",
      "explore",
    ];
    command
      .optionsGroup(GROUP)
      .addOption(
        new Option("--explore", "compare architectures and degrees").conflicts("reloadable"),
      )
      .addOption(
        new Option("--for <file>", "an image for the circuit of this .reloadable.json").conflicts([
          ...shaping,
          ...fixed,
        ]),
      );
    addExamples(command, {
      "The trade-off between memory and multipliers":
        "nfg '2^x' --x 0..1 --in-frac 20 --out-frac 20 --explore",
      "Another function for the reloadable circuit":
        "nfg 'x/sqrt(1 + x^2)' --for out/act/act.reloadable.json",
    });
  },
  run(command, generator) {
    const flags = command.opts<ImageFlags & { for?: string; explore?: boolean }>();
    const { for: file } = flags;
    const [formula, ...more] = command.processedArgs[0] as string[];
    if (file === undefined && !flags.explore) return undefined;
    if (more.length > 0)
      throw new InputError("this takes one formula; put a formula with spaces in quotes");
    return file === undefined
      ? import("./explore.js").then(({ explore }) => explore(command, generator, formula))
      : import("./image.js").then(({ makeImage }) => makeImage(formula, file, flags));
  },
};

const rns: Mode = {
  declare(command) {
    command
      .optionsGroup(GROUP)
      .addOption(
        new Option("--range-bits <bits>", "propose moduli whose product is at least 2^bits")
          .argParser(wholeNumber)
          .conflicts(["moduli", "out", "forward", "bits"]),
      )
      .option("--count <moduli>", "with --range-bits: the number of moduli", wholeNumber)
      .option(
        "--modulus-bits <bits>",
        "with --range-bits: the most bits of a residue",
        wholeNumber,
      );
    addExamples(command, { "Four moduli for 20 bits": "rns --range-bits 20 --count 4" });
  },
  run(command) {
    const flags = command.opts<ProposalFlags>();
    const { rangeBits } = flags;
    if (rangeBits !== undefined)
      return import("./propose.js").then(({ propose }) => propose(flags, rangeBits));
    if ((flags.count ?? flags.modulusBits) === undefined) return undefined;
    throw new InputError("--count and --modulus-bits go with --range-bits");
  },
};

const plc: Mode = {
  declare(command) {
    command
      .optionsGroup(GROUP)
      .option("--blocks", "list the blocks and what triggers each")
      .option(
        "--run <scans>",
        "interpret it; each line of this file has a scan's high inputs and ticks",
      );
    addExamples(command, { "What triggers each block": "plc examples/inputs/motor.stl --blocks" });
  },
  run(command) {
    const flags = command.opts<ProgramFlags>();
    if (flags.run === undefined && !flags.blocks) return undefined;
    return import("./program.js").then(({ inspect }) => inspect(command.args[0], flags));
  },
};

export const MODES: ReadonlyMap<string, Mode> = new Map(Object.entries({ nfg, rns, plc }));
