import { type Core, toVerilog } from "@lutsmith/hdl";
import {
  integerPartitionCircuit,
  partitionEngineCircuit,
  sequentialSetPartitionCircuit,
  setPartitionCircuit,
} from "@lutsmith/partitions/circuits";
import {
  combinationCircuit,
  permutationCircuit,
  randomPermutationCircuit,
} from "@lutsmith/permutations/circuits";
import { cellCount, countLuts, yosys } from "../../test-support/tools.js";
import { printTable, printTarget } from "../table.js";

/**
 * LUTs by n. Butler and Sasao's are for Stratix IV (partitions, 2014, tables II, IV and VII;
 * permutations, 2012, tables III and IV). Nałęcz and Mazurek's engine is on Artix-7.
 */
const PUBLISHED: readonly [string, (n: number) => Core, Record<number, number | undefined>][] = [
  ["sequential set partitions", sequentialSetPartitionCircuit, { 16: 245, 32: 741, 64: 1923 }],
  ["index to set partition", setPartitionCircuit, { 8: 326, 16: 3842, 32: 38305 }],
  [
    "index to integer partition",
    integerPartitionCircuit,
    { 8: 724, 12: 3262, 14: 6019, 64: undefined },
  ],
  ["index to permutation", permutationCircuit, { 8: 291, 16: 4514, 32: 39802 }],
  ["Knuth shuffle", randomPermutationCircuit, { 16: 1146, 32: 6525 }],
  ["bitwise engine", partitionEngineCircuit, { 127: 1591 }],
];

const ALM_CELLS = ["2", "3", "4", "5", "6", "_ARITH"].map((kind) => `MISTRAL_ALUT${kind}`);

function lutsOf({ module }: Core): number {
  return countLuts(toVerilog(module), module.name);
}

/** With carry chains, as the papers' device has. Tables stay in logic. */
function intelLutsOf({ module }: Core): number {
  const script = `synth_intel_alm -top ${module.name} -nobram -nolutram -nodsp -noiopad; stat`;
  const outcome = yosys(toVerilog(module), module.name, script);
  return ALM_CELLS.reduce((sum, cell) => sum + cellCount(outcome, cell), 0);
}

export function compareWithPapers(): void {
  let worst = 0;
  const rows = PUBLISHED.flatMap(([circuit, make, counts]) =>
    Object.entries(counts).map(([n, paper]) => {
      const core = make(Number(n));
      const luts = lutsOf(core);
      console.error(`${circuit}, n = ${n}: ${luts} LUT6`);
      if (paper) worst = Math.max(worst, luts / paper);
      return {
        circuit,
        n,
        architecture: core.architecture,
        latency: core.timing.latency,
        LUT6: luts,
        paper: paper ?? "",
        ratio: paper ? (luts / paper).toFixed(2) : "",
        synth_intel_alm: intelLutsOf(core),
      };
    }),
  );
  printTable("Circuits, pipelined as by default", rows);
  printTarget("worst LUT6 over the paper's", worst, 1);
  const { clocksPerPartition } = partitionEngineCircuit(127).figures;
  printTarget("clocks for a partition in the bitwise engine", Number(clocksPerPartition), 5);
}

export function compareArchitectures(): void {
  const row = <A extends string>(
    circuit: string,
    make: (options: { architecture: A }) => Core,
    architectures: readonly A[],
  ): Record<string, string | number> => ({
    circuit,
    ...Object.fromEntries(
      architectures.map((architecture) => [architecture, lutsOf(make({ architecture }))]),
    ),
  });
  const staged = ["comparators", "search"] as const;
  printTable("LUT6 by architecture", [
    row("set partition, 8", (options) => setPartitionCircuit(8, options), [
      ...staged,
      "divider",
      "table",
      "single-stage",
    ]),
    row("set partition, 12", (options) => setPartitionCircuit(12, options), [...staged, "divider"]),
    row("integer partition, 14", (options) => integerPartitionCircuit(14, options), [
      ...staged,
      "table",
    ]),
    row("integer partition, 24", (options) => integerPartitionCircuit(24, options), [
      ...staged,
      "table",
    ]),
    row("combination, 8 of 32", (options) => combinationCircuit(32, 8, options), staged),
    row("permutation, 16", (options) => permutationCircuit(16, options), [
      "comparators",
      "estimate",
    ]),
  ]);
}
