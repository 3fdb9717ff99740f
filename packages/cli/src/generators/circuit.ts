import { join } from "node:path";
import { blaming, checkChoice } from "@lutsmith/base";
import { generate, type Request } from "@lutsmith/catalog";
import type { Generator } from "@lutsmith/core/describe";
import {
  bundle,
  type Bundle,
  describeReport,
  TABLE_FORMATS,
  type TableFormat,
} from "@lutsmith/hdl";
import { printJson, printTable, warn } from "../output.js";
import { withProgress } from "../progress.js";
import { repeatCommand } from "../repeat-command.js";
import { printOutcome } from "../sweeps/run.js";
import { asksForEveryInput, ShardFinished, spreadFor } from "../sweeps/spread.js";
import { synthesize } from "../synthesis/synthesize.js";
import { checkFolder, writeBundle } from "../writing/write.js";
import type { BundleFlags } from "./bundle-flags.js";
import { spellerFor } from "./flags.js";

/** Generates a core, verifies it, writes its bundle and says what was made. */
export async function makeCircuit(
  generator: Generator,
  request: Request,
  flags: BundleFlags,
): Promise<void> {
  checkFolder(flags.out ?? "out");
  blaming("tables", () => {
    for (const format of flags.tables ?? []) checkChoice("a table format", format, TABLE_FORMATS);
  });
  const frontEnd = { generators: [generator], onWarning: warn, spell: spellerFor(generator) };
  let made: Bundle;
  try {
    made = await withProgress(async (work) => {
      const core = await generate(request, { ...frontEnd, ...work });
      const isForced = flags.verify === "auto" && asksForEveryInput(core, flags);
      return bundle(core, {
        ...work,
        verify: isForced ? "exhaustive" : flags.verify,
        spread: spreadFor(core, request, flags, work),
        tables: flags.tables as TableFormat[] | undefined,
        vcd: flags.vcd,
        command: repeatCommand([
          ...process.argv.slice(2),
          ...(isForced ? ["--verify", "exhaustive"] : []),
        ]),
        synthesize: flags.synth ? (verilog) => synthesize(verilog, core, flags.lut) : undefined,
      });
    });
  } catch (error) {
    if (error instanceof ShardFinished) return printOutcome(error.outcome, flags);
    throw error;
  }
  const folder = flags.out ?? join("out", made.report.top);
  const report = await writeBundle(made, folder, flags);
  if (flags.json) printJson(report);
  else printTable([["core", report.summary], ...describeReport(report), ["files", folder]]);
}
