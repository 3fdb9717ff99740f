import { join } from "node:path";
import type { WorkOptions } from "@lutsmith/base";
import { checkCoreOptions, type Core, type CoreOptions } from "@lutsmith/core";
import { type Target, TARGETS } from "@lutsmith/device";
import {
  bundle,
  type Bundle,
  describeReport,
  TABLE_FORMATS,
  type TableFormat,
} from "@lutsmith/hdl";
import { type Command, InvalidArgumentError } from "commander";
import { choice, FORCE_HELP, positiveNumber, wholeNumber } from "./flags.js";
import { printJson, printTable } from "./output.js";
import { withProgress } from "./progress.js";
import { repeatCommand } from "./repeat-command.js";
import { replaying } from "./sweeps/replay.js";
import { addSweepFlags, printOutcome, type SweepFlags } from "./sweeps/run.js";
import { asksForEveryInput, ShardFinished, spreadFor } from "./sweeps/spread.js";
import { synthesize } from "./synthesis/synthesize.js";
import { checkFolder, writeBundle } from "./writing/write.js";

/** The flags of every command that makes a circuit. `A` is its architectures. */
export interface CircuitFlags<A extends string = string> extends SweepFlags {
  readonly out?: string;
  readonly name?: string;
  readonly arch: A | "auto";
  readonly minimize?: "memory" | "luts";
  readonly lut?: number;
  readonly latency?: number;
  readonly mhz?: number;
  readonly target?: Target;
  readonly interface?: "plain" | "stream" | "axis";
  readonly verify: "auto" | "exhaustive";
  readonly synth?: boolean;
  readonly tables?: readonly TableFormat[];
  readonly vcd?: boolean;
  readonly force?: boolean;
}

/** Gives a command the {@link CircuitFlags}. */
export function addCircuitFlags(command: Command, architectures: readonly string[]): Command {
  command
    .optionsGroup("Circuit options:")
    .option("--out <dir>", "where the bundle goes (default: out/NAME)")
    .option("--name <name>", "the name of the top module")
    .addOption(choice("--arch <name>", "the structure", ["auto", ...architectures]).default("auto"))
    .addOption(choice("--minimize <what>", "the goal (default: a balance)", ["memory", "luts"]))
    .option("--lut <inputs>", "the size of the LUTs that are counted (default: 6)", wholeNumber)
    .option("--latency <cycles>", "the pipeline's depth; 0 is combinational", wholeNumber)
    .option("--mhz <clock>", "the clock to reach, with as few stages as will do", positiveNumber)
    .addOption(choice("--target <family>", "the device family (default: generic)", TARGETS))
    .addOption(
      choice("--interface <kind>", "bare ports, ready/valid, or AXI4-Stream", [
        "plain",
        "stream",
        "axis",
      ]),
    )
    .addOption(
      choice("--verify <how>", "auto tries every input up to 2^24", ["auto", "exhaustive"]).default(
        "auto",
      ),
    )
    .option("--synth", "measure with Yosys, and with nextpnr where it is installed")
    .option("--tables <formats>", "also write the tables, as any of hex,coe,mif", tableFormats)
    .option("--vcd", "also write the waveforms of the first test vectors")
    .option("--force", FORCE_HELP)
    .option("--json", "print the report as JSON");
  return addSweepFlags(command, "Spreading a check of every input:");
}

function tableFormats(text: string, earlier: readonly TableFormat[] = []): TableFormat[] {
  const formats = text.split(",").map((word) => {
    const format = TABLE_FORMATS.find((each) => each === word.trim().toLowerCase());
    if (format) return format;
    throw new InvalidArgumentError(`The formats are ${TABLE_FORMATS.join(", ")}.`);
  });
  return [...earlier, ...formats];
}

/** What the flags ask of any generator. */
export function coreOptionsOf(flags: CircuitFlags): CoreOptions {
  const { name, minimize, lut: lutInputs, latency, mhz, target } = flags;
  const options = { name, minimize, lutInputs, latency, mhz, target, interface: flags.interface };
  checkCoreOptions(options);
  return options;
}

/** Generates a core, verifies it, writes its bundle and says what was made. */
export async function makeCircuit(
  flags: CircuitFlags,
  generate: (options: CoreOptions) => Core | Promise<Core>,
): Promise<void> {
  const options = coreOptionsOf(flags);
  const replay = replaying.getStore();
  if (replay) {
    replay.core = await generate(options);
    return;
  }
  checkFolder(flags.out ?? "out");
  let made: Bundle;
  try {
    made = await withProgress(async (work) =>
      bundleOf(await generate({ ...options, ...work }), flags, work),
    );
  } catch (error) {
    if (error instanceof ShardFinished) return printOutcome(error.outcome, flags);
    throw error;
  }
  const folder = flags.out ?? join("out", made.report.top);
  const report = await writeBundle(made, folder, flags);
  if (flags.json) printJson(report);
  else printTable([["core", report.summary], ...describeReport(report), ["files", folder]]);
}

function bundleOf(core: Core, flags: CircuitFlags, work: WorkOptions): Promise<Bundle> {
  const isForced = flags.verify === "auto" && asksForEveryInput(core, flags);
  return bundle(core, {
    ...work,
    verify: isForced ? "exhaustive" : flags.verify,
    spread: spreadFor(core, flags, work),
    tables: flags.tables,
    vcd: flags.vcd,
    command: repeatCommand([
      ...process.argv.slice(2),
      ...(isForced ? ["--verify", "exhaustive"] : []),
    ]),
    synthesize: flags.synth ? (verilog) => synthesize(verilog, core, flags.lut) : undefined,
  });
}
