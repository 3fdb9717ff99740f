// Our simulator beside Verilator, on the same circuit and the same inputs.
import { type Column, type Module, type PackedColumn, Simulator, toVerilog } from "@lutsmith/hdl";
import { runOn } from "../../test-support/tools.js";

const ROWS = 8192;
const RUN_MS = 400;
const RUNS = 3;

/** Cycles a second are the best of a few runs. */
export interface Speeds {
  readonly readyMs: number;
  readonly packed: number;
  /** With the wide ports as big integers. */
  readonly plain: number;
  readonly verilator: number;
  readonly verilatorReadyMs: number;
}

type Codes = Record<string, bigint[]>;

export function compareSimulators(module: Module): Speeds {
  const codes = randomCodes(module);
  const columns = Object.fromEntries(
    dataPorts(module, "in").map(({ name, width }): [string, Column] => [
      name,
      width > 53 ? codes[name] : Float64Array.from(codes[name], Number),
    ]),
  );
  const start = performance.now();
  const simulator = new Simulator(module);
  simulator.peek();
  const readyMs = performance.now() - start;
  const outputs = simulator.run(columns, ROWS);
  const words = packedColumns(module, codes);
  const packed = bestRate(() => simulator.runPacked(words, ROWS));
  const plain = bestRate(() => simulator.run(columns, ROWS));
  const { checksum, ...peer } = runVerilator(module, codes);
  let sum = 0n;
  for (const { name, width } of dataPorts(module, "out")) {
    for (const code of outputs[name].slice(module.latency)) {
      sum += BigInt.asUintN(Math.min(width, 32), BigInt(code));
    }
  }
  if (sum !== checksum) throw new Error(`the simulators disagree on ${module.name}`);
  return { readyMs, packed, plain, ...peer };
}

function bestRate(run: () => unknown): number {
  const rates = Array.from({ length: RUNS }, () => {
    const from = performance.now();
    let cycles = 0;
    for (; performance.now() - from < RUN_MS; cycles += ROWS) run();
    return (1000 * cycles) / (performance.now() - from);
  });
  return Math.max(...rates);
}

function packedColumns(module: Module, codes: Codes): Record<string, PackedColumn> {
  const entries = dataPorts(module, "in").map(({ name, width }): [string, PackedColumn] => {
    const wordsOf = (code: bigint): bigint[] =>
      Array.from({ length: Math.ceil(width / 64) }, (_, word) => code >> BigInt(64 * word));
    return width > 53
      ? [name, BigUint64Array.from(codes[name].flatMap(wordsOf))]
      : [name, Float64Array.from(codes[name], Number)];
  });
  return Object.fromEntries(entries);
}

function dataPorts({ ports }: Module, direction: "in" | "out"): Module["ports"] {
  return ports.filter((port) => port.direction === direction && port.name !== "clk");
}

function randomCodes(module: Module): Codes {
  let state = 1n;
  const draw = (width: number): bigint => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    const bits = state >> 32n;
    return width <= 32 ? bits : bits | (draw(width - 32) << 32n);
  };
  const entries = dataPorts(module, "in").map(({ name, width, signed }): [string, bigint[]] => [
    name,
    Array.from({ length: ROWS }, () =>
      signed ? BigInt.asIntN(width, draw(width)) : BigInt.asUintN(width, draw(width)),
    ),
  ]);
  return Object.fromEntries(entries);
}

function runVerilator(
  module: Module,
  codes: Codes,
): Pick<Speeds, "verilator" | "verilatorReadyMs"> & { checksum: bigint } {
  const { name } = module;
  const flags = "--cc --exe --build -O3 --x-assign fast --x-initial fast --noassert".split(" ");
  const optimise = ["-MAKEFLAGS", "OPT_FAST=-O3 OPT_GLOBAL=-O3"];
  const start = performance.now();
  const { status, output } = runOn(
    { ...toVerilog(module), "main.cpp": driverOf(module, codes) },
    ["verilator", ...flags, ...optimise, `${name}.v`, "main.cpp"],
    [`obj_dir/V${name}`],
  );
  const found = /^checksum (\d+) rate (\d+)$/m.exec(output);
  if (status !== 0 || !found) throw new Error(`Verilator failed:\n${output.slice(-2000)}`);
  const verilatorReadyMs = performance.now() - start - RUNS * RUN_MS;
  return { checksum: BigInt(found[1]), verilator: Number(found[2]), verilatorReadyMs };
}

/** Like ours, it reads every input from a column and writes every output to one. */
function driverOf(module: Module, codes: Codes): string {
  const [inputs, outputs] = [dataPorts(module, "in"), dataPorts(module, "out")];
  const words = (width: number): number => Math.ceil(width / 64) * 2;
  const rowOf = (code: bigint, width: number): string => {
    const limb = (_: unknown, at: number): string =>
      `${BigInt.asUintN(32, BigInt.asUintN(width, code) >> BigInt(32 * at))}u`;
    return `{${Array.from({ length: words(width) }, limb).join(",")}}`;
  };
  const column = ({ name, width }: Module["ports"][number]): string =>
    `uint32_t column_${name}[${ROWS}][${words(width)}]`;
  return `#include <chrono>
#include "V${module.name}.h"
${inputs.map((p) => `${column(p)} = {${codes[p.name].map((code) => rowOf(code, p.width)).join(",\n")}};`).join("\n")}
${outputs.map((port) => `${column(port)};`).join("\n")}
static void run(V${module.name} &top) {
  for (int row = 0; row < ${ROWS}; row++) {
    ${inputs.map(({ name }) => `memcpy(&top.${name}, column_${name}[row], sizeof top.${name});`).join(" ")}
    top.clk = 0; top.eval();
    ${outputs.map(({ name }) => `memcpy(column_${name}[row], &top.${name}, sizeof top.${name});`).join(" ")}
    top.clk = 1; top.eval();
  }
}
int main() {
  using Clock = std::chrono::steady_clock;
  V${module.name} top;
  run(top);
  unsigned long long sum = 0;
  for (int row = ${module.latency}; row < ${ROWS}; row++) sum += ${outputs.map(({ name }) => `1ull * column_${name}[row][0]`).join(" + ")};
  double best = 0;
  for (int trial = 0; trial < ${RUNS}; trial++) {
    double cycles = 0, seconds = 0;
    for (auto from = Clock::now(); seconds < ${RUN_MS / 1000}; cycles += ${ROWS}) {
      run(top);
      seconds = std::chrono::duration<double>(Clock::now() - from).count();
    }
    best = std::max(best, cycles / seconds);
  }
  printf("checksum %llu rate %.0f\\n", sum, best);
}
`;
}
