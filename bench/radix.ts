// `npm run bench -- radix [memory] [ternary] [bcd] [residues] [scale]`
import { bundle, type Core, resourcesOf, toVerilog, verify } from "@lutsmith/hdl";
import { binaryToRadix, binaryToResidues, radixToBinary, residuesToBinary } from "@lutsmith/radix";
import { countLuts, icarus } from "../test-support/tools.js";
import { RESIDUE_CELLS, TERNARY_MEMORY } from "./radix/papers.js";
import { plainBcd, plainMixedRadix, plainTernary } from "./radix/plain.js";
import { printTable, printTarget } from "./table.js";

const SMALLEST = { minimize: "luts", lutInputs: 4, latency: 0, name: "plain" } as const;

interface Contest {
  readonly design: string;
  readonly core: Core;
  readonly plain: string;
  readonly paper?: number;
}

async function memory(): Promise<void> {
  const rows = [];
  for (const [structure, paper] of TERNARY_MEMORY) {
    const core = radixToBinary({ radix: 3, digits: 8, minimize: "memory", ...structure });
    await verify(core);
    const bits = resourcesOf(core.module).memories.reduce(
      (sum, each) => sum + each.words * each.width,
      0,
    );
    rows.push({ architecture: core.architecture, split: structure.split ?? "", bits, paper });
  }
  printTable("Memory for 8 ternary digits", rows);
  printTarget(
    "worst share of the paper's",
    Math.max(...rows.map((row) => row.bits / row.paper)),
    1,
  );
}

/** The plain Verilog must pass the core's own testbench before its size counts. */
async function compare(title: string, contests: readonly Contest[]): Promise<void> {
  const rows = [];
  for (const { design, core, plain, paper } of contests) {
    const { files } = await bundle(core);
    const { status, output } = icarus({ ...files, "plain.v": plain }, "plain");
    if (status !== 0) throw new Error(`the plain Verilog for ${design} is wrong:\n${output}`);
    rows.push({
      design,
      architecture: core.architecture,
      Lutsmith: countLuts(toVerilog(core.module), "plain", 4),
      plain: countLuts({ "plain.v": plain }, "plain", 4),
      ...(paper !== undefined && { paper }),
    });
  }
  printTable(`${title}, in 4-input LUTs`, rows);
  const ours = rows.reduce((sum, row) => sum + row.Lutsmith, 0);
  const theirs = rows.reduce((sum, row) => sum + row.plain, 0);
  printTarget(`${ours} of ${theirs} in total`, ours / theirs, 0.9);
}

async function scale(): Promise<void> {
  const neighbours = [2 ** 22 - 1, 2 ** 22, 2 ** 22 + 1];
  const bytes = [229, 233, 239, 241, 247, 251, 253, 255, 256];
  const makers: Record<string, () => Core> = {
    "40 decimal digits to binary": () => radixToBinary({ radix: 10, digits: 40 }),
    "binary to 40 decimal digits": () => binaryToRadix({ radix: 10, digits: 40 }),
    "3 residues to 66 bits": () => residuesToBinary({ moduli: neighbours }),
    "9 residues to 72 bits": () => residuesToBinary({ moduli: bytes }),
    "72 bits to 9 residues": () => binaryToResidues({ moduli: bytes }),
  };
  const rows = [];
  for (const [design, make] of Object.entries(makers)) {
    const start = performance.now();
    const { report } = await bundle(make());
    const seconds = Math.round((performance.now() - start) / 100) / 10;
    rows.push({ design, architecture: report.architecture, seconds });
  }
  printTable("Search, check and bundle", rows);
  printTarget("slowest, in seconds", Math.max(...rows.map((row) => row.seconds)), 10);
}

const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  memory,
  ternary: () =>
    compare(
      "Ternary to binary",
      [8, 12].map((digits) => ({
        design: `${digits} digits`,
        core: radixToBinary({ ...SMALLEST, radix: 3, digits }),
        plain: plainTernary(digits),
      })),
    ),
  bcd: () =>
    compare(
      "Binary to BCD",
      [16, 32].map((bits) => ({
        design: `${bits} bits`,
        core: binaryToRadix({ ...SMALLEST, radix: 10, bits }),
        plain: plainBcd(bits),
      })),
    ),
  residues: () =>
    compare(
      "Residues to binary",
      Object.entries(RESIDUE_CELLS).map(([design, paper]) => {
        const moduli = design.split(",").map(Number);
        const core = residuesToBinary({ ...SMALLEST, moduli });
        return { design, core, plain: plainMixedRadix(moduli), paper };
      }),
    ),
  scale,
};

export default async function benchmark(args: readonly string[]): Promise<void> {
  for (const [name, run] of Object.entries(PARTS)) {
    if (args.length === 0 || args.includes(name)) await run();
  }
}
