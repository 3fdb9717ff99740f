import type { Generator } from "@lutsmith/core/describe";
import { type Command, Option } from "commander";
import { choice, FORCE_HELP } from "../flags.js";
import { addSweepFlags, type SweepFlags } from "../sweeps/run.js";
import { CIRCUIT_GROUP } from "./flags.js";

/** The flags that say how a core is checked and written, and not what it is. */
export interface BundleFlags extends SweepFlags {
  readonly out?: string;
  readonly lut?: number;
  readonly verify: "auto" | "exhaustive";
  readonly synth?: boolean;
  readonly tables?: readonly string[];
  readonly vcd?: boolean;
  readonly force?: boolean;
}

export function addBundleFlags(command: Command, { ignores = [] }: Generator): Command {
  const tables = new Option("--tables <formats>", "also write the tables, as any of hex,coe,mif")
    .argParser((text, earlier: string[] | undefined) => [
      ...(earlier ?? []),
      ...text
        .toLowerCase()
        .split(",")
        .map((word) => word.trim()),
    ])
    .hideHelp(ignores.includes("tables"));
  command
    .optionsGroup(CIRCUIT_GROUP)
    .option("--out <dir>", "where the bundle goes (default: out/NAME)")
    .option("--synth", "measure with Yosys, and with nextpnr where it is installed")
    .addOption(tables)
    .option("--vcd", "also write the waveforms of the first test vectors")
    .option("--force", FORCE_HELP)
    .option("--json", "print the report as JSON");
  const [heading, before] = ["Checking every input:", command.options.length];
  const verify = choice("--verify <how>", "auto does so up to 2^24", ["auto", "exhaustive"]);
  addSweepFlags(command.optionsGroup(heading).addOption(verify.default("auto")), heading);
  for (const flag of command.options.slice(before)) flag.hideHelp(ignores.includes("verify"));
  return command;
}
