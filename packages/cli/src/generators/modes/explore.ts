import { join } from "node:path";
import { optionsOf } from "@lutsmith/catalog";
import type { Generator } from "@lutsmith/core/describe";
import { picturePage } from "@lutsmith/hdl";
import type { Alternative, NfgOptions } from "@lutsmith/nfg";
import type { Command } from "commander";
import { print, printJson, printTable } from "../../output.js";
import { withProgress } from "../../progress.js";
import { checkFolder, writeGenerated } from "../../writing/write.js";
import type { BundleFlags } from "../bundle-flags.js";
import { requestOf, spellerFor } from "../flags.js";

export async function explore(
  command: Command,
  generator: Generator,
  formula: string,
): Promise<void> {
  const { exploreNfg } = await import("@lutsmith/nfg");
  const flags = command.opts<BundleFlags>();
  const given = await optionsOf(requestOf(command, generator), { spell: spellerFor(generator) });
  const options = { ...given, formula } as NfgOptions;
  checkFolder(flags.out ?? "out");
  const { alternatives, pictures } = await withProgress((work) =>
    exploreNfg({ ...options, ...work }),
  );
  const [{ core }] = alternatives;
  const heads = [
    "flags",
    "segments",
    "memory bits",
    "multipliers",
    "LUTs (estimate)",
    "latency",
    "",
  ];
  const rows = alternatives.map((each) => [
    flagsFor(each),
    "segments" in each.core.figures ? `${each.core.figures.segments}` : "-",
    each.memoryBits.toLocaleString("en-US"),
    each.multipliers.map(([a, b]) => `${a}×${b}`).join(", ") ||
      (each.core.figures.multipliersInLogic ? "in logic" : "none"),
    each.estimatedLuts.toLocaleString("en-US"),
    `${each.core.timing.latency}`,
    each.isBest ? "best for the goal" : "",
  ]);
  const highlight = [alternatives.findIndex(({ isBest }) => isBest)];
  const page = join(flags.out ?? join("out", core.module.name), "explore.html");
  writeGenerated(
    page,
    await picturePage({
      title: "Ways to build it",
      summary: core.summary,
      pictures,
      tables: [{ heads, rows, highlight }],
    }),
    flags,
  );
  if (flags.json) {
    const listed = alternatives.map((each) => {
      const { memoryBits, multipliers, estimatedLuts, isBest } = each;
      return {
        flags: flagsFor(each),
        architecture: each.core.architecture,
        figures: each.core.figures,
        memoryBits,
        multipliers,
        estimatedLuts,
        latency: each.core.timing.latency,
        isBest,
      };
    });
    printJson({ alternatives: listed, page });
    return;
  }
  printTable([heads, ...rows]);
  print(`\nTo build one, put its flags in place of --explore. The plots are in ${page}`);
}

function flagsFor({ choice }: Alternative): string {
  return `--arch ${choice.architecture ?? "auto"}${choice.degree === undefined ? "" : ` --degree ${choice.degree}`}`;
}
