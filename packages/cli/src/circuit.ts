import { join } from "node:path";
import {
  bundle,
  checkCoreOptions,
  type Core,
  type CoreOptions,
  describeReport,
  TABLE_FORMATS,
  type TableFormat,
  type Target,
  TARGETS,
} from "@lutsmith/hdl";
import { type Command, InvalidArgumentError, Option } from "commander";
import { positiveNumber, wholeNumber } from "./flags.js";
import { printJson, printTable } from "./output.js";
import { withProgress } from "./progress.js";
import { repeatCommand } from "./repeat-command.js";
import { synthesize } from "./synthesis/synthesize.js";
import { checkFolder, writeBundle } from "./write-bundle.js";

/** The flags of every command that makes a circuit. `A` is its architectures. */
export interface CircuitFlags<A extends string = string> {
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
  readonly json?: boolean;
}

/** Gives a command the {@link CircuitFlags}. */
export function addCircuitFlags(command: Command, architectures: readonly string[]): Command {
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices);
  return command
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
    .option("--force", "replace files that Lutsmith did not write")
    .option("--json", "print the report as JSON");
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
  /** More files for the bundle, by the endings of their names. */
  extras: () => Readonly<Record<string, string>> = () => ({}),
): Promise<void> {
  const options = coreOptionsOf(flags);
  checkFolder(flags.out ?? "out");
  const made = await withProgress(async (work) =>
    bundle(await generate({ ...options, ...work }), {
      ...work,
      verify: flags.verify,
      tables: flags.tables,
      vcd: flags.vcd,
      command: repeatCommand(process.argv.slice(2)),
      synthesize: flags.synth ? (verilog, core) => synthesize(verilog, core, flags.lut) : undefined,
    }),
  );
  const { report } = made;
  const folder = flags.out ?? join("out", report.top);
  const more = Object.entries(extras()).map(([end, text]) => [report.top + end, text] as const);
  writeBundle(
    { report, files: { ...made.files, ...Object.fromEntries(more) } },
    { folder, force: flags.force },
  );
  if (flags.json) printJson(report);
  else printTable([["core", report.summary], ...describeReport(report), ["files", folder]]);
}
