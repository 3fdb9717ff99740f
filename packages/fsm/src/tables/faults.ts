import { checkWhole, indices, Pacer, Random } from "@lutsmith/base";
import { withBit } from "@lutsmith/logic/internal";
import { Simulator, type Values } from "@lutsmith/netlist";
import { circuitOf } from "./circuit/circuit.js";
import { busesOf } from "./circuit/ports.js";
import { machineSpecification, walk } from "./circuit/specification.js";
import { contractOf, extrasOf, runSelfTest } from "./core.js";
import { checkMachine, type Machine } from "./machine/machine.js";
import { checkFsmOptions, type FsmOptions } from "./options.js";
import { choosePlan } from "./plans/choose.js";
import { type Block, type Plan, widthOf } from "./plans/plan.js";

/** What became of the faults of one kind. */
export interface FaultCoverage {
  /** A flipped bit in a memory, a memory's data line stuck, or a gate's output stuck. */
  readonly kind: "memory bit" | "data line" | "gate";
  readonly injected: number;
  /** Those that gave a wrong output in a random walk through the table. */
  readonly harmful: number;
  /** The harmful ones that raised `fault` no later than their first wrong output. */
  readonly caughtInService: number;
  /** Those, harmful or not, that made the self-test fail. */
  readonly caughtBySelfTest: number;
}

/** A ROM-based machine, and how many faults to try. */
export interface FaultOptions extends Omit<FsmOptions, "detectErrors" | "selfTest"> {
  /** The most faults of each kind; 100 by default. */
  readonly faults?: number;
}

/**
 * Builds a ROM-based machine (`rom-modifier` by default) with error detection and a self-test, puts
 * one random fault at a time into its netlist, and counts what the two catch.
 */
export async function injectFaults(
  machine: Machine,
  { faults = 100, architecture = "rom-modifier", ...rest }: FaultOptions = {},
): Promise<FaultCoverage[]> {
  const options = { ...rest, architecture, detectErrors: true, selfTest: true };
  checkFsmOptions(options);
  checkMachine(machine);
  checkWhole("the number of faults", faults, 1, 100_000);
  const plan = await choosePlan(machine, options);
  const extras = extrasOf(plan, options);
  const random = new Random(options.seed ?? 1);
  const observe = observerOf(machine, plan, options, random);
  const pacer = new Pacer(options);
  const results: FaultCoverage[] = [];
  for (const kind of ["memory bit", "data line", "gate"] as const) {
    const sites = plan.blocks.flatMap((block) =>
      indices(sitesOf(kind, block)).map((site) => ({ block, site })),
    );
    const chosen = random.shuffled(sites).slice(0, faults);
    const counts = {
      kind,
      injected: chosen.length,
      harmful: 0,
      caughtInService: 0,
      caughtBySelfTest: 0,
    };
    for (const [done, { block, site }] of chosen.entries()) {
      await pacer.tick(`injecting faults (${kind})`, done / chosen.length);
      const blocks = plan.blocks.map((each) => (each === block ? broken(kind, block, site) : each));
      const faulty = circuitOf("faulty", { ...plan, blocks }, extras);
      const simulator = new Simulator(faulty);
      const outcome = observe(simulator);
      counts.harmful += Number(outcome !== "harmless");
      counts.caughtInService += Number(outcome === "caught");
      simulator.restart();
      counts.caughtBySelfTest += Number(runSelfTest(simulator, plan, faulty).test_pass === 0n);
    }
    results.push(counts);
  }
  return results;
}

function sitesOf(kind: FaultCoverage["kind"], block: Block): number {
  if (block.kind === "logic") return kind === "gate" ? 2 * block.network.gates.length : 0;
  if (kind === "gate") return 0;
  return widthOf(block) * (kind === "data line" ? 2 : block.words.length);
}

function broken(kind: FaultCoverage["kind"], block: Block, site: number): Block {
  if (block.kind === "logic") {
    const gates = block.network.gates.with(site >> 1, { terms: site & 1 ? [[]] : [] });
    return { ...block, network: { ...block.network, gates } };
  }
  const { words } = block;
  if (kind === "data line")
    return { ...block, words: words.map((word) => withBit(word, site >> 1, `${site & 1}`)) };
  const [address, bit] = [site % words.length, Math.floor(site / words.length)];
  return {
    ...block,
    words: words.with(address, withBit(words[address], bit, `${1 - +words[address][bit]}`)),
  };
}

/** Runs circuits through one walk. An alarm counts only in the same run between resets. */
function observerOf(
  machine: Machine,
  plan: Plan,
  options: FsmOptions,
  random: Random,
): (simulator: Simulator) => "harmless" | "caught" | "missed" {
  const steps: Values[] = [...walk(machine, random, { test: 0n })];
  const expected = steps.map(machineSpecification(machine, contractOf(plan, options)).start());
  const columns = Object.fromEntries(
    Object.keys(steps[0]).map((name) => [name, steps.map((step) => step[name])]),
  );
  const buses = busesOf(machine, "outputs");
  return (simulator) => {
    const shown = simulator.run(columns, steps.length);
    let isAlarmed = false;
    for (let cycle = 0; cycle + 1 < steps.length; cycle++) {
      isAlarmed = steps[cycle].rst === 0n && (isAlarmed || Number(shown.fault[cycle + 1]) === 1);
      const isWrong = buses.some(({ name }) => {
        const wanted = expected[cycle][name];
        if (typeof wanted !== "object" || !("care" in wanted)) return false;
        return (BigInt(shown[name][cycle + 1]) & wanted.care) !== wanted.value;
      });
      if (isWrong) return isAlarmed ? "caught" : "missed";
    }
    return "harmless";
  };
}
