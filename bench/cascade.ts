// `npm run bench -- cascade [sums|filters|addresses]`. LUT counts need Yosys.
import {
  addressGenerator,
  type AddressOptions,
  designFilter,
  fir,
  sumMultiplicities,
  weightedSum,
} from "@lutsmith/cascade";
import { bundle, type Core, resourcesOf, toVerilog, verify } from "@lutsmith/hdl";
import { cellCount, isInstalled, yosys } from "../test-support/tools.js";
import { randomKeys } from "./cascade/keys.js";
import { EXAMPLE_KEYS, FILTER_WEIGHTS, FILTERS, TABLE_VII } from "./cascade/papers.js";
import { printTable, printTarget } from "./table.js";

export default async function benchmark(args: readonly string[]): Promise<void> {
  for (const [name, run] of Object.entries({ sums, filters, addresses })) {
    if (args.length === 0 || args.includes(name)) await run();
  }
}

async function measured({
  module,
  ...core
}: Core): Promise<{ bits: number; "in powers of two": number; memories: number; check: string }> {
  const { memories, memoryBits } = resourcesOf(module);
  return {
    bits: memoryBits,
    "in powers of two": memories.reduce(
      (sum, { words, width }) => sum + 2 ** Math.ceil(Math.log2(words)) * width,
      0,
    ),
    memories: memories.length,
    check: (await verify({ module, ...core })).method,
  };
}

/** From the request to the text of every file, the check included. */
async function printSeconds(what: string, atMost: number, generate: () => Core): Promise<void> {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const { report } = await bundle(generate());
  const { user, system } = process.cpuUsage(cpu);
  const facts = `${report.architecture}, ${report.memoryBits} bits, ${report.verification.method}, ${((user + system) / 1e6).toFixed(1)} s of CPU`;
  printTarget(`${what} (${facts}), seconds`, (performance.now() - start) / 1000, atMost);
}

async function sums(): Promise<void> {
  const columns = TABLE_VII.map(({ name, weights, bits, actual }) => {
    const parts = [{ bits: bits[0] }, { low: bits[0], bits: bits[1] }];
    return {
      name,
      ours: parts.map((part) => Math.max(...sumMultiplicities(weights, part))).join(", "),
      paper: actual.join(", "),
    };
  });
  printTable("Column multiplicities of the low and high parts", columns);
  printTarget("rows that differ", columns.filter(({ ours, paper }) => ours !== paper).length, 0);
  const rows = [];
  for (const architecture of ["split", "arithmetic", "tables"] as const) {
    rows.push({
      architecture,
      ...(await measured(weightedSum({ weights: FILTER_WEIGHTS, architecture }))),
    });
  }
  printTable("The 17-input sum", rows);
  printTarget("bits without adders", rows[0].bits, 110_592);
}

async function filters(): Promise<void> {
  const rows = [];
  for (const { kind, cutoffs, bits: paper } of FILTERS) {
    const coefficients = designFilter({ kind, cutoffs, taps: 33, sampleRate: 44_100, beta: 5 });
    const options = {
      coefficients,
      coefficientBits: 16,
      inBits: 16,
      architecture: "serial",
    } as const;
    const cascades = fir({
      ...options,
      sum: { architecture: "arithmetic", fieldBits: 4, cellInputs: 10 },
    });
    rows.push({
      kind,
      paper,
      ...(await measured(cascades)),
      "default sum": resourcesOf(fir(options).module).memoryBits,
    });
  }
  printTable(
    "Bit-serial filters in the paper's structure: fields of 4 bits, cells of 10 inputs",
    rows,
  );
  for (const { kind, bits, paper } of rows) printTarget(`${kind}, bits`, bits, paper);
  const coefficients = designFilter({ kind: "low-pass", taps: 255, cutoffs: [0.11] });
  for (const architecture of ["serial", "unrolled"] as const) {
    await printSeconds("255 taps", 10, () =>
      fir({ coefficients, coefficientBits: 16, inBits: 16, architecture }),
    );
  }
}

function lutsBesideMemories({ module }: Core): number | string {
  if (!isInstalled("yosys")) return "no Yosys";
  const script = `synth -flatten -top ${module.name} -nofsm -run :fine; opt -full; techmap; opt -fast; abc -lut 6; opt -fast; stat`;
  return cellCount(yosys(toVerilog(module), module.name, script), "$lut");
}

async function addresses(): Promise<void> {
  const [macs, words] = [
    { keys: randomKeys(255, 48), keyBits: 48 },
    { keys: randomKeys(500, 40), keyBits: 40 },
  ];
  const cases: AddressOptions[] = [
    { keys: EXAMPLE_KEYS, keyBits: 11, architecture: "auxiliary", cellInputs: 5 },
    ...(["elements", "element-tree"] as const).map((architecture) => ({ ...macs, architecture })),
    ...(["displacement", "hash", "auxiliary", "elements"] as const).map((architecture) => ({
      ...words,
      architecture,
    })),
  ];
  const rows = [];
  for (const options of cases) {
    const core = addressGenerator(options);
    const { bits, memories, check } = await measured(core);
    const luts = ["hash", "displacement"].includes(core.architecture)
      ? lutsBesideMemories(core)
      : "";
    rows.push({
      keys: `${options.keys.length} × ${options.keyBits}`,
      architecture: core.architecture,
      bits,
      memories,
      levels: core.figures.levels,
      luts,
      check,
    });
  }
  printTable("Address generators", rows);
  const [example, elements, , hashed] = rows;
  printTarget("the example's cascade bits", example.bits - 16 * 11, 208);
  printTarget("elements", elements.memories, 20);
  printTarget("their bits", elements.bits, 160 * 1024);
  printTarget("500 hashed keys, bits", hashed.bits, 37_632);
  printTarget("their LUTs", Number(hashed.luts), 300);
  const keys = randomKeys(100_000, 40);
  await printSeconds("100,000 keys", 30, () => addressGenerator({ keys, keyBits: 40 }));
}
