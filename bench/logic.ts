// `npm run bench -- logic [minimize] [pal] [methods] [luts]`; the first two by default.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  estimateLuts,
  type LogicFunction,
  mapToLuts,
  mapToPal,
  minimize,
  type PalArchitecture,
  readPla,
  writePla,
} from "@lutsmith/logic";
import { isInstalled, runOn } from "../test-support/tools.js";
import { printTable, printTarget } from "./table.js";

interface Case {
  readonly name: string;
  readonly pla: LogicFunction;
  /** 0 where Espresso did not finish. */
  readonly espressoTerms: number;
  readonly espressoSeconds: number;
}

const METHODS: readonly PalArchitecture[] = [
  "classical",
  "tri-state",
  "output-graph",
  "column",
  "row",
  "bdd",
  "bdd-non-disjunctive",
  "combined",
  "factored",
  "mixed",
];
/** The comparisons of methods and of LUTs take the files with at most this many terms. */
const SMALL = 130;

export default function benchmark(args: readonly string[]): void {
  const folder = process.env.LUTSMITH_BENCHMARKS;
  if (!folder) {
    console.log(
      "Set LUTSMITH_BENCHMARKS to a folder with pla/NAME.pla (the examples that come with Espresso)\n" +
        "and pla.tsv (a heading, then name, inputs, outputs, Espresso's terms and its seconds).",
    );
    return;
  }
  const lines = readFileSync(join(folder, "pla.tsv"), "utf8").trim().split("\n").slice(1);
  const cases = lines.map((line): Case => {
    const [name, , , terms, seconds] = line.split("\t");
    const pla = readPla(readFileSync(join(folder, "pla", `${name}.pla`)));
    return { name, pla, espressoTerms: Number(terms), espressoSeconds: Number(seconds) };
  });
  const finished = cases.filter(({ espressoTerms }) => espressoTerms > 0);
  const small = finished.filter(({ espressoTerms }) => espressoTerms <= SMALL);
  const parts = args.length > 0 ? args : ["minimize", "pal"];
  if (parts.includes("minimize")) compareCovers(cases);
  if (parts.includes("pal")) comparePal(finished);
  if (parts.includes("methods")) compareMethods(small);
  if (parts.includes("luts")) compareLuts(small);
}

function timed<T>(work: () => T): { result: T; seconds: number } {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return { result, seconds: (user + system) / 1e6 };
}

function total<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

function compareCovers(cases: readonly Case[]): void {
  const all = cases.map((each) => ({ ...each, ...timed(() => minimize(each.pla).size) }));
  const runs = all.filter(({ espressoTerms }) => espressoTerms > 0);
  const [terms, theirs] = [
    total(runs, (run) => run.result),
    total(runs, (run) => run.espressoTerms),
  ];
  const seconds = total(runs, (run) => run.seconds);
  printTable(`Two-level minimisation of ${runs.length} files, proofs included`, [
    {
      tool: "logic",
      terms,
      seconds,
      "files with fewer terms": runs.filter((run) => run.result < run.espressoTerms).length,
    },
    {
      tool: "Espresso, as recorded",
      terms: theirs,
      seconds: total(runs, (run) => run.espressoSeconds),
      "files with fewer terms": runs.filter((run) => run.result > run.espressoTerms).length,
    },
  ]);
  const [worst] = runs.toSorted((a, b) => b.result / b.espressoTerms - a.result / a.espressoTerms);
  printTarget("terms, of Espresso's", terms / theirs, 1.01);
  printTarget(`the worst file (${worst.name})`, worst.result / worst.espressoTerms, 1.1);
  printTarget("seconds", seconds, 60);
  for (const run of all.filter((each) => !runs.includes(each))) {
    printTarget(`seconds for ${run.name} (${run.result} terms)`, run.seconds, 10);
  }
}

function comparePal(cases: readonly Case[]): void {
  for (const { pla } of cases.filter(({ name }) => name === "apex5")) {
    const { result, seconds } = timed(() => mapToPal(pla, { terms: 5, architecture: "bdd" }));
    printTarget(`seconds for apex5 by the BDD method (${result.blocks} blocks)`, seconds, 6.3);
  }
  for (const terms of [3, 5, 8]) {
    const { result, seconds } = timed(() => cases.map(({ pla }) => mapToPal(pla, { terms })));
    const [blocks, classical] = [
      total(result, (each) => each.blocks),
      total(result, (each) => each.classicalBlocks),
    ];
    const worse = result.filter((each) => each.blocks > each.classicalBlocks).length;
    printTable(`PAL blocks of ${terms} terms`, [
      { blocks, classical, "files worse": worse, seconds },
    ]);
    printTarget("blocks, of classical expansion's", blocks / classical, 0.8);
  }
}

function compareMethods(cases: readonly Case[]): void {
  const rows = METHODS.map((method) => {
    const { result, seconds } = timed(() =>
      cases.map(({ pla }) => mapToPal(pla, { terms: 5, architecture: method })),
    );
    return {
      method,
      blocks: total(result, (each) => each.blocks),
      levels: total(result, (each) => each.levels),
      seconds,
    };
  });
  printTable(`Blocks of 5 terms and levels, summed over ${cases.length} files`, rows);
}

function compareLuts(cases: readonly Case[]): void {
  const rows = [4, 6].map((lutInputs) => {
    const quick = timed(() => total(cases, ({ pla }) => estimateLuts(pla, { lutInputs })));
    const full = timed(() => total(cases, ({ pla }) => mapToLuts(pla, { lutInputs }).luts));
    return {
      inputs: lutInputs,
      estimate: quick.result,
      "estimate, s": quick.seconds,
      mapped: full.result,
      "mapped, s": full.seconds,
      ABC: isInstalled("berkeley-abc")
        ? total(cases, ({ pla }) => abcLuts(pla, lutInputs))
        : "not installed",
    };
  });
  printTable(`LUTs, summed over ${cases.length} files`, rows);
}

/** ABC starts from our minimised cover, so that it too profits from the don't-cares. */
function abcLuts(pla: LogicFunction, size: number): number {
  const script = `read f.pla; fx; strash; dch; if -a -K ${size}; mfs2; print_stats`;
  const { output } = runOn({ "f.pla": writePla(minimize(pla)) }, ["berkeley-abc", "-c", script]);
  return Number(/nd\s*=\s*(\d+)/.exec(output)?.[1]);
}
