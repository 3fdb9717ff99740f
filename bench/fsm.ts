// `npm run bench -- fsm [luts4] [luts6] [structures] [papers] [faults]`; all by default.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  type FaultCoverage,
  fsm,
  type FsmOptions,
  injectFaults,
  type Machine,
  readKiss2,
} from "@lutsmith/fsm";
import { resourcesOf, toVerilog, verify } from "@lutsmith/hdl";
import { MOORE_EXAMPLE } from "../test-support/moore-example.js";
import { cellCount, countLuts, yosys } from "../test-support/tools.js";
import { printTable, printTarget } from "./table.js";

interface Case {
  readonly name: string;
  readonly machine: Machine;
  /** Yosys's better result of binary and one-hot codes, by the LUT size. */
  readonly baseline: Readonly<Record<number, number>>;
}

/** Per cent of the LUTs of P, from Table 1 of Bukowiec and Barkalov, 2009. It has none for PA. */
const STRUCTURES = { P: 100, PY: 98, PY0: 89, PA: "", PAY: 67, PYY: 81, PAY0: 48, PAYsc: 45 };
/** Five-input LUTs, from Table 4 of Szotkowski and Rawski, 2009. */
const SYMBOLIC = { bbara: 10, bbtas: 5, beecount: 8, dk15: 7, dk17: 6, dk27: 5, lion: 3, s8: 1 };
/** Macrocells of three terms, from Table 3 of Barkalov, Titarenko and Chmielewski, 2009. */
const CPLD = { cpld: 47, "cpld-optimal": 27, "cpld-refined": 34, "cpld-combined": 27 };

export default async function benchmark(args: readonly string[]): Promise<void> {
  const folder = process.env.LUTSMITH_BENCHMARKS;
  if (!folder) {
    console.log(
      "Set LUTSMITH_BENCHMARKS to a folder with kiss2/NAME.kiss2 (LGSynth91, as in ispras/hdl-benchmarks)\n" +
        "and kiss2.tsv (a heading, then name, inputs, outputs, states, rows, and Yosys's LUT4s and LUT6s,\n" +
        "each with binary and with one-hot codes). Further arguments choose parts, or machines by name.",
    );
    return;
  }
  const lines = readFileSync(join(folder, "kiss2.tsv"), "utf8").trim().split("\n").slice(1);
  const all = lines.map((line): Case => {
    const [name, ...cells] = line.split("\t");
    const [binary4, oneHot4, binary6, oneHot6] = cells.slice(4).map(Number);
    const machine = readKiss2(readFileSync(join(folder, "kiss2", `${name}.kiss2`)));
    return {
      name,
      machine,
      baseline: { 4: Math.min(binary4, oneHot4), 6: Math.min(binary6, oneHot6) },
    };
  });
  const chosen = all.filter(({ name }) => args.includes(name));
  const cases = chosen.length > 0 ? chosen : all;
  const named = (name: string): Machine => all.filter((each) => each.name === name)[0].machine;
  const parts = {
    papers: () => papers(named),
    faults: () => faults(named),
    luts4: () => againstYosys(cases, 4),
    luts6: () => againstYosys(cases, 6),
    structures: () => structures(cases),
  };
  const wanted = Object.entries(parts).filter(([name]) => args.includes(name));
  for (const [, part] of wanted.length > 0 ? wanted : Object.entries(parts)) await part();
}

/** Builds and proves a machine, and has Yosys count it. Memories stay whole where there are any. */
async function measure(
  machine: Machine,
  options: FsmOptions & { lutInputs: number },
): Promise<{
  luts: number;
  bits: number;
  seconds: number;
  figures: Readonly<Record<string, number | string>>;
}> {
  const start = process.cpuUsage();
  const core = await fsm(machine, options);
  const { method } = await verify(core, { samples: 1 });
  const { user, system } = process.cpuUsage(start);
  if (method !== "proved") throw new Error(`a machine was only ${method}`);
  const bits = resourcesOf(core.module).memoryBits;
  const files = toVerilog(core.module);
  const keeping =
    "synth -flatten -top fsm -nofsm -noabc -run :fine; opt -fast -full; techmap; opt -fast; " +
    `abc -lut ${options.lutInputs}; opt -fast; stat`;
  const luts =
    bits > 0
      ? cellCount(yosys(files, "fsm", keeping), "$lut")
      : countLuts(files, "fsm", options.lutInputs);
  return { luts, bits, seconds: (user + system) / 1e6, figures: core.figures };
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

async function againstYosys(cases: readonly Case[], lutInputs: number): Promise<void> {
  const rows = [];
  for (const { name, machine, baseline } of cases) {
    const { luts, seconds, figures } = await measure(machine, { lutInputs, minimize: "luts" });
    const { builtStates: states, encoding, stateBits: flipFlops } = figures;
    rows.push({
      name,
      states,
      encoding,
      flipFlops,
      luts,
      yosys: baseline[lutInputs],
      seconds: +seconds.toFixed(1),
    });
  }
  printTable(`LUT${lutInputs}s, and CPU seconds to build and prove`, rows);
  const [ours, theirs] = [sum(rows.map((row) => row.luts)), sum(rows.map((row) => row.yosys))];
  printTarget(`${ours} LUTs over Yosys's ${theirs}`, ours / theirs, 0.9);
  // One result of no LUTs would make the mean 0, so it counts as one.
  const logs = rows
    .filter((row) => row.yosys > 0)
    .map((row) => Math.log(Math.max(1, row.luts) / row.yosys));
  console.log(
    `geometric mean of ${logs.length} ratios: ${Math.exp(sum(logs) / logs.length).toFixed(3)}`,
  );
  printTarget("the longest, in seconds", Math.max(...rows.map((row) => row.seconds)), 20);
}

async function structures(cases: readonly Case[]): Promise<void> {
  const rows = [];
  for (const [name, paper] of Object.entries(STRUCTURES)) {
    const architecture = name as keyof typeof STRUCTURES;
    const decoders = architecture === "P" ? undefined : "block-ram";
    const results = [];
    for (const { machine } of cases) {
      results.push(
        await measure(machine, {
          architecture,
          decoders,
          encoding: "binary",
          effort: "quick",
          lutInputs: 4,
        }),
      );
    }
    rows.push({
      name,
      luts: sum(results.map((each) => each.luts)),
      bits: sum(results.map((each) => each.bits)),
      paper,
    });
  }
  const [{ luts: plain }] = rows;
  printTable(
    "Sums with binary codes and quick effort, in LUT4s, with decoders in block RAM",
    rows.map(({ name, luts, bits, paper }) => ({
      structure: name,
      LUTs: luts,
      "memory bits": bits,
      "% of P": Math.round((100 * luts) / plain),
      "the paper's %": paper,
    })),
  );
}

async function papers(named: (name: string) => Machine): Promise<void> {
  const tbk = await measure(named("tbk"), {
    architecture: "rom-modifier",
    blockRamBits: 4096,
    lutInputs: 4,
  });
  printTarget("tbk's ROM bits", tbk.bits, 4096);
  printTarget("tbk's LUT4s", tbk.luts, 333);
  const rows = [];
  for (const [name, paper] of Object.entries(SYMBOLIC)) {
    const symbolic = await measure(named(name), { architecture: "symbolic", lutInputs: 5 });
    const auto = await measure(named(name), { lutInputs: 5 });
    rows.push({ name, symbolic: symbolic.luts, auto: auto.luts, paper });
  }
  printTable("Five-input LUTs", rows);
  printTarget("symbolic decomposition, in all", sum(rows.map((row) => row.symbolic)), 45);
  const cells = [];
  for (const [name, paper] of Object.entries(CPLD)) {
    const core = await fsm(readKiss2(MOORE_EXAMPLE), {
      architecture: name as keyof typeof CPLD,
      terms: 3,
    });
    await verify(core, { samples: 1 });
    cells.push({ name, macrocells: core.figures.macrocells, levels: core.figures.levels, paper });
  }
  printTable("The Moore example in macrocells of three terms", cells);
  printTarget("the combined assignment", Number(cells[3].macrocells), 27);
}

async function faults(named: (name: string) => Machine): Promise<void> {
  const rows: (FaultCoverage & { name: string })[] = [];
  for (const name of ["bbara", "sse", "tbk"]) {
    for (const kind of await injectFaults(named(name), { lutInputs: 4, effort: "quick" })) {
      rows.push({ name, ...kind });
    }
  }
  printTable(
    "Single faults in rom-modifier",
    rows.map((row) => ({ ...row })),
  );
  const share = (caught: number[], of: number[]): string =>
    `${((100 * sum(caught)) / sum(of)).toFixed(1)}%`;
  const column = (key: "injected" | "harmful" | "caughtInService" | "caughtBySelfTest"): number[] =>
    rows.map((row) => row[key]);
  console.log(`in service: ${share(column("caughtInService"), column("harmful"))} of the harmful`);
  console.log(`self-test: ${share(column("caughtBySelfTest"), column("injected"))} of all`);
}
