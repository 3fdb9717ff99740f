// `npm run bench -- hdl [simulation|clocks|scale]...`
import { benchClocks, sine } from "./hdl/clocks.js";
import { wideCubic, wideSum } from "./hdl/designs.js";
import { benchScale } from "./hdl/scale.js";
import { compareSimulators } from "./hdl/simulation.js";
import { printTable, printTarget } from "./table.js";

async function benchSimulation(): Promise<void> {
  const { module } = await sine(23, { name: "sine_23" });
  const results = [wideCubic(), module, wideSum()].map((design) => ({
    name: design.name,
    ...compareSimulators(design),
  }));
  const millions = (rate: number): string => (rate / 1e6).toFixed(1);
  printTable(
    "Simulation, in millions of cycles a second",
    results.map((result) => ({
      design: result.name,
      runPacked: millions(result.packed),
      run: millions(result.plain),
      "Verilator -O3": millions(result.verilator),
      "ready, ms": Math.round(result.readyMs),
      "Verilator ready, ms": Math.round(result.verilatorReadyMs),
    })),
  );
  const worst = Math.max(...results.map(({ verilator, packed }) => verilator / packed));
  printTarget("Verilator's speed over runPacked's, at worst", worst, 3);
  printTarget("ready, ms, at worst", Math.max(...results.map(({ readyMs }) => readyMs)), 100);
}

const PARTS: Readonly<Record<string, () => Promise<void> | void>> = {
  simulation: benchSimulation,
  clocks: benchClocks,
  scale: benchScale,
};

export default async function run(args: readonly string[]): Promise<void> {
  for (const name of args.length > 0 ? args : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) {
      throw new Error(`the parts are ${Object.keys(PARTS).join(", ")}, not ${name}`);
    }
    await PARTS[name]();
  }
}
